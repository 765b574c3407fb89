using DomSet.Covering;
using DomSet.Graphs;
using DomSet.Search;

namespace DomSet.Tests;

/// <summary>The searches that fold and that learn, on covers too large to try every subset of.</summary>
public class LearningTests
{
    [Fact]
    public void ClausesAreDecidedAsTryingEveryAssignmentDoes() => Property.Randoms.Check(150, random =>
    {
        const int Variables = 12;
        var solver = new ClauseSolver();
        for (int variable = 0; variable < Variables; variable++)
            solver.NewLiteral();
        int[][] clauses = [.. Enumerable.Range(0, random.Next(20, 60)).Select(_ => Literals(random.Pick(2, 3, 3, 3, 5)))];
        Array.ForEach(clauses, clause => solver.Add(clause));
        for (int call = 0; call < 4; call++)
        {
            int[] assumptions = Literals(random.Next(5));
            bool holds = solver.Solve(assumptions, WorkLimit.Unlimited()).Value;
            Assert.Equal(CanHold(assumptions), holds);
            Assert.True(holds
                ? assumptions.All(solver.IsTrue) && clauses.All(clause => clause.Any(solver.IsTrue))
                : !solver.Core.Except(assumptions).Any() && !CanHold([.. solver.Core]));
        }

        int[] Literals(int count) =>
            [.. Enumerable.Range(0, Variables).OrderBy(_ => random.Next()).Take(count).Select(variable =>
                2 * variable + random.Next(2))];

        bool CanHold(int[] assumed) => Enumerable.Range(0, 1 << Variables).Any(bits =>
            assumed.All(literal => IsTrue(bits, literal))
                && clauses.All(clause => clause.Any(literal => IsTrue(bits, literal))));

        static bool IsTrue(int bits, int literal) => (bits >> (literal >> 1) & 1) != (literal & 1);
    });

    /// <summary>It takes enough conflicts for learned clauses to be dropped again.</summary>
    [Theory]
    [InlineData(8, 8)]
    [InlineData(9, 8)]
    public void PigeonsFitOnlyIfThereAreAsManyHoles(int pigeons, int holes)
    {
        var solver = new ClauseSolver();
        int[][] sits = [.. Enumerable.Range(0, pigeons).Select(_ =>
            Enumerable.Range(0, holes).Select(_ => solver.NewLiteral()).ToArray())];
        foreach ((int pigeon, int[] own) in sits.Index())
        {
            solver.Add(own);
            foreach ((int first, int second) in sits[..pigeon].SelectMany(other => other.Zip(own)))
                solver.Add(first ^ 1, second ^ 1);
        }

        Assert.Equal(pigeons <= holes, solver.Solve([], WorkLimit.Unlimited()));
        Assert.True(pigeons <= holes || solver.Conflicts > 5000);
    }

    [Fact]
    public void BothProveWhatPlainBranchingFindsEvenInShortTurns() => Property.Randoms.Check(60, random =>
    {
        int count = random.Next(20, 48);
        double density = random.Pick(0.08, 0.15, 0.4);
        (int, int)[] edges = [.. Enumerable.Range(0, count).SelectMany(from =>
            random.Subset(from, density).Select(to => (from, to)))];
        long[] neighbors = new long[count];
        foreach ((int from, int to) in edges)
        {
            neighbors[from] |= 1L << to;
            neighbors[to] |= 1L << from;
        }

        // Isolated vertices make some covers long enough for the wider bitsets.
        int all = count + random.Pick(0, 0, 260, 600);
        double[] weights = random.Next(3) > 0 ? null : [.. Enumerable.Range(0, all).Select(_ => (double)random.Next(1, 6))];
        Cover cover = Oracles.CoverOf(new Problem(Graph.FromEdges(all, edges))
        {
            Independent = true,
            Largest = true,
            Weights = weights
        });
        long cheapest = cover.Costs[..count].Sum() - Heaviest((1L << count) - 1);
        foreach (MethodKind kind in new[] { IndependentSetSearch.Kind, CoreGuidedSearch.Kind }.Where(kind =>
            kind.Serves(cover.Terms)))
        {
            var incumbent = new Incumbent(cover, [.. Enumerable.Range(0, count)], 0);
            IMethod method = kind.Create(new Part(incumbent), new SeededRandom(1));
            for (long steps = 2000; !incumbent.IsProven; steps += 100)
                method.Run(WorkLimits.Of(steps));
            Assert.Equal((cheapest, cheapest), (incumbent.Cost, incumbent.LowerBound));
            Assert.True(cover.Admits(incumbent.Sets));
        }

        long Heaviest(long alive)
        {
            if (alive == 0)
                return 0;
            int vertex = (int)long.TrailingZeroCount(alive);
            long rest = alive & (alive - 1);
            long taken = cover.Costs[vertex] + Heaviest(rest & ~neighbors[vertex]);
            return (rest & neighbors[vertex]) == 0 ? taken : Math.Max(taken, Heaviest(rest));
        }
    });
}
