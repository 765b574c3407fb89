using System.Text.Json;
using static DomSet.Tests.ChildProcess;

namespace DomSet.Tests;

public sealed class ManyVectorsCommandTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void ALimitedSolveSaysWhatItHasNotSeenAndItsAnswerIsCheckedByItsDominators()
    {
        var random = new Random(1);
        IEnumerable<string> rows = Enumerable.Range(0, 101_000)
            .Select(_ => string.Join(',', Enumerable.Range(0, 5).Select(_ => $"0.{random.Next(1000):D3}")));
        string file = _folder.Write("rows.csv", $"a,b,c,d,e\n{string.Join('\n', rows)}\n");
        string answer = _folder.PathOf("answer.csv");
        string[] question = ["--metric", "euclidean", "--radius", "0.08", "--json"];

        Outcome solved = Tool(["solve", file, .. question, "--work-limit", "20000000", "-o", answer]);
        JsonElement solution = JsonElement.Parse(solved.Output);
        Assert.Contains("not all pairs were compared", solved.Error, StringComparison.Ordinal);
        Assert.True(solution.GetProperty("graph").GetProperty("edgesEstimated").GetBoolean());
        Assert.InRange(solution.GetProperty("size").GetInt32(), solution.GetProperty("lowerBound").GetInt32() + 1, 90_000);

        JsonElement quick = JsonElement.Parse(Tool(["verify", file, answer, .. question]).Output);
        Assert.True(quick.GetProperty("valid").GetBoolean());
        Assert.Equal(JsonValueKind.Null, quick.GetProperty("minimal").ValueKind);
        Assert.Equal(0, Tool(["verify", file, _folder.Write("answer.json", solved.Output), .. question]).ExitCode);
        Assert.Equal(1, Tool("verify", file, answer, "--metric", "euclidean", "--radius", "0.07").ExitCode);
    }
}
