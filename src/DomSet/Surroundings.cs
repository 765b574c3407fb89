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

    /// <summary>The targets that a candidate reaches, itself among them. Valid until the next call.</summary>
    /// <param name="candidate">The candidate.</param>
    /// <param name="radius">As users state it; or null for the graph's own.</param>
    public List<(int Vertex, double Distance)> Of(int candidate, double? radius)
    {
        _found.Clear();
        if (radius is null && graph.StoresEdges && _space.Between(candidate, candidate) is not null)
        {
            foreach (int vertex in graph.IsCover
                ? graph.GetNeighbors(candidate)
                : [candidate, .. graph.GetNeighbors(candidate)])
            {
                _found.Add((vertex, _space.Stated(_space.Between(candidate, vertex)!.Value)));
            }

            return _found;
        }

        foreach ((int place, double distance) in Targets.Measure(candidate, RadiusOf(radius)))
            _found.Add((Targets.Vertices[place], _space.Stated(distance)));
        return _found;
    }

    /// <summary>The candidates that reach a target.</summary>
    public IEnumerable<int> Reaching(int target, double? radius) => Candidates.Find(target, RadiusOf(radius)).ToArray()
        .SelectMany(run => new ArraySegment<int>(Candidates.Vertices, run.Start, run.End - run.Start));

    private Radius RadiusOf(double? stated) => stated is null ? graph.Neighborhoods!.Radius
        : stated > Point.Highest ? Radius.Unlimited
        : _space.RadiusOf(stated.Value);
}
