using DomSet.Bits;
using DomSet.Diagnostics;
using DomSet.Graphs;

namespace DomSet.Purification;

/// <summary>
/// The paper's first stage. A vertex's active degree counts its undominated neighbours, and not itself.
/// Pick the highest until that is 0, then append what is still undominated.
/// </summary>
internal static class Greedy
{
    /// <summary>Returns the members in pick order, in memory taken from <paramref name="scratch"/>.</summary>
    public static Span<int> Run(Adjacency graph, Scratch scratch)
    {
        using var phase = new Phase("greedy");
        Span<int> picks = scratch.Numbers(graph.RowCount);
        using Scratch.Scope scope = scratch.Open();
        if (graph.IsDense)
            return picks[..RunDense(graph, scratch, picks)];
        return picks[..(ByteCounters.Suit(graph)
            ? RunSparse<ByteCounters>(graph, scratch, picks)
            : RunSparse<IntCounters>(graph, scratch, picks))];
    }

    private static int RunSparse<TCount>(Adjacency graph, Scratch scratch, Span<int> picks)
        where TCount : ICounters<TCount>, allows ref struct =>
        Run(graph.Sparse, new ListedDegrees<TCount>(graph, scratch), scratch, picks);

    // Its own method, so that a sparse solve loads no vector code.
    private static int RunDense(Adjacency graph, Scratch scratch, Span<int> picks) =>
        Run(graph.Dense, new SlicedDegrees(graph, scratch), scratch, picks);

    private static int Run<TRows, TDegrees>(TRows graph, TDegrees degrees, Scratch scratch, Span<int> picks)
        where TRows : struct, IRows
        where TDegrees : IActiveDegrees, allows ref struct
    {
        Span<ulong> dominated = scratch.EmptySet(graph.RowCount);
        Span<int> fresh = scratch.Numbers(graph.RowCount);
        int count = 0;
        for (int pick = degrees.FindHighest(dominated); pick >= 0; pick = degrees.FindHighest(dominated))
        {
            picks[count++] = pick;
            int freshCount = graph.ListOutside(pick, dominated, fresh).Length;
            fresh[freshCount] = pick;
            freshCount += Bitset.Bit(dominated, pick) ^ 1;
            foreach (int vertex in fresh[..freshCount])
                Bitset.Add(dominated, vertex);
            degrees.Discount(fresh[..freshCount]);
        }

        Span<ulong> all = scratch.EmptySet(graph.RowCount);
        Bitset.Fill(all, graph.RowCount);
        return count + Bitset.List(all, dominated, ulong.MaxValue, picks[count..]).Length;
    }
}
