using DomSet.Bits;
using DomSet.Covering;
using DomSet.Graphs;

namespace DomSet.Search;

/// <summary>
/// Removes members, the dearest and latest first, until each one left covers something alone or is a cut vertex.
/// </summary>
internal static class ConnectedPruning
{
    private const int StepsPerVisit = 5;

    /// <summary>A minimal part of a connected cover; or, if the work limit ends first, any part that is one too.</summary>
    public static int[] Pruned(Cover cover, int[] members, WorkLimit workLimit)
    {
        Adjacency graph = cover.Connection!.Graph;
        if (cover.Sets.IsDense || graph.IsDense)
            return Pruned(new ConnectedSet(graph, cover, members), workLimit);

        // The searches see only members, and those alone stay in the cache.
        var own = new ConnectedSet(graph.Induced(members), cover.WithoutTerms().Restrict(members),
            [.. Enumerable.Range(0, members.Length)]);
        return Array.ConvertAll(Pruned(own, workLimit), place => members[place]);
    }

    private static int[] Pruned(ConnectedSet connected, WorkLimit workLimit)
    {
        workLimit.Attempt(() => Prune(connected, workLimit));
        return connected.List.ToArray();
    }
    private static void Prune(ConnectedSet connected, WorkLimit guard)
    {
        int[] spare = [.. connected.List.ToArray().Where(member => connected.CountCovered(member, 1) == 0)
            .OrderBy(member => connected.Cover.Costs[member])];
        var pending = new Stack<int>(spare);
        ulong[]? knownCuts = null;
        long wasted = 0;
        while (pending.TryPop(out int member))
        {
            if (!connected.Contains(member) || connected.CountCovered(member, 1) > 0)
                continue;

            // Searches that find a cut are the slow ones. Once they have cost as much as finding all cuts, do that.
            if (knownCuts is null || wasted > 4 * (connected.Graph.EntryCount + connected.Graph.RowCount))
                (knownCuts, wasted) = (CutVertices.Find(connected.Graph, connected.Members, member, guard), 0);
            if (Bitset.Contains(knownCuts, member))
                continue;
            long before = connected.Steps;
            bool staysConnected = connected.StaysConnectedWithout(member);
            guard.ThrowIfExpired(StepsPerVisit * (connected.Steps - before));
            if (!staysConnected)
            {
                wasted += connected.Steps - before;
                continue;
            }

            connected.Remove(member);

            // A cut vertex stops being one only when the last vertex of one of its sides goes, and that is a leaf on it.
            if (connected.MemberNeighbors(member) is [int only])
            {
                Bitset.Remove(knownCuts, only);
                pending.Push(only);
            }
        }
    }
}
