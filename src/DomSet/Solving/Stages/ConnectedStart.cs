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
        long bound = 0;
        int[]? fresh = null;

        // The bound needs nothing from the set, so on a large graph it has a thread of its own.
        bool isLarge = cover.EntryCount > Tuning.Large.QuickEntries;
        Workers.Run(2, isLarge ? limits.Threads : 1, part =>
        {
            if (part == 1)
                bound = BoundOf(job.Instance.Problem, cover, limits.GuardWithGrace());
            else if (preferred is null || !job.Options.KeepsInitial)
                fresh = ConnectedGrowth.Grow(cover, connection.Roots[0]);
        });
        if (fresh is not null)
            Offer(fresh);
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

    /// <summary>Gives a small graph's set a brief search.</summary>
    public override void Polish(Job job, SearchLimits limits, WorkLimit guard)
    {
        if (job.Cover is not { Connection: { } connection } cover)
            return;
        using var phase = new Phase("connected", "backbone polish");
        using var credit = new Credit("backbone polish");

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

    /// <summary>Also finds the vertices that every connected set has, unless the limit ends first.</summary>
    private static long BoundOf(Problem problem, Cover cover, WorkLimit grace)
    {
        Connection connection = cover.Connection!;
        long bound = InstantBound.Of(cover);

        // If every vertex needs a member beside it, a set without some cut vertex lies on one side and misses the other.
        if (problem is not { Distance: 1, Targets: null })
            return bound;
        ulong[] everything = Bitset.Create(cover.SetCount);
        Bitset.Fill(everything, cover.SetCount);
        grace.Attempt(() =>
        {
            connection.Force(CutVertices.Find(connection.Graph, everything, connection.Roots[0], grace));
            bound = Math.Max(bound, connection.ForcedCost + InstantBound.Of(connection.Relaxed));
        });
        return bound;
    }
}
