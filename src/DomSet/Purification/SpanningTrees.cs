using DomSet.Bits;
using DomSet.Graphs;

namespace DomSet.Purification;

/// <summary>
/// The trees of a <see cref="Forest"/> while it is built. Members go by their ranks among the picks, and each stage is a
/// loop of its own over a list, so that on a large graph its cache misses overlap.
/// </summary>
internal readonly ref struct SpanningTrees
{
    private const int BatchLength = 1024;
    private const int LookAhead = 12;

    private readonly DisjointSets _trees;

    /// <summary>Each member's neighbours in its tree, latest link first.</summary>
    private readonly Span<int> _offsets;
    private readonly Span<int> _links;

    /// <summary>The members that had several earlier neighbours.</summary>
    private readonly Span<ulong> _mergers;

    private SpanningTrees(DisjointSets trees, ReadOnlySpan<int> ends, Span<ulong> mergers, int count, Scratch scratch)
    {
        _trees = trees;
        _mergers = mergers;
        _links = scratch.Numbers(ends.Length);
        Span<int> offsets = _offsets = scratch.Zeros(count + 1);
        foreach (int end in ends)
            offsets[end]++;
        for (int rank = 1; rank <= count; rank++)
            offsets[rank] += offsets[rank - 1];
        for (int place = 0; place < ends.Length; place++)
            _links[--offsets[ends[place]]] = ends[place ^ 1];
    }

    /// <summary>
    /// Kruskal's algorithm over the picks in reverse. <paramref name="ranks"/> is room for one number per vertex.
    /// </summary>
    public static SpanningTrees Of<TRows>(TRows graph, ReadOnlySpan<int> picks, Span<int> ranks, Scratch scratch)
        where TRows : struct, IRows
    {
        Span<ulong> earlier = scratch.EmptySet(graph.RowCount);
        Span<ulong> mergers = scratch.EmptySet(picks.Length);
        Span<int> ends = scratch.Numbers(2 * picks.Length);
        Span<int> laters = scratch.Numbers(BatchLength + picks.Length);
        Span<int> others = scratch.Numbers(BatchLength + picks.Length + 1);
        var trees = DisjointSets.Singletons(scratch.Numbers(picks.Length));
        for (int rank = 0; rank < picks.Length; rank++)
        {
            Bitset.Add(earlier, picks[rank]);
            ranks[picks[rank]] = rank;
        }

        int endCount = 0;
        for (int rank = picks.Length - 1, waiting = 0; rank >= 0; rank--)
        {
            graph.Expect(picks, rank, step: -1);
            Bitset.Remove(earlier, picks[rank]);
            int joined = graph.ListInside(picks[rank], earlier, others[waiting..]).Length;
            if (joined > 1)
                Bitset.Add(mergers, rank);
            for (; joined > 0; joined--)
                laters[waiting++] = rank;
            if (waiting < BatchLength && rank > 0)
                continue;
            foreach (ref int other in others[..waiting])
                other = ranks[other];
            endCount += Link(trees, laters[..waiting], others[..waiting], ends[endCount..]);
            waiting = 0;
        }

        return new SpanningTrees(trees, ends[..endCount], mergers, picks.Length, scratch);
    }

    /// <summary>Lists the ranks tree by tree, each breadth first from its root. Returns the number of trees.</summary>
    public int Walk(Span<int> members, Span<int> childEnds, Span<int> starts, Scratch scratch)
    {
        Span<int> lastMergers = scratch.Zeros(members.Length);
        foreach (int merger in Bitset.List(_mergers, members))
            lastMergers[_trees.Find(merger)] = merger;

        Span<ulong> placed = scratch.EmptySet(members.Length);
        int size = 0;
        int trees = 0;
        for (int first = 0; first < members.Length; first++)
        {
            if (Bitset.Contains(placed, first))
                continue;
            starts[trees++] = size;
            members[size] = Math.Max(first, lastMergers[_trees.Find(first)]);
            size += WalkTree(members[size..], childEnds[size..], placed);
        }

        starts[trees] = size;
        return trees;
    }

    /// <summary>Writes both ends of each pair that joins two trees, and returns how many numbers that is.</summary>
    private static int Link(DisjointSets trees, ReadOnlySpan<int> laters, ReadOnlySpan<int> others, Span<int> ends)
    {
        int count = 0;
        for (int place = 0; place < others.Length; place++)
        {
            trees.Expect(others[Math.Min(place + LookAhead, others.Length - 1)]);
            if (!trees.Union(laters[place], others[place]))
                continue;
            ends[count++] = laters[place];
            ends[count++] = others[place];
        }

        return count;
    }

    private int WalkTree(Span<int> queue, Span<int> childEnds, Span<ulong> placed)
    {
        Bitset.Add(placed, queue[0]);
        int size = 1;
        for (int head = 0; head < size; head++)
        {
            Prefetch.At<int>(_links, _offsets[queue[Math.Min(head + LookAhead, size - 1)]]);
            foreach (int other in _links[_offsets[queue[head]].._offsets[queue[head] + 1]])
            {
                if (Bitset.Contains(placed, other))
                    continue;
                Bitset.Add(placed, other);
                Prefetch.At<int>(_offsets, other);
                queue[size++] = other;
            }

            childEnds[head] = size;
        }

        return size;
    }
}
