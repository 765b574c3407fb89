using System.Text.Json;
using DomSet.Experiments;
using DomSet.Gate;
using static DomSet.Tests.ChildProcess;

namespace DomSet.Tests;

public sealed class GateTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void ARealSlowdownAndAMissingBenchmarkFail()
    {
        // Under the same name, the second side really does a hundred times the work, for a set of the same size.
        Measure("before", ("star.gr", 2000), ("other.gr", 10));
        Measure("after", ("star.gr", 200_000));
        Outcome outcome = Gate("before", "after", "--summary", _folder.PathOf("summary.md"));
        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("**slower",
            Assert.Single(outcome.Lines, line => line.Contains("star.gr", StringComparison.Ordinal)));
        Assert.Contains("**missing**",
            Assert.Single(outcome.Lines, line => line.Contains("other.gr", StringComparison.Ordinal)));
        Assert.Equal(outcome.Output, File.ReadAllText(_folder.PathOf("summary.md")));
        Assert.Equal(0, Gate("before", "before").ExitCode);
        Assert.Equal([1], Sides.Load(_folder.PathOf("before"), _folder.PathOf("after")).After.Values
            .Select(measured => measured.SolutionSize));
    }

    [Theory]
    [InlineData(new double[] { 100, 101, 102, 103, 104, 105 }, 1000, 7, "ok")]
    [InlineData(new double[] { 107, 108, 108, 109, 109, 109 }, 1000, 7, "ok")]
    [InlineData(new double[] { 120, 121, 122, 123, 124, 125 }, 1000, 7, "**slower**")]
    [InlineData(new double[] { 100, 101, 102, 103, 104, 105 }, 1100, 7, "**allocates more**")]
    [InlineData(new double[] { 100, 101, 102, 103, 104, 105 }, 1000, 8, "**larger solution**")]
    [InlineData(new double[] { 100 }, 1000, 7, "**too few samples to judge**")]
    [InlineData(null, 1000, 7, "**failed**")]
    public void EachKindOfRegressionIsNamed(double[]? times, int bytes, int size, string verdict)
    {
        Write("before", [100, 101, 102, 103, 104, 105], 1000, 7);
        Write("after", times, bytes, size);
        Outcome outcome = Gate("before", "after");
        Assert.Equal(verdict == "ok" ? 0 : 1, outcome.ExitCode);
        Assert.EndsWith($"| {verdict} |", outcome.Lines[^1]);
    }

    [Fact]
    public void EachJobIsJudgedAloneAndEachRunCountsOnce()
    {
        WriteJobs("before", "full", ("Job-ABCDEF(Server=True)", 400), ("Job-GHIJKL(Server=False)", 40));
        WriteJobs("after", "full", ("Job-MNOPQR(Server=True)", 4000), ("Job-STUVWX(Server=False)", 40));
        WriteJobs("after", "full-compressed", ("Job-MNOPQR(Server=True)", 4000), ("Job-STUVWX(Server=False)", 40));
        Sides sides = Sides.Load(_folder.PathOf("before"), _folder.PathOf("after"));
        Assert.Equal(["A.B.Run [Job(Server=False)]: ", "A.B.Run [Job(Server=True)]: allocates more"],
            Verdict.Compare(sides, 0.1).Select(verdict => $"{verdict.Name}: {string.Join(", ", verdict.Faults)}"));
        Assert.All(sides.After.Values, measured => Assert.Single(measured.Runs));

        void WriteJobs(string side, string exporter, params (string Job, int Bytes)[] jobs)
        {
            var benchmarks = jobs.Select(job => new
            {
                FullName = "A.B.Run",
                DisplayInfo = $"B.Run: {job.Job} [Size=3]",
                Statistics = new { OriginalValues = Enumerable.Range(100, 6) },
                Memory = new { TotalOperations = 1_000_000, BytesAllocatedPerOperation = job.Bytes },
            });
            Directory.CreateDirectory(_folder.PathOf(side));
            _folder.Write($"{side}/A.B-report-{exporter}.json", JsonSerializer.Serialize(new { Benchmarks = benchmarks }));
        }
    }

    [Fact]
    public void NoResultsAreNoPass()
    {
        Directory.CreateDirectory(_folder.PathOf("empty"));
        Assert.Equal(2, Gate("empty", "empty").ExitCode);
    }

    [Fact]
    public void NoisyTimesAreInconclusiveAndFailOnlyOnRequest()
    {
        Write("before", [100, 100, 100, 100, 100, 100], 1000, 7);
        Write("after", [90, 95, 205, 220, 230, 240], 1000, 7);
        Outcome outcome = Gate("before", "after");
        Assert.Equal(0, outcome.ExitCode);
        Assert.Contains("INCONCLUSIVE", outcome.Lines[0]);
        Assert.EndsWith("| **inconclusive**: 0.90 to 2.40 |", outcome.Lines[^1]);
        Assert.Equal(1, Gate("before", "after", "--fail-inconclusive").ExitCode);
        Assert.Equal(0, Gate("before", "before", "--fail-inconclusive").ExitCode);
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.25)]
    public void UnderHeavyNoiseADoubledTimeIsNeverOkAndEqualSidesAreHardlyEverSlower(double threshold)
    {
        Verdict[] doubled = SimulatedRunner.Judge(slowdown: 2, noise: 0.3, threshold, trials: 1000);
        Assert.All(doubled, verdict => Assert.True(verdict.HasFailed || verdict.IsInconclusive));
        Assert.InRange(doubled.Count(verdict => verdict.HasFailed), 950, 1000);
        Verdict[] equal = SimulatedRunner.Judge(slowdown: 1, noise: 0.3, threshold, trials: 1000);
        Assert.InRange(equal.Count(verdict => verdict.HasFailed), 0, 10);
    }

    [Fact]
    public void RoundsDoubleOnlyWhileThereIsDoubt()
    {
        Verdict[] verdicts = SimulatedRunner.Judge(slowdown: 1, noise: 0.1, threshold: 0.1, trials: 200);
        Assert.Equal([6, 12, 24], verdicts.Select(verdict => verdict.After.Runs.Count).Distinct().Order());
        Assert.All(verdicts.Where(verdict => verdict.IsInconclusive), verdict => Assert.Equal(24, verdict.After.Runs.Count));
    }

    // The published critical values of U for a one-sided test at 0.01.
    [Theory]
    [InlineData(5, 5, 1)]
    [InlineData(6, 6, 3)]
    [InlineData(8, 15, 24)]
    [InlineData(12, 12, 31)]
    [InlineData(20, 20, 114)]
    public void TheMannWhitneyTestIsExact(int first, int second, int critical) =>
        Assert.Equal(critical, Statistics.MostStrayPairs(first, second));

    [Fact]
    public void TheApproximationForManySamplesJoinsTheExactTest() =>
        Assert.InRange(Statistics.MostStrayPairs(50, 51) - Statistics.MostStrayPairs(50, 50), 17, 22);

    private Outcome Gate(string before, string after, params string[] more) =>
        Run("dotnet", [Programs.Of("tools/DomSet.Gate"), "results", _folder.PathOf(before), _folder.PathOf(after), .. more]);

    private void Write(string side, double[] times, int bytes, int size)
    {
        var benchmark = new
        {
            FullName = "Suite.Solve",
            Statistics = times is null ? null : new { OriginalValues = times },
            Memory = new { BytesAllocatedPerOperation = bytes, TotalOperations = 1000 }
        };
        _folder.Write($"{side}/Suite-report-full.json", JsonSerializer.Serialize(new { Benchmarks = new[] { benchmark } }));
        _folder.Write($"{side}/Suite-sizes.json", $"{{\"Suite.Solve\": {size}}}");
    }

    private void Measure(string side, params (string Name, int Leaves)[] stars)
    {
        string graphs = Directory.CreateDirectory(_folder.PathOf(side + "-graphs")).FullName;
        foreach ((string name, int leaves) in stars)
        {
            Graph.FromEdges(leaves + 1, [.. Enumerable.Range(1, leaves).Select(leaf => (0, leaf))])
                .Write(Path.Combine(graphs, name));
        }

        Environment.SetEnvironmentVariable("DOMSET_GRAPHS", graphs);
        Outcome outcome = Run("dotnet",
            [Programs.Of("perf/DomSet.Benchmarks"), "--short", "--filter", "*GateBenchmarks.Purify*", "--artifacts",
                _folder.PathOf(side)]);
        Assert.True(outcome.ExitCode == 0, outcome.Output);
    }
}
