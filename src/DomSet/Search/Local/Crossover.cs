using System.Runtime.CompilerServices;
using DomSet.Bits;
using DomSet.Covering;
using DomSet.Graphs;

namespace DomSet.Search;

/// <summary>
/// Partition crossover. The sets in which two covers differ fall into regions, joined by the elements that their common sets
/// leave open. Each region can be taken from either cover, so the result has the better of each. On a large sparse
/// graph this keeps every local gain of a search whose total is worse. Conflicts join regions too.
/// </summary>
internal sealed class Crossover(Cover cover)
{
    private const int Unseen = -1;
    private const int CoveredByBoth = -2;

    /// <summary>Per element, the first differing set that holds it, by its place among those.</summary>
    private readonly int[] _firstSet = new int[cover.ElementCount];
    private readonly int[] _regions = new int[cover.SetCount];
    private readonly int[] _differing = new int[cover.SetCount];

    /// <summary>Per region, how much less the second cover costs there.</summary>
    private readonly long[] _savings = new long[cover.SetCount];

    /// <summary>The second cover wins ties, which lets the result drift across plateaus.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Combine(ReadOnlySpan<int> firstCover, ReadOnlySpan<bool> second)
    {
        SparseRows sets = cover.Sets.Sparse;
        bool[] chosen = Selection.ToFlags(firstCover, cover.SetCount);
        int[]? needs = (int[]?)cover.Needs?.Clone();
        Array.Fill(_firstSet, Unseen);
        int count = 0;
        for (int set = 0; set < chosen.Length; set++)
        {
            _differing[count] = set;
            count += chosen[set] != second[set] ? 1 : 0;
            if (chosen[set] & second[set])
            {
                foreach (int element in sets[set])
                {
                    if (needs is null || --needs[element] == 0)
                        _firstSet[element] = CoveredByBoth;
                }
            }
        }

        ReadOnlySpan<int> differing = _differing.AsSpan(0, count);
        DisjointSets regions = FindRegions(differing);
        Array.Clear(_savings, 0, count);
        for (int index = 0; index < count; index++)
            _savings[regions.Find(index)] += (chosen[differing[index]] ? 1 : -1) * cover.Costs[differing[index]];
        bool[]? fromSecond = cover.PartialCover is null ? null : ShareLimit(firstCover, second, regions, count);
        for (int index = 0; index < count; index++)
            chosen[differing[index]] ^= fromSecond?[regions.Find(index)] ?? _savings[regions.Find(index)] >= 0;
        return Selection.ToList(chosen);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private DisjointSets FindRegions(ReadOnlySpan<int> differing)
    {
        SparseRows sets = cover.Sets.Sparse;
        var regions = DisjointSets.Singletons(_regions.AsSpan(0, differing.Length));
        for (int index = 0; index < differing.Length; index++)
        {
            foreach (int element in sets[differing[index]])
            {
                if (_firstSet[element] == Unseen)
                    _firstSet[element] = index;
                else if (_firstSet[element] != CoveredByBoth)
                    regions.Union(index, _firstSet[element]);
            }

            foreach (int rival in cover.ConflictsOf(differing[index]))
            {
                int place = differing[..index].BinarySearch(rival);
                if (place >= 0)
                    regions.Union(index, place);
            }
        }

        return regions;
    }

    /// <summary>
    /// Starts from each region's cheaper side, and moves to the dearer ones in the order of their profit per cost, while the
    /// budget lasts or until enough is covered. Returns, per region, whether it comes from the second cover.
    /// </summary>
    private bool[] ShareLimit(ReadOnlySpan<int> first, ReadOnlySpan<bool> second, DisjointSets regions, int count)
    {
        PartialCover partial = cover.PartialCover!;
        ulong[] byFirst = cover.Sets.Union(first);
        ulong[] bySecond = cover.Sets.Union(Selection.ToList(second));
        long[] losses = new long[count];
        for (int element = 0; element < _firstSet.Length; element++)
        {
            int change = Bitset.Bit(byFirst, element) - Bitset.Bit(bySecond, element);
            if (change != 0)
                losses[regions.Find(_firstSet[element])] += change * partial.Profits[element];
        }

        Measure total = cover.Measure(first);
        bool[] fromSecond = new bool[count];
        var upgrades = new List<int>();
        for (int region = 0; region < count; region++)
        {
            fromSecond[region] = _savings[region] > 0 || (_savings[region] == 0 && losses[region] <= 0);
            total += fromSecond[region] ? new Measure(0, -_savings[region], losses[region]) : default;
            if (Math.Sign(_savings[region]) * Math.Sign(losses[region]) > 0)
                upgrades.Add(region);
        }

        foreach (int region in upgrades.OrderByDescending(region => (double)losses[region] / _savings[region]))
        {
            Measure upgraded = total + new Measure(0, Math.Abs(_savings[region]), -Math.Abs(losses[region]));
            if (partial.IsBudget ? !partial.Allows(upgraded) : partial.Allows(total))
                continue;
            total = upgraded;
            fromSecond[region] = !fromSecond[region];
        }

        return fromSecond;
    }
}
