using DomSet.Covering;
using DomSet.Search;

namespace DomSet.Solving;

/// <summary>Builds the cover, unless there is an answer and its neighbourhoods would take too much of the limit.</summary>
internal sealed class Translation : Stage
{
    public override Terms Honours => Terms.All;

    public override Step? Apply(Job job, SearchLimits limits, Allowance guard)
    {
        if (!job.OwesAnswer && (job.Options.KeepsInitial || !IsAffordable(job.Instance.ReachSteps, limits)))
            return null;
        guard.Insist(1);
        job.Cover = CoverTranslation.Translate(job.Instance, limits.Memory, guard);
        return null;
    }

    private static bool IsAffordable(double steps, SearchLimits limits) =>
        steps <= Tuning.Large.PreparingShare * limits.Remaining || (!limits.IsTimed && steps <= Tuning.Distance.PurifySteps);
}
