using DomSet.Bits;
using DomSet.Graphs;

namespace DomSet.Purification;

/// <summary>
/// The authors' earlier procedure (arXiv:2207.04560), the baseline of their tables. Its clusters grow in depth.
/// Going up from each leaf, it purifies b and c of a quadruple (a, b, c, d), or b of a trio. The result need not be minimal.
/// </summary>
internal static class PP0
{
    public static void Run<TRows, TCounts>(ref MemberSet<TRows, TCounts> set, Scratch scratch)
        where TRows : struct, IRows
        where TCounts : ICoverCounts, allows ref struct
    {
        int vertexCount = set.Graph.RowCount;
        Span<int> parents = scratch.Numbers(vertexCount);
        Span<ulong> inner = scratch.EmptySet(vertexCount), started = scratch.EmptySet(vertexCount);
        GrowInDepth(set.Graph, set.Picks, parents, scratch);
        foreach (int member in set.Picks)
        {
            if (parents[member] >= 0)
                Bitset.Add(inner, parents[member]);
        }

        foreach (int leaf in Bitset.List(set.Picked, inner, ulong.MaxValue, scratch.Numbers(set.Picks.Length)))
        {
            // A second walk from the same vertex would change nothing.
            for (int a = leaf; !Bitset.Contains(started, a);)
            {
                Bitset.Add(started, a);
                if (parents[a] is not (>= 0 and var b) || parents[b] is not (>= 0 and var c))
                    break;
                if (set.IsUndecided(b))
                    set.TryPurify(b);
                if ((a = parents[c]) < 0)
                    break;
                if (set.IsUndecided(c))
                    set.TryPurify(c);
            }
        }
    }

    /// <summary>
    /// A new member hangs under its deepest member neighbour, and the adjacent roots of other clusters hang under it.
    /// </summary>
    private static void GrowInDepth<TRows>(TRows graph, ReadOnlySpan<int> picks, Span<int> parents, Scratch scratch)
        where TRows : struct, IRows
    {
        // Shortcuts toward the root, with the levels that each skips, keep depths cheap as trees are re-hung.
        Span<int> shortcuts = scratch.Numbers(graph.RowCount), skipped = scratch.Numbers(graph.RowCount),
            buffer = scratch.Numbers(graph.RowCount);
        Span<ulong> earlier = scratch.EmptySet(graph.RowCount);
        foreach (int member in picks)
        {
            ReadOnlySpan<int> neighbors = graph.ListInside(member, earlier, buffer);
            int parent = -1, parentDepth = -1, ownRoot = member;
            foreach (int neighbor in neighbors)
            {
                int depth = 0, root = neighbor;
                for (; shortcuts[root] != root; root = shortcuts[root])
                {
                    skipped[root] += skipped[shortcuts[root]];
                    shortcuts[root] = shortcuts[shortcuts[root]];
                    depth += skipped[root];
                }

                if (depth > parentDepth)
                    (parent, parentDepth, ownRoot) = (neighbor, depth, root);
            }

            (parents[member], shortcuts[member], skipped[member]) = (parent, ownRoot, parentDepth + 1);
            foreach (int neighbor in neighbors)
            {
                if (parents[neighbor] < 0 && neighbor != ownRoot)
                    (parents[neighbor], shortcuts[neighbor], skipped[neighbor]) = (member, member, 1);
            }

            Bitset.Add(earlier, member);
        }
    }
}
