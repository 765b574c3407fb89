using DomSet.Graphs;

namespace DomSet;

/// <summary>Builds one graph edge by edge. Once the edges are dense, they go straight into a bit matrix.</summary>
public sealed class GraphBuilder
{
    private readonly int _vertexCount;
    private readonly bool _directed;
    private EdgeCollector? _edges;

    /// <summary>Starts a graph on the vertices 0 to <paramref name="vertexCount"/> - 1.</summary>
    public GraphBuilder(int vertexCount, GraphOptions? options = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(vertexCount);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(vertexCount, MaxVertices);
        options ??= new GraphOptions();
        options.Rule.RequireLists(vertexCount, 0);
        _vertexCount = vertexCount;
        _directed = options.Directed;
        _edges = new EdgeCollector(_directed, options.Rule);
        _edges.Expect(vertexCount, 0);
    }

    internal const int MaxVertices = 1_000_000_000;

    internal EdgeCollector Edges => _edges ?? throw new InvalidOperationException("The graph has already been built.");

    /// <summary>Adds an edge. A loop or a repeat is accepted and dropped.</summary>
    public void AddEdge(int from, int to) =>
        Edges.Add(Graph.CheckVertex(from, _vertexCount), Graph.CheckVertex(to, _vertexCount));

    /// <summary>Returns the graph. The builder cannot be used afterwards.</summary>
    public Graph Build()
    {
        EdgeCollector edges = Edges;
        _edges = null;
        return new Graph(edges.Build(_vertexCount), _directed);
    }
}
