using DomSet.Covering;
using DomSet.Diagnostics;
using DomSet.Graphs;
using DomSet.Search;

namespace DomSet.Solving;

/// <summary>The first answer for a distance whose neighbourhoods are dear, without them.</summary>
internal sealed class SweepStart : Stage
{
    public override string Name => "sweep";

    public override Terms Honours => Terms.Costs | Terms.Connection;

    public override Step? Apply(Job job, SearchLimits limits, WorkLimit guard)
    {
        if (job.Instance.HasDearHops && limits.LeftOut != Name)
            Start(job, limits, guard);
        return null;
    }

    /// <summary>A connected problem is left without an answer where only its neighbourhoods can settle it.</summary>
    public static void Start(Job job, SearchLimits limits, WorkLimit guard)
    {
        using var phase = new Phase("sweep");
        var sweep = new TreeSweep(job.Instance);
        if (job.Instance.Problem.Connected)
            StartConnected(job, sweep, guard);
        else
            StartFree(job, sweep, limits, guard);
        if (!job.HasAnswer)
            return;
        job.Initial = null;
        WorkLimit grace = limits.GuardWithGrace();
        grace.Attempt(() => job.Offer(job.Sets, sweep.Bound(grace)));
    }

    private static void StartConnected(Job job, TreeSweep sweep, WorkLimit guard)
    {
        int[]? continued = job.Initial is { } initial && sweep.IsConnectedAnswer(initial, guard) ? initial : null;
        if ((continued is null || !job.Options.KeepsInitial) && sweep.ConstructConnected(guard) is { } fresh)
            job.Offer(fresh);
        if (continued is not null)
            job.Offer(continued);
    }

    private static void StartFree(Job job, TreeSweep sweep, SearchLimits limits, WorkLimit guard)
    {
        Adjacency graph = job.Instance.Problem.Graph.Adjacency;
        int hub = Enumerable.Range(0, graph.RowCount).MaxBy(graph.Length);
        var random = new SeededRandom(limits.Seed);

        // Sampling only imitates Greedy, and a short time limit leaves less for it.
        double sampling = Translation.IsCertain(job.Instance, limits) && !job.Options.KeepsInitial
            ? 0
            : Math.Max(Tuning.Distance.CheapSteps, limits.IsTimed ? limits.Remaining : double.MaxValue);
        foreach (int[] start in job.Starts)
        {
            int[] members = sweep.Construct(hub, start, sampling, random, guard);
            if (!job.HasAnswer)
                job.Offer(members);
            job.Offer(sweep.Pruned(members, limits.GuardWithGrace()));
        }
    }
}
