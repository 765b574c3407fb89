using DomSet.Covering;
using DomSet.Diagnostics;
using DomSet.Search;

namespace DomSet.Solving;

/// <summary>Gives that answer a bound and a brief search.</summary>
internal sealed class DistancePolish : Stage
{
    public override string Name => "sample polish";

    public override Terms Honours => Terms.AllButConnection | Terms.Centers | Terms.LazyRows;

    public override Step? Apply(Job job, SearchLimits limits, Allowance guard)
    {
        if (job.DistanceSearch is not { } search)
            return null;
        using var phase = new Phase("sample", Name);
        search.Polish(limits, guard);
        return null;
    }
}
