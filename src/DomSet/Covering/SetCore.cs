using System.Runtime.CompilerServices;
using DomSet.Graphs;

namespace DomSet.Covering;

/// <summary>
/// The promising sets of a cover that has many more sets than elements (Caprara, Fischetti and Toth 1999): for each
/// element, the few whose cost exceeds their elements' prices by least. It covers all elements, and little else matters.
/// </summary>
/// <param name="Cover">The chosen sets, over the same elements.</param>
/// <param name="Sets">Per chosen set, its index in the whole, in ascending order.</param>
internal sealed record SetCore(Cover Cover, int[] Sets)
{
    /// <summary>From so many sets per element on, most are of no use.</summary>
    private const int SetsPerElement = 4;
    private const int FewestEntries = 2000;

    public static bool Pays(Cover cover) =>
        cover.SetCount >= (long)SetsPerElement * cover.ElementCount && cover.EntryCount >= FewestEntries;

    /// <param name="cover">In lists.</param>
    /// <param name="reduced">Per set, its reduced cost.</param>
    /// <param name="perElement">How many sets each element brings in.</param>
    /// <param name="isChosen">Per set, whether it is wanted anyway. It is changed to say which were chosen.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static SetCore Choose(Cover cover, double[] reduced, int perElement, bool[] isChosen)
    {
        Span<int> best = stackalloc int[perElement];
        for (int element = 0; element < cover.ElementCount; element++)
        {
            foreach (int set in Lowest(cover.Elements.Sparse[element], reduced, best))
                isChosen[set] = true;
        }

        return Of(cover, Selection.ToList(isChosen));
    }

    public static SetCore Of(Cover cover, int[] sets) => new(cover.Restrict(sets), sets);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<int> Lowest(ReadOnlySpan<int> sets, double[] keys, Span<int> best)
    {
        int count = 0;
        double threshold = double.PositiveInfinity;
        foreach (int set in sets)
        {
            if (keys[set] >= threshold)
                continue;
            count = Math.Min(count + 1, best.Length);
            int place = count - 1;
            for (; place > 0 && keys[best[place - 1]] > keys[set]; place--)
                best[place] = best[place - 1];
            best[place] = set;
            threshold = count == best.Length ? keys[best[^1]] : threshold;
        }

        return best[..count];
    }
}
