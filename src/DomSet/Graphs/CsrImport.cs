using System.Numerics;
using System.Runtime.CompilerServices;

namespace DomSet.Graphs;

/// <summary>Makes a caller's CSR arrays the graph's own, in place, where they already list each edge at both ends.</summary>
internal static class CsrImport
{
    /// <summary>Takes over arrays whose offsets ascend. Throws for a neighbour that is no vertex.</summary>
    /// <param name="offsets">Per vertex, and one more.</param>
    /// <param name="items">The neighbours, in any order and with any loops and repeats.</param>
    /// <param name="directed">Whether they are successors.</param>
    /// <param name="rule">Chooses the storage.</param>
    public static Imported Adopt(int[] offsets, int[] items, bool directed, RepresentationRule rule)
    {
        int count = offsets.Length - 1;
        rule.RequireLists(count, 0);
        long loops = IsTidy(offsets, items) ? 0 : Tidy(offsets, items);
        var rows = new SparseRows(offsets, items, count);
        if (directed || IsSymmetric(offsets, items))
            return new Imported(rule.Apply(new Adjacency(rows)), loops, IsSymmetric: true);

        var edges = new EdgeCollector(directed, rule);
        edges.Expect(count, rows.EntryCount / 2);
        for (int vertex = 0; vertex < count; vertex++)
        {
            foreach (int neighbor in rows[vertex])
                edges.Add(vertex, neighbor);
        }

        return new Imported(edges.Build(count), loops, IsSymmetric: false);
    }

    /// <summary>Whether all rows ascend strictly, and hold only other vertices, as those of most callers do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool IsTidy(int[] offsets, int[] items)
    {
        int count = offsets.Length - 1;
        if (items.AsSpan().ContainsAnyExceptInRange(0, count - 1) || (count == 0 && items.Length > 0))
            return false;

        // Each place at which the items do not rise must be the start of a row.
        int falls = CountFalls(items);
        for (int vertex = 0; vertex < count; vertex++)
        {
            ReadOnlySpan<int> row = items.AsSpan(offsets[vertex]..offsets[vertex + 1]);
            if (row.Contains(vertex))
                return false;
            falls -= !row.IsEmpty && offsets[vertex] > 0 && row[0] <= items[offsets[vertex] - 1] ? 1 : 0;
        }

        return falls == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int CountFalls(int[] items)
    {
        Vector<int> falls = default;
        int place = 1;
        for (; place + Vector<int>.Count <= items.Length; place += Vector<int>.Count)
            falls -= Vector.LessThanOrEqual(new Vector<int>(items, place), new Vector<int>(items, place - 1));
        int count = Vector.Sum(falls);
        for (; place < items.Length; place++)
            count += items[place] <= items[place - 1] ? 1 : 0;
        return count;
    }

    /// <summary>Returns the number of loops.</summary>
    private static long Tidy(int[] offsets, int[] items)
    {
        int count = offsets.Length - 1;
        long loops = 0;
        for (int vertex = 0; vertex < count; vertex++)
        {
            ReadOnlySpan<int> row = items.AsSpan(offsets[vertex]..offsets[vertex + 1]);
            if (row.IndexOfAnyExceptInRange(0, count - 1) is >= 0 and int place)
            {
                throw new ArgumentOutOfRangeException(
                    nameof(items), $"{row[place]} is not a vertex of a graph with {count} vertices, which count from 0.");
            }

            loops += row.Count(vertex);
            offsets[vertex] = offsets[vertex + 1];
        }

        CsrAssembly.SortAndCompact(offsets, items);
        return loops;
    }

    /// <summary>As the rows go by, each must be the next that its higher neighbours list.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool IsSymmetric(int[] offsets, int[] items)
    {
        int[] cursors = offsets[..^1];
        for (int vertex = 0; vertex < cursors.Length; vertex++)
        {
            foreach (int neighbor in items.AsSpan(cursors[vertex]..offsets[vertex + 1]))
            {
                int place = cursors[neighbor]++;
                if (neighbor < vertex || place == offsets[neighbor + 1] || items[place] != vertex)
                    return false;
            }
        }

        return true;
    }

    internal sealed record Imported(Adjacency Adjacency, long Loops, bool IsSymmetric);
}
