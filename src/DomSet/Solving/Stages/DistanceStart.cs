using DomSet.Covering;
using DomSet.Diagnostics;
using DomSet.Graphs;
using DomSet.Search;

namespace DomSet.Solving;

/// <summary>
/// The first answer for centers, for a radius whose graph would be large, and for a distance that no sweep can answer.
/// </summary>
internal sealed class DistanceStart : Stage
{
    public override string Name => "first sample";

    public override Terms Honours => Terms.AllButConnection | Terms.Centers | Terms.LazyRows;

    public override Step? Apply(Job job, SearchLimits limits, Allowance guard)
    {
        if (SearchFor(job, new SeededRandom(limits.Seed)) is { } search)
            Start(job, search, limits, guard);
        return null;
    }

    public static void Start(Job job, IDistanceSearch search, SearchLimits limits, Allowance guard)
    {
        using var phase = new Phase("sample", "first sample");
        foreach (int[] start in job.Starts)
            search.Start(start, limits, guard);
        if (!job.HasAnswer)
            return;
        job.DistanceSearch = search;
        job.Initial = null;
    }

    private static IDistanceSearch? SearchFor(Job job, SeededRandom random) => job.Instance switch
    {
        { Problem.IsGrid: true } => new RowGeneration(job, new Forts(job.Instance, random)),
        { Ground: { Problem.Centers: not null } ground } => new Centers(job, ground, random),
        { Ground: { Problem.HasQuota: true } ground } => new MergedSearch(job, ground, random),
        { Ground: { } ground } => new SampledSearch(job, ground, random),
        { Problem.HasTerms: true, HasDearHops: true } => new BallSearch(job, random),
        _ => null,
    };
}
