using DomSet.Covering;
using DomSet.Search;

namespace DomSet.Solving;

/// <summary>Applies the cheapest rules in place, where a cover is too large to copy for all of them.</summary>
internal sealed class Peel : Stage
{
    public override string Name => "peel";

    public override Terms Honours => Terms.Costs;

    public override Step? Apply(Job job, SearchLimits limits, WorkLimit guard)
    {
        if (job.Cover is not { Sets.IsDense: false } cover)
            return null;
        if (cover.SetCount < Tuning.Large.PeeledFromSets && Reduction.IsAffordable(cover, limits))
            return null;
        var peeling = new Peeling(cover, job.Sets);
        Reduction.Spend(limits, peeling.Run, Name);
        bool hasIdleSets = cover.Sets.MinLength == 0 || cover.Costs.AsSpan().Contains(0);
        if (peeling.GoneCount < Tuning.Large.LeastPeeled * cover.SetCount && !hasIdleSets)
            return null;

        int[] taken = peeling.Taken;
        (SetCore rest, int[] chosen) = peeling.Finish(guard);
        Measure settled = cover.Measure(taken);
        var inner = new Job(rest.Cover, GreedyCover.Prune(rest.Cover, chosen), Math.Max(0, job.Bound - settled.Cost));
        return new Step(job, [inner], settled, () =>
        {
            // A taken set has an element that no other live set has, unless it was taken for being free.
            int[] sets = [.. taken, .. Array.ConvertAll(inner.Sets, set => rest.Sets[set])];
            return hasIdleSets ? GreedyCover.Prune(cover, sets) : sets;
        });
    }
}
