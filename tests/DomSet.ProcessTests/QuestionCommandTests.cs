using System.Diagnostics;
using System.Text.Json;
using static DomSet.Tests.ChildProcess;

namespace DomSet.Tests;

public sealed class QuestionCommandTests : IDisposable
{
    private const string Path = "p ds 4 3\n1 2\n2 3\n3 4\n";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void OneTableGivesTheCostsAndTheDemandsOfABudget()
    {
        string graph = _folder.Write("g.gr", Path);
        string table = _folder.Write("t.csv", "vertex,population,cost\n1,10,1\n2,1,5\n3,1,5\n4,20.5,2\n");
        string[] flags = ["--budget", "2", "--weights", table, "--demand", table, "--json"];
        Outcome solved = Tool(["solve", graph, "--algorithm", "exact", .. flags]);
        Assert.DoesNotContain("warning", solved.Error);
        Assert.Equal("[4] 2 21.5 21.5 true", Fields(solved.Json, "vertices", "weight", "covered", "coveredBound", "optimal"));

        string answer = _folder.Write("a.json", solved.Output);
        Assert.Equal("true true 21.5", Fields(Tool(["verify", graph, answer, .. flags]).Json, "valid", "minimal", "covered"));
        Assert.Equal(1, Tool("verify", graph, answer, "--coverage", "0.75").ExitCode);
    }

    [Fact]
    public void OnlyTargetsNeedADemand()
    {
        string[] solve = ["solve", _folder.Write("g.gr", Path), "--coverage", "0.5", "--demand", _folder.Write("d", "4 7\n")];
        Assert.Equal("7", Fields(Tool([.. solve, "--targets", _folder.Write("t", "4\n"), "--json"]).Json, "covered"));
        Assert.Contains("without a demand for vertex", Tool(solve).Error);
    }

    [Fact]
    public void ClassesAndListsNameTheVerticesAsText()
    {
        string graph = _folder.Write("g.csv", "from,to\n\"Roy, J.\",=cmd\nhub,x\nhub,y\n");
        Assert.Equal("""["hub"] ["Roy, J.","=cmd"] ["x","y"] []""",
            Fields(Tool("classify", graph, "--json").Json, "always", "sometimes", "never", "undecided"));
        Assert.Equal(["vertex,class", "\"Roy, J.\",sometimes", "\"'=cmd\",sometimes", "hub,always", "x,never", "y,never"],
            Tool("classify", graph).Lines);
        Assert.Equal(["\"'=cmd\",hub", "\"Roy, J.\",hub"], Tool("enumerate", graph).Lines.Order(StringComparer.Ordinal));
    }

    [Theory]
    [InlineData("--limit", "3", "3 false")]
    [InlineData("--limit", "4", "4 true")]
    [InlineData("--limit", "5", "4 true")]
    [InlineData("--time-limit", "0", "0 false")]
    public void AListSaysWhetherItIsComplete(string flag, string value, string expected)
    {
        JsonElement list = Tool("enumerate", _folder.Write("g.gr", Path), flag, value, "--json").Json;
        Assert.Equal(expected, Fields(list, "count", "complete"));
        Assert.Equal(list.GetProperty("count").GetInt32(), list.GetProperty("sets").GetArrayLength());
    }

    [Theory]
    [InlineData("solve", "--fold 3", 3)]
    [InlineData("enumerate", "--fold 3 --json", 3)]
    [InlineData("classify", "--connected", 2)]
    [InlineData("solve", "--budget 1 --connected", 2)]
    public void AQuestionWithoutAnAnswerPrintsNothing(string command, string flags, int exitCode)
    {
        Outcome outcome = Tool([command, _folder.Write("g.gr", Path), .. flags.Split(' ')]);
        Assert.Equal((exitCode, ""), (outcome.ExitCode, outcome.Output));
    }

    [Fact]
    public void AnIndependentSetThatIsNeitherFoundNorRuledOutHasItsOwnExitCode()
    {
        // Whether a random directed graph has such a set is far beyond a short search.
        var random = new Random(1);
        IEnumerable<string> arcs = Enumerable.Range(0, 60_000).Select(_ => $"{random.Next(3000)} {random.Next(3000)}\n");
        Outcome outcome = Tool("solve", _folder.Write("g.txt", string.Concat(arcs)), "--directed", "--independent",
            "--work-limit", "1000");
        Assert.Equal((4, ""), (outcome.ExitCode, outcome.Output));
    }

    [LinuxFact]
    public void AnEndlessListEndsWhenNobodyReadsIt()
    {
        string pairs = string.Concat(Enumerable.Range(0, 100).Select(pair => $"{2 * pair} {2 * pair + 1}\n"));
        using Process process = Start("dotnet", [ToolPath, "enumerate", _folder.Write("g.txt", pairs)]);
        Assert.Equal(100, process.StandardOutput.ReadLine().Split(',').Length);
        process.StandardOutput.Close();
        bool hasEnded = process.WaitForExit(TimeSpan.FromMinutes(1));
        process.Kill();
        Assert.True(hasEnded);
        Assert.Equal(0, process.ExitCode);
    }

    private static string Fields(JsonElement json, params string[] names) =>
        string.Join(' ', names.Select(name => json.GetProperty(name).GetRawText()));
}
