using DomSet.Covering;
using DomSet.Diagnostics;
using DomSet.Graphs;
using DomSet.Search;

namespace DomSet.Solving;

/// <summary>
/// The search where neighbourhoods stay too dear: sweeps from other roots. Each keeps most of the best set, and fills the
/// gaps anew.
/// </summary>
internal sealed class FurtherSweeps : Stage
{
    public override Terms Honours => Terms.Costs;

    public override Step? Apply(Job job, SearchLimits limits, Allowance guard)
    {
        if (job.Cover is not null || job.Instance.Problem.Distance == 1)
            return null;
        using var phase = new Phase("sweep");
        var sweep = new TreeSweep(job.Instance);
        var random = new SeededRandom(limits.Seed).Fork();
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

        return null;
    }
}
