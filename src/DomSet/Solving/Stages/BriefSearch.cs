using DomSet.Covering;
using DomSet.Search;

namespace DomSet.Solving;

/// <summary>Greedy does poorly under side rows, so even their quick answer gets a little search.</summary>
internal sealed class BriefSearch : Stage
{
    private const long LeastSteps = 5_000_000;
    private const long StepsPerEntry = 2000;
    private const long MostSteps = 500_000_000;

    public override string Name => "brief search";

    public override Terms Honours => Terms.Linear;

    public override Terms Requires => Terms.SideRows;

    public override Step? Apply(Job job, SearchLimits limits, Allowance guard)
    {
        if (limits.Searches || job.Options.KeepsInitial || job.Cover is not { } cover)
            return null;
        var part = new Job(cover, job.Sets, job.Bound);
        limits.LendToImprove(Math.Min(MostSteps, LeastSteps + StepsPerEntry * cover.EntryCount), lent => Pipeline.Improved(part, lent));
        job.Offer(part.Sets, part.Bound);
        return null;
    }
}
