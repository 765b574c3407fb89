using DomSet.Graphs;

namespace DomSet.Covering;

/// <summary>
/// Tells from a few sets whether the reductions would find anything, before a large cover is copied for them.
/// </summary>
internal static class ReductionSample
{
    private const int Samples = 300;
    private const int FewestFinds = 3;

    /// <summary>A find is a set within another, or one with an element of so few sets that folding may apply.</summary>
    public static bool LooksReducible(Cover cover)
    {
        SparseRows sets = cover.Sets.Sparse;
        SparseRows elements = cover.Elements.Sparse;
        var random = new SeededRandom(cover.SetCount);
        int finds = 0;
        for (int sample = 0; sample < Samples && finds < FewestFinds; sample++)
            finds += IsFind(random.Next(cover.SetCount)) ? 1 : 0;
        return finds == FewestFinds;

        bool IsFind(int set)
        {
            int[] own = sets[set].ToArray();
            if (own.Length == 0)
                return true;
            int[] holders = elements[own.MinBy(elements.Length)].ToArray();
            return holders.Length <= 2 || holders.Take(Reducer.LongestScan)
                .Any(other => other != set && Array.TrueForAll(own, element => sets.Contains(other, element)));
        }
    }
}
