using DomSet.Covering;
using DomSet.Diagnostics;

namespace DomSet.Search;

/// <summary>
/// The way from a cover to its answer: a first solution, reductions, a search of each component, and the way back. Each
/// stage starts from a whole answer, and falls back on it if time or memory ends before the stage can give a better one.
/// </summary>
internal sealed class CoverSolver(SearchLimits limits, Tally tally)
{
    /// <summary>What the sets that the peeling has taken add to any report.</summary>
    private Measure _certain;

    /// <summary>A minimal cover: the initial one completed, or else a fresh one if that is allowed and better.</summary>
    /// <exception cref="UnservedException">Conflicts leave no solution.</exception>
    public CoverAnswer First(Cover cover, CoverAnswer? known, int[]? initial)
    {
        using var phase = new Phase("greedy cover");
        int[]? continued = initial is null ? null : GreedyCover.TryComplete(cover, initial);
        int[] start = (limits.KeepsInitial ? continued : known?.Sets)
            ?? GreedyCover.TryComplete(cover, []) ?? continued ?? FindAny(cover.AsSparse());
        if (continued is not null && cover.ValueOf(continued) <= cover.ValueOf(start))
            start = continued;
        return new CoverAnswer(start, known?.Bound ?? PackingBound.Of(cover, start));
    }

    public CoverAnswer Improve(Cover cover, CoverAnswer first)
    {
        Measure measure = cover.Measure(first.Sets);
        Report(measure, first.Bound);
        if (!limits.Searches || limits.IsOver || first.Bound == cover.ValueOf(measure))
            return first;
        bool isLongToList = cover.Sets.IsDense && cover.EntryCount > Tuning.Forms.MostEntriesToList;
        if (isLongToList && cover.IsPlain && cover.Density >= Tuning.Forms.ListsAreSmallerBelow)
            return first.Or(limits.Try(() => SearchWhole(cover, first)));
        if (isLongToList && !cover.IsPlain && !CanList(cover))
            return first;
        return first.Or(limits.Try(() => SearchLists(cover.AsSparse(), first)));
    }

    /// <summary>Whether conflicts leave any solution is itself a hard question.</summary>
    private int[] FindAny(Cover cover)
    {
        Finding finding = limits.Grant(Tuning.Queries.FirstSolutionSteps, part => CoverQuery.FindAny(cover, part));
        if (!finding.IsCertain)
            finding = CoverQuery.FindAny(cover, limits);
        if (finding.Sets is { } sets)
            return GreedyCover.Prune(cover, sets);
        throw finding.IsCertain
            ? new UnservedException(finding.Unserved)
            : limits.Stopped("it found an independent set that dominates, or proved that there is none");
    }

    private void Report(Cover cover, CoverAnswer answer) => Report(cover.Measure(answer.Sets), answer.Bound);

    private void Report(Measure measure, long bound) => tally.Reset(_certain + measure, _certain.Cost + bound);

    private bool CanList(Cover cover) => (double)Tuning.Forms.ListingStepsPerEntry * cover.EntryCount <= limits.Remaining
        && limits.HasRoomFor(Tuning.Forms.ListedBytesPerEntry * cover.EntryCount);

    private CoverAnswer SearchLists(Cover cover, CoverAnswer start)
    {
        bool isLarge = cover.SetCount >= Tuning.Large.PeeledFromSets || !CanPrepare(cover);
        return (isLarge && cover.IsPlain ? PeelAndSearch(cover, start) : null) ?? SearchPeeled(cover, start);
    }

    /// <summary>Returns null if the peeling removes too little to be worth a copy.</summary>
    private CoverAnswer? PeelAndSearch(Cover cover, CoverAnswer start)
    {
        Peeling? peeling = new(cover, start.Sets);
        Reduce(peeling.Run);
        bool hasIdleSets = cover.Sets.MinLength == 0 || cover.Costs.AsSpan().Contains(0);
        if (peeling.GoneCount < Tuning.Large.LeastPeeled * cover.SetCount && !hasIdleSets)
            return null;

        int[] taken = peeling.Taken;
        (SetCore rest, int[] chosen) = peeling.Finish(limits.Guard);
        peeling = null;
        _certain = cover.Measure(taken);
        var inner = new CoverAnswer(GreedyCover.Prune(rest.Cover, chosen), Math.Max(0, start.Bound - _certain.Cost));
        Report(rest.Cover, inner);
        if (rest.Cover.ElementCount > 0)
            inner = inner.Or(limits.Try(() => SearchPeeled(rest.Cover, inner)));

        // A taken set has an element that no other live set has, unless it was taken for being free.
        int[] sets = [.. taken, .. Array.ConvertAll(inner.Sets, set => rest.Sets[set])];
        return new CoverAnswer(hasIdleSets ? GreedyCover.Prune(cover, sets) : sets, _certain.Cost + inner.Bound);
    }

    private CoverAnswer SearchPeeled(Cover cover, CoverAnswer start)
    {
        bool mayPay = !Part.IsBeyondCache(cover) || ReductionSample.LooksReducible(cover);
        CoverAnswer? reduced = mayPay && CanPrepare(cover) ? limits.Try(() => RenumberAndSearch(cover, start)) : null;
        return reduced ?? SearchWhole(cover, start);
    }

    /// <summary>Whether there is time and memory for the copies that the reductions work on.</summary>
    private bool CanPrepare(Cover cover)
    {
        double steps = (double)Tuning.Large.PreparingStepsPerEntry * cover.EntryCount;
        long bytes = Tuning.Large.PreparingBytesPerEntry * cover.EntryCount
            + Tuning.Large.PreparingBytesPerRow * ((long)cover.SetCount + cover.ElementCount);
        double share = cover.IsPlain ? Tuning.Large.PreparingShare : Tuning.Large.PreparingShareWithTerms;
        bool hasTime = cover.EntryCount < Tuning.Large.QuickEntries || steps <= share * limits.Remaining;
        return hasTime && limits.HasRoomFor(bytes);
    }

    private CoverAnswer SearchWhole(Cover cover, CoverAnswer start)
    {
        if (limits.IsOver)
            return start;
        Report(cover, start);
        var whole = new Incumbent(cover, start.Sets, start.Bound, tally);
        new Scheduler(limits, tally).Run([new Part(whole)]);
        return new CoverAnswer(whole.Sets == start.Sets ? start.Sets : GreedyCover.Prune(cover, whole.Sets),
            whole.LowerBound);
    }

    private CoverAnswer RenumberAndSearch(Cover cover, CoverAnswer start)
    {
        if (!cover.IsPlain || Locality.Renumber(cover, limits.Guard) is not var (local, places))
            return ReduceAndSearch(cover, start.Sets);
        (int[] sets, long bound) = ReduceAndSearch(local, Array.ConvertAll(start.Sets, set => places[set]));
        bool[] chosen = Selection.ToFlags(sets, places.Length);
        return new CoverAnswer(Selection.ToList(Array.ConvertAll(places, place => chosen[place])), bound);
    }

    private CoverAnswer ReduceAndSearch(Cover cover, int[] start)
    {
        (ReductionLog log, List<Component> components) = ReduceAndSplit(cover);
        bool[] chosen = Selection.ToFlags(start, cover.SetCount);
        log.Project(chosen);
        var incumbents = new List<Incumbent>();
        Measure total = log.Fixed;
        Allowance guard = limits.Guard;
        foreach (Component component in components)
        {
            guard.Insist(component.Cover.EntryCount);
            int[] projected = GreedyCover.Prune(component.Cover, component.Within(chosen));
            incumbents.Add(new Incumbent(component.Cover, projected, PackingBound.Of(component.Cover, projected), tally));
            total += component.Cover.Measure(projected);
        }

        Report(total, Bound());
        new Scheduler(limits, tally).Run(incumbents.Select(incumbent => new Part(incumbent)));

        using var phase = new Phase("lift");
        Array.Clear(chosen);
        foreach ((Component component, Incumbent incumbent) in components.Zip(incumbents))
            component.Mark(incumbent.Sets, chosen);
        log.Lift(chosen);
        return new CoverAnswer(GreedyCover.Prune(cover, Selection.ToList(chosen)), Bound());

        long Bound() => cover.ValueOf(log.Fixed) + incumbents.Sum(part => part.LowerBound);
    }

    private (ReductionLog Log, List<Component> Components) ReduceAndSplit(Cover cover)
    {
        limits.Guard.Insist(1);
        var reducer = new Reducer(cover);
        Reduce(allowance => reducer.Run(allowance));
        using var phase = new Phase("split");
        return (reducer.Log, Component.Split(reducer, limits.Guard));
    }

    private void Reduce(Action<Allowance> run)
    {
        using var phase = new Phase("reduce");
        Allowance allowance = limits.Slice(Tuning.Rounds.ReductionShare * limits.Remaining);
        run(allowance);
        limits.Charge(allowance.Steps);
    }
}
