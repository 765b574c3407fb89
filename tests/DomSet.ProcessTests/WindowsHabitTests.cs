using System.Text;
using static DomSet.Tests.ChildProcess;

namespace DomSet.Tests;

/// <summary>What cmd and PowerShell do to arguments and files, which any system can be given.</summary>
public sealed class WindowsHabitTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public WindowsHabitTests() => _folder.Write("g.csv", "from,to,km\nZürich,Łódź,1\nZürich,東京,2\nBern,Chur,9\n");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("*.gr", "a.gr b.gr")]
    [InlineData("?.gr", "a.gr b.gr")]
    [InlineData("s*/*.gr", "c.gr")]
    [InlineData("su*", "c.gr")]
    public void CompareExpandsAPattern(string pattern, string files)
    {
        foreach (string name in new[] { "b.gr", "a.gr", "a.graph", "sub/c.gr", "sub/~$c.xlsx", "sub/desktop.ini" })
            _folder.Write(name, "p ds 2 1\n1 2\n");
        Outcome outcome = InFolder("compare", pattern, "--csv");
        Assert.Equal(0, outcome.ExitCode);
        Assert.Equal(files.Split(' '), outcome.Lines[1..].Select(line => Path.GetFileName(line.Split(',')[0].Trim('"'))));
    }

    [Theory]
    [InlineData("no such file", "compare", "*.gr")]
    [InlineData("Use double quotes", "solve", "g.csv", "--where", "'km<=1'")]
    [InlineData("Use double quotes", "solve", "g.csv", "--where='to=Chur'")]
    [InlineData("Use double quotes", "solve", "g.csv", "--where", "'km")]
    [InlineData("in double quotes", "solve", "g.csv", "--where", "km")]
    [InlineData("Use double quotes", "solve", "'my", "graph.csv'")]
    [InlineData("before a closing quote", "compare", "graphs\" --csv")]
    public void AnArgumentThatTheShellLeftAsItWasIsExplained(string expected, params string[] arguments)
    {
        Outcome outcome = InFolder(arguments);
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(expected, outcome.Error);
    }

    [Theory]
    [InlineData]
    [InlineData("--json")]
    public void AnAnswerThatPowerShellHasRedirectedIsReadBack(params string[] flags)
    {
        string answer = InFolder(["solve", "g.csv", .. flags]).Output;
        File.WriteAllText(_folder.PathOf("answer.txt"), answer.ReplaceLineEndings("\r\n"), Encoding.Unicode);
        Assert.Equal("valid and minimal; size 2\n", InFolder("verify", "g.csv", "answer.txt").Output);
    }

    private Outcome InFolder(params string[] arguments) => Run("dotnet", [ToolPath, .. arguments], folder: _folder.Root);
}
