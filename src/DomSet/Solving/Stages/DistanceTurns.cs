using DomSet.Covering;
using DomSet.Search;

namespace DomSet.Solving;

/// <summary>The search where no cover has been built.</summary>
internal sealed class DistanceTurns : Stage
{
    public override string Name => "sample";

    public override Terms Honours => Terms.Costs | Terms.Needs | Terms.Quota | Terms.Centers;

    public override Step? Apply(Job job, SearchLimits limits, Allowance guard)
    {
        if (job is { Cover: null, DistanceSearch: { } search })
            Turns.Take(job, limits, guard, search.TurnsOf(limits, guard));
        return null;
    }
}
