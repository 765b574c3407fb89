using DomSet.Diagnostics;
using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>One graph while it is read: what every format's reader fills in, and the checks that they share.</summary>
internal sealed class GraphDraft(LineReader lines, ReadOptions options, int ordinal = 1)
{
    private Dictionary<int, double>? _weights;
    private long _declarationLine;
    private long _mirrored;
    private long _mirroredLoops;

    public LineReader Lines => lines;

    public ReadOptions Options => options;

    public bool Directed => options.Graph.Directed;

    public EdgeCollector Edges { get; set; } = new(options.Graph.Directed, options.Graph.Rule);

    /// <summary>How many edges the file has listed so far. One that became two arcs counts once.</summary>
    public long ListedEdges => Edges.Given - _mirrored;

    public List<string> Warnings { get; } = [];

    public int VertexCount { get; set; }

    /// <summary>Vertices that have a line or a bit of their own, and so are more than a claim in a header.</summary>
    public long ListedVertices { get; set; }

    /// <summary>Whether the format names each undirected edge at both of its ends.</summary>
    public bool ListsBothEnds { get; set; }

    /// <summary>The weight of a vertex that has none of its own.</summary>
    public double? DefaultWeight { get; set; }

    /// <summary>The next graph of the same file.</summary>
    public GraphDraft Following() => new(lines, options, ordinal + 1);

    /// <summary>Takes a header's counts. The edge count is trusted only as far as the file's length bears it out.</summary>
    public void Declare(long vertexCount, long edgeCount = 0)
    {
        RequireVertices(vertexCount);
        _declarationLine = lines.Number;
        Edges.Expect(VertexCount = (int)vertexCount, Math.Min(edgeCount, (lines.Input.Length ?? 0) / 4));
    }

    public void RequireVertices(long vertexCount)
    {
        int limit = Math.Min(options.MaxVertices, GraphBuilder.MaxVertices);
        if (vertexCount > limit)
            throw lines.Error($"the graph has more vertices than the limit of {limit}");
    }

    public long Count(ReadOnlySpan<byte> field, string meaning) =>
        Fields.TryCount(field, out long count) ? count : throw lines.Expected(meaning, field);

    /// <summary>The index of a vertex that the file numbers from 1.</summary>
    public int Vertex(ReadOnlySpan<byte> field) => Fields.TryCount(field, out long number) && number >= 1 && number <= VertexCount
        ? (int)number - 1
        : throw lines.Expected(VertexCount == 0 ? "no vertex, as the graph has none" : $"a vertex from 1 to {VertexCount}", field);

    /// <summary>Adds an edge. One that the file calls undirected becomes two arcs in a directed graph.</summary>
    public void Add(int from, int to, bool undirected)
    {
        Edges.Add(from, to);
        if (undirected && Directed)
        {
            Edges.Add(to, from);
            _mirrored++;
            _mirroredLoops += from == to ? 1 : 0;
        }
    }

    public void WarnOfOtherReading(string chosen, string other, string flags) =>
        Warnings.Add($"read as {chosen}, but it could be {other}; {flags} settles it");

    public void WarnOfFirstRow(long line, bool asHeader) => Warnings.Add(asHeader
        ? $"line {line} was read as a header, but it could be an edge; --header yes or --header no settles it"
        : $"line {line} was read as an edge, but it could be a header; --header no or --header yes settles it");

    public void SetWeight(int vertex, ReadOnlySpan<byte> field)
    {
        if (options.ReadVertexWeights && !(_weights ??= []).TryAdd(vertex, Weight(lines, field)))
            throw lines.Error("this vertex already has a weight");
    }

    // Adding zero turns "-0" into 0.
    public static double Weight(LineReader lines, ReadOnlySpan<byte> field) => Fields.TryNumber(field, out double weight) && weight >= 0
        ? weight + 0.0
        : throw lines.Expected("a weight that is finite and not negative", field);

    public GraphFile Finish(GraphFormat format, string description, VertexLabels? labels = null)
    {
        using var phase = new Phase("build graph");
        RequireVertices(VertexCount);
        if (VertexCount - Math.Max(ListedVertices, 2 * Edges.Given) > options.MaxUnlistedVertices)
        {
            throw lines.ErrorAt(_declarationLine,
                $"the header declares {VertexCount} vertices for {Edges.Given} edges, past the limit of {options.MaxUnlistedVertices} vertices that appear nowhere in the file");
        }

        (long given, long loops) = (Edges.Given, Edges.Loops);
        var graph = new Graph(Edges.Build(VertexCount), Directed, labels);
        string name = ordinal > 1 ? $"{lines.Input.Name}#{ordinal}" : lines.Input.Name;
        return new GraphFile(graph, name, description + (lines.WideEncoding is { } encoding ? $", {encoding}" : "") + lines.Input.Packaging, Warnings)
        {
            Format = format,
            LoopCount = loops - _mirroredLoops,
            RepeatedEdgeCount = Math.Max(0, given - loops - (ListsBothEnds ? graph.Adjacency.EntryCount : graph.EdgeCount)),
            VertexWeights = options.ReadVertexWeights ? CollectWeights(graph) : null,
        };
    }

    private double[] CollectWeights(Graph graph)
    {
        if (_weights is null && DefaultWeight is null && VertexCount > 0)
            throw lines.ErrorAt(0, "the file has no vertex weights; DIMACS, METIS, GML and GraphML files can hold them");
        double[] weights = new double[VertexCount];
        for (int vertex = 0; vertex < VertexCount; vertex++)
        {
            if (_weights?.TryGetValue(vertex, out weights[vertex]) != true)
                weights[vertex] = DefaultWeight ?? throw lines.ErrorAt(0, $"vertex {graph.Describe(vertex)} has no weight");
        }

        return weights;
    }
}
