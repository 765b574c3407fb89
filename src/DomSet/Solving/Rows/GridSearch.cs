using DomSet.Covering;
using DomSet.Search;

namespace DomSet.Solving;

/// <summary>Row generation for a power grid, whose rows are few enough to be searched with all buses.</summary>
internal sealed class GridSearch(Job job, Forts forts) : IImplicitSearch
{
    private const double FirstStepsPerEntry = 300;
    private const double QuickSteps = 30_000_000;
    private const long PruningSteps = 100_000_000;

    /// <summary>The best solution of the last round's rows.</summary>
    private int[] _members = [];
    private double _stepsPerEntry = FirstStepsPerEntry;

    public void Start(int[] start, SearchLimits limits, WorkLimit guard) => Complete(_members = start, guard);

    public void Polish(SearchLimits limits, WorkLimit guard)
    {
        job.RaiseBound(InstantBound.Of(forts.ToCover(guard)));
        if (job.Options.KeepsInitial)
            return;
        for (double end = limits.WorkDone + guard.Steps + QuickSteps; limits.WorkDone + guard.Steps < end && !job.IsProven;)
            Round(end - limits.WorkDone - guard.Steps, limits, guard);
    }

    public Effort[] Efforts(SearchLimits limits, WorkLimit guard) =>
        [new("row generation", "exact search", Share: 1, _ => Round(limits.Remaining, limits, guard))];

    private void Complete(int[] members, WorkLimit guard)
    {
        long pruningEnd = guard.Steps + PruningSteps;
        job.Offer(RowGeneration.Complete(forts, members, Mend, guard));

        // A member that the rows so far can spare is often needed after all, so in the end all are kept.
        int[] Mend(Cover cover, int[] start)
        {
            int[] mended = GreedyCover.Complete(cover, start, guard);
            return guard.Steps < pruningEnd ? mended : [.. start.Union(mended)];
        }
    }

    /// <summary>Effort is wasted on rows that will not be the last, so it grows only while no better set turns up.</summary>
    private bool Round(double mostSteps, SearchLimits limits, WorkLimit guard)
    {
        Cover cover = forts.ToCover(guard);
        var part = new Job(cover, job.Sets, bound: 0);
        part.Offer(GreedyCover.Complete(cover, _members, guard));
        double steps = Math.Min(mostSteps, _stepsPerEntry * cover.EntryCount + Tuning.Rounds.ShortestSlice);
        RowGeneration.Relax(job, part, settledCost: 0, Math.Min(steps, limits.Remaining - 1), limits);
        limits.Charge(Tuning.Rounds.ShortestSlice);
        _members = part.Sets;
        if (part.Measure.Cost < job.Measure.Cost)
            Complete(part.Sets, guard);
        else
            _stepsPerEntry *= 2;
        return true;
    }
}
