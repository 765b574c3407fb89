using DomSet.Bits;
using DomSet.Graphs;

namespace DomSet.Purification;

/// <summary>
/// Goes through the picks in reverse and purifies each that is not needed. It also ends PP1 to PP3, which makes them
/// minimal.
/// </summary>
internal static class PP4
{
    public static void Run<TRows, TCounts>(ref MemberSet<TRows, TCounts> set)
        where TRows : struct, IRows
        where TCounts : ICoverCounts, allows ref struct
    {
        for (int rank = set.Spare.Length - 1; rank >= 0; rank--)
        {
            set.Graph.Expect(set.Spare, rank, step: -1);
            if (Bitset.Contains(set.Remaining, set.Spare[rank]))
                set.TryPurify(set.Spare[rank]);
        }
    }
}
