using DomSet.Covering;
using DomSet.Search;

namespace DomSet.Solving;

/// <summary>Builds the cover, unless there is an answer and its neighbourhoods would take too much of the limit.</summary>
internal sealed class Translation : Stage
{
    private const double StepsPerEdgeEnd = 250;

    public override string Name => "translate";

    public override Terms Honours => Terms.All | Terms.Complement;

    public override Step? Apply(Job job, SearchLimits limits, WorkLimit guard)
    {
        if (!job.OwesAnswer && (job.Options.KeepsInitial || !IsAffordable(job.Instance, limits)))
            return null;
        guard.ThrowIfExpired(1);
        job.Cover = CoverTranslation.Translate(job.Instance, limits, job.Initial ?? [], guard);
        return null;
    }

    private static bool IsAffordable(Instance instance, SearchLimits limits)
    {
        if (instance.Complement is { Rivals.EntryCount: var entries })
        {
            return entries <= Tuning.Large.ReducedAtOnceEntries
                || (limits.Searches && StepsPerEdgeEnd * entries <= Tuning.Large.PreparingShare * limits.Remaining);
        }

        if (instance.MetricInstance is not null)
            return false;
        return instance.ReachSteps <= Tuning.Large.PreparingShare * limits.Remaining || IsCertain(instance, limits);
    }

    /// <summary>Whether the neighbourhoods of a distance will be built, whatever else is done before.</summary>
    public static bool IsCertain(Instance instance, SearchLimits limits) =>
        !limits.IsTimed && instance.ReachSteps <= Tuning.Distance.PurifySteps;
}
