using DomSet.Covering;
using DomSet.Diagnostics;
using DomSet.Search;

namespace DomSet.Solving;

/// <summary>Applies all rules that serve a cover, and splits what is left into its components.</summary>
internal sealed class Reduction : Stage
{
    // What renumbering, reducing and splitting take beyond the cache.
    private const int StepsPerEntry = 350;
    private const int BytesPerEntry = 36;
    private const int BytesPerRow = 70;

    public override string Name => "reduce";

    public override Terms Honours => Terms.AllButConnection;

    public override Step? Apply(Job job, SearchLimits limits, WorkLimit guard)
    {
        if (job.Cover is not { Sets.IsDense: false } cover)
            return null;
        if ((Part.IsBeyondCache(cover) && !ReductionSample.LooksReducible(cover)) || !IsAffordable(cover, limits))
            return null;
        if (!cover.IsPlain || Locality.Renumber(cover, guard) is not var (local, places))
            return Reduce(job, cover, job.Sets, limits, guard);

        Step step = Reduce(job, local, Array.ConvertAll(job.Sets, set => places[set]), limits, guard);
        return step with { Lift = () => NumberBack(step.Lift(), places) };
    }

    /// <summary>Whether there is time and memory for the copies that the rules work on.</summary>
    public static bool IsAffordable(Cover cover, SearchLimits limits)
    {
        double share = cover.IsPlain ? Tuning.Large.PreparingShare : Tuning.Large.PreparingShareWithTerms;
        bool hasTime = (double)StepsPerEntry * cover.EntryCount <= share * limits.Remaining;
        long bytes = BytesPerEntry * cover.EntryCount + BytesPerRow * cover.RowCount;
        return (hasTime || cover.EntryCount < Tuning.Large.QuickEntries) && limits.HasRoomFor(bytes);
    }

    /// <summary>Runs rules for their share of the limit. They may stop anywhere.</summary>
    public static void Spend(SearchLimits limits, Action<WorkLimit> rules, string? stage = null)
    {
        using var phase = new Phase("reduce", stage);
        WorkLimit workLimit = limits.Slice(Tuning.Large.PreparingShare * limits.Remaining);
        rules(workLimit);
        limits.Charge(workLimit.Steps);
    }

    private static Step Reduce(Job job, Cover cover, int[] start, SearchLimits limits, WorkLimit guard)
    {
        (ReductionLog log, List<Component> components) = ReduceAndSplit(cover, limits, guard);
        bool[] chosen = Selection.ToFlags(start, cover.SetCount);
        log.Project(chosen);
        Job[] parts = [.. components.Select(Start)];
        return new Step(job, parts, log.Fixed, Lift);

        Job Start(Component component)
        {
            guard.ThrowIfExpired(component.Cover.EntryCount);
            int[] projected = GreedyCover.Prune(component.Cover, component.Within(chosen));
            return new Job(component.Cover, projected, InstantBound.Of(component.Cover, projected));
        }

        int[] Lift()
        {
            using var phase = new Phase("lift");
            Array.Clear(chosen);
            for (int index = 0; index < parts.Length; index++)
                components[index].Mark(parts[index].Sets, chosen);
            log.Lift(chosen);
            return GreedyCover.Prune(cover, Selection.ToList(chosen));
        }
    }

    /// <summary>The reducer's copies are free again once this returns.</summary>
    private static (ReductionLog Log, List<Component> Components) ReduceAndSplit(Cover cover, SearchLimits limits,
        WorkLimit guard)
    {
        guard.ThrowIfExpired(1);
        var reducer = new Reducer(cover);
        Spend(limits, workLimit => reducer.Run(workLimit));
        using var phase = new Phase("split");
        return (reducer.Log, Component.Split(reducer, guard));
    }

    private static int[] NumberBack(int[] sets, int[] places)
    {
        bool[] chosen = Selection.ToFlags(sets, places.Length);
        return Selection.ToList(Array.ConvertAll(places, place => chosen[place]));
    }
}
