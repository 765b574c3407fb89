using DomSet.Bits;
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
        Span<int> placeOf = scratch.Numbers(set.Graph.RowCount);
        Span<int> levelStarts = scratch.Numbers(set.Picks.Length + 1);
        Span<int> level = scratch.Numbers(set.Picks.Length);
        Span<int> children = scratch.Numbers(set.Picks.Length);
        for (int index = 0; index < forest.ClusterCount; index++)
        {
            ReadOnlySpan<int> cluster = forest.Cluster(index);
            ReadOnlySpan<int> childEnds = forest.ChildEnds(index);
            int levels = 0;
            for (int start = 0; start < cluster.Length; start = FirstChild(childEnds, start))
                levelStarts[levels++] = start;

            // The deepest level has only leaves.
            for (int depth = levels - 2; depth >= 0; depth--)
            {
                // A visit changes nothing unless the member or one of its children is undecided.
                int count = 0;
                for (int place = levelStarts[depth]; place < levelStarts[depth + 1]; place++)
                {
                    ReadOnlySpan<int> own = cluster[FirstChild(childEnds, place)..childEnds[place]];
                    if (own.IsEmpty || !(set.IsUndecided(cluster[place]) || HasAny(own, set.Undecided)))
                        continue;
                    placeOf[cluster[place]] = place;
                    level[count++] = cluster[place];
                }

                CsrAssembly.SortRow(level[..count]);
                for (int turn = 0; turn < count; turn++)
                {
                    set.Graph.Expect(level[..count], turn);
                    int place = placeOf[level[turn]];
                    ReadOnlySpan<int> own = cluster[FirstChild(childEnds, place)..childEnds[place]];
                    own.CopyTo(children);
                    Visit(ref set, level[turn], forest, children[..own.Length]);
                }
            }
        }
    }

    /// <summary>The first child of a level's first place starts the next level.</summary>
    private static int FirstChild(ReadOnlySpan<int> childEnds, int place) => place == 0 ? 1 : childEnds[place - 1];

    private static bool HasAny(ReadOnlySpan<int> members, ReadOnlySpan<ulong> wanted)
    {
        int found = 0;
        foreach (int member in members)
            found |= Bitset.Bit(wanted, member);
        return found != 0;
    }

    private static void Visit<TRows, TCounts>(ref MemberSet<TRows, TCounts> set, int member, Forest forest,
        Span<int> children)
        where TRows : struct, IRows
        where TCounts : ICoverCounts, allows ref struct
    {
        bool hasFirmChild = false;
        foreach (int child in children)
            hasFirmChild |= set.IsFirm(child);
        if (hasFirmChild && set.IsUndecided(member) && set.TryPurify(member))
        {
            if (forest.Parents[member] is >= 0 and int parent)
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
