using DomSet.Covering;
using DomSet.Diagnostics;
using DomSet.Graphs;
using DomSet.Search;

namespace DomSet.Solving;

/// <summary>
/// The first answer without the whole cover: for centers, a radius whose graph would be large, a distance that no sweep can
/// answer, and a power grid.
/// </summary>
internal sealed class ImplicitStart : Stage
{
    public override string Name => "first sample";

    public override Terms Honours => Terms.AllButConnection | Terms.Centers | Terms.LazyRows;

    public override Step? Apply(Job job, SearchLimits limits, WorkLimit guard)
    {
        if (SearchFor(job, new SeededRandom(limits.Seed)) is { } search)
            Start(job, search, limits, guard);
        return null;
    }

    public static void Start(Job job, IImplicitSearch search, SearchLimits limits, WorkLimit guard)
    {
        using var phase = new Phase("sample", "first sample");
        foreach (int[] start in job.Starts)
            search.Start(start, limits, guard);
        if (!job.HasAnswer)
            return;
        job.ImplicitSearch = search;
        job.Initial = null;
    }

    /// <summary>A bound and a brief search.</summary>
    public override void Polish(Job job, SearchLimits limits, WorkLimit guard)
    {
        if (job.ImplicitSearch is not { } search)
            return;
        using var phase = new Phase("sample", "sample polish");
        using var credit = new Credit("sample polish");
        search.Polish(limits, guard);
    }

    private static IImplicitSearch? SearchFor(Job job, SeededRandom random) => job.Instance switch
    {
        { Problem.IsGrid: true } => new GridSearch(job, new Forts(job.Instance, random)),
        { MetricInstance: { Problem.Centers: not null } metric } => new Centers(job, metric, random),
        { MetricInstance: { Problem.IsPartial: true } metric } => new MergedSearch(job, metric, random),
        { MetricInstance: { } metric } => new SampledSearch(job, metric, random),
        { Problem.HasTerms: true, HasDearHops: true } => new BallSearch(job, random),
        _ => null,
    };
}
