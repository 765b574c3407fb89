using System.Text.Json;
using static DomSet.Tests.ChildProcess;

namespace DomSet.Tests;

public sealed class CommandTests : IDisposable
{
    private const string Star = "p ds 4 3\n1 2\n2 3\n2 4\n";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void SolveReadsStandardInputAndPrintsOnlyTheAnswer()
    {
        Outcome outcome = Run("dotnet", [ToolPath, "solve"], Star);
        Assert.Equal((0, "1\n2\n"), (outcome.ExitCode, outcome.Output));
        Assert.Contains("PACE; 4 vertices, 3 edges", outcome.Error);
    }

    [Fact]
    public void TheJsonFieldsKeepTheirNamesAndTypes()
    {
        string graph = _folder.Write("g.gr", Star);
        JsonElement answer = Tool("solve", graph, "--json", "--time-limit", "5", "--weights",
            _folder.Write("w", "1 0.1\n2 5\n3 0.1\n4 0.1\n")).Json;
        Assert.Equal(["size", "weight", "lowerBound", "optimal", "algorithm", "instructionSet", "seconds", "graph",
            "vertices"],
            answer.EnumerateObject().Select(field => field.Name));
        Assert.Equal(["3", "0.3", "0.3", "true", "\"search\"", $"\"{Solver.InstructionSet}\""],
            answer.EnumerateObject().Take(6).Select(field => field.Value.GetRawText()));
        Assert.Equal("[1,3,4]", answer.GetProperty("vertices").GetRawText());
        Assert.Equal(["read", "solve"], answer.GetProperty("seconds").EnumerateObject().Select(field => field.Name));

        JsonElement info = Tool("info", graph, "--json").Json;
        Assert.Equal(("pace", 4, 3, 1), (info.GetProperty("format").GetString(), info.GetProperty("vertices").GetInt32(),
            info.GetProperty("edges").GetInt32(), info.GetProperty("components").GetInt32()));
    }

    [Theory]
    [InlineData("answer.sol")]
    [InlineData("answer.json")]
    [InlineData("answer.csv")]
    [InlineData("answer.graphml")]
    [InlineData("answer.dot.gz")]
    public void VerifyReadsBackWhatSolveWrote(string name)
    {
        string graph = _folder.Write("g.csv",
            "from,to\n\"Roy, J.\",a\n\"Roy, J.\",b\n=cmd\u001b[2J,c\n=cmd\u001b[2J,d\nZoë,\n");
        Outcome solved = Tool("solve", graph, "-o", _folder.PathOf(name));
        Assert.Equal((0, ""), (solved.ExitCode, solved.Output));
        Assert.Equal("valid and minimal; size 3\n", Tool("verify", graph, _folder.PathOf(name)).Output);
    }

    [Theory]
    [InlineData("1\n1\n", "vertex 3 is not dominated")]
    [InlineData("2\n2\n", "announces 2")]
    [InlineData("1\n9\n", "no vertex \"9\"")]
    public void AnInvalidSolutionExitsWithOne(string solution, string cause)
    {
        Outcome outcome = Tool("verify", _folder.Write("g.gr", Star), _folder.Write("s", solution));
        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains(cause, outcome.Output);
    }

    [Theory]
    [InlineData(2, "solve bad.gr", "bad.gr: line 2: expected a vertex from 1 to 3")]
    [InlineData(2, "solve absent.gr", "no such file")]
    [InlineData(2, "solve --tme-limit", "no option '--tme-limit'")]
    [InlineData(2, "solve g.gr --time-limit -1", "--time-limit takes")]
    [InlineData(2, "solve g.gr --algorithm best", "one of")]
    [InlineData(2, "solve g.gr --algorithm pp1 --total", "does not define PP1")]
    [InlineData(2, "solve g.gr --connected --directed", "--connected cannot")]
    [InlineData(2, "solve g.gr --weights negative", "negative: line 2")]
    [InlineData(2, "solve g.gr --weights short", "without a weight for vertex 2")]
    [InlineData(2, "solve g.gr --graph-weights", "no vertex weights")]
    [InlineData(2, "solve g.gr --require unknown", "unknown: line 2: the graph has no vertex")]
    [InlineData(2, "solve g.gr -o absent/out.csv", "folder does not exist")]
    [InlineData(2, "convert g.gr out.png", "extension")]
    [InlineData(2, "generate sparse -n 10 -m 3", "at least 9 edges")]
    [InlineData(2, "frobnicate", "--help")]
    [InlineData(3, "solve g.gr --exclude pair", "vertex 1 can only be dominated by excluded")]
    public void AFailureHasItsExitCodeAndOneLine(int exitCode, string arguments, string cause)
    {
        foreach ((string name, string text) in new[] { ("g.gr", Star), ("bad.gr", "p ds 3 1\n1 4\n"),
            ("negative", "1 1\n2 -1\n"), ("short", "1 1\n"), ("unknown", "1\nnine\n"), ("pair", "2\n1\n") })
        {
            _folder.Write(name, text);
        }

        Outcome outcome = Run("dotnet", [ToolPath, .. arguments.Split(' ')], folder: _folder.Root);
        Assert.Equal((exitCode, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(cause, Assert.Single(outcome.Error.TrimEnd().Split('\n')));
    }

    [Theory]
    [InlineData("solve")]
    [InlineData("verify")]
    [InlineData("compare")]
    [InlineData("info")]
    [InlineData("generate")]
    [InlineData("convert")]
    public void HelpShowsExamples(string command)
    {
        Outcome outcome = Tool(command, "--help");
        Assert.Equal(0, outcome.ExitCode);
        Assert.Contains($"Examples:\n  domset {command} ", outcome.Output);
    }

    [Fact]
    public void CompareTakesFoldersAndEveryGraphAndOutlivesABadFile()
    {
        _folder.Write("in/a.gr", "p ds 2 5\n");
        _folder.Write("in/b.g6", "DQc\nD?\nD~{\n");
        Generators.PaperSparse(500, 510).Write(_folder.PathOf("in/c.gr"));
        Outcome json = Tool("compare", _folder.PathOf("in"), "--json", "--time-limit", "30");
        Assert.Equal((2, 3, 2), (json.ExitCode, json.Json.GetProperty("graphs").GetArrayLength(),
            json.Json.GetProperty("errors").GetArrayLength()));
        JsonElement row = json.Json.GetProperty("graphs")[2];
        double Size(string stage) => row.GetProperty(stage).GetProperty("size").GetInt32();
        Assert.Equal(Paper.Greedy(Graph.Read(_folder.PathOf("in/c.gr"))).Length, Size("greedy"));
        Assert.Equal(100 * (Size("pp0") - Size("pp4")) / Size("pp0") / 3,
            json.Json.GetProperty("averageReduction").GetProperty("pp4").GetDouble(), 9);
        Assert.InRange(row.GetProperty("optimum").GetInt32(), 1, Size("pp4"));

        Assert.Single(Tool("compare", _folder.PathOf("in"), "--csv").Lines.Select(line => line.Split(',').Length)
            .Distinct());
        Assert.Equal(3, Tool("compare",
            _folder.PathOf("in")).Lines.Count(line => line.StartsWith("Table ", StringComparison.Ordinal)));
    }

    [Fact]
    public void GenerateAndConvertKeepTheGraph()
    {
        Assert.Equal(0, Tool("generate", "uniform", "-n", "50", "-m", "200", "--seed", "4", "-o",
            _folder.PathOf("g.graph")).ExitCode);
        using var expected = new MemoryStream();
        Generators.Uniform(50, 200, seed: 4).Write(expected, GraphFormat.Pace);
        Assert.Equal(System.Text.Encoding.UTF8.GetString(expected.ToArray()),
            Tool("convert", _folder.PathOf("g.graph"), "-").Output);
    }

    [Fact]
    public void TheForestShowsWhatEachPurifierRemoved()
    {
        Tool("solve", _folder.Write("g", "1 2\n1 3\n1 4\n2 5\n3 6\n4 7\n"), "--forest", _folder.PathOf("forest.dot"));
        string forest = File.ReadAllText(_folder.PathOf("forest.dot"));
        Assert.Contains("v0 [label=\"1\", style=dashed, xlabel=\"PP1, PP2, PP3, PP4\"]", forest);
        Assert.Equal(3, forest.Split("v0 -> ").Length - 1);
    }
}
