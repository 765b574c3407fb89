using System.Diagnostics;
using static DomSet.Tests.ChildProcess;

namespace DomSet.Tests;

public sealed class OutputTests : IDisposable
{
    private const string Star = "p ds 4 3\n1 2\n2 3\n2 4\n";

    private readonly TemporaryFolder _folder = new();

    public OutputTests() => _folder.Write("g.gr", Star);

    public void Dispose() => _folder.Dispose();

    [LinuxTheory]
    [InlineData("domset solve g.gr -o ./g.gr")]
    [InlineData("ln -s g.gr link; domset solve g.gr -o link")]
    [InlineData("domset solve -o g.gr < g.gr")]
    [InlineData("cp g.gr h.gr; domset solve h.gr --require g.gr --forest g.gr")]
    [InlineData("domset convert g.gr g.gr")]
    [InlineData("domset compare . -o g.gr")]
    public void AnOutputThatIsAnInputIsRefused(string script)
    {
        Outcome outcome = Programs.Shell(script, _folder.Root);
        Assert.Equal((2, Star), (outcome.ExitCode, File.ReadAllText(_folder.PathOf("g.gr"))));
        Assert.Contains("also an input", outcome.Error);
    }

    [LinuxTheory]
    [InlineData("domset solve g.gr -o /dev/stdout | cat", "1\n2\n")]
    [InlineData("(echo before; domset solve g.gr -o /dev/stdout; echo after) > out; cat out", "before\n1\n2\nafter\n")]
    [InlineData("domset solve g.gr -o /dev/fd/3 3>&1 | cat", "1\n2\n")]
    [InlineData("printf '3\\n1\\n3\\n4\\n' > a.sol; domset solve g.gr --initial a.sol -t 5 -o a.sol; cat a.sol", "1\n2\n")]
    [InlineData("mkdir -p far/inner; ln -s far/inner near; ln -s ../out far/inner/link; echo other > out;"
        + "domset solve g.gr -o near/link; domset solve g.gr -o near/../again; cat out far/out far/again",
        "other\n1\n2\n1\n2\n")]
    public void TheAnswerGoesWhereTheSystemWouldPutIt(string script, string output)
    {
        Outcome outcome = Programs.Shell(script, _folder.Root);
        Assert.Equal((0, output), (outcome.ExitCode, outcome.Output));
    }

    [LinuxFact]
    public void AnAnswerThatCannotBeSavedIsPrinted()
    {
        Outcome outcome = Programs.Shell("domset solve g.gr -o /dev/full", _folder.Root);
        Assert.Equal((2, "1\n2\n"), (outcome.ExitCode, outcome.Output));
    }

    [LinuxFact]
    public void AnUnwritableOutputIsRefusedBeforeTheGraphIsRead() =>
        Assert.Contains("cannot be written",
            Programs.Shell("domset solve absent.gr -o /proc/answer.sol", _folder.Root).Error);

    [Fact]
    public void AMisleadingExtensionGetsAWarning() =>
        Assert.Contains("PACE text", Tool("solve", _folder.PathOf("g.gr"), "-o", _folder.PathOf("answer.png")).Error);

    [LinuxFact([Needs.GnuEnv])]
    public void ASignalLeavesNoTemporaryFile()
    {
        string[] command = ["--default-signal=INT", "dotnet", ToolPath, "generate", "grid", "--rows", "300", "--columns",
            "300", "-o", "big.matrix.gz"];
        using Process process = Start("env", command, _folder.Root);
        while (!process.HasExited
            && !new DirectoryInfo(_folder.Root).GetFiles(".domset*").Any(file => file.Exists && file.Length > 1))
        {
            Thread.Sleep(10);
        }

        Run("sh", ["-c", $"kill -INT {process.Id}"]);
        Assert.NotEqual(0, Finish(process).ExitCode);
        Assert.Equal(["g.gr"], Directory.GetFiles(_folder.Root).Select(Path.GetFileName));
    }

    [Theory]
    [InlineData("answer.sol")]
    [InlineData("answer.json")]
    [InlineData("answer.csv")]
    [InlineData("answer.graphml")]
    [InlineData("answer.dot")]
    public void ACoverIsVerifiedAsOneInEachForm(string name)
    {
        string sets = _folder.Write("triangle.hgr", "p hs 3 3\n1 2\n2 3\n1 3\n");
        Assert.Equal(0, Tool("solve", sets, "-o", _folder.PathOf(name)).ExitCode);
        Assert.Equal("valid and minimal; size 2\n", Tool("verify", sets, _folder.PathOf(name)).Output);
        Assert.Equal("invalid: element 2 is not covered\n", Tool("verify", sets, _folder.Write("one.sol", "1\n1\n")).Output);
    }

    [Fact]
    public void InfoShowsHowATableWasRead()
    {
        string table = _folder.Write("t.csv", "km,here,there\n1,b,c\n2,a,b\n");
        System.Text.Json.JsonElement info =
            Tool("info", table, "--columns", "there,2", "--where", "km>0", "--where", "km<3", "--json").Json;
        Assert.Equal(["3 \"there\"", "2 \"here\""],
            info.GetProperty("columns").EnumerateArray().Select(column => column.GetString()));
        Assert.Equal("[[\"c\",\"b\"],[\"b\",\"a\"]]", info.GetProperty("firstEdges").GetRawText());
        Assert.Equal("UTF-8", info.GetProperty("encoding").GetString());
    }
}
