using DomSet.Graphs;
using DomSet.Spaces;

namespace DomSet;

/// <summary>
/// A simple graph on the vertices 0 to <see cref="VertexCount"/> - 1. It is immutable and safe to share between threads.
/// Loops and repeated edges are dropped when it is built. One that joins many vectors, or points within a large radius,
/// stores its edges only once they are asked for, which throws an <see cref="InsufficientMemoryException"/> if they do
/// not fit.
/// </summary>
public sealed partial class Graph
{
    private readonly Adjacency? _adjacency;

    internal Graph(Adjacency adjacency, bool directed, VertexLabels? labels = null)
    {
        _adjacency = adjacency;
        IsDirected = directed;
        VertexCount = adjacency.RowCount;
        Labels = labels ?? VertexLabels.Unnamed(VertexCount);
    }

    internal Graph(Neighborhoods neighborhoods, VertexLabels labels)
    {
        Neighborhoods = neighborhoods;
        Space = neighborhoods.Space;
        IsDirected = Space.HasSites || Space.IsDirected;
        VertexCount = Space.VertexCount;
        Labels = labels;
    }

    /// <summary>The number of vertices.</summary>
    public int VertexCount { get; }

    /// <summary>The number of edges, or of arcs in a directed graph.</summary>
    public long EdgeCount => (Neighborhoods?.Entries ?? Adjacency.EntryCount) / (IsDirected ? 1 : 2);

    /// <summary>Whether the edges are arcs. Then a vertex's neighbours are its successors.</summary>
    public bool IsDirected { get; }

    /// <summary>The storage in use; never <see cref="GraphRepresentation.Automatic"/>.</summary>
    public GraphRepresentation Representation => Adjacency.IsDense ? GraphRepresentation.BitMatrix : GraphRepresentation.Csr;

    /// <summary>The lowest degree, or 0 without vertices.</summary>
    public int MinDegree => Adjacency.MinLength;

    /// <summary>The highest degree, or 0 without vertices.</summary>
    public int MaxDegree => Adjacency.MaxLength;

    internal Adjacency Adjacency => _adjacency ?? Neighborhoods!.Rows ?? Neighborhoods.Build();

    internal VertexLabels Labels { get; }

    /// <summary>The number of neighbours of a vertex.</summary>
    public int GetDegree(int vertex) => Adjacency.Length(Checked(vertex));

    /// <summary>Whether <paramref name="to"/> is a neighbour of <paramref name="from"/>.</summary>
    public bool HasEdge(int from, int to) => Adjacency.Contains(Checked(from), Checked(to));

    /// <summary>A vertex's neighbours in ascending order.</summary>
    /// <param name="vertex">The vertex.</param>
    /// <param name="buffer">
    /// Where a bit matrix writes the list. Without enough room, a new array is used. CSR arrays need neither.
    /// </param>
    public ReadOnlySpan<int> GetNeighbors(int vertex, Span<int> buffer = default)
    {
        int degree = GetDegree(vertex);
        return Adjacency.List(vertex, Adjacency.IsDense && buffer.Length < degree ? new int[degree] : buffer);
    }

    /// <summary>Each edge once, from its lower end; or each arc of a directed graph. They come in ascending order.</summary>
    public IEnumerable<(int From, int To)> GetEdges()
    {
        int[] buffer = Adjacency.NewBuffer();
        for (int from = 0; from < VertexCount; from++)
        {
            ReadOnlySpan<int> neighbors = Adjacency.List(from, buffer);
            neighbors.CopyTo(buffer);
            for (int place = 0, count = neighbors.Length; place < count; place++)
            {
                if (from < buffer[place] || IsDirected)
                    yield return (from, buffer[place]);
            }
        }
    }

    /// <summary>The vertex's name in its file. A graph built in memory counts from 1 unless it was given labels.</summary>
    public string GetLabel(int vertex) => Labels[Checked(vertex)];

    /// <summary>Finds the vertex that has a label. In a set cover, a candidate goes before a thing to cover.</summary>
    public bool TryFindVertex(string label, out int vertex)
    {
        ArgumentNullException.ThrowIfNull(label);
        vertex = Labels.Find(label);
        if (vertex < 0)
            vertex = Labels.FindTarget(label);
        return vertex >= 0;
    }

    /// <summary>
    /// The same graph with these labels, one for each vertex and all different, or so within each group of a set cover.
    /// </summary>
    public Graph WithLabels(IEnumerable<string> labels)
    {
        ArgumentNullException.ThrowIfNull(labels);
        string[] texts = [.. labels];
        if (texts.Length != VertexCount)
            throw new ArgumentException($"There are {texts.Length} labels for {VertexCount} vertices.", nameof(labels));
        var seen = new HashSet<string>(StringComparer.Ordinal);
        for (int vertex = 0; vertex < texts.Length; vertex++)
        {
            if (vertex == CandidateCount)
                seen.Clear();
            if (string.IsNullOrEmpty(texts[vertex]) || !seen.Add(texts[vertex]))
                throw new ArgumentException($"The label at index {vertex} is empty or repeated.", nameof(labels));
        }

        VertexLabels named = IsCover
            ? new VertexLabels(new VertexLabels(texts[..CandidateCount]), new VertexLabels(texts[CandidateCount..]))
            : new VertexLabels(texts);
        return Neighborhoods is null ? With(Adjacency, named) : new Graph(Neighborhoods, named) { Properties = Properties };
    }

    /// <summary>The same graph in another representation.</summary>
    public Graph WithRepresentation(GraphRepresentation representation) =>
        With(new GraphOptions { Representation = representation }.Rule.Apply(Adjacency), Labels);

    /// <summary>The label as it should stand in a message. A caller that gave no labels knows only the index.</summary>
    internal string Describe(int vertex) => Labels.AreMadeUp ? $"at index {vertex}" : SafeLabel(vertex);

    private Graph With(Adjacency adjacency, VertexLabels labels) =>
        new(adjacency, IsDirected, labels)
        {
            Space = Space,
            Neighborhoods = Neighborhoods,
            Values = Values,
            Properties = Properties,
        };

    private string SafeLabel(int vertex) => Labels.IsNumber(vertex) ? Labels[vertex] : SafeText.ForMessage(Labels[vertex]);

    internal int Checked(int vertex) => CheckVertex(vertex, VertexCount);

    internal static int CheckVertex(int vertex, int vertexCount) => (uint)vertex < (uint)vertexCount
        ? vertex
        : throw new ArgumentOutOfRangeException(nameof(vertex),
        $"{vertex} is not a vertex of a graph with {vertexCount} vertices, which count from 0.");
}
