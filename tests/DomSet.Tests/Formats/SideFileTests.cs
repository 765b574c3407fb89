using System.Text;
using DomSet.Formats;

namespace DomSet.Tests;

public class SideFileTests
{
    private static readonly Graph Numbered = Generators.Grid(1, 3);
    private static readonly Graph Named = Numbered.WithLabels(["Old Mill", "#7", "Roy, J."]);

    [Theory]
    [InlineData("Old Mill 40\n#7 1250\nRoy, J. 0.5\n")]
    [InlineData("Old Mill 40\n#7 1250\nRoy, J. 0,5\n")]
    [InlineData("Costs in 2031\n\nWhere,How much\nOld Mill,40\n#7,\"1,250\"\n\"Roy, J.\",0.5\n,\n")]
    [InlineData("sep=;\ncost;place\n40;Old Mill\n1.250;#7\n0,5;Roy, J.\n")]
    [InlineData("rank\tplace\tprice\tnote\n1\tOld Mill\t40\tdamp\n2\t#7\t1 250\n3\tRoy, J.\t.5\t\n")]
    [InlineData(",site,cost\n0,Old Mill,40.0\n1,#7,\"1,250.00\"\n2,\"Roy, J.\",5e-1\n")]
    [InlineData("\"x\"\n\"Old Mill\" 40\n\"#7\" 1250\n\"Roy, J.\" 0.5\n")]
    public void WeightsAreReadInAnyLayout(string text) => Assert.Equal([40, 1250, 0.5], Weights(Named, text, ""));

    [Theory]
    [InlineData("1 3\n2 1\n3 2\n")]
    [InlineData("cost,vertex\n3,1\n1,2\n2,3\n")]
    [InlineData(",node,w\n1,3,2\n2,1,3\n3,2,1\n")]
    [InlineData("# vertex weight\n3 2\n2 1\n1 3\n")]
    public void NumbersAreToldFromNumberedVertices(string text) => Assert.Equal([3, 1, 2], Weights(Numbered, text, ""));

    [Fact]
    public void AGuessedColumnIsAnnounced() =>
        Assert.Equal([7, 8, 9], Weights(Numbered, "1 7 40\n2 8 50\n3 9 60\n", "column 2"));

    [Theory]
    [InlineData("1,40\n2,\"3,000\"\n3,7\n", "line 2: 3,000 could have")]
    [InlineData("1;40\n2;3.000\n3;7\n", "line 2: 3.000 could have")]
    [InlineData("1,40\n2,3,000\n3,7\n", "line 2: the row has more cells")]
    [InlineData("vertex,cost\n1,4,5\n2,3,5\n3,7,5\n", "line 2: the row has more cells")]
    [InlineData("1 40\n2 3 000\n3 7\n", "line 2: the row has more cells")]
    [InlineData("1 forty\n2 3\n3 7\n", "line 1: expected a weight")]
    [InlineData("9 40\n1 4\n2 3\n3 7\n", "line 1: the graph has no vertex")]
    [InlineData("1 4\n2 3\n1 7\n", "line 3: vertex 1 already has")]
    [InlineData("1 4\n2\n3 7\n", "line 2: vertex 2 has no weight")]
    [InlineData("1 4\n2 1,23,4\n3 7\n", "line 2")]
    public void UnclearWeightsAreRefused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<GraphFormatException>(() => Weights(Numbered, text, "")).Message);

    [Theory]
    [InlineData("#7\nRoy, J.\n", "")]
    [InlineData("# sites\nTargets\n\"Roy, J.\",\n#7,\n", "")]
    [InlineData("Protected\n#7\nRoy, J.\n", "heading")]
    [InlineData("why;where\nlisted;#7\nflooded;Roy, J.\n", "")]
    [InlineData("2\n#7\nRoy, J.\n", "")]
    [InlineData("vertex,member,dominator\nOld Mill,false,#7\n\"#7\",true,#7\n\"Roy, J.\",true,\n", "")]
    [InlineData("{\"size\": 2, \"vertices\": [\"#7\", \"Roy, J.\"]}", "")]
    public void ListsAreReadInAnyLayout(string text, string warning) =>
        Assert.Equal([1, 2], List(Named, text, "list", warning));

    [Fact]
    public void ACountLineIsNoticed()
    {
        Assert.Equal([0, 1, 2], List(Numbered, "2\n1\n3\n", "list", "could be the count"));
        Assert.Equal([0, 2], List(Numbered, "2\n1\n3\n", "list.sol", "read as the count"));
        Assert.Equal([1, 2], List(Numbered, "2\n2\n3\n", "list", "read as the count"));
        Assert.Equal([0, 1, 2], List(Numbered, "vertex\n2\n1\n3\n", "list", ""));
    }

    [Theory]
    [InlineData("9\n1\n2\n")]
    [InlineData("1\nnine\n")]
    [InlineData("nine\n")]
    [InlineData("vertex,note\n1,a\n9,b\n")]
    public void AnUnknownNameInAListIsRefused(string text) =>
        Assert.Contains("has no vertex",
            Assert.Throws<GraphFormatException>(() => List(Numbered, text, "list", "")).Message);

    private static double[] Weights(Graph graph, string text, string warning) =>
        Read(graph, text, warning, (files, stream) => files.ReadWeights(stream, "weights"));

    private static int[] List(Graph graph, string text, string name, string warning) =>
        Read(graph, text, warning, (files, stream) => files.ReadCandidates(stream, name));

    private static T Read<T>(Graph graph, string text, string warning, Func<VertexFiles, Stream, T> read)
    {
        var files = new VertexFiles(graph, new ReadOptions());
        T result = read(files, new MemoryStream(Encoding.UTF8.GetBytes(text)));
        Assert.True(warning == "" ? files.Warnings.Count == 0 : files.Warnings.Single().Contains(warning),
            string.Join('\n', files.Warnings));
        return result;
    }
}
