using DomSet.Bits;
using DomSet.Covering;
using DomSet.Graphs;

namespace DomSet.Search;

/// <summary>
/// The exact search for a cover in which every element has two sets. The sets that it leaves out are independent.
/// </summary>
internal static class IndependentSetSearch
{
    public static MethodKind Kind { get; } = new("independent-set search", "exact search", Turn.Closing, Terms.Costs, Create)
    {
        Suits = part => part.IsList && part.Cover.SetCount <= Tuning.Exact.MostSetsToScan
            && part.Cover.Elements is { MinLength: 2, MaxLength: 2 },
        IsShared = true,
    };

    /// <summary>Whether it is so much the best search for a component that no other need try.</summary>
    public static bool Owns(Part part) => Kind.AppliesTo(part)
        && (IsDense(part.Cover) || (part.Cover.IsUniform && part.Cover.SetCount <= Bits256.Capacity));

    /// <summary>The rules hardly ever apply there, and are not worth trying.</summary>
    public static bool IsDense(Cover cover) =>
        cover.EntryCount >= Tuning.Exact.IndependentDensity * cover.SetCount * cover.SetCount;

    /// <summary>Takes away the set with the most conflicts again and again, and ranks it last.</summary>
    public static int[] Rank(SparseRows pairs)
    {
        int[] order = new int[pairs.RowCount];
        using var heap = new VertexHeap();
        heap.Reset(order.Length);
        int[] degrees = [.. Enumerable.Range(0, order.Length).Select(pairs.Length)];
        for (int set = 0; set < order.Length; set++)
            heap.Push(set, degrees[set]);
        for (int rank = order.Length - 1; rank >= 0; rank--)
        {
            order[rank] = heap.Pop();
            foreach (int other in pairs[order[rank]])
            {
                if (heap.Contains(other))
                    heap.Update(other, --degrees[other]);
            }
        }

        return order;
    }

    private static IMethod Create(Part part, SeededRandom random) => part.Cover.SetCount switch
    {
        int count when count <= Bits256.Capacity => new PairBranching<Bits256>(part),
        int count when count <= Doubled<Bits256>.Capacity => new PairBranching<Doubled<Bits256>>(part),
        _ => new PairBranching<Doubled<Doubled<Doubled<Bits256>>>>(part),
    };
}
