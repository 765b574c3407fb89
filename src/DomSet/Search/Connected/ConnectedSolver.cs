using DomSet.Bits;
using DomSet.Covering;
using DomSet.Diagnostics;
using DomSet.Graphs;
using Settings = DomSet.Search.Tuning.BackboneWeights;

namespace DomSet.Search;

/// <summary>The way from a connected problem to its answer. It has no reductions, so the scheduler gets it whole.</summary>
internal static class ConnectedSolver
{
    public static CoverAnswer Solve(Problem problem, Cover cover, int[]? initial, SearchLimits limits, Tally tally)
    {
        if (cover.ElementCount == 0)
            return new CoverAnswer([], 0);
        using var phase = new Phase("connected");
        var connection = new Connection(problem, cover, limits);
        int[] start = connection.Grow(connection.Roots[0]);
        long bound = PackingBound.Of(cover);
        tally.Reset(new Measure(start.Length, cover.CostOf(start)), bound);
        start = connection.Pruned(start);
        if (initial is not null)
        {
            int root = connection.Roots.Intersect(initial).FirstOrDefault(connection.Roots[0]);
            int[] continued = connection.Pruned(connection.Grow(root, Bitset.Of(cover.SetCount, initial)));
            if (limits.KeepsInitial || cover.CostOf(continued) <= cover.CostOf(start))
                start = continued;
        }

        var first = new CoverAnswer(start, bound);
        bool isLate = limits.IsInterrupted() && cover.EntryCount > Tuning.Large.QuickEntries;
        return isLate ? first : first.Or(limits.Try(() => Search(connection, start, limits, tally)));
    }

    private static CoverAnswer Search(Connection connection, int[] start, SearchLimits limits, Tally tally)
    {
        connection.FindForced();
        var incumbent = new Incumbent(connection.Cover, start,
            connection.ForcedCost + PackingBound.Of(connection.Relaxed), tally);
        tally.Reset(new Measure(start.Length, incumbent.Cost), incumbent.LowerBound);
        var part = new Part(incumbent) { Connection = connection };
        if (!limits.KeepsInitial && connection.Cover.EntryCount <= Settings.PolishedEntries && BackboneWeighting.Suits(part))
        {
            long steps = Math.Min(Settings.MostPolishSteps, Settings.PolishStepsPerEntry * connection.Cover.EntryCount);
            var polish = new Allowance(steps, timed: false, () => incumbent.IsProven);
            new BackboneWeighting(incumbent, connection, new SeededRandom(0)).Run(polish);
        }

        if (limits.Searches)
            new Scheduler(limits, tally).Run([part]);
        return new CoverAnswer(incumbent.Sets == start ? start : connection.Pruned(incumbent.Sets), incumbent.LowerBound);
    }
}
