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

    /// <summary>
    /// Per place among the members, where its children end within its cluster. They start where the previous place's
    /// end.
    /// </summary>
    private readonly Span<int> _childEnds;
    private readonly Span<int> _clusterStarts;

    private Forest(Span<int> parents, Span<int> members, Span<int> childEnds, Span<int> clusterStarts)
    {
        Parents = parents;
        _members = members;
        _childEnds = childEnds;
        _clusterStarts = clusterStarts;
    }

    public int ClusterCount => _clusterStarts.Length - 1;

    public static Forest Build<TRows>(TRows graph, ReadOnlySpan<int> picks, Scratch scratch)
        where TRows : struct, IRows
    {
        using var phase = new Phase("forest");
        Span<int> parents = scratch.Numbers(graph.RowCount);
        Span<int> members = scratch.Numbers(picks.Length);
        Span<int> childEnds = scratch.Numbers(picks.Length);
        Span<int> starts = scratch.Numbers(picks.Length + 1);
        using Scratch.Scope scope = scratch.Open();

        // Until the parents are known, their memory holds each member's rank.
        var trees = SpanningTrees.Of(graph, picks, ranks: parents, scratch);
        int clusters = trees.Walk(members, childEnds, starts, scratch);
        foreach (ref int member in members)
            member = picks[member];
        var forest = new Forest(parents, members, childEnds, starts[..(clusters + 1)]);
        for (int index = 0; index < clusters; index++)
            forest.FillParents(index);
        return forest;
    }

    /// <summary>A cluster's members, level by level from the root. Siblings are adjacent.</summary>
    public ReadOnlySpan<int> Cluster(int index) => _members[_clusterStarts[index].._clusterStarts[index + 1]];

    /// <summary>For each place of a cluster, the place after its last child. The root's children start at 1.</summary>
    public ReadOnlySpan<int> ChildEnds(int index) => _childEnds[_clusterStarts[index].._clusterStarts[index + 1]];

    /// <summary>
    /// The picks, in their order, of the clusters that hold one of some members. No purifier changes the others.
    /// </summary>
    public static ReadOnlySpan<int> ClustersOf<TRows>(TRows graph, ReadOnlySpan<int> picks, ReadOnlySpan<int> members,
        Scratch scratch)
        where TRows : struct, IRows
    {
        Span<int> queue = scratch.Numbers(picks.Length + 1);
        using Scratch.Scope scope = scratch.Open();
        Span<ulong> unreached = scratch.EmptySet(graph.RowCount);
        Span<int> buffer = scratch.Numbers(graph.RowCount);
        foreach (int pick in picks)
            Bitset.Add(unreached, pick);
        foreach (int member in members)
            Bitset.Remove(unreached, member);
        members.CopyTo(queue);
        for (int head = 0, size = members.Length; head < size; head++)
        {
            graph.Expect(queue[..size], head);
            foreach (int other in graph.ListInside(queue[head], unreached, buffer))
            {
                Bitset.Remove(unreached, other);
                queue[size++] = other;
            }
        }

        int count = 0;
        foreach (int pick in picks)
        {
            queue[count] = pick;
            count += Bitset.Bit(unreached, pick) ^ 1;
        }

        return queue[..count];
    }

    private void FillParents(int index)
    {
        ReadOnlySpan<int> cluster = Cluster(index);
        ReadOnlySpan<int> childEnds = ChildEnds(index);
        Parents[cluster[0]] = -1;
        for (int place = 0, child = 1; child < cluster.Length; place++)
        {
            for (; child < childEnds[place]; child++)
                Parents[cluster[child]] = cluster[place];
        }
    }
}
