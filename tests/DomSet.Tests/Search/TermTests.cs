namespace DomSet.Tests;

/// <summary>The whole search on problems with terms that are beyond brute force.</summary>
public class TermTests
{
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
        var pairs = new Problem(Graph.FromEdges(200,
            [.. Enumerable.Range(0, 100).Select(pair => (2 * pair, 2 * pair + 1))]));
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
            (() => Solver.Solve(path with { Budget = 1, Coverage = 1 }), "Budget cannot be combined with Coverage"),
            (() => Solver.Solve(path with { Fold = 2, Connected = true }), "Connected cannot be combined with Fold"),
            (() => Solver.Solve(path with { Independent = true, Total = true }), "Total"),
            (() => Solver.Solve(path with { Demands = [1, 1] }), "Demands needs"),
            (() => Solver.Solve(path with { Fold = 2 }, new SolverOptions { Algorithm = Algorithm.PP1 }), "PP1 for a fold"),
            (() => Solver.Classify(path with { Connected = true }), "classify cannot be combined with Connected"),
            (() => Solver.Enumerate(path, new SolverOptions { Algorithm = Algorithm.Search }), "always exact"),
        ];
        Assert.All(cases, bad => Assert.Contains(bad.Names, Assert.Throws<NotSupportedException>(bad.Call).Message));
        Problem[] malformed =
        [
            path with { Fold = 0 }, path with { Budget = -1 }, path with { Coverage = 95 },
            path with { Coverage = double.NaN }, path with { Budget = 1, Demands = [1] },
                path with { Budget = 1, Demands = [1, -1] },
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
