using System.Runtime.CompilerServices;
using DomSet.Covering;
using DomSet.Graphs;

namespace DomSet.Search;

/// <summary>
/// Partition crossover. The sets in which two covers differ fall into regions, joined by the elements that their common sets
/// leave open. Each region can be taken from either cover, so the result has the better of each. On a large sparse
/// graph this keeps every local gain of a search whose total is worse.
/// </summary>
internal sealed class Crossover(Cover cover)
{
    private const int Unseen = -1;
    private const int CoveredByBoth = -2;

    private readonly int[] _firstSet = new int[cover.ElementCount];
    private readonly int[] _regions = new int[cover.SetCount];
    private readonly int[] _differing = new int[cover.SetCount];
    private readonly long[] _savings = new long[cover.SetCount];

    /// <summary>The second cover wins ties, which lets the result drift across plateaus.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Combine(ReadOnlySpan<int> firstCover, ReadOnlySpan<bool> second)
    {
        SparseRows sets = cover.Sets.Sparse;
        bool[] chosen = Selection.ToFlags(firstCover, cover.SetCount);
        Array.Fill(_firstSet, Unseen);
        int count = 0;
        for (int set = 0; set < chosen.Length; set++)
        {
            _differing[count] = set;
            count += chosen[set] != second[set] ? 1 : 0;
            if (chosen[set] & second[set])
            {
                foreach (int element in sets[set])
                    _firstSet[element] = CoveredByBoth;
            }
        }

        var regions = DisjointSets.Singletons(_regions.AsSpan(0, count));
        for (int index = 0; index < count; index++)
        {
            foreach (int element in sets[_differing[index]])
            {
                if (_firstSet[element] == Unseen)
                    _firstSet[element] = index;
                else if (_firstSet[element] != CoveredByBoth)
                    regions.Union(index, _firstSet[element]);
            }
        }

        Array.Clear(_savings, 0, count);
        for (int index = 0; index < count; index++)
        {
            _savings[regions.Find(index)] += chosen[_differing[index]]
                ? cover.Costs[_differing[index]]
                : -cover.Costs[_differing[index]];
        }

        for (int index = 0; index < count; index++)
            chosen[_differing[index]] ^= _savings[regions.Find(index)] >= 0;
        return Selection.ToList(chosen);
    }
}
