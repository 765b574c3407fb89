using System.Numerics;
using System.Runtime.CompilerServices;

namespace DomSet.Graphs;

/// <summary>Turns listed edges into sorted rows without loops or repeats.</summary>
internal static class CsrAssembly
{
    private const int LongestInsertionSort = 32;

    /// <summary>From so many entries on, the rows no longer fit the cache.</summary>
    private const int BucketedFrom = 1 << 20;

    public static SparseRows Build(int vertexCount, ArraySegment<Edge>[] chunks, bool directed, int entries, int threads)
    {
        if (entries >= BucketedFrom)
            return BucketedAssembly.Build(vertexCount, chunks, directed, entries, threads);
        int[] offsets = new int[vertexCount + 1];
        foreach (ArraySegment<Edge> chunk in chunks)
            Count(chunk, offsets, directed);
        int total = 0;
        for (int vertex = 0; vertex < offsets.Length; vertex++)
            (offsets[vertex], total) = (total, total + offsets[vertex]);

        int[] items = new int[total];
        foreach (ArraySegment<Edge> chunk in chunks)
            Scatter(chunk, offsets, items, directed);
        SortAndCompact(offsets, items);
        return new SparseRows(offsets, items, vertexCount);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SortRow(Span<int> row)
    {
        for (int index = 1; index < row.Length; index++)
        {
            int value = row[index], place = index;
            if (value >= row[index - 1])
                continue;
            if (row.Length > LongestInsertionSort)
            {
                row.Sort();
                return;
            }

            for (; place > 0 && row[place - 1] > value; place--)
                row[place] = row[place - 1];
            row[place] = value;
        }
    }

    private static void Count(ReadOnlySpan<Edge> edges, int[] degrees, bool directed)
    {
        foreach (Edge edge in edges)
        {
            degrees[edge.From]++;
            if (!directed)
                degrees[edge.To]++;
        }
    }

    private static void Scatter(ReadOnlySpan<Edge> edges, int[] cursors, int[] items, bool directed)
    {
        foreach (Edge edge in edges)
        {
            items[cursors[edge.From]++] = edge.To;
            if (!directed)
                items[cursors[edge.To]++] = edge.From;
        }
    }

    /// <summary>On entry each offset is its row's end; on exit, its start.</summary>
    public static void SortAndCompact(int[] offsets, int[] items)
    {
        int start = 0, kept = 0;
        for (int vertex = 0; vertex < offsets.Length - 1; vertex++)
        {
            Span<int> row = items.AsSpan(start, offsets[vertex] - start);
            start = offsets[vertex];
            offsets[vertex] = kept;
            if (row.Length > LongestInsertionSort && AscendsStrictly(row) && !row.Contains(vertex))
            {
                if (kept + row.Length < start)
                    row.CopyTo(items.AsSpan(kept));
                kept += row.Length;
                continue;
            }

            SortRow(row);
            int previous = -1;
            foreach (int neighbor in row)
            {
                if (neighbor != previous && neighbor != vertex)
                    items[kept++] = previous = neighbor;
            }
        }

        offsets[^1] = kept;
    }

    /// <summary>The row is longer than a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool AscendsStrictly(ReadOnlySpan<int> row)
    {
        int last = row.Length - Vector<int>.Count - 1;
        for (int start = 0; start < last + Vector<int>.Count; start += Vector<int>.Count)
        {
            int place = Math.Min(start, last);
            if (!Vector.LessThanAll(new Vector<int>(row[place..]), new Vector<int>(row[(place + 1)..])))
                return false;
        }

        return true;
    }
}
