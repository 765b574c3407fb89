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

    [Theory]
    [InlineData(3100)]
    [InlineData(200_000)]
    public void ARepeatedSolveAllocatesNothing(int edges)
    {
        Graph graph = Generators.PaperSparse(3000, edges);
        using var workspace = new SolverWorkspace();
        int[] members = new int[graph.VertexCount];
        int size = workspace.Solve(graph, members);
        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            int again = workspace.Solve(graph, members);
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
        workspace.Dispose();
        Assert.Throws<ObjectDisposedException>(() => workspace.Solve(graph, new int[25]));
    }
}
