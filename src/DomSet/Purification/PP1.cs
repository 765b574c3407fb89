using DomSet.Graphs;

namespace DomSet.Purification;

/// <summary>
/// Visits each cluster's non-leaf members from the deepest level up. An undecided member with a firm child is
/// purified and its parent becomes firm. Any other becomes firm and purifies its children.
/// </summary>
internal static class PP1
{
    public static void Run<TRows, TCounts>(ref MemberSet<TRows, TCounts> set, Forest forest, Scratch scratch)
        where TRows : struct, IRows
        where TCounts : ICoverCounts, allows ref struct
    {
        Span<int> firstChild = scratch.Numbers(set.Graph.RowCount), childCount = scratch.Numbers(set.Graph.RowCount);
        Span<int> buffer = scratch.Numbers(set.Picks.Length),
            levelStarts = scratch.Numbers(set.Picks.Length + 1), level = scratch.Numbers(set.Picks.Length);
        for (int index = 0; index < forest.ClusterCount; index++)
        {
            Span<int> cluster = buffer[..forest.Cluster(index).Length];
            forest.Cluster(index).CopyTo(cluster);
            int levels = 0;
            for (int place = 0, next = 1, levelEnd = 0; place < cluster.Length; place++)
            {
                if (place == levelEnd)
                    (levelStarts[levels++], levelEnd) = (place, next);
                int member = cluster[place];
                firstChild[member] = next;
                while (next < cluster.Length && forest.Parents[cluster[next]] == member)
                    next++;
                childCount[member] = next - firstChild[member];
            }

            // The deepest level has only leaves.
            for (int depth = levels - 2; depth >= 0; depth--)
            {
                Span<int> ordered = level[..(levelStarts[depth + 1] - levelStarts[depth])];
                cluster[levelStarts[depth]..levelStarts[depth + 1]].CopyTo(ordered);
                CsrAssembly.SortRow(ordered);
                foreach (int member in ordered)
                {
                    if (childCount[member] > 0)
                        Visit(ref set, member, forest.Parents[member], cluster.Slice(firstChild[member], childCount[member]));
                }
            }
        }
    }

    private static void Visit<TRows, TCounts>(ref MemberSet<TRows, TCounts> set, int member, int parent, Span<int> children)
        where TRows : struct, IRows
        where TCounts : ICoverCounts, allows ref struct
    {
        bool hasFirmChild = false;
        foreach (int child in children)
            hasFirmChild |= set.IsFirm(child);
        if (hasFirmChild && set.IsUndecided(member) && set.TryPurify(member))
        {
            if (parent >= 0)
                set.MakeFirm(parent);
            return;
        }

        set.MakeFirm(member);
        CsrAssembly.SortRow(children);
        foreach (int child in children)
        {
            if (set.IsUndecided(child))
                set.TryPurify(child);
        }
    }
}
