using DomSet.Bits;
using DomSet.Covering;
using DomSet.Diagnostics;
using DomSet.Graphs;
using DomSet.Search;

namespace DomSet.Solving;

/// <summary>A minimal connected cover: one that is grown afresh, and one that prefers the vertices at hand.</summary>
internal sealed class ConnectedStart : Stage
{
    public override string Name => "backbone growth";

    public override Terms Honours => Terms.Costs | Terms.Connection;

    public override Terms Requires => Terms.Connection;

    public override Step? Apply(Job job, SearchLimits limits, WorkLimit guard)
    {
        if (job.Cover is not { Connection: { } connection } cover)
            return null;
        using var phase = new Phase("connected", Name);
        int[]? preferred = job.Initial ?? (job.HasAnswer ? job.Sets : null);
        long bound = InstantBound.Of(cover);
        if (preferred is null || !job.Options.KeepsInitial)
            Offer(ConnectedGrowth.Grow(cover, connection.Roots[0]));
        if (preferred is not null)
        {
            int root = connection.Roots.Intersect(preferred).FirstOrDefault(connection.Roots[0]);
            Offer(ConnectedGrowth.Grow(cover, root, Bitset.Of(cover.SetCount, preferred)));
        }

        job.Initial = null;
        return null;

        // Pruning a huge set takes long, and a signal is heeded only once there is an answer.
        void Offer(int[] grown)
        {
            if (!job.HasAnswer)
                job.Offer(grown, bound);
            job.Offer(ConnectedPruning.Pruned(cover, grown, limits.GuardWithGrace()), bound);
        }
    }

    /// <summary>Finds the vertices that every connected set has, and gives a small graph's set a brief search.</summary>
    public override void Polish(Job job, SearchLimits limits, WorkLimit guard)
    {
        if (job.Cover is not { Connection: { } connection } cover)
            return;
        if (cover.EntryCount > Tuning.Large.QuickEntries)
            guard.ThrowIfExpired(1);
        using var phase = new Phase("connected", "backbone polish");
        using var credit = new Credit("backbone polish");

        // If every vertex needs a member beside it, a set without some cut vertex lies on one side and misses the other.
        if (job.Instance.Problem is { Distance: 1, Targets: null })
        {
            ulong[] everything = Bitset.Create(cover.SetCount);
            Bitset.Fill(everything, cover.SetCount);
            connection.Force(CutVertices.Find(connection.Graph, everything, connection.Roots[0], limits.GuardWithGrace()));
            job.Offer(job.Sets, connection.ForcedCost + InstantBound.Of(connection.Relaxed));
        }

        var incumbent = new Incumbent(cover, job.Sets, job.Bound);
        bool isSmall = cover.EntryCount <= Tuning.ConnectedWeights.PolishedEntries;
        if (!isSmall || job.Options.KeepsInitial || !ConnectedWeighting.Suits(new Part(incumbent)))
            return;
        long steps = Math.Min(Tuning.ConnectedWeights.MostPolishSteps,
            Tuning.ConnectedWeights.PolishStepsPerEntry * cover.EntryCount);
        var polish = new WorkLimit(steps, timed: false, () => incumbent.IsProven);
        new ConnectedWeighting(incumbent, connection, new SeededRandom(0)).Run(polish);
        job.Offer(incumbent.Pruned(limits.GuardWithGrace()));
    }
}
