using DomSet.Covering;
using DomSet.Diagnostics;
using DomSet.Search;

namespace DomSet.Solving;

/// <summary>A minimal cover: the best that Greedy makes of each of the job's starts.</summary>
internal sealed class GreedyStart : Stage
{
    private const long LeastSteps = 5_000_000;
    private const long StepsPerEntry = 2000;
    private const long MostSteps = 500_000_000;

    /// <summary>On a larger cover, those steps would not get a search started.</summary>
    private const long MostEntries = 2_000_000;
    public override string Name => "greedy cover";

    public override Terms Honours => Terms.Linear;

    public override Step? Apply(Job job, SearchLimits limits, WorkLimit guard)
    {
        if (job.Cover is null)
            return null;
        // The paper's Greedy and that for largest sets begin from nothing on the graph itself.
        bool hasOwnGreedy = job.Instance.Problem is { Variant: null } or { Largest: true };
        int[][] starts = Array.FindAll(job.Starts, start => start.Length > 0 || !hasOwnGreedy);
        if (starts.Length > 0)
            OfferBest(job, starts, limits, guard);
        job.Initial = null;
        return null;
    }

    /// <summary>The later start wins a tie.</summary>
    public void OfferBest(Job job, int[][] starts, SearchLimits limits, WorkLimit guard)
    {
        using var phase = new Phase(Name);
        Cover cover = job.Cover!;
        int[] start = Enumerable.Reverse(starts).Select(Complete).OfType<int[]>().MinBy(sets => cover.ValueOf(sets))
            ?? (starts[0].Length > 0 ? Complete([]) : null)
            ?? FindAny(job.Instance, cover.AsSparse(), limits);
        job.Offer(start);
        job.RaiseBound(InstantBound.Of(cover, start));
        int[]? Complete(int[] sets) => GreedyCover.TryComplete(cover, sets, guard);
    }

    /// <summary>Greedy does poorly under side rows, so even their quick answer gets a little search.</summary>
    public override void Polish(Job job, SearchLimits limits, WorkLimit guard)
    {
        if (limits.Searches || job.Options.KeepsInitial
            || job.Cover is not { Sides: not null, EntryCount: <= MostEntries } cover)
        {
            return;
        }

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
