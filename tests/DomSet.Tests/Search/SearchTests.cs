namespace DomSet.Tests;

public class SearchTests
{
    private static readonly TimeSpan Forever = TimeSpan.FromHours(1);

    // Domination numbers of square grids, OEIS A104519.
    [Theory]
    [InlineData(4, 4)]
    [InlineData(5, 7)]
    [InlineData(6, 10)]
    [InlineData(7, 12)]
    [InlineData(8, 16)]
    [InlineData(9, 20)]
    [InlineData(11, 29)]
    [InlineData(12, 35)]
    public void ExactProvesThePublishedGridNumbers(int side, int optimum)
    {
        Solution solution = Solver.Solve(Generators.Grid(side, side), new SolverOptions { Algorithm = Algorithm.Exact });
        Assert.Equal((optimum, optimum, true), (solution.Size, solution.LowerBound, solution.IsOptimal));
    }

    // Domination numbers of queens' graphs, OEIS A075458.
    [Theory]
    [InlineData(6, 3)]
    [InlineData(7, 4)]
    [InlineData(8, 5)]
    [InlineData(11, 5)]
    public void ExactProvesThePublishedQueenNumbers(int side, int optimum)
    {
        int[] squares = [.. Enumerable.Range(0, side * side)];
        Graph queens = Graph.FromEdges(squares.Length, [.. squares.SelectMany(first => squares.Where(second =>
            first / side == second / side || first % side == second % side
                || Math.Abs(first / side - second / side) == Math.Abs(first % side - second % side)).Select(second =>
                (first, second)))]);
        Solution solution = Solver.Solve(queens, new SolverOptions { Algorithm = Algorithm.Exact });
        Assert.Equal((optimum, true), (solution.Size, solution.IsOptimal));
    }

    [Fact]
    public void SearchStopsAsSoonAsItHasAProof()
    {
        Graph graph = Generators.PaperSparse(40_000, 41_000, seed: 3);
        Solution solution = Solver.Solve(graph, new SolverOptions { TimeLimit = Forever });
        Assert.Equal((Algorithm.Search, true), (solution.Algorithm, solution.IsOptimal));
        Assert.True(Verifier.Verify(graph, solution.Vertices).IsMinimal);
    }

    [Theory]
    [InlineData(3000, 9000, false)]
    [InlineData(600, 30_000, false)]
    [InlineData(2500, 1_200_000, false)]
    [InlineData(1500, 4500, true)]
    public void ASeedAndAWorkLimitFixTheAnswerWhateverTheThreads(int vertices, int edges, bool connected)
    {
        var problem = new Problem(Generators.PaperSparse(vertices, edges)) { Connected = connected };
        int[] Solve(int threads, int seed) =>
            Solver.Solve(problem,
                new SolverOptions { WorkLimit = 60_000_000, Threads = threads, Seed = seed }).Vertices.ToArray();
        int[] first = Solve(1, 7);
        Assert.Equal(first, Solve(2, 7));
        Assert.NotEqual(first, Solve(1, 8));
        Assert.True(Verifier.Verify(problem, first).IsMinimal);

        // A connected first answer has already had a short search.
        double share = connected ? 0.995 : edges < 10_000 ? 0.97 : 1;
        Assert.InRange(first.Length, 1, share * Solver.Solve(problem).Size);
    }

    [Fact]
    public void AnyWorkLimitGivesAMinimalSetNoWorseThanPurify() => PlainGraph.UpTo(300).Check(150, plain =>
    {
        Graph graph = plain.Build();
        Solution solution = Solver.Solve(graph,
            new SolverOptions
            {
                WorkLimit = 1L << (plain.Seed % 22),
                Algorithm = plain.Count % 2 == 0 ? Algorithm.Search
                : Algorithm.Exact
            });
        Assert.True(Verifier.Verify(graph, solution.Vertices).IsMinimal);
        Assert.InRange(solution.Size, solution.LowerBound, Solver.Solve(graph).Size);
    });

    [Theory]
    [InlineData(0, false)]
    [InlineData(4, false)]
    [InlineData(4, true)]
    public void CancellingReturnsTheBestSetSoFar(int reports, bool connected)
    {
        var problem = new Problem(Generators.PaperSparse(5000, 20_000)) { Connected = connected };
        using var cancellation = new CancellationTokenSource();
        var progress = new Reports(reports, cancellation);
        Solution solution = Solver.Solve(problem, new SolverOptions { TimeLimit = Forever }, progress, cancellation.Token);
        Assert.True(Verifier.Verify(problem, solution.Vertices).IsMinimal);
        Assert.False(solution.IsOptimal);
        Assert.True(progress.Seen.Count >= reports);
        Assert.Equal(progress.Seen.Select(report => report.Size).OrderDescending(),
            progress.Seen.Select(report => report.Size));
        Assert.All(progress.Seen, report => Assert.InRange(solution.Size, report.LowerBound, report.Size));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ASearchGoesOnFromAnInitialSet(bool connected)
    {
        var problem = new Problem(Generators.PaperSparse(2000, 6000)) { Connected = connected };
        Solution good = Solver.Solve(problem, new SolverOptions { WorkLimit = 50_000_000 });
        Solution continued =
            Solver.Solve(problem, new SolverOptions { WorkLimit = 100_000, Initial = good.Vertices.ToArray() });
        Assert.InRange(continued.Size, 1, good.Size);
        Assert.True(good.Size < Solver.Solve(problem, new SolverOptions { WorkLimit = 100_000 }).Size);
        Assert.True(Verifier.Verify(problem,
            Solver.Solve(problem, new SolverOptions { WorkLimit = 100_000, Initial = [5, 5, 9] }).Vertices).IsMinimal);
    }

    private sealed class Reports : IProgress<SolverProgress>
    {
        private readonly int _wanted;
        private readonly CancellationTokenSource _cancellation;

        public Reports(int wanted, CancellationTokenSource cancellation)
        {
            (_wanted, _cancellation) = (wanted, cancellation);
            if (wanted == 0)
                cancellation.Cancel();
        }

        public List<SolverProgress> Seen { get; } = [];

        public void Report(SolverProgress value)
        {
            Seen.Add(value);
            if (Seen.Count >= _wanted)
                _cancellation.Cancel();
        }
    }
}
