namespace DomSet.Checking;

/// <summary>
/// For each vertex, the nearest members by the distances that the graph was made from. Each member looks around once.
/// </summary>
internal sealed class MeasuredMembers : IDominators
{
    /// <summary>By rank, and then by vertex.</summary>
    private readonly List<(int Member, double Distance)[]> _nearest = [];
    private readonly int[] _counts;
    private readonly long _kept;

    private MeasuredMembers(Problem problem, ReadOnlySpan<int> members, Surroundings surroundings, double? radius)
    {
        _kept = problem.Fold + 1L;
        _counts = new int[problem.Graph.VertexCount];
        foreach (int member in members)
        {
            foreach ((int vertex, double distance) in surroundings.Of(member, radius))
            {
                if (vertex != member || !problem.Total)
                    Offer(vertex, member, distance);
            }
        }
    }

    /// <summary>Null where hops in the graph decide.</summary>
    /// <param name="problem">
    /// For centers, the reach is doubled until it takes in every target that can be reached at all.
    /// </param>
    /// <param name="members">Distinct candidates.</param>
    public static MeasuredMembers? Of(Problem problem, ReadOnlySpan<int> members)
    {
        if (!problem.HasDistances)
            return null;
        var surroundings = new Surroundings(problem.Graph);
        if (problem.Centers is null)
            return new MeasuredMembers(problem, members, surroundings, radius: null);
        double span = members.IsEmpty
            ? 0
            : surroundings.Of(members[0], double.MaxValue).Max(near => (double?)near.Distance) ?? 0;
        for (double radius = span / Math.Max(1, members.Length); radius > 0 && radius <= span; radius *= 2)
        {
            var within = new MeasuredMembers(problem, members, surroundings, radius);
            if (Verifier.TargetsOf(problem).All(target => within.CountOf(target) > 0))
                return within;
        }

        return new MeasuredMembers(problem, members, surroundings, double.MaxValue);
    }

    public int CountOf(int vertex) => _counts[vertex];

    public int Of(int vertex, int rank = 0) => rank < _counts[vertex] ? _nearest[rank][vertex].Member : -1;

    /// <summary>To the member of that rank, or infinity.</summary>
    public double DistanceOf(int vertex, int rank = 0) =>
        rank < _counts[vertex] ? _nearest[rank][vertex].Distance : double.PositiveInfinity;

    private void Offer(int vertex, int member, double distance)
    {
        int rank = _counts[vertex];
        if (rank == _kept && !GoesBefore(--rank))
            return;
        if (rank == _nearest.Count)
            _nearest.Add(new (int, double)[_counts.Length]);
        _counts[vertex] = rank + 1;
        for (; rank > 0 && GoesBefore(rank - 1); rank--)
            _nearest[rank][vertex] = _nearest[rank - 1][vertex];
        _nearest[rank][vertex] = (member, distance);

        // A member has itself, even beside another in the same place.
        bool GoesBefore(int other) => member == vertex || distance < _nearest[other][vertex].Distance;
    }
}
