namespace DomSet.Tests;

public class ReadmeTests
{
    [Fact]
    public void TheExampleRuns()
    {
        string path = Repository.PathOf("samples/town.csv");

        // Example
        Graph graph = Graph.Read(path);
        Solution quick = Solver.Solve(graph);
        Solution best = Solver.Solve(graph, new SolverOptions { TimeLimit = TimeSpan.FromSeconds(10) });
        foreach (int vertex in best.Vertices)
            Console.WriteLine(graph.GetLabel(vertex));
        Console.WriteLine($"{quick.Size} at once, then {best.Size}; no set is below {best.LowerBound}");
        // End

        Assert.True(Verifier.Verify(graph, best.Vertices).IsMinimal);
        Assert.True(best.IsOptimal);
    }

    [Theory]
    [InlineData("samples/gate/gate.sh")]
    [InlineData("samples/gate/Program.cs")]
    public void TheGateRecipeIsWhatCiRuns(string path) =>
        Assert.Contains(File.ReadAllText(Repository.PathOf(path)),
            File.ReadAllText(Repository.PathOf("docs/regression-gate.md")));

    [Fact]
    public void TheReadmeShowsThatExample()
    {
        IEnumerable<string> example = File.ReadLines(Repository.PathOf("tests/DomSet.Tests/ReadmeTests.cs"))
            .SkipWhile(line => line.Trim() != "// Example").Skip(1).TakeWhile(line => line.Trim() != "// End")
            .Select(line => line[8..]);
        Assert.Contains($"```csharp\n{string.Join('\n', example)}\n```", File.ReadAllText(Repository.PathOf("README.md")));
    }
}
