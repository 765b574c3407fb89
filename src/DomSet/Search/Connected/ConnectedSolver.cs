using DomSet.Bits;
using DomSet.Covering;
using DomSet.Diagnostics;

namespace DomSet.Search;

/// <summary>The way from a connected problem to its answer. It has no reductions, so the scheduler gets it whole.</summary>
internal static class ConnectedSolver
{
    public static (int[] Members, long Bound) Solve(Problem problem, Cover cover, int[]? initial, SearchLimits? limits, Tally tally)
    {
        if (cover.ElementCount == 0)
            return ([], 0);
        using var phase = new Phase("connected");
        var connection = new Connection(problem, cover);
        int[] start = connection.Construct(connection.Roots[0]);
        if (initial is not null)
        {
            int root = connection.Roots.Intersect(initial).FirstOrDefault(connection.Roots[0]);
            int[] continued = connection.Construct(root, Bitset.Of(cover.SetCount, initial));
            if (cover.CostOf(continued) <= cover.CostOf(start))
                start = continued;
        }

        var incumbent = new Incumbent(cover, start, connection.ForcedCost + PackingBound.Of(connection.Relaxed), tally);
        tally.Reset(start.Length, incumbent.Cost, incumbent.LowerBound);
        if (limits is not null)
            new Scheduler(limits, tally).Run([new Part(incumbent) { Connection = connection }]);
        return (incumbent.Sets == start ? start : connection.Pruned(incumbent.Sets), incumbent.LowerBound);
    }
}
