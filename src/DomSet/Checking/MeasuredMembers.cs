namespace DomSet.Checking;

/// <summary>
/// For each vertex, the nearest members by the distances that the graph was made from. The earlier one wins a tie.
/// </summary>
internal sealed class MeasuredMembers : IDominators
{
    /// <summary>By rank, and then by vertex.</summary>
    private readonly List<(int Member, double Distance)[]> _nearest = [];
    private readonly int[] _counts;
    private readonly long _kept;

    private MeasuredMembers(Problem problem, ReadOnlySpan<int> members)
    {
        _kept = problem.Fold + 1L;
        _counts = new int[problem.Graph.VertexCount];
        var surroundings = new Surroundings(problem.Graph);
        if (problem.Centers is not null)
        {
            surroundings.FindNearest([.. members.ToArray().Distinct()], (int)_kept, Offer);
            return;
        }

        foreach (int member in members)
        {
            foreach ((int vertex, double distance) in surroundings.Of(member))
            {
                if (vertex != member || !problem.Total)
                    Offer(vertex, member, distance);
            }
        }
    }

    /// <summary>Null where hops in the graph decide.</summary>
    public static MeasuredMembers? Of(Problem problem, ReadOnlySpan<int> members) =>
        problem.HasDistances ? new MeasuredMembers(problem, members) : null;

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
        bool GoesBefore(int other)
        {
            (int rival, double theirs) = _nearest[other][vertex];
            return member == vertex || (rival != vertex && (distance < theirs || (distance == theirs && member < rival)));
        }
    }
}
