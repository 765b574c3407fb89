using DomSet.Covering;
using DomSet.Graphs;
using DomSet.Search;

namespace DomSet.Tests;

/// <summary>Each method alone on covers with terms, and the whole search on those that are beyond brute force.</summary>
public class TermTests
{
    [Theory]
    [InlineData("local search", "budget", 0.9)]
    [InlineData("local search", "coverage", 0.9)]
    [InlineData("local search", "fold", 0.9)]
    [InlineData("local search", "independent", 0.9)]
    [InlineData("elimination", "budget", 0.5)]
    [InlineData("elimination", "coverage", 0.5)]
    [InlineData("elimination", "independent", 0.5)]
    [InlineData("exact search", "independent", 1)]
    public void EachMethodIsSoundAndMostlyFindsTheOptimum(string name, string question, double leastShare)
    {
        int runs = 0, optimal = 0;
        PlainGraph.UpTo(12).Check(120, plain =>
        {
            (Problem problem, BruteForce truth) = RandomProblems.Create(plain, question + "+mixed");
            if (truth.Optima() is not [int best, ..])
                return;
            var form = new CoverForm(problem, default);
            Cover cover = form.Cover.AsSparse();
            if (cover.IsPlain || cover.ElementCount == 0)
                return;
            int[] SetsOf(int mask) => [.. plain.Vertices.Where(vertex => (mask >> vertex & 1) != 0).Except(form.Settled)];
            long optimum = cover.ValueOf(SetsOf(best));
            int[] start = SetsOf(cover.HasBudget ? truth.Solutions.First() : truth.Solutions.MaxBy(truth.Weight));
            foreach (MethodKind kind in MethodKind.All.Where(kind => kind.Phase == name))
            {
                var part = new Part(new Incumbent(cover, start, 0));
                if (!kind.Suits(part))
                    continue;
                new Relaxation(part).Run(Allowances.Of(100_000));
                IMethod method = kind.Create(part, new SeededRandom(1));
                if (method is IClaimant claimant && claimant.Claim(new Round(1e7, 1e7, IsLast: false, WantsProof: true)) == 0)
                    continue;
                long steps = method is IClaimant ? 10_000_000 : 500_000;
                method.Run(new Allowance(steps, timed: false, () => part.Incumbent.IsProven));
                Assert.True(truth.IsValid(BruteForce.Mask([.. part.Incumbent.Sets, .. form.Settled])));
                Assert.InRange(part.Incumbent.LowerBound, 0, optimum);
                runs++;
                optimal += part.Incumbent.Cost <= optimum ? 1 : 0;
            }
        });
        Assert.InRange(runs, 25, int.MaxValue);
        Assert.InRange(optimal, leastShare * runs, runs);
    }

    [Theory]
    [InlineData("budget")]
    [InlineData("coverage")]
    [InlineData("fold")]
    [InlineData("independent")]
    public void LargerProblemsStayValidAndMinimal(string question) => PlainGraph.UpTo(30).Check(40, small =>
    {
        Problem problem = RandomProblems.Create(small.InRing(copies: 10), question + "+mixed").Problem;
        var options = new SolverOptions { WorkLimit = 6_000_000 };
        if (Record.Exception(() => Solver.Solve(problem, options)) is NoSolutionException or TimeoutException)
            return;
        Solution quick = Solver.Solve(problem);
        Solution searched = Solver.Solve(problem, options);
        Assert.True(Verifier.Verify(problem, quick.Vertices).IsMinimal);
        Assert.True(Verifier.Verify(problem, searched.Vertices).IsMinimal);
        if (problem.Budget is null)
            Assert.InRange(searched.Weight, quick.LowerBound, quick.Weight * (1 + 1e-12));
        else
            Assert.InRange(searched.Covered.Value, quick.Covered.Value, quick.CoveredBound.Value);
    });

    /// <summary>
    /// Large enough for the halving, the hubs and the nudged costs, which brute force's sizes never reach.
    /// </summary>
    [Theory]
    [InlineData("plain")]
    [InlineData("plain+mixed")]
    [InlineData("independent")]
    public void ClassesAgreeWithOneSolveForEachVertex(string variant) => Property.Randoms.Check(6, random =>
    {
        Graph graph = random.Next(2) == 0
            ? Generators.PaperSparse(90, random.Next(89, 115), random.Next())
            : Generators.PreferentialAttachment(90, random.Next(1, 3), random.Next());
        var plain = new PlainGraph(graph.VertexCount, graph.GetEdges(), seed: random.Next());
        Problem problem = RandomProblems.Create(plain, variant).Problem;
        if (Optimum(problem) is not { } optimum)
            return;
        bool IsAsGood(Problem other) => Optimum(other) <= optimum * (1 + 1e-14);
        Classification classes = Solver.Classify(problem);
        Assert.Empty(classes.Undecided);
        Assert.Equal(classes.Always,
            plain.Vertices.Where(vertex => !IsAsGood(problem with { Excluded = [vertex, .. problem.Excluded ?? []] })));
        Assert.Equal(classes.Never,
            plain.Vertices.Where(vertex => !IsAsGood(problem with { Required = [vertex, .. problem.Required ?? []] })));
    });

    [Fact]
    public void TheListIsLazyAndAStopThrows()
    {
        // A hundred separate edges have 2¹⁰⁰ optima.
        var pairs = new Problem(Graph.FromEdges(200, [.. Enumerable.Range(0, 100).Select(pair => (2 * pair, 2 * pair + 1))]));
        Assert.Equal(500, Solver.Enumerate(pairs).Take(500).Select(set => string.Join(' ', set.Members)).Distinct().Count());

        using var source = new CancellationTokenSource();
        using IEnumerator<Solution> sets = Solver.Enumerate(pairs, cancellationToken: source.Token).GetEnumerator();
        Assert.True(sets.MoveNext());
        source.Cancel();
        Assert.Throws<OperationCanceledException>(() => sets.MoveNext());

        var grid = new Problem(Generators.Grid(30, 30));
        var brief = new SolverOptions { WorkLimit = 1_000_000 };
        Assert.Throws<TimeoutException>(() => Solver.Enumerate(grid, brief).First());
        Assert.Equal(900, Solver.Classify(grid, brief).Undecided.Count);
    }

    [Fact]
    public void AProblemWithoutASolutionSaysWhy()
    {
        var path = new Problem(PlainGraph.Path(4).Build());
        Graph cycle = Graph.FromEdges(3, [(0, 1), (1, 2), (2, 0)], new GraphOptions { Directed = true });
        (Problem Problem, string Reason)[] cases =
        [
            (path with { Fold = 3 }, "index 0 has only 2 possible members in reach, and needs 3"),
            (path with { Budget = 1, Required = [1, 2] }, "takes 2 of a budget of 1"),
            (path with { Coverage = 0.8, Excluded = [0, 1] }, "only 3 of 4 can be reached"),
            (path with { Independent = true, Required = [1, 2] }, "so is its neighbour"),
            (new Problem(cycle) { Independent = true }, "members that are adjacent"),
        ];
        Assert.All(cases, bad =>
            Assert.Contains(bad.Reason, Assert.Throws<NoSolutionException>(() => Solver.Solve(bad.Problem)).Message));
    }

    [Fact]
    public void OtherCombinationsAreRefusedByName()
    {
        var path = new Problem(PlainGraph.Path(2).Build());
        (Action Call, string Names)[] cases =
        [
            (() => Solver.Solve(path with { Budget = 1, Coverage = 1 }), "--budget cannot be combined with --coverage"),
            (() => Solver.Solve(path with { Fold = 2, Connected = true }), "--connected cannot be combined with --fold"),
            (() => Solver.Solve(path with { Independent = true, Total = true }), "--total"),
            (() => Solver.Solve(path with { Demands = [1, 1] }), "--demand needs"),
            (() => Solver.Solve(path with { Fold = 2 }, new SolverOptions { Algorithm = Algorithm.PP1 }), "PP1 for a fold"),
            (() => Solver.Classify(path with { Connected = true }), "classify cannot be combined with --connected"),
            (() => Solver.Enumerate(path, new SolverOptions { Algorithm = Algorithm.Search }), "always exact"),
        ];
        Assert.All(cases, bad => Assert.Contains(bad.Names, Assert.Throws<NotSupportedException>(bad.Call).Message));
        Problem[] malformed =
        [
            path with { Fold = 0 }, path with { Budget = -1 }, path with { Coverage = 95 },
            path with { Coverage = double.NaN }, path with { Budget = 1, Demands = [1] }, path with { Budget = 1, Demands = [1, -1] },
        ];
        Assert.All(malformed, problem => Assert.Throws<ArgumentException>(() => Solver.Solve(problem)));
    }

    private static double? Optimum(Problem problem)
    {
        try
        {
            return Solver.Solve(problem, new SolverOptions { Algorithm = Algorithm.Exact, Threads = 1 }).Weight;
        }
        catch (NoSolutionException)
        {
            return null;
        }
    }
}
