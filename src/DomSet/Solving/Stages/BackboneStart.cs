using DomSet.Bits;
using DomSet.Covering;
using DomSet.Diagnostics;
using DomSet.Search;

namespace DomSet.Solving;

/// <summary>A minimal connected cover: one that is grown afresh, and one that prefers the vertices at hand.</summary>
internal sealed class BackboneStart : Stage
{
    public override string Name => "backbone growth";

    public override Terms Honours => Terms.Costs | Terms.Connection;

    public override Terms Requires => Terms.Connection;

    public override Step? Apply(Job job, SearchLimits limits, Allowance guard)
    {
        if (job.Cover is not { Connection: { } connection } cover)
            return null;
        using var phase = new Phase("connected", Name);
        int[]? preferred = job.Initial ?? (job.HasAnswer ? job.Sets : null);
        long bound = InstantBound.Of(cover);
        if (preferred is null || !job.Options.KeepsInitial)
            Offer(BackboneGrowth.Grow(cover, connection.Roots[0]));
        if (preferred is not null)
        {
            int root = connection.Roots.Intersect(preferred).FirstOrDefault(connection.Roots[0]);
            Offer(BackboneGrowth.Grow(cover, root, Bitset.Of(cover.SetCount, preferred)));
        }

        job.Initial = null;
        return null;

        // Pruning a huge set takes long, and a signal is heeded only once there is an answer.
        void Offer(int[] grown)
        {
            if (!job.HasAnswer)
                job.Offer(grown, bound);
            job.Offer(BackbonePruning.Pruned(cover, grown, limits.GuardWithGrace()), bound);
        }
    }
}
