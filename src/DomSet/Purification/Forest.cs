using DomSet.Bits;
using DomSet.Diagnostics;
using DomSet.Graphs;

namespace DomSet.Purification;

/// <summary>
/// The paper's cluster forest: one rooted tree per connected component of the members.
/// <para>
/// The paper joins each new member to all earlier member neighbours and drops an old edge from each cycle.
/// We drop the cycle's oldest edge, which leaves the spanning forest that prefers new edges. Kruskal's algorithm
/// over the picks in reverse finds that forest directly, so no tree is ever re-rooted. A tree's root is its
/// last member that had several earlier neighbours, or else its first member.
/// </para>
/// </summary>
internal readonly ref struct Forest
{
    /// <summary>Per vertex, the parent, or -1 for a root. Undefined for non-members.</summary>
    public readonly Span<int> Parents;

    /// <summary>Cluster by cluster in order of first pick; within one, breadth first from the root.</summary>
    private readonly Span<int> _members;
    private readonly Span<int> _clusterStarts;

    private Forest(Span<int> parents, Span<int> members, Span<int> clusterStarts)
    {
        Parents = parents;
        _members = members;
        _clusterStarts = clusterStarts;
    }

    public int ClusterCount => _clusterStarts.Length - 1;

    public static Forest Build<TRows>(TRows graph, ReadOnlySpan<int> picks, Scratch scratch)
        where TRows : struct, IRows
    {
        using var phase = new Phase("forest");
        Span<int> parents = scratch.Numbers(graph.RowCount), members = scratch.Numbers(picks.Length), starts = scratch.Numbers(picks.Length + 1);
        using Scratch.Scope scope = scratch.Open();
        Span<ulong> unplaced = scratch.EmptySet(graph.RowCount), earlier = scratch.EmptySet(graph.RowCount);
        Span<int> neighbors = scratch.Numbers(graph.RowCount), firstLink = scratch.Numbers(graph.RowCount), roots = scratch.Numbers(graph.RowCount);
        Span<int> nextLink = scratch.Numbers(2 * picks.Length),
            linkTarget = scratch.Numbers(2 * picks.Length), mergers = scratch.Numbers(picks.Length);
        var trees = DisjointSets.Singletons(scratch.Numbers(graph.RowCount));
        foreach (int pick in picks)
        {
            Bitset.Add(earlier, pick);
            firstLink[pick] = roots[pick] = -1;
        }

        earlier.CopyTo(unplaced);
        int links = 0, mergerCount = 0;
        for (int rank = picks.Length - 1; rank >= 0; rank--)
        {
            int member = picks[rank];
            Bitset.Remove(earlier, member);
            ReadOnlySpan<int> joined = graph.ListInside(member, earlier, neighbors);
            if (joined.Length > 1)
                mergers[mergerCount++] = member;
            foreach (int other in joined)
            {
                if (!trees.Union(member, other))
                    continue;
                (linkTarget[links], nextLink[links], firstLink[member]) = (other, firstLink[member], links++);
                (linkTarget[links], nextLink[links], firstLink[other]) = (member, firstLink[other], links++);
            }
        }

        while (mergerCount-- > 0)
            roots[trees.Find(mergers[mergerCount])] = mergers[mergerCount];

        int placed = 0, clusters = 0;
        foreach (int pick in picks)
        {
            if (!Bitset.Contains(unplaced, pick))
                continue;
            int head = starts[clusters++] = placed, merger = roots[trees.Find(pick)];
            parents[members[placed++] = merger >= 0 ? merger : pick] = -1;
            for (; head < placed; head++)
            {
                int member = members[head];
                Bitset.Remove(unplaced, member);
                for (int link = firstLink[member]; link >= 0; link = nextLink[link])
                {
                    if (linkTarget[link] != parents[member])
                        parents[members[placed++] = linkTarget[link]] = member;
                }
            }
        }

        starts[clusters] = placed;
        return new Forest(parents, members, starts[..(clusters + 1)]);
    }

    /// <summary>A cluster's members, level by level from the root. Siblings are adjacent.</summary>
    public ReadOnlySpan<int> Cluster(int index) => _members[_clusterStarts[index].._clusterStarts[index + 1]];

    /// <summary>The same forest with only the clusters that hold one of these members. No purifier changes the others.</summary>
    public Forest Holding(ReadOnlySpan<ulong> wanted, Scratch scratch)
    {
        Span<int> members = scratch.Numbers(_members.Length), starts = scratch.Numbers(_clusterStarts.Length);
        int clusters = 0, placed = 0;
        for (int index = 0; index < ClusterCount; index++)
        {
            int end = starts[clusters] = placed, held = 0;
            foreach (int member in Cluster(index))
                held |= Bitset.Bit(wanted, members[end++] = member);
            clusters += held;
            placed += held * (end - placed);
        }

        starts[clusters] = placed;
        return new Forest(Parents, members[..placed], starts[..(clusters + 1)]);
    }
}
