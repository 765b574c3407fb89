using System.Text.Json;
using static DomSet.Tests.ChildProcess;

namespace DomSet.Tests;

/// <summary>Columns of side files, the list of all vertices, and what a GeoJSON answer keeps.</summary>
public sealed class ColumnTests : IDisposable
{
    private const string Wards = """
        {"type":"FeatureCollection","features":[
        {"type":"Feature","id":7,"properties":{"name":"a","rent":5,"open":false,"distance":"far","tags":{"k":[1,"<b>"]}},
         "geometry":{"type":"Point","coordinates":[11.5,48.1]}},
        {"type":"Feature","properties":{"name":"lost","rent":1,"open":false},"geometry":null},
        {"type":"Feature","properties":{"name":"b","rent":9,"open":true},"geometry":{"type":"Point","coordinates":[11.501,48.1]}}]}
        """;

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void ALargeGraphMLFileGivesTheAttributesOfAllItsNodes()
    {
        string nodes = string.Concat(Enumerable.Range(0, 9000).Select(node =>
            $"<node id=\"{node}\"><data key=\"d\">{node % 2}</data></node>\n"));
        _folder.Write("g.graphml",
            $"<graphml><key id=\"d\" for=\"node\" attr.name=\"open\"/><graph>\n{nodes}</graph></graphml>");
        Assert.Equal(4500, Solve("g.graphml --targets g.graphml#open").GetProperty("size").GetInt32());
    }

    [Theory]
    [InlineData("w.geojson", Wards, "--radius 1km")]
    [InlineData("unnamed.csv", "x,y,rent,open\n0.5,0,2,0\n1.5,0,9,1\n", "--radius 2")]
    [InlineData("g.gml", "graph [ node [ id 1 rent 5 open 0 ] node [ id 2 rent 9 open 1 ] edge [ source 1 target 2 ] ]", "")]
    [InlineData("g.json", """{"nodes":[{"id":"a","rent":5},{"id":"b","rent":9,"open":true}],"links":[{"source":"a","target":"b"}]}""", "")]
    public void AColumnOfTheInputGivesWeightsAndLists(string name, string text, string flags)
    {
        _folder.Write(name, text);
        Assert.Equal(9,
            Solve($"{name} {flags} --weights {name}#rent --require {name}#open").GetProperty("weight").GetDouble());
    }

    [Fact]
    public void AFileOfTheWholeNameGoesFirstAndAWrongColumnIsNamed()
    {
        _folder.Write("g.csv", "from,to\na,b\n");
        _folder.Write("t.csv", "name,cost\na,3\nb,4\n");
        _folder.Write("t.csv#cost", "name,cost\na,8\nb,7\n");
        Assert.Equal(7, Solve("g.csv --weights t.csv#cost").GetProperty("weight").GetDouble());
        Assert.Equal(3, Solve("g.csv --weights t.csv#2").GetProperty("weight").GetDouble());
        Assert.Contains("no column with \"rent\"", Run("g.csv --weights t.csv#rent").Error, StringComparison.Ordinal);
        Assert.Contains("true, false or a number",
            Run($"g.csv --exclude {_folder.Write("k.csv", "name,kind\na,big\n")}#kind").Error, StringComparison.Ordinal);
        Assert.Contains("also an input", Run("g.csv --weights t.csv#2 -o t.csv").Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("s1\ns2\ns3\ns4\n", "", 4)]
    [InlineData("s4\ns3\ns2\ns1\n", "", 4)]
    [InlineData("sample\ns4\ns1\ns2\n", "", 3)]
    [InlineData("age,who\n30,s3\n41,s1\n52,s2\n", "", 3)]
    [InlineData("who,keep\ns1,1\ns2,1\ns3,0\ns4,1\n", "#keep", 3)]
    public void TheListOfVerticesAddsThoseWithoutAPair(string list, string column, int vertices)
    {
        _folder.Write("pairs.csv", "from,to\ns1,s2\n");
        _folder.Write("all.csv", list);
        JsonElement graph = Solve($"pairs.csv --vertices all.csv{column}").GetProperty("graph");
        Assert.Equal((vertices, "[]"), (graph.GetProperty("vertices").GetInt32(), $"{graph.GetProperty("warnings")}"));
    }

    [Fact]
    public void AGeoJsonAnswerKeepsThePropertiesAndCanBeAnsweredAgain()
    {
        _folder.Write("w.geojson", Wards);
        Solve("w.geojson --radius 1km -o one.geojson");
        Solve("one.geojson --radius 1km -o two.geojson");
        JsonElement feature = Features("one.geojson")[0];
        JsonElement kept = feature.GetProperty("properties");
        Assert.Equal((7, 5, "far", "<b>"), (feature.GetProperty("id").GetInt32(), kept.GetProperty("rent").GetInt32(),
            kept.GetProperty("input_distance").GetString(), kept.GetProperty("tags").GetProperty("k")[1].GetString()));
        Assert.True(JsonElement.DeepEquals(Features("one.geojson"), Features("two.geojson")));
    }

    [Theory]
    [InlineData("name,x,y,zip,people\na,10.5,20,01234,5\nb,11.5,20,99999,7\nc,14.5,20,1,1\n", "1.5")]
    [InlineData("name,x_km,y_km,z_km,zip,people\na,10.5,20,0,01234,5\nb,11.5,20,0,99999,7\nc,11.5,20,3,1,1\n", "1500m")]
    public void APlanarAnswerIsReadBackAsItWas(string table, string radius)
    {
        _folder.Write("p.csv", table);
        Solve($"p.csv --radius {radius} -o p.geojson");
        JsonElement again = Solve($"p.geojson --radius {radius}").GetProperty("graph");
        JsonElement kept = Features("p.geojson")[0].GetProperty("properties");
        Assert.Equal((1, "[]"), (again.GetProperty("edges").GetInt32(), $"{again.GetProperty("warnings")}"));
        Assert.Equal(("01234", 5), (kept.GetProperty("zip").GetString(), kept.GetProperty("people").GetInt32()));
    }

    [Fact]
    public void AnUnknownExtensionIsToldWhatItGets()
    {
        _folder.Write("g.csv", "from,to\na,b\n");
        Assert.Contains("this file gets JSON", Run("g.csv -o x.gpkg").Error, StringComparison.Ordinal);
        Assert.DoesNotContain("warning", Run("g.csv -o x.sol").Error, StringComparison.Ordinal);
    }

    private JsonElement Features(string name) =>
        JsonElement.Parse(File.ReadAllText(_folder.PathOf(name))).GetProperty("features");

    private Outcome Run(string arguments) => ChildProcess.Run("dotnet",
        [ToolPath, "solve", "--json", .. arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries)],
            folder: _folder.PathOf(""));

    private JsonElement Solve(string arguments)
    {
        Outcome outcome = Run(arguments);
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        return outcome.Json;
    }
}
