using System.Diagnostics;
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
            "    forest", "    pp1", "    pp4", "  reduce", "  local search", "  lift" })
        {
            Assert.Contains(outcome.Lines, line => line.StartsWith(phase + "  ", StringComparison.Ordinal));
        }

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
