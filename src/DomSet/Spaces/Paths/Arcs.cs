using DomSet.Graphs;

namespace DomSet.Spaces;

/// <summary>Per vertex, the arcs that leave it, the shortest first. Without lengths, each is one hop.</summary>
internal sealed record Arcs(SparseRows Heads, double[]? Lengths)
{
    public static Arcs Of(int vertexCount, ReadOnlySpan<Edge> edges, ReadOnlySpan<double> lengths, bool forward,
        bool backward)
    {
        // Each offset counts up to its row's end, and filling the row counts it down to the start.
        int[] offsets = new int[vertexCount + 1];
        foreach (Edge edge in edges)
        {
            offsets[edge.From] += forward ? 1 : 0;
            offsets[edge.To] += backward ? 1 : 0;
        }

        for (int vertex = 1; vertex <= vertexCount; vertex++)
            offsets[vertex] += offsets[vertex - 1];
        int[] heads = new int[offsets[^1]];
        double[] arcLengths = new double[heads.Length];
        for (int index = 0; index < edges.Length; index++)
        {
            if (forward)
                Add(edges[index].From, edges[index].To, lengths[index]);
            if (backward)
                Add(edges[index].To, edges[index].From, lengths[index]);
        }

        for (int vertex = 0; vertex < vertexCount; vertex++)
        {
            Range row = offsets[vertex]..offsets[vertex + 1];
            arcLengths.AsSpan(row).Sort(heads.AsSpan(row));
        }

        return new Arcs(new SparseRows(offsets, heads, vertexCount), arcLengths);

        void Add(int from, int to, double length)
        {
            int arc = --offsets[from];
            heads[arc] = to;
            arcLengths[arc] = length;
        }
    }
}
