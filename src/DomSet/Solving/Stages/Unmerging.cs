using DomSet.Covering;
using DomSet.Search;

namespace DomSet.Solving;

/// <summary>
/// Merged targets lose detail and prove nothing, so under a long limit their graph is built after all. The merged search
/// first gets as long as that will take, so that a search which is stopped early has what a short one would.
/// </summary>
internal sealed class Unmerging : Stage
{
    /// <summary>The pairs, the graph, the cover and its transpose.</summary>
    private const int BytesPerEntry = 16;

    public override string Name => "unmerge";

    public override Terms Honours => Terms.Costs | Terms.PartialCover;

    public override Terms Requires => Terms.PartialCover;

    public override Step? Apply(Job job, SearchLimits limits, WorkLimit guard)
    {
        if (job is not { Cover: null, ImplicitSearch: MergedSearch search } || !IsWorthIt(job.Instance, limits))
            return null;
        ImplicitRounds.Run(job, search, job.Instance.ReachSteps, limits, guard);
        if (job.IsProven)
            return null;
        guard.ThrowIfExpired(1);
        job.Cover = CoverTranslation.Translate(job.Instance, limits.Memory, guard);
        return new GreedyStart().Apply(job, limits, guard);
    }

    private static bool IsWorthIt(Instance instance, SearchLimits limits)
    {
        long entries = instance.Problem.Graph.Neighborhoods!.EstimatedEntries;
        double share = entries < Tuning.Merging.HugeEntries
            ? Tuning.Merging.UnmergingShare
            : Tuning.Merging.UnmergingShareOfHuge;
        return instance.ReachSteps <= share * limits.Remaining && limits.Memory.Allows(BytesPerEntry * entries);
    }
}
