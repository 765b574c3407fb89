using DomSet.Bits;
using DomSet.Graphs;

namespace DomSet.Purification;

/// <summary>
/// Grows the firm set, cluster by cluster, by the highest balance among the members that dominate something
/// that the firm set does not. When none is left, the rest of the cluster is purified.
/// </summary>
internal static class PP2
{
    public static void Run<TRows, TCounts>(ref MemberSet<TRows, TCounts> set, Forest forest, double alpha, double beta,
        Scratch scratch)
        where TRows : struct, IRows
        where TCounts : ICoverCounts, allows ref struct
    {
        var balances = new Balances<TRows>(set.Graph, set.Picked, set.Undecided, set.Counts.FirmlyDominated, alpha, beta,
            scratch);
        for (int index = 0; index < forest.ClusterCount; index++)
        {
            balances.Enqueue(forest.Cluster(index));
            while (balances.TryDequeue(out int member))
            {
                if (!Bitset.Contains(balances.FirmlyDominated, member)
                    || set.Graph.CountOutside(member, balances.FirmlyDominated) > 0)
                {
                    balances.MakeFirm(member);
                }
            }

            foreach (int member in forest.Cluster(index))
            {
                if (set.IsUndecided(member))
                    set.TryPurify(member);
            }
        }
    }
}
