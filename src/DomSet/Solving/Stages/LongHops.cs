using DomSet.Covering;
using DomSet.Diagnostics;
using DomSet.Graphs;
using DomSet.Search;

namespace DomSet.Solving;

/// <summary>
/// Where the neighbourhoods of a distance are too dear to build or to search, the search goes on from a sample of the
/// targets.
/// Total domination, which a space does not know, gets further sweeps instead.
/// </summary>
internal sealed class LongHops : Stage
{
    public override string Name => "long hops";

    public override Terms Honours => Terms.Costs;

    public override Step? Apply(Job job, SearchLimits limits, WorkLimit guard)
    {
        if (job.Instance.Problem.Distance == 1)
            return null;
        var random = new SeededRandom(limits.Seed).Fork();
        if (job.Instance.Problem.Total)
        {
            Sweep(job, random, limits, guard);
            return null;
        }

        job.ImplicitSearch = new SampledSearch(job, new MetricInstance(job.Instance), random);
        using var phase = new Phase("sample", Name);
        job.ImplicitSearch.Start(job.Sets, limits, guard);
        return null;
    }

    /// <summary>Each sweep starts from another root, keeps most of the best set, and fills the gaps anew.</summary>
    private static void Sweep(Job job, SeededRandom random, SearchLimits limits, WorkLimit guard)
    {
        using var phase = new Phase("sweep");
        var sweep = new TreeSweep(job.Instance);
        while (!limits.IsOver && !job.IsProven)
        {
            double share = random.NextUnit();
            int[] kept = Array.FindAll(job.Sets, _ => random.NextUnit() > share * share);
            int root = random.Next(job.Instance.Problem.Graph.VertexCount);
            long before = guard.Steps;
            int[] members = sweep.Pruned(sweep.Construct(root, kept, limits.Remaining, random, guard), guard);
            if (!guard.IsSpent)
                job.Offer(members);
            limits.Charge(guard.Steps - before);
        }
    }
}
