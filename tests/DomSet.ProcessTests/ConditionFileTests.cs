using System.Globalization;
using System.Text.Json;
using static DomSet.Tests.ChildProcess;

namespace DomSet.Tests;

/// <summary>The files and answers of groups, needs, capacities and power grids.</summary>
public sealed class ConditionFileTests : IDisposable
{
    private const string Line = "line.csv";

    private readonly TemporaryFolder _folder = new();

    public ConditionFileTests() => _folder.Write(Line, "from,to\na,b\nb,c\nc,d\nd,e\n");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("a,west\nb,west\ne,east\nb,east\n", "")]
    [InlineData("group;name\r\nwest;a\r\nwest;b\r\n;c\r\neast;e\r\neast;b\r\n", "")]
    [InlineData("name\tsize\tward\na\t1\twest\nb\t2\twest\ne\t3\teast\nb\t2\teast\n", "#ward")]
    public void GroupsComeFromAnyTable(string table, string column)
    {
        _folder.Write("groups.txt", table);
        _folder.Write("least.csv", "ward,least\neast,2\n");
        JsonElement groups = Solve($"{Line} --groups groups.txt{column} --group-min least.csv -a exact")
            .GetProperty("groups");
        Assert.Equal(["west 1 2", "east 2 2"], groups.EnumerateArray().Select(group =>
            $"{group.GetProperty("name")} {group.GetProperty("members")} {group.GetProperty("demand")}"));
    }

    [Theory]
    [InlineData("--groups side.csv", "name,group\na,x\nz,x\n", "line 3")]
    [InlineData("--groups side.csv", "name,ward,size\na,x,1\n", "FILE#COLUMN")]
    [InlineData("--groups line.csv#to --group-max side.csv", "b,1\nq,2\n", "no vertex is in a group")]
    [InlineData("--needs side.csv", "name,need\na,1.5\n", "whole numbers")]
    [InlineData("--capacity side.csv", "a,1\n", "without a capacity")]
    [InlineData("--group-min 1", "", "needs --groups")]
    [InlineData("--apart 2km", "", "has a unit")]
    [InlineData("--capacity 2 --fold 2", "", "cannot be combined")]
    [InlineData("--power --budget 2", "", "cannot be combined")]
    public void BadInputIsNamed(string flags, string side, string words)
    {
        _folder.Write("side.csv", side);
        Outcome outcome = Run($"solve {Line} {flags}");
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(words, outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void ATableWithSharesAddsUpAndIsReadBack()
    {
        Assert.Equal(0, Run($"solve {Line} --capacity 1.25 -a exact -o parts.csv").ExitCode);
        string[][] rows = [.. File.ReadLines(_folder.PathOf("parts.csv")).Skip(1).Select(line => line.Split(','))];
        Assert.All(rows.GroupBy(row => row[0]), parts => Assert.Equal(1, parts.Sum(ShareOf), 9));
        Assert.All(rows.GroupBy(row => row[2]), parts => Assert.Equal(1.25, parts.Sum(ShareOf), 9));
        Assert.Equal(0, Run($"verify {Line} parts.csv --capacity 1.25").ExitCode);
        Assert.Equal(1, Run($"verify {Line} parts.csv --capacity 1.2").ExitCode);

        static double ShareOf(string[] row) => double.Parse(row[3], CultureInfo.InvariantCulture);
    }

    [Fact]
    public void ApartTakesAUnitAndScoresMayBeNegative()
    {
        _folder.Write("places.csv", "name,x_km,y_km,score\na,0,0,-3\nb,1,0,-1\nc,3,0,-2\nd,3.5,0,-4.5\n");
        JsonElement answer = Solve("places.csv --radius 1km --apart 2000m --prefer places.csv -a exact");
        Assert.Equal(["a", "c"], answer.GetProperty("vertices").EnumerateArray().Select(name => name.GetString()));
    }

    private Outcome Run(string arguments) =>
        ChildProcess.Run("dotnet", [ToolPath, .. arguments.Split(' ')], folder: _folder.PathOf(""));

    private JsonElement Solve(string arguments) => Run($"solve {arguments} --json").Json;
}
