using DomSet.Covering;
using DomSet.Diagnostics;
using DomSet.Graphs;
using DomSet.Search;

namespace DomSet.Solving;

/// <summary>The first answer for centers, and for a radius whose graph would be large.</summary>
internal sealed class DistanceStart : Stage
{
    public override string Name => "first sample";

    public override Terms Honours => Terms.Costs | Terms.Needs | Terms.Quota | Terms.Centers;

    public override Step? Apply(Job job, SearchLimits limits, Allowance guard)
    {
        if (job.Instance.Ground is not { } ground)
            return null;
        using var phase = new Phase("sample", Name);
        var random = new SeededRandom(limits.Seed);
        job.DistanceSearch = ground.Problem switch
        {
            { Centers: not null } => new Centers(job, ground, random),
            { HasQuota: true } => new MergedSearch(job, ground, random),
            _ => new SampledSearch(job, ground, random),
        };
        job.DistanceSearch.Start(limits, guard);
        job.Initial = null;
        return null;
    }
}
