using DomSet.Bits;
using DomSet.Graphs;

namespace DomSet;

public sealed partial class Graph
{
    /// <summary>Builds a graph from its edges.</summary>
    public static Graph FromEdges(int vertexCount, ReadOnlySpan<(int From, int To)> edges, GraphOptions? options = null)
    {
        var builder = new GraphBuilder(vertexCount, options);
        builder.Edges.Expect(vertexCount, edges.Length);
        foreach ((int from, int to) in edges)
            builder.AddEdge(from, to);
        return builder.Build();
    }

    /// <summary>Builds a graph from edges between the caller's own keys. They are enumerated once.</summary>
    /// <param name="edges">The edges.</param>
    /// <param name="vertices">Keys that are vertices even without an edge. They come first, in this order.</param>
    /// <param name="options">The direction and the storage.</param>
    /// <param name="comparer">Says which keys are the same.</param>
    public static KeyedGraph<TKey> FromKeys<TKey>(IEnumerable<(TKey From, TKey To)> edges,
        IEnumerable<TKey>? vertices = null,
        GraphOptions? options = null, IEqualityComparer<TKey>? comparer = null)
        where TKey : notnull
    {
        ArgumentNullException.ThrowIfNull(edges);
        options ??= new GraphOptions();
        var keys = new KeyTable<TKey>(vertices, comparer);
        var collector = new EdgeCollector(options.Directed, options.Rule);
        foreach ((TKey from, TKey to) in edges)
            collector.Add(keys.Add(from), keys.Add(to));
        return new KeyedGraph<TKey>(new Graph(collector.Build(keys.Keys.Count), options.Directed, keys.ToLabels()), keys);
    }

    /// <summary>
    /// Copies a graph from CSR arrays: vertex v's neighbours lie from offsets[v] up to offsets[v + 1].
    /// They may be in any order, and one direction of an undirected edge is enough.
    /// </summary>
    public static Graph FromCsr(ReadOnlySpan<int> offsets, ReadOnlySpan<int> neighbors, GraphOptions? options = null)
    {
        if (offsets.IsEmpty || offsets[0] != 0 || offsets[^1] != neighbors.Length)
            throw new ArgumentException("The offsets must start at 0 and end at the number of neighbours.", nameof(offsets));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(offsets.Length - 1, GraphBuilder.MaxVertices, nameof(offsets));
        for (int vertex = 0; vertex < offsets.Length - 1; vertex++)
        {
            if (offsets[vertex + 1] < offsets[vertex] || offsets[vertex + 1] > neighbors.Length)
                throw new ArgumentException($"Offset {vertex + 1} is out of order.", nameof(offsets));
        }

        options ??= new GraphOptions();
        int[] copy = GC.AllocateUninitializedArray<int>(neighbors.Length);
        neighbors.CopyTo(copy);
        return new Graph(CsrImport.Adopt([.. offsets], copy, options.Directed, options.Rule).Adjacency, options.Directed);
    }

    /// <summary>
    /// Copies a graph from packed bit rows of equal length: bit v % 64 of word v / 64 of row u is the edge from u to v.
    /// One direction of an undirected edge is enough.
    /// </summary>
    public static Graph FromBitRows(int vertexCount, ReadOnlySpan<ulong> rows, GraphOptions? options = null)
    {
        var builder = new GraphBuilder(vertexCount, options);
        int needed = (int)((vertexCount + 63L) / 64), stride = rows.Length / Math.Max(vertexCount, 1);
        if (stride < needed || stride * vertexCount != rows.Length)
            throw new ArgumentException($"Expected {vertexCount} equal rows of at least {needed} words.", nameof(rows));
        for (int vertex = 0; vertex < vertexCount; vertex++)
        {
            ReadOnlySpan<ulong> row = rows.Slice(vertex * stride, stride);
            if (Bitset.Next(row, vertexCount) >= 0)
                throw new ArgumentException($"Row {vertex} has a bit past the last vertex.", nameof(rows));
            builder.Edges.AddRow(vertex, row[..needed]);
        }

        return builder.Build();
    }
}
