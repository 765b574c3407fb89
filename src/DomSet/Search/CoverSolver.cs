using DomSet.Covering;
using DomSet.Diagnostics;

namespace DomSet.Search;

/// <summary>The way from a cover to its answer: a first solution, reductions, a search of each component, and the way back.</summary>
internal static class CoverSolver
{
    /// <summary>Returns a minimal cover, no worse than either given one, and a lower bound. Without limits there is no search.</summary>
    public static (int[] Sets, long Bound) Solve(Cover cover, int[]? purified, int[]? initial, long? knownBound, SearchLimits? limits, Tally tally)
    {
        int[] start;
        using (new Phase("greedy cover"))
        {
            start = purified ?? GreedyCover.Complete(cover, []);
            int[] continued = initial is null ? start : GreedyCover.Complete(cover, initial);
            if (cover.CostOf(continued) <= cover.CostOf(start))
                start = continued;
        }

        long bound = knownBound ?? PackingBound.Of(cover);
        tally.Reset(start.Length, cover.CostOf(start), bound);
        if (limits is null || limits.IsOver || bound == cover.CostOf(start))
            return (start, bound);

        if (cover.Sets.IsDense && cover.EntryCount > Tuning.Forms.MostEntriesToList && cover.Density >= Tuning.Forms.ListsAreSmallerBelow)
        {
            var whole = new Incumbent(cover, start, bound, tally);
            new Scheduler(limits, tally).Run([new Part(whole)]);
            return (GreedyCover.Prune(cover, whole.Sets), whole.LowerBound);
        }

        (int[] sets, long searchBound) = SearchLists(cover.AsSparse(), start, limits, tally) ?? (start, bound);
        return (sets, Math.Max(bound, searchBound));
    }

    private static (int[] Sets, long Bound)? SearchLists(Cover cover, int[] start, SearchLimits limits, Tally tally)
    {
        if (Locality.Renumber(cover) is not var (local, places))
            return ReduceAndSearch(cover, start, limits, tally);
        if (ReduceAndSearch(local, Array.ConvertAll(start, set => places[set]), limits, tally) is not var (sets, bound))
            return null;
        bool[] chosen = Selection.ToFlags(sets, places.Length);
        return (Selection.ToList(Array.ConvertAll(places, place => chosen[place])), bound);
    }

    /// <summary>Returns null if the limits end it before the search starts.</summary>
    private static (int[] Sets, long Bound)? ReduceAndSearch(Cover cover, int[] start, SearchLimits limits, Tally tally)
    {
        if (Reduce(cover, limits) is not var (log, components))
            return null;
        bool[] chosen = Selection.ToFlags(start, cover.SetCount);
        log.Project(chosen);
        var incumbents = new List<Incumbent>();
        foreach (Component component in components)
        {
            if (limits.IsInterrupted())
                return null;
            int[] sets = GreedyCover.Prune(component.Cover, Selection.ToList(Array.ConvertAll(component.Sets, set => chosen[set])));
            incumbents.Add(new Incumbent(component.Cover, sets, PackingBound.Of(component.Cover), tally));
        }

        tally.Reset(log.FixedCount + incumbents.Sum(part => part.Sets.Length), log.FixedCost + incumbents.Sum(part => part.Cost),
            log.FixedCost + incumbents.Sum(part => part.LowerBound));
        new Scheduler(limits, tally).Run(incumbents.Select(incumbent => new Part(incumbent)));

        using var phase = new Phase("lift");
        Array.Clear(chosen);
        foreach ((Component component, Incumbent incumbent) in components.Zip(incumbents))
        {
            foreach (int set in incumbent.Sets)
                chosen[component.Sets[set]] = true;
        }

        log.Lift(chosen);
        return (GreedyCover.Prune(cover, Selection.ToList(chosen)), log.FixedCost + incumbents.Sum(part => part.LowerBound));
    }

    private static (ReductionLog Log, List<Component> Components)? Reduce(Cover cover, SearchLimits limits)
    {
        using var phase = new Phase("reduce");
        if (limits.IsInterrupted())
            return null;
        var reducer = new Reducer(cover);
        Budget budget = limits.Slice(Tuning.Rounds.ReductionShare * limits.Remaining);
        reducer.Run(budget);
        limits.Charge(budget.Steps);
        return limits.IsInterrupted() ? null : (reducer.Log, Component.Split(reducer));
    }
}
