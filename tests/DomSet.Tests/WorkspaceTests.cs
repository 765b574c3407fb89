namespace DomSet.Tests;

public class WorkspaceTests
{
    [Fact]
    public void AReusedWorkspaceGivesTheSolversAnswers()
    {
        using var workspace = new SolverWorkspace();
        PlainGraph.UpTo(120).Check(200, plain =>
        {
            Graph graph = plain.Build(PlainGraph.Representations[plain.Seed % 2]);
            var options = new SolverOptions { Algorithm = Algorithm.Greedy + plain.Seed % 7 };
            int[] members = new int[graph.VertexCount];
            Assert.Equal(Solver.Solve(graph, options).Vertices.ToArray(),
                members[..workspace.Solve(graph, members, options)]);
            Assert.True(Verifier.Verify(graph, Solver.Solve(graph, options).Vertices).IsValid);
        });
    }

    [Fact]
    public void WeightsCoversAndArcsGetMinimalSetsAsLightAsTheSolvers()
    {
        using var workspace = new SolverWorkspace();
        (double own, double solvers) = (0, 0);
        PlainGraph.UpTo(90).Check(300, plain =>
        {
            var random = new Random(plain.Seed);
            Graph graph = plain.Build(PlainGraph.Representations[plain.Seed % 2]);
            var directed = new GraphOptions { Directed = true, Representation = graph.Representation };
            graph = random.Pick(graph, CoverOf(graph), Graph.FromEdges(graph.VertexCount, [.. graph.GetEdges()], directed));
            bool isAwkward = random.Next(3) == 0;
            double[] weights = [.. Enumerable.Range(0, graph.CandidateCount)
                .Select(_ => isAwkward ? random.Pick(0, 1e-300, 0.1, 3, 1e300) : 1 + random.NextDouble())];
            var problem = new Problem(graph) { Weights = random.Next(4) == 0 ? null : weights };
            int[] members = new int[graph.VertexCount];
            members = members[..(problem.Weights is null
                ? workspace.Solve(graph, members)
                : workspace.SolveWeighted(graph, weights, members))];
            Assert.True(Verifier.Verify(problem, members) is { IsValid: true, IsMinimal: true });
            own += isAwkward ? 0 : members.Sum(member => problem.Weights?[member] ?? 1);
            solvers += isAwkward ? 0 : Solver.Solve(problem).Weight;
        });
        Assert.InRange(own / solvers, 0.99, 1.002);
    }

    [Theory]
    [InlineData(3100, "plain")]
    [InlineData(200_000, "plain")]
    [InlineData(3100, "weights")]
    [InlineData(200_000, "weights")]
    [InlineData(3100, "cover")]
    public void ARepeatedSolveAllocatesNothing(int edges, string kind)
    {
        Graph graph = kind == "cover" ? CoverOf(Generators.PaperSparse(3000, edges)) : Generators.PaperSparse(3000, edges);
        double[] weights = [.. Enumerable.Range(0, graph.CandidateCount).Select(vertex => 1 + Math.Sin(vertex))];
        using var workspace = new SolverWorkspace();
        int[] members = new int[graph.VertexCount];
        int Solve() => kind == "weights" ? workspace.SolveWeighted(graph, weights, members) : workspace.Solve(graph, members);
        int size = Solve();
        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            int again = Solve();
            long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
            Assert.Equal(size, again);
            return allocated;
        }

        // The runtime may allocate once on this thread as it recompiles a method. What a solve allocates, it would
        // every time.
        Assert.Equal(0, Enumerable.Range(0, 4).Min(_ => Allocated()));
    }

    [Fact]
    public void MisuseIsRefused()
    {
        Graph graph = Generators.Grid(5, 5);
        var workspace = new SolverWorkspace();
        Assert.Throws<ArgumentException>(() => workspace.Solve(graph, new int[2]));
        Assert.Throws<NotSupportedException>(() =>
            workspace.Solve(graph, new int[25], new SolverOptions { Algorithm = Algorithm.Search }));
        Assert.Throws<ArgumentException>(() => workspace.SolveWeighted(graph, [1, 2], new int[25]));
        Assert.Throws<ArgumentException>(() => workspace.SolveWeighted(graph, [.. new double[24], double.NaN], new int[25]));
        Assert.Equal(2,
            Assert.Throws<NoSolutionException>(() => workspace.Solve(Graph.ForSetCover(2, [[0]]), new int[3])).Vertex);
        Assert.Contains("a set cover", Assert.Throws<NotSupportedException>(() =>
            workspace.Solve(CoverOf(graph), new int[25], new SolverOptions { Algorithm = Algorithm.PP4 })).Message);
        workspace.Dispose();
        Assert.Throws<ObjectDisposedException>(() => workspace.Solve(graph, new int[25]));
    }

    private static Graph CoverOf(Graph graph) => Graph.ForSetCover(graph.VertexCount,
        Enumerable.Range(0, graph.VertexCount).Select(vertex => graph.GetNeighbors(vertex).ToArray().Append(vertex)));
}
