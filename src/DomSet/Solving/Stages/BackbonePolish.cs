using DomSet.Bits;
using DomSet.Covering;
using DomSet.Diagnostics;
using DomSet.Graphs;
using DomSet.Search;

namespace DomSet.Solving;

/// <summary>Finds the vertices that every connected set has, and gives a small graph's set a brief search.</summary>
internal sealed class BackbonePolish : Stage
{
    public override string Name => "backbone polish";

    public override Terms Honours => Terms.Costs | Terms.Connection;

    public override Terms Requires => Terms.Connection;

    public override Step? Apply(Job job, SearchLimits limits, Allowance guard)
    {
        if (job.Cover is not { Connection: { } connection } cover)
            return null;
        if (cover.EntryCount > Tuning.Large.QuickEntries)
            guard.Insist(1);
        using var phase = new Phase("connected", Name);

        // If every vertex needs a member beside it, a set without some cut vertex lies on one side and misses the other.
        if (job.Instance.Problem is { Distance: 1, Targets: null })
        {
            ulong[] everything = Bitset.Create(cover.SetCount);
            Bitset.Fill(everything, cover.SetCount);
            connection.Force(CutVertices.Find(connection.Graph, everything, connection.Roots[0], limits.GuardWithGrace()));
            job.Offer(job.Sets, connection.ForcedCost + InstantBound.Of(connection.Relaxed));
        }

        var incumbent = new Incumbent(cover, job.Sets, job.Bound);
        bool isSmall = cover.EntryCount <= Tuning.BackboneWeights.PolishedEntries;
        if (!isSmall || job.Options.KeepsInitial || !BackboneWeighting.Suits(new Part(incumbent)))
            return null;
        long steps = Math.Min(Tuning.BackboneWeights.MostPolishSteps,
            Tuning.BackboneWeights.PolishStepsPerEntry * cover.EntryCount);
        var polish = new Allowance(steps, timed: false, () => incumbent.IsProven);
        new BackboneWeighting(incumbent, connection, new SeededRandom(0)).Run(polish);
        job.Offer(incumbent.Pruned(limits.GuardWithGrace()));
        return null;
    }
}
