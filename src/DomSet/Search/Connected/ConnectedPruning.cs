using DomSet.Bits;
using DomSet.Covering;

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
        var backbone = new ConnectedSet(cover.Connection!.Graph, cover, members);
        workLimit.Attempt(() => Prune(backbone, workLimit));
        return backbone.List.ToArray();
    }

    private static void Prune(ConnectedSet backbone, WorkLimit guard)
    {
        int[] spare = [.. backbone.List.ToArray().Where(member => backbone.CountCovered(member, 1) == 0)
            .OrderBy(member => backbone.Cover.Costs[member])];
        var pending = new Stack<int>(spare);
        ulong[]? knownCuts = null;
        long wasted = 0;
        while (pending.TryPop(out int member))
        {
            if (!backbone.Contains(member) || backbone.CountCovered(member, 1) > 0)
                continue;

            // Searches that find a cut are the slow ones. Once they have cost as much as finding all cuts, do that.
            if (knownCuts is null || wasted > 4 * (backbone.Graph.EntryCount + backbone.Graph.RowCount))
                (knownCuts, wasted) = (CutVertices.Find(backbone.Graph, backbone.Members, member, guard), 0);
            if (Bitset.Contains(knownCuts, member))
                continue;
            long before = backbone.Steps;
            bool staysConnected = backbone.StaysConnectedWithout(member);
            guard.ThrowIfExpired(StepsPerVisit * (backbone.Steps - before));
            if (!staysConnected)
            {
                wasted += backbone.Steps - before;
                continue;
            }

            backbone.Remove(member);

            // A cut vertex stops being one only when the last vertex of one of its sides goes, and that is a leaf on it.
            if (backbone.MemberNeighbors(member) is [int only])
            {
                Bitset.Remove(knownCuts, only);
                pending.Push(only);
            }
        }
    }
}
