using static DomSet.Tests.ChildProcess;

namespace DomSet.Tests;

public sealed class RepeatabilityTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("narrow")]
    [InlineData("wide")]
    [InlineData("dense")]
    public void AWorkLimitFixesTheAnswerWhateverTheInstructionSetAndThreads(string kind)
    {
        Graph graph = kind switch
        {
            "narrow" => Generators.Grid(10, 30),
            "wide" => Generators.Grid(30, 30),
            _ => Generators.Uniform(200, 3000),
        };
        graph.Write(_folder.PathOf("g.gr"));
        string[] settings =
            ["DOTNET_EnableAVX512=1", "DOTNET_EnableAVX512=0", "DOTNET_EnableAVX2=0", "DOTNET_EnableHWIntrinsic=0"];
        Outcome[] outcomes = [.. settings.Select((setting, index) => Run("env",
            [setting, "dotnet", ToolPath, "solve", _folder.PathOf("g.gr"), "--work-limit", "1.5e8", "--threads",
                $"{1 + index % 2}", "--json"]))];
        Assert.Single(outcomes.Select(outcome =>
            $"{outcome.Json.GetProperty("vertices")} {outcome.Json.GetProperty("lowerBound")}").Distinct());
    }
}
