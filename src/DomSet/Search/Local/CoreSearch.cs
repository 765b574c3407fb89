using DomSet.Covering;
using DomSet.Graphs;
using Settings = DomSet.Search.Tuning.Core;

namespace DomSet.Search;

/// <summary>
/// For covers with many more sets than elements, and for weighted ones with needs or conflicts, where the reductions leave
/// most sets: row weighting on a core of them. Each run chooses its core anew, from the prices as they stand, and with
/// another number of sets per element.
/// </summary>
internal sealed class CoreSearch(Part part, SeededRandom random) : IMethod
{
    public static MethodKind Kind { get; } = new("core search", "core search", Turn.Improving,
        Terms.Costs | Terms.Needs | Terms.Conflicts, (part, random) => new CoreSearch(part, random))
    {
        Suits = part => part.IsList && (part.Cover.IsPlain ? SetCore.Pays(part.Cover) : part.IsWeightedWithTerms),
    };

    public void Run(WorkLimit workLimit)
    {
        if (part.BestGuide() is not { } guide || !part.Incumbent.HasSolution)
            return;
        while (workLimit.Spend(4 * part.Cover.EntryCount))
        {
            int[] best = part.Incumbent.Sets;
            bool[] isChosen = Selection.ToFlags(best, part.Cover.SetCount);
            for (int set = 0; set < isChosen.Length; set++)
                isChosen[set] |= guide.Values[set] > Settings.LeastUsage;
            int perElement = part.Cover.IsPlain
                ? Settings.FewestPerElement + random.Next(Settings.PerElementSpread)
                : 1 + random.Next(Settings.MostPerElementWithTerms);
            var core = SetCore.Choose(part.Cover, guide.ReducedCosts, perElement, isChosen);
            var inner = new Incumbent(core.Cover, Array.ConvertAll(best, set => Array.BinarySearch(core.Sets, set)), 0);
            workLimit.Lend(Settings.StepsPerEntry * core.Cover.EntryCount, new RowWeighting(inner, random).Run);
            part.Incumbent.Offer(Array.ConvertAll(inner.Sets, set => core.Sets[set]));
        }
    }
}
