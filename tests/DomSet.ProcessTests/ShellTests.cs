using System.Diagnostics;
using System.Text.RegularExpressions;
using static DomSet.Tests.ChildProcess;

namespace DomSet.Tests;

public sealed class ShellTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [LinuxTheory([Needs.GnuEnv])]
    [InlineData("TERM", "search")]
    [InlineData("INT", "exact")]
    public void ASignalGivesTheBestSetSoFar(string signal, string algorithm)
    {
        Graph graph = Generators.Uniform(20_000, 100_000);

        // A shell that starts jobs in the background hands on an ignored SIGINT.
        using Process process = Start("env",
            ["--default-signal=INT", "dotnet", ToolPath, "solve", "--algorithm", algorithm, "--time-limit", "3600"]);

        // The graph is more than a pipe holds, so once it is written the tool is reading, and its handlers are in place.
        graph.Write(process.StandardInput.BaseStream, GraphFormat.Pace);
        process.StandardInput.Close();
        Thread.Sleep(2000);
        Run("sh", ["-c", $"kill -{signal} {process.Id}"]);

        Outcome outcome = Finish(process);
        int[] numbers = [.. outcome.Lines.Select(int.Parse)];
        Assert.Equal((0, numbers.Length - 1), (outcome.ExitCode, numbers[0]));
        Assert.True(Verifier.Verify(graph, [.. numbers.Skip(1).Select(label => label - 1)]).IsMinimal);
        Assert.InRange(numbers[0], 1, Solver.Solve(graph).Size);
    }

    [LinuxTheory([Needs.GnuEnv])]
    [InlineData("TERM", 143)]
    [InlineData("INT", 130)]
    public void ASignalBeforeAnyAnswerEndsTheTool(string signal, int exitCode)
    {
        using Process process = Start("env", ["--default-signal=INT", "dotnet", ToolPath, "solve", "--time-limit", "3600"]);

        // The pipe stays open, so the tool is still reading.
        Generators.Uniform(20_000, 100_000).Write(process.StandardInput.BaseStream, GraphFormat.Pace);
        Run("sh", ["-c", $"kill -{signal} {process.Id}"]);
        Outcome outcome = Finish(process);
        Assert.Equal((exitCode, ""), (outcome.ExitCode, outcome.Output));
    }

    [LinuxFact([Needs.GnuEnv])]
    public void ASecondCtrlCEndsAToolThatCannotFinish()
    {
        // Nobody reads the answer, which is more than a pipe holds.
        using Process process = Start("env", ["--default-signal=INT", "dotnet", ToolPath, "solve", "--time-limit", "3600"]);
        Generators.Grid(1, 300_000).Write(process.StandardInput.BaseStream, GraphFormat.Pace);
        process.StandardInput.Close();
        process.StandardOutput.Read();
        Run("sh", ["-c", $"kill -INT {process.Id}; sleep 0.5; kill -INT {process.Id}"]);
        Assert.True(process.WaitForExit(TimeSpan.FromMinutes(1)));
        Assert.Equal(130, process.ExitCode);
    }

    [LinuxTheory]
    [InlineData(2)]
    [InlineData(32)]
    public void ASearchInASmallHeapKeepsItsAnswer(int processors)
    {
        Graph graph = Generators.PaperSparse(200_000, 500_000);
        graph.Write(_folder.PathOf("g.gr"));
        Outcome outcome = Run("env", ["DOTNET_GCHeapHardLimit=0x3000000", $"DOTNET_PROCESSOR_COUNT={processors}",
            "dotnet", ToolPath, "solve", _folder.PathOf("g.gr"), "--time-limit", "2"]);
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        Assert.True(Verifier.Verify(graph,
            [.. outcome.Lines.Skip(1).Select(int.Parse).Select(label => label - 1)]).IsMinimal);
    }

    [LinuxTheory(["tar", "xz", "bzip2", "zstd"])]
    [InlineData("xz")]
    [InlineData("bzip2")]
    [InlineData("zstd")]
    public void TheToolOpensFurtherCompressionsWholeOrNotAtAll(string program)
    {
        Generators.Grid(100, 100).Write(_folder.PathOf("g.edges"));
        Outcome outcome = Programs.Shell($"""
            tar cf - g.edges | {program} > tarred
            (head -n 5000 g.edges | {program}; tail -n +5001 g.edges | {program}) > joined
            head -c -9 joined > cut
            domset info tarred --json; domset info --json < joined; domset info cut
            """, _folder.Root);
        Assert.Equal(2, outcome.Lines.Count(line => line.Contains("\"edges\":19800", StringComparison.Ordinal)));
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("truncated", outcome.Error);
    }

    [LinuxFact]
    public void AClosedPipeOrAFullDiskGivesNoStackTrace()
    {
        Outcome closed = Programs.Shell("domset generate grid --rows 500 --columns 500 | head -n 1", _folder.Root);
        Assert.Equal(("p ds 250000 499000\n", ""), (closed.Output, closed.Error));

        Outcome full = Programs.Shell("domset generate grid --rows 5 --columns 5 > /dev/full", _folder.Root);
        Assert.Equal(2, full.ExitCode);
        Assert.Contains("No space", Assert.Single(full.Error.TrimEnd().Split('\n')));
    }

    [LinuxFact]
    public void AnOutputKeepsItsLinkAndANamedPipeStaysOne()
    {
        Outcome outcome = Programs.Shell("""
            echo old > real.gr; ln -s real.gr link.gr; mkfifo pipe.gr
            domset generate grid --rows 1 --columns 2 -o link.gr; test -L link.gr; cat real.gr
            cat pipe.gr & domset convert real.gr pipe.gr; wait; test -p pipe.gr
            """, _folder.Root);
        Assert.Equal((0, "p ds 2 1\n1 2\np ds 2 1\n1 2\n"), (outcome.ExitCode, outcome.Output));
    }

    /// <summary>
    /// Runs each "$ " line of the worked examples, and compares its standard output with the lines below it.
    /// </summary>
    [LinuxTheory]
    [InlineData("docs/variants.md", "--require", "--connected")]
    [InlineData("docs/your-data.md", "--where", "--cover")]
    [InlineData("docs/distances.md", "--sites", "--centers", "--metric")]
    [InlineData("docs/questions.md", "--budget", "--largest", "classify")]
    public void TheWorkedExamplesPrintWhatTheDocsSay(string page, params string[] flags) => RunExamples(page, "", flags);

    [LinuxFact([Needs.PytestCov])]
    public void TheWayFromPytestToAShorterRunIsAsTheDocsSay() =>
        RunExamples("docs/tests.md", $"PATH='{Path.GetDirectoryName(Needs.PythonWithPytest)}':$PATH; ", ["--weights", "xargs"]);

    private void RunExamples(string page, string prelude, string[] flags)
    {
        Programs.Shell($"cp -r '{Repository.PathOf("samples")}' .", _folder.Root);
        MatchCollection commands =
            Regex.Matches(File.ReadAllText(Repository.PathOf(page)), @"^\$ (.*)\n((?:(?!\$ |```).*\n)*)",
                RegexOptions.Multiline);
        Assert.All(flags,
            flag => Assert.Contains(commands, command => command.Value.Contains(flag, StringComparison.Ordinal)));
        foreach (Match command in commands)
        {
            Outcome outcome = Programs.Shell(prelude + command.Groups[1].Value, _folder.Root);
            Assert.Equal((0, command.Groups[2].Value), (outcome.ExitCode, outcome.Output));
        }
    }
}
