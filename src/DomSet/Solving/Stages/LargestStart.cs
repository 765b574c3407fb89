using DomSet.Bits;
using DomSet.Covering;
using DomSet.Diagnostics;
using DomSet.Search;

namespace DomSet.Solving;

/// <summary>The first answer for a largest independent set, on the graph itself.</summary>
internal sealed class LargestStart : Stage
{
    public override string Name => "greedy independent";

    public override Terms Honours => Terms.Costs | Terms.Complement;

    public override Terms Requires => Terms.Complement;

    public override Step? Apply(Job job, SearchLimits limits, WorkLimit guard)
    {
        using var phase = new Phase("greedy cover", Name);
        Complement complement = job.Instance.Complement!;
        var fresh = new GreedyIndependent(complement.Rivals, complement.Free, job.Instance.Costs, start: []);
        long bound = job.Instance.CostOf(Bitset.ToArray(complement.Free)) - fresh.Most;
        foreach (int[] start in job.Starts)
        {
            GreedyIndependent greedy = start.Length == 0
                ? fresh
                : new GreedyIndependent(complement.Rivals, complement.Free, job.Instance.Costs, start);
            job.Offer(complement.Without(greedy.Members), bound);
        }

        job.Initial = null;
        return null;
    }
}
