using DomSet.Covering;
using DomSet.Search;

namespace DomSet.Solving;

/// <summary>Solves the rows so far, asks a separator, adds its rows, and goes on from the same set.</summary>
internal sealed class RowGeneration(Job job, ISeparator separator) : IImplicitSearch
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
        job.RaiseBound(InstantBound.Of(separator.Rows(guard)));
        if (job.Options.KeepsInitial)
            return;
        for (double end = limits.WorkDone + guard.Steps + QuickSteps; limits.WorkDone + guard.Steps < end && !job.IsProven;)
            Round(end - limits.WorkDone - guard.Steps, limits, guard);
    }

    public Turns.Turn[] TurnsOf(SearchLimits limits, WorkLimit guard) =>
        [new("row generation", "exact search", 1, _ => Round(limits.Remaining, limits, guard))];

    /// <summary>Greedy mends each new row at once, which finds many more of them, and ends in a solution.</summary>
    private void Complete(int[] members, WorkLimit guard)
    {
        long pruningEnd = guard.Steps + PruningSteps;
        do
        {
            int[] mended = GreedyCover.Complete(separator.Rows(guard), members, guard);

            // A member that the rows so far can spare is often needed after all, so in the end all are kept.
            members = guard.Steps < pruningEnd ? mended : [.. members.Union(mended)];
        }
        while (separator.Separate(members, guard));
        job.Offer(members);
    }

    /// <summary>Effort is wasted on rows that will not be the last, so it grows only while no better set turns up.</summary>
    private bool Round(double mostSteps, SearchLimits limits, WorkLimit guard)
    {
        Cover cover = separator.Rows(guard);
        var part = new Job(cover, job.Sets, job.Bound);
        part.Offer(GreedyCover.Complete(cover, _members, guard));
        double steps = Math.Min(mostSteps, _stepsPerEntry * cover.EntryCount + Tuning.Rounds.ShortestSlice);
        limits.Lend(Math.Min(steps, limits.Remaining - 1), lent => Pipeline.Improved(part, lent));
        limits.Charge(Tuning.Rounds.ShortestSlice);
        job.RaiseBound(part.Bound);
        _members = part.Sets;
        if (part.Measure.Cost < job.Measure.Cost)
            Complete(part.Sets, guard);
        else
            _stepsPerEntry *= 2;
        return true;
    }
}
