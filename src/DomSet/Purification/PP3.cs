using DomSet.Bits;
using DomSet.Graphs;

namespace DomSet.Purification;

/// <summary>
/// Shrinks the set, cluster by cluster: purifies the undecided member with the lowest balance, then makes firm
/// every member that has become needed, in whichever cluster.
/// </summary>
internal static class PP3
{
    public static void Run<TRows, TCounts>(ref MemberSet<TRows, TCounts> set, Forest forest, double alpha, double beta,
        Scratch scratch)
        where TRows : struct, IRows
        where TCounts : ICoverCounts, allows ref struct
    {
        var balances = new Balances<TRows>(set.Graph, set.Picked, set.Undecided, set.Counts.FirmlyDominated, -alpha,
            -beta, scratch);
        Span<int> exposed = scratch.Numbers(set.Graph.RowCount), dominators = scratch.Numbers(set.Graph.RowCount);
        for (int index = 0; index < forest.ClusterCount; index++)
        {
            balances.Enqueue(forest.Cluster(index));
            while (balances.TryDequeue(out int member))
            {
                set.TryPurify(member);
                balances.LeaveInnerSets(member);
                int count = set.Graph.ListOutside(member, balances.FirmlyDominated, exposed).Length;
                exposed[count++] = member;
                foreach (int vertex in exposed[..count])
                {
                    if (!Bitset.Contains(balances.FirmlyDominated, vertex) && set.Counts.IsCoveredOnce(vertex))
                    {
                        balances.MakeFirm(set.IsUndecided(vertex) ? vertex : set.Graph.ListInside(vertex, set.Undecided,
                            dominators)[0]);
                    }
                }
            }
        }
    }
}
