using System.Text.Json;
using CsCheck;

namespace DomSet.Tests;

/// <summary>Conditions drawn together, power grids and scores, against brute force.</summary>
public class ConditionTests
{
    private static readonly SolverOptions Exact = new() { Algorithm = Algorithm.Exact, Threads = 1, WorkLimit = 100_000_000 };
    private static readonly double[] Amounts = [0, 0.1, 0.2, 0.3, 1, 1, 2, 7];

    [Theory]
    [InlineData("conditions", 1200)]
    [InlineData("grid", 500)]
    [InlineData("scores", 300)]
    public void SolverAndVerifierAgreeWithBruteForce(string kind, int cases)
    {
        int solvable = 0;
        Property.Randoms.Check(cases, random =>
        {
            int count = random.Next(2, 9);
            var graph = new PlainGraph(count, Enumerable.Range(0, random.Next(count, 2 * count))
                .Select(_ => (random.Next(count), random.Next(count))), directed: kind == "conditions"
                    && random.Next(5) == 0);
            Problem problem = Draw(kind, graph, random);
            var truth = new ConditionTruth(graph, problem);
            int[] solutions = [.. truth.Solutions];
            if (!problem.Largest)
            {
                CheckVerifier(problem, truth,
                    [random.Next(1 << count), .. solutions.Where(_ => random.Next(solutions.Length) < 3)]);
            }

            if (solutions.Length == 0)
            {
                Assert.Throws<NoSolutionException>(() => Solver.Solve(problem, Exact));
                return;
            }

            solvable++;
            CheckSolver(problem, truth, solutions, random);
        });
        Assert.InRange(solvable, cases / 3, cases - cases / 50);
    }

    [Fact]
    public void AmountsWithTooManyDigitsGiveValidSetsAndTrueBounds() => Property.Randoms.Check(100, random =>
    {
        PlainGraph graph = PlainGraph.Path(7);
        double[] demands = [.. graph.Vertices.Select(_ => random.NextDouble() * random.Pick(1e-4, 1, 1e4))];
        Problem problem =
            new Problem(graph.Build()) { Demands = demands, Capacities = [.. demands.Select(_ => demands.Max() * 1.3)] };
        problem = random.Pick(problem, problem with { Coverage = 0.9 }, problem with { Budget = 2 });
        var truth = new ConditionTruth(graph, problem);
        Solution solution = Solver.Solve(problem, Exact);
        Assert.True(Verifier.Verify(problem, solution.Vertices).IsValid);
        double best = (double)truth.Solutions.Min(truth.LossOf);
        Assert.Equal(best, problem.Budget is null ? solution.Size : -solution.Covered.Value, 1e-9);
    });

    [Fact]
    public void ASampleOfTheCandidatesGivesAValidSetAndNoProof()
    {
        var random = new Random(1);
        Graph graph =
            Graph.FromPoints(Enumerable.Range(0, 20_000).Select(_ => random.NextDouble()).ToArray(), 2, radius: 0.3);
        VertexGroup[] groups = [new("few", [0, 1, 2]) { Min = 1 }];
        var problem = new Problem(graph) { Budget = 2, Apart = 0.2, Groups = groups };
        Solution solution = Solver.Solve(problem, new SolverOptions { WorkLimit = 1 });
        Assert.Equal(solution.Covered, Verifier.Verify(problem, solution.Vertices).Covered);
        Assert.Equal((false, 10_000.0, 1),
            (solution.IsOptimal, solution.CoveredBound.Value, Math.Min(1, solution.Groups[0].Members)));
    }

    [Fact]
    public void NoSolutionNamesTheGroup()
    {
        var problem = new Problem(PlainGraph.Path(4).Build()) { Excluded = [2, 3] };
        foreach (VertexGroup group in new VertexGroup[] { new("east", [3]) { Min = 1 }, new("east", [3]) { Coverage = 0.5 } })
        {
            var error = Assert.Throws<NoSolutionException>(() => Solver.Solve(problem with { Budget = 2, Groups = [group] }));
            Assert.Contains("group \"east\"", error.Message, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void GroupsAndLoadsSurviveJson()
    {
        var problem = new Problem(PlainGraph.Path(3).Build()) { Capacities = [0, 2, 1], Groups = [new("all", [0, 1, 2])] };
        Solution copy = JsonSerializer.Deserialize<Solution>(JsonSerializer.Serialize(Solver.Solve(problem)));
        Assert.Equal([new GroupResult("all", 2, 3, 3)], copy.Groups);
        Assert.Equal([2, 1], copy.Loads);
    }

    private static void CheckVerifier(Problem problem, ConditionTruth truth, int[] sets)
    {
        foreach (int set in sets)
        {
            Verification verdict =
                Verifier.Verify(problem, [.. Enumerable.Range(0, 9).Where(vertex => (set >> vertex & 1) != 0)]);
            Assert.Equal(truth.IsValid(set), verdict.IsValid);
            Assert.Equal(truth.IsValid(set) && truth.IsMinimal(set), verdict.IsMinimal);
        }
    }

    private static void CheckSolver(Problem problem, ConditionTruth truth, int[] solutions, Random random)
    {
        decimal best = solutions.Min(truth.LossOf);
        int[] initial = random.Next(3) == 0 ? random.Subset(problem.Graph.VertexCount, 0.4) : null;
        Solution quick = Solver.Solve(problem, new SolverOptions { Initial = initial });
        Solution exact = Solver.Solve(problem, Exact);
        foreach (Solution solution in new[] { quick, exact })
        {
            int set = BruteForce.Mask(solution.Members);
            Assert.Contains(set, solutions);
            double bound = -solution.CoveredBound ?? -solution.UpperBound ?? solution.LowerBound;
            Assert.True(bound <= (double)best);
            Assert.True(!solution.IsOptimal || truth.LossOf(set) == best);
            Assert.True(problem.Scores is not null || problem.Budget is not null || truth.IsMinimal(set));
            if (problem.Budget is not null)
                Assert.Equal((double)-truth.LossOf(set), solution.Covered);
        }

        Assert.True(exact.IsOptimal);
        if (problem.Scores is not null)
        {
            Assert.Equal(solutions.Where(set => truth.LossOf(set) == best).Max(truth.ScoreOf),
                truth.ScoreOf(BruteForce.Mask(exact.Members)));
        }
    }

    private static Problem Draw(string kind, PlainGraph graph, Random random)
    {
        var problem = new Problem(graph.Build(random.Pick(PlainGraph.Representations)))
        {
            Weights = Sometimes(0.5, Numbers),
            Required = Sometimes(0.3, () => random.Subset(graph.Count, 0.2)),
            Excluded = Sometimes(0.3, () => random.Subset(graph.Count, 0.3)),
            Scores = Sometimes(kind == "scores" ? 1 : 0.2, () =>
                Numbers().Select(score => score * random.Pick(1, 1, -1)).ToArray()),
        };
        if (kind == "grid")
        {
            int[] buses = Sometimes(0.7, () => random.Subset(graph.Count, 0.5));
            return problem with { ZeroInjection = buses, Power = buses is null || random.Next(2) == 0, Fold = random.Pick(1, 1, 2, 2, 3) };
        }

        problem = random.Pick(problem, problem with { Budget = random.Pick(0, 0.3, 2, 3, 9) },
            problem with { Coverage = random.Pick(0, 0.5, 0.7, 1) });
        if (kind == "scores")
        {
            return problem.IsPartial || problem.Weights is not null
                ? problem
                : problem with { Independent = true, Largest = random.Next(2) == 0 };
        }

        double[] capacities = Sometimes(0.3, () => Numbers().Select(capacity => (double)(3 * (decimal)capacity)).ToArray());
        problem = problem with
        {
            Capacities = capacities,
            Needs = Sometimes(capacities is null ? 0.4 : 0, () => graph.Vertices.Select(_ => random.Next(3)).ToArray()),
            Fold = capacities is null ? random.Pick(1, 1, 1, 2) : 1,
            Apart = random.Pick<double?>(null, null, null, 0, 1, 2.5),
            Independent = random.Next(6) == 0,
            Distance = random.Pick(1, 1, 2),
            Targets = Sometimes(0.3, () => random.Subset(graph.Count, 0.7)),
            Groups = Sometimes(0.6, () => Enumerable.Range(0, random.Next(1, 4)).Select(Group).ToArray()),
        };
        return problem with
        {
            Total = !problem.Independent && random.Next(8) == 0,
            Reachable = problem.Apart is null && random.Next(5) == 0,
            Demands = Sometimes(problem.MayMiss || capacities is not null ? 0.7 : 0, Numbers),
        };

        double[] Numbers() => [.. graph.Vertices.Select(_ => random.Pick(Amounts))];

        T Sometimes<T>(double chance, Func<T> make) => random.NextDouble() < chance ? make() : default;

        VertexGroup Group(int number) => new($"g{number}", random.Subset(graph.Count, 0.5))
        {
            Min = random.Pick(0, 0, 1, 2),
            Max = random.Pick<int?>(null, null, 1, 2, 3),
            Coverage = capacities is null ? random.Pick<double?>(null, null, 0, 0.5, 1) : null,
        };
    }
}
