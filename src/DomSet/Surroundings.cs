using DomSet.Spaces;

namespace DomSet;

/// <summary>
/// Shows one thread the distances that a graph was made from, or else its hops, as <see cref="Graph.GetNeighbors"/> shows
/// its edges. It stores no graph.
/// </summary>
internal sealed class Surroundings(Graph graph)
{
    private readonly Space _space = graph.Space ?? new PathSpace(graph.Adjacency, graph.IsDirected);
    private readonly List<(int Vertex, double Distance)> _found = [];

    private Group Targets => field ??= _space.Targets();

    private Group Candidates => field ??= _space.Candidates();

    /// <summary>The targets within the graph's radius of a candidate, itself among them. Valid until the next call.</summary>
    public List<(int Vertex, double Distance)> Of(int candidate)
    {
        _found.Clear();
        if (graph.HasUsefulEdges && _space.Between(candidate, candidate) is not null)
        {
            foreach (int vertex in graph.IsCover
                ? graph.GetNeighbors(candidate)
                : [candidate, .. graph.GetNeighbors(candidate)])
            {
                _found.Add((vertex, _space.Stated(_space.Between(candidate, vertex)!.Value)));
            }

            return _found;
        }

        foreach ((int place, double distance) in Targets.Measure(candidate, graph.Neighborhoods!.Radius))
            _found.Add((Targets.Vertices[place], _space.Stated(distance)));
        return _found;
    }

    /// <summary>Whether two vectors are within the graph's radius.</summary>
    public bool AreNear(int first, int second) => _space is VectorSpace vectors
        && vectors.IsWithin(first, second, vectors.Distance(first, second), graph.Neighborhoods!.Radius);

    /// <summary>Offers each target at least its nearest so many of some distinct members, at any distance.</summary>
    public void FindNearest(int[] members, int count, Action<int, int, double> visit) =>
        _space.FindNearest(members, count, (target, member, distance) => visit(target, member, _space.Stated(distance)));

    /// <summary>For each of some distinct candidates, those of them that are within a distance, on their way to it.</summary>
    public Func<int, IEnumerable<int>> Among(int[] candidates, double distance)
    {
        Group group = _space.Candidates(candidates);
        return candidate =>
            group.Measure(candidate, _space.RadiusOf(distance)).ToArray().Select(near => group.Vertices[near.Place]);
    }

    /// <summary>The candidates that reach a target.</summary>
    public IEnumerable<int> Reaching(int target, bool atAnyDistance) =>
        Candidates.Find(target, atAnyDistance ? Radius.Unlimited : graph.Neighborhoods!.Radius).ToArray()
            .SelectMany(run => new ArraySegment<int>(Candidates.Vertices, run.Start, run.End - run.Start));
}
