using static DomSet.Tests.ChildProcess;

namespace DomSet.Tests;

public sealed class TerminalTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public TerminalTests() => Generators.Uniform(3000, 20_000).Write(_folder.PathOf("g.gr"));

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("solve g.gr --time-limt 10", "no option '--time-limt'; did you mean '--time-limit'?")]
    [InlineData("solve --time-limt 10 g.gr", "no option '--time-limt'; did you mean '--time-limit'?")]
    [InlineData("solve --jsno", "no option '--jsno'; did you mean '--json'?")]
    [InlineData("solve g.gr --seed -5 --conected", "no option '--conected'; did you mean '--connected'?")]
    [InlineData("solve g.gr --zebra", "no option '--zebra'. See")]
    [InlineData("slove g.gr", "no command 'slove'; did you mean 'solve'?")]
    [InlineData("g.gr", "did you mean 'domset solve g.gr'?")]
    public void AMistypedWordIsNamedWithTheNearestRightOne(string arguments, string expected)
    {
        Outcome outcome = Run("dotnet", [ToolPath, .. arguments.Split(' ')], folder: _folder.Root);
        Assert.Contains(expected, outcome.Error);
        Assert.Equal(2, outcome.ExitCode);
    }

    [Fact]
    public void OnlyAnUnprovenQuickAnswerSaysHowToDoBetter()
    {
        Assert.Contains("--time-limit", Tool("solve", _folder.PathOf("g.gr")).Error);
        Assert.DoesNotContain("--time-limit", Tool("solve", _folder.Write("star.gr", "p ds 3 2\n1 2\n1 3\n")).Error);
    }

    [Fact]
    public void CompareFitsEightyColumnsWithWholeNumbers()
    {
        string path = _folder.PathOf("a-graph-with-a-name-that-is-much-too-long-for-any-table.gr");
        File.Copy(_folder.PathOf("g.gr"), path);
        Outcome outcome = Tool("compare", path);
        Assert.All(outcome.Lines, line => Assert.InRange(line.Length, 1, 80));
        int size = Tool("compare", path, "--json").Json.GetProperty("graphs")[0].GetProperty("pp4").GetProperty("size")
            .GetInt32();
        Assert.Contains($" {size} ", outcome.Output);
    }

    [LinuxFact(["script"])]
    public void OnATerminalASearchShowsABarWithTheTimeLeft()
    {
        Outcome outcome = Run("env", ["TERM=xterm", "script", "-qec", $"dotnet '{ToolPath}' solve g.gr -t 2 -o g.sol",
            "/dev/null"], folder: _folder.Root);
        Assert.Matches(@"\[#+\.+\] \d\.\d s left: size \d+, lower bound \d+", outcome.Output);
    }
}
