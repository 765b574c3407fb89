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
            Assert.Equal(Solver.Solve(graph, options).Vertices.ToArray(), members[..workspace.Solve(graph, members, options)]);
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
        long before = GC.GetAllocatedBytesForCurrentThread();
        int again = workspace.Solve(graph, members);
        Assert.Equal((0, size), (GC.GetAllocatedBytesForCurrentThread() - before, again));
    }

    [Fact]
    public void MisuseIsRefused()
    {
        Graph graph = Generators.Grid(5, 5);
        var workspace = new SolverWorkspace();
        Assert.Throws<ArgumentException>(() => workspace.Solve(graph, new int[2]));
        Assert.Throws<NotSupportedException>(() => workspace.Solve(graph, new int[25], new SolverOptions { Algorithm = Algorithm.Search }));
        workspace.Dispose();
        Assert.Throws<ObjectDisposedException>(() => workspace.Solve(graph, new int[25]));
    }
}
