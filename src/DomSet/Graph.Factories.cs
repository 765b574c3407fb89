using DomSet.Bits;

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

    /// <summary>
    /// Copies a graph from CSR arrays: vertex v's neighbours lie from offsets[v] up to offsets[v + 1].
    /// They may be in any order, and one direction of an undirected edge is enough.
    /// </summary>
    public static Graph FromCsr(ReadOnlySpan<int> offsets, ReadOnlySpan<int> neighbors, GraphOptions? options = null)
    {
        if (offsets.IsEmpty || offsets[0] != 0 || offsets[^1] != neighbors.Length)
            throw new ArgumentException("The offsets must start at 0 and end at the number of neighbours.", nameof(offsets));
        var builder = new GraphBuilder(offsets.Length - 1, options);
        builder.Edges.Expect(offsets.Length - 1, neighbors.Length / 2);
        for (int vertex = 0; vertex < offsets.Length - 1; vertex++)
        {
            if (offsets[vertex + 1] < offsets[vertex] || offsets[vertex + 1] > neighbors.Length)
                throw new ArgumentException($"Offset {vertex + 1} is out of order.", nameof(offsets));
            foreach (int neighbor in neighbors[offsets[vertex]..offsets[vertex + 1]])
                builder.AddEdge(vertex, neighbor);
        }

        return builder.Build();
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
