using System.Diagnostics;
using System.Text.RegularExpressions;
using static DomSet.Tests.ChildProcess;

namespace DomSet.Tests;

public sealed class TraceTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public TraceTests() => Generators.Uniform(20_000, 80_000).Write(_folder.PathOf("g.gr"));

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void ALaunchedProcessShowsItsPhasesAndHotMethods()
    {
        Outcome outcome = Trace("launch", "-o", _folder.PathOf("run.nettrace"), "--", "dotnet",
            ToolPath, "solve", _folder.PathOf("g.gr"), "--work-limit", "2e8", "--threads", "1");
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        foreach (string phase in new[] { "read", "  build graph", "solve", "  greedy", "  purify",
            "    forest", "    pp1", "    pp4", "  reduce", "  local search", "    annealing", "    row weighting",
            "  lower bound", "    LP bound", "  lift" })
        {
            Assert.Contains(outcome.Lines, line => line.StartsWith(phase + "  ", StringComparison.Ordinal));
        }

        // The methods' gains lead from the first set to the last.
        Graph graph = Graph.Read(_folder.PathOf("g.gr"));
        int last = Solver.Solve(graph, new SolverOptions { WorkLimit = 200_000_000, Threads = 1 }).Size;
        IEnumerable<string> found = outcome.Lines.SkipWhile(line => !line.StartsWith("Found by", StringComparison.Ordinal));
        int gains = found.Skip(1).Select(line => Regex.Match(line, @"^[\w -]+? +\d+ +(\d+) +\d+ +\d+$"))
            .Where(row => row.Success).Sum(row => int.Parse(row.Groups[1].Value, null));
        Assert.Equal(Solver.Solve(graph).Size - last, gains);
        Assert.Contains($" ms  {last} by ", outcome.Output);
        Assert.DoesNotContain("proof closed", outcome.Output);
        Assert.Contains("%  DomSet.Search.", outcome.Output);
        Assert.Equal(outcome.Output, Trace("report", _folder.PathOf("run.nettrace")).Output);
    }

    [Fact]
    public void AnEliminationShowsItsPhases()
    {
        Generators.Grid(11, 11).Write(_folder.PathOf("grid.gr"));
        Outcome outcome = Trace("launch", "-o", _folder.PathOf("run.nettrace"), "--", "dotnet",
            ToolPath, "solve", _folder.PathOf("grid.gr"), "-a", "exact", "--threads", "1");
        foreach (string phase in new[] { "  elimination", "    order", "    rotate", "    tables" })
            Assert.Contains(outcome.Lines, line => line.StartsWith(phase + "  ", StringComparison.Ordinal));
        Assert.Contains("proof closed by elimination", outcome.Output);
    }

    [Fact]
    public void ARunningProcessCanBeAttachedTo()
    {
        using Process solver = Start("dotnet", [ToolPath, "solve", "--time-limit", "3600"]);
        try
        {
            Graph.Read(_folder.PathOf("g.gr")).Write(solver.StandardInput.BaseStream, GraphFormat.Pace);
            solver.StandardInput.Close();
            Thread.Sleep(1500);
            string output = Trace("attach", $"{solver.Id}", "--seconds", "1", "-o", _folder.PathOf("run.nettrace")).Output;
            Assert.Contains("%  DomSet.", output);

            // It began before the trace and outlasts it, so it has no event of its own there.
            Assert.Matches(@"\nsolve +1 +\d{3,}\.\d", output);
        }
        finally
        {
            solver.Kill();
        }
    }

    private static Outcome Trace(params string[] arguments) =>
        Run("dotnet", [Programs.Of("tools/DomSet.Trace"), .. arguments]);
}
