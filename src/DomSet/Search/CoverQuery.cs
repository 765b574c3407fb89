using DomSet.Covering;

namespace DomSet.Search;

/// <summary>The outcome of a query.</summary>
/// <param name="Sets">A solution, if one was found.</param>
/// <param name="IsCertain">False if a limit came first.</param>
/// <param name="Unserved">Where the cover has no solution at all, one of some elements that cannot all be covered.</param>
internal sealed record Finding(int[]? Sets, bool IsCertain, int Unserved = -1);

/// <summary>
/// Asks whether a cover has a solution of at most some value, with some sets taken and others barred. It reduces the cover
/// and searches the components one by one, each only until the question is answered.
/// </summary>
internal static class CoverQuery
{
    private const int StepsPerQuery = 3000;
    private const int StepsPerEntry = 40;

    public static Finding FindAny(Cover cover, SearchLimits limits)
    {
        if (cover.Sides is null)
            return Find(cover, taken: [], barred: [], cover.Costs.Sum() + cover.SetCount, limits);

        // No rule knows side rows.
        var incumbent = new Incumbent(cover, start: null, InstantBound.Of(cover)) { Enough = cover.HighestValue };
        new Scheduler(limits, new Tally()).Run([incumbent]);
        return new Finding(incumbent.HasSolution ? incumbent.Sets : null, incumbent.IsProven);
    }

    /// <param name="cover">In lists.</param>
    /// <param name="taken">Distinct sets.</param>
    /// <param name="barred">Other sets.</param>
    /// <param name="most">The highest value that will do.</param>
    /// <param name="limits">For the search.</param>
    public static Finding Find(Cover cover, ReadOnlySpan<int> taken, ReadOnlySpan<int> barred, long most,
        SearchLimits limits)
    {
        var reducer = new Reducer(cover);
        if (!Reduce(reducer, taken, barred, limits))
            return new Finding(null, IsCertain: true, reducer.Unserved);
        List<Component> components = Component.Split(reducer);
        List<Incumbent> incumbents = components.ConvertAll(component => Start(component.Cover));

        // What the components may cost above their solutions so far, and above their bounds.
        long spare = most - reducer.FixedValue - incumbents.Sum(incumbent => incumbent.Cost);
        long slack = most - reducer.FixedValue - incumbents.Sum(incumbent => incumbent.LowerBound);
        bool[] chosen = new bool[cover.SetCount];
        for (int index = 0; index < incumbents.Count && slack >= 0; index++)
        {
            Incumbent incumbent = incumbents[index];
            incumbent.Enough = incumbent.Cost + spare;
            incumbent.Cutoff = incumbent.LowerBound + slack + 1;
            Search(incumbent, limits);
            if (!incumbent.IsProven)
                return new Finding(null, IsCertain: false);
            if (!incumbent.HasSolution || incumbent.Cost >= incumbent.Cutoff)
                return new Finding(null, IsCertain: true, components[index].Elements.FirstOrDefault(-1));
            spare = incumbent.Enough - incumbent.Cost;
            slack = incumbent.Cutoff - 1 - incumbent.LowerBound;
            components[index].Mark(incumbent.Sets, chosen);
        }

        if (slack < 0)
            return new Finding(null, IsCertain: true);
        reducer.Log.Lift(chosen);
        return new Finding(Selection.ToList(chosen), IsCertain: true);
    }

    /// <summary>Applies decisions and rules, and charges that. Returns false if no solution is left.</summary>
    public static bool Reduce(Reducer reducer, ReadOnlySpan<int> taken, ReadOnlySpan<int> barred, SearchLimits limits)
    {
        foreach (int set in barred)
            reducer.Bar(set);
        foreach (int set in taken)
            reducer.Take(set);
        WorkLimit guard = limits.Guard;
        bool isSolvable = reducer.Run(guard);
        limits.Charge(guard.Steps + StepsPerQuery + StepsPerEntry * reducer.Cover.EntryCount);
        return isSolvable;
    }

    private static Incumbent Start(Cover cover)
    {
        int[]? greedy = GreedyCover.TryComplete(cover, []);
        return new Incumbent(cover, greedy, InstantBound.Of(cover, greedy));
    }

    /// <summary>Most questions are answered within a few nodes, sooner than the scheduler would have started.</summary>
    private static void Search(Incumbent incumbent, SearchLimits limits)
    {
        if (!incumbent.IsProven && BranchAndReduce.Fits(incumbent.Cover))
        {
            long steps = Tuning.Queries.BranchingSteps + Tuning.Queries.BranchingStepsPerEntry * incumbent.Cover.EntryCount;
            WorkLimit workLimit = limits.Slice(steps);
            if (BranchAndReduce.Kind.Serves(incumbent.Cover.Terms))
                new BranchAndReduce(workLimit).Run(incumbent, root: null);
            else
                new BranchAndCut(new Part(incumbent)).Search(workLimit);
            limits.Charge(workLimit.Steps);
        }

        if (!incumbent.IsProven)
            new Scheduler(limits, new Tally()).Run([incumbent]);
    }
}
