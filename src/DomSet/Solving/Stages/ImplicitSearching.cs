using DomSet.Covering;
using DomSet.Search;

namespace DomSet.Solving;

/// <summary>The search from distances, for all that is left of the limit.</summary>
internal sealed class ImplicitSearching : Stage
{
    public override string Name => "sample";

    public override Terms Honours => Terms.AllButConnection | Terms.Centers | Terms.LazyRows;

    public override Step? Apply(Job job, SearchLimits limits, WorkLimit guard)
    {
        if (job.ImplicitSearch is { } search)
            Turns.Take(job, limits, guard, search.TurnsOf(limits, guard));
        return null;
    }
}
