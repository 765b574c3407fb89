using DomSet.Covering;
using DomSet.Diagnostics;
using DomSet.Search;

namespace DomSet.Solving;

/// <summary>A minimal cover: the initial one completed, and a fresh one if that is wanted and better.</summary>
internal sealed class GreedyStart : Stage
{
    private const long LeastSteps = 5_000_000;
    private const long StepsPerEntry = 2000;
    private const long MostSteps = 500_000_000;

    public override string Name => "greedy cover";

    public override Terms Honours => Terms.Linear;

    public override Step? Apply(Job job, SearchLimits limits, WorkLimit guard)
    {
        bool hasOwnStart = job is { HasAnswer: true, Instance.Problem: { Variant: null } or { Largest: true } };
        if (job.Cover is not { } cover || (hasOwnStart && job.Initial is null))
            return null;
        using var phase = new Phase(Name);
        int[]? continued = job.Initial is null ? null : GreedyCover.TryComplete(cover, job.Initial);
        bool wantsFresh = !hasOwnStart && (continued is null || !job.Options.KeepsInitial);
        int[]? fresh = wantsFresh ? GreedyCover.TryComplete(cover, [], guard) : null;
        bool isFreshBetter = continued is null || (fresh is not null && cover.ValueOf(fresh) < cover.ValueOf(continued));
        int[] start = (isFreshBetter ? fresh : continued) ?? FindAny(job.Instance, cover.AsSparse(), limits);
        job.Offer(start);
        job.Initial = null;
        job.RaiseBound(InstantBound.Of(cover, start));
        return null;
    }

    /// <summary>Greedy does poorly under side rows, so even their quick answer gets a little search.</summary>
    public override void Polish(Job job, SearchLimits limits, WorkLimit guard)
    {
        if (limits.Searches || job.Options.KeepsInitial || job.Cover is not { Sides: not null } cover)
            return;
        var part = new Job(cover, job.Sets, job.Bound);
        limits.LendToImprove(Math.Min(MostSteps, LeastSteps + StepsPerEntry * cover.EntryCount), lent =>
            Pipeline.Improved(part, lent));
        job.Offer(part.Sets, part.Bound);
    }

    /// <summary>Whether conflicts and side rows leave any solution is itself a hard question.</summary>
    private static int[] FindAny(Instance instance, Cover cover, SearchLimits limits)
    {
        Finding finding = limits.Grant(Tuning.Queries.FirstSolutionSteps, part => CoverQuery.FindAny(cover, part));
        if (!finding.IsCertain)
            finding = CoverQuery.FindAny(cover, limits);
        if (finding.Sets is { } sets)
            return GreedyCover.Prune(cover, sets);
        if (!finding.IsCertain || !instance.IsRelaxation)
        {
            string sought = instance.Conditions is null
                ? "an independent set that dominates"
                : "a set that meets all conditions";
            throw limits.Stopped($"it found {sought}, or proved that there is none");
        }

        throw instance.Conditions is null
            ? Unsolvable.Of(instance, new UnservedException(finding.Unserved))
            : Unsolvable.Together(instance, finding.Unserved);
    }
}
