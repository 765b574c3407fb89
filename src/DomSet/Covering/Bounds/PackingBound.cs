using System.Runtime.CompilerServices;
using DomSet.Bits;
using DomSet.Diagnostics;
using DomSet.Graphs;

namespace DomSet.Covering;

/// <summary>
/// A lower bound in whole numbers and linear time. Rarest first, each element takes as much as all its sets have left of
/// their costs, so no set is charged more than it costs. With equal costs, this is a packing: elements that share no set.
/// </summary>
internal static class PackingBound
{
    private const int LongestRanked = 63;
    private const double LoadsPayBelow = 0.8;

    /// <summary>
    /// The packing of a graph's closed neighbourhoods, without building the cover, or else <see cref="LoadBound"/>.
    /// </summary>
    public static long OfGraph(SparseRows graph, int threads)
    {
        using var phase = new Phase("lower bound", "packing bound");
        long packed = Pack(graph);

        // Loads can show little more than that the members' neighbourhoods are of about the mean size.
        double meanSize = 1 + (double)graph.EntryCount / Math.Max(1, graph.RowCount);
        return packed * meanSize < LoadsPayBelow * graph.RowCount ? Math.Max(packed, LoadBound.Of(graph, threads)) : packed;
    }

    /// <summary>
    /// A pass for each degree, where a list in their order would take four times the memory beside the purifiers.
    /// </summary>
    private static long Pack(SparseRows graph)
    {
        ulong[] used = Bitset.Create(graph.RowCount);
        byte[] degrees = new byte[graph.RowCount];
        for (int vertex = 0; vertex < degrees.Length; vertex++)
            degrees[vertex] = (byte)Math.Min(graph.Length(vertex), LongestRanked);
        long bound = 0;
        for (byte degree = 0; degree <= LongestRanked; degree++)
        {
            for (int vertex = -1; degrees.AsSpan(vertex + 1).IndexOf(degree) is >= 0 and int skipped;)
            {
                vertex += skipped + 1;
                if (Bitset.Contains(used, vertex) || Touches(graph[vertex], used))
                    continue;
                Bitset.Add(used, vertex);
                graph.Mark(vertex, used);
                bound++;
            }
        }

        return bound;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Touches(ReadOnlySpan<int> neighbors, ReadOnlySpan<ulong> used)
    {
        foreach (int neighbor in neighbors)
        {
            if (Bitset.Contains(used, neighbor))
                return true;
        }

        return false;
    }

    /// <summary>
    /// The sets of a cover hold at least as many entries as the elements need, at no better price than the best set's.
    /// </summary>
    public static long Count(Cover cover)
    {
        long needed = cover.Needs?.Sum(need => (long)need) ?? cover.ElementCount;
        (long cost, int length) = (1, 0);
        for (int set = 0; set < cover.SetCount; set++)
        {
            if ((Int128)cover.Costs[set] * length < (Int128)cost * cover.Sets.Length(set))
                (cost, length) = (cover.Costs[set], cover.Sets.Length(set));
        }

        return length == 0 ? 0 : (long)(((Int128)cost * needed + length - 1) / length);
    }

    public static int[] RarestFirst<TRows>(TRows elements)
        where TRows : IRows
    {
        int[] starts = new int[LongestRanked + 2], order = new int[elements.RowCount];
        for (int element = 0; element < order.Length; element++)
            starts[Math.Min(elements.Length(element), LongestRanked) + 1]++;
        for (int length = 1; length < starts.Length; length++)
            starts[length] += starts[length - 1];
        for (int element = 0; element < order.Length; element++)
            order[starts[Math.Min(elements.Length(element), LongestRanked)]++] = element;
        return order;
    }

    public static long Pack(Cover cover)
    {
        Adjacency elements = cover.Elements;
        long[] slack = [.. cover.Costs];
        int[] buffer = elements.NewBuffer();
        long bound = 0;
        int[] order = RarestFirst(elements);
        var checkpoint = new Checkpoint();
        for (int place = 0; place < order.Length; place++)
        {
            checkpoint.Count(elements.Length(order[place]));
            elements.Expect(order, place);
            long share = long.MaxValue;
            ReadOnlySpan<int> sets = elements.List(order[place], buffer);
            for (int index = 0; index < sets.Length && share > 0; index++)
                share = Math.Min(share, slack[sets[index]]);
            if (share == 0)
                continue;
            bound += share * cover.NeedOf(order[place]);
            foreach (int set in sets)
                slack[set] -= share;
        }

        return bound;
    }
}
