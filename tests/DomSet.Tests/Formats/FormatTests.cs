using System.Globalization;
using System.Text;
using DomSet.Graphs;

namespace DomSet.Tests;

public class FormatTests
{
    public static TheoryData<string> Names => Samples.Names;

    [Theory]
    [MemberData(nameof(Names))]
    public void EachSampleIsRecognisedAndRead(string name)
    {
        (GraphFormat format, string text, string graph) = Samples.All[name];
        GraphFile file = Text.Read(text);
        Assert.Equal((format, graph), (file.Format, Text.Named(file.Graph)));
        Assert.Equal(graph, Text.Named(Text.Read(text, new ReadOptions { Format = format }).Graph));
        Assert.True(file.Warnings.Count == 0
            || name is "konect bipartite" or "mtx values" or "edges n m" or "gwt", string.Join('\n', file.Warnings));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void ResavingChangesNothing(string name)
    {
        (GraphFormat format, string text, string graph) = Samples.All[name];
        bool markup = format is GraphFormat.Gml or GraphFormat.GraphML or GraphFormat.Gexf or GraphFormat.Json,
            numbers = !graph.Any(char.IsLetter) && format < GraphFormat.Gml;
        Dictionary<string, byte[]> forms = new()
        {
            ["byte-order mark"] = [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text)],
            ["UTF-16"] = [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text)],
            ["UTF-16BE without a mark"] = Encoding.BigEndianUnicode.GetBytes(text),
            ["Windows-1252"] = CodePagesEncodingProvider.Instance.GetEncoding(1252).GetBytes(text),
        };
        void Add(string form, string changed, bool applies = true) =>
            forms[form] = Encoding.UTF8.GetBytes(applies ? changed : text);
        Add("CRLF", text.Replace("\n", "\r\n"));
        Add("CR", text.Replace('\n', '\r'));
        Add("no final newline", text.TrimEnd('\n'));
        Add("blank lines", "\n" + text.Replace("\n", "\n\n"));
        Add("trailing blanks", text.Replace("\n", "  \n"));
        Add("comments", "# saved again\n" + text + "# end\n",
            format is not (GraphFormat.GraphML or GraphFormat.Gexf or GraphFormat.Json));
        Add("title", "Survey of the northern district\n" + text);
        Add("tabs", text.Replace(' ', '\t'), numbers && !text.Contains("  ") && name != "edges header with comma");
        Add("semicolons", text.Replace(format == GraphFormat.Csv || text.Contains(',') ? ',' : ' ', ';'), numbers
            && !text.Contains("  ") && name is not ("edges header with comma" or "metis two weights" or "adjlist colon"));
        Add("upper case", text.ToUpperInvariant(), numbers && !markup);
        Add("extra column", string.Concat(text.Split('\n').Select(line => line.Length > 0 ? line + " x\n" : "")),
            name is "pace" or "dimacs twice" or "edges" or "edges from 0");
        foreach ((string form, byte[] bytes) in forms)
        {
            string actual = Record.Exception(() => Text.Read(bytes))?.Message ?? Text.Named(Text.Read(bytes).Graph);
            Assert.Equal($"{form}: {graph}", $"{form}: {actual}");
        }
    }

    [Theory]
    [InlineData("", null, "empty")]
    [InlineData("p\n", 1, "header")]
    [InlineData("p ds 3 1\n1 4\n", 2, "from 1 to 3")]
    [InlineData("p ds 3 1\n0 1\n", 2, "from 1 to 3")]
    [InlineData("p ds 3 2\n1 2\n", 2, "cut off")]
    [InlineData("p ds 3 2\n1 2\n2", 3, "found nothing")]
    [InlineData("p ds 3 1\n1 2.5\n", 2, "\"2.5\"")]
    [InlineData("p ds 3 1\n1 \u001b[31m\n", 2, "\\u001b")]
    [InlineData("p hs 3 2\n1 2 3\n", 2, "cut off")]
    [InlineData("p hs 3 1\n1 2 4\n", 2, "from 1 to 3")]
    [InlineData("p ds 2 1\n1 2\np ds 2 1\n1 2\n", 3, "second")]
    [InlineData("1 2\n2 3\n1 3\n4", 4, "two vertices")]
    [InlineData("Harbour\nMill\nFord\nInn\nMill\n", 1, "two vertices")]
    [InlineData("a,b\nb,c\n\"c,d\nd,e\n", 3, "never closed")]
    [InlineData("4\n3\n0 1 0 0\n1 0 1 0\n", 4, "cut off")]
    [InlineData("0 1 0 0\n1 0 1\n0 1 0 1\n0 0 1 0\n", 2, "3 entries")]
    [InlineData("0,NA,0,0,0,0,1\n1,0,0,0,0,0,0\n", 1, "column 2")]
    [InlineData(",1,0,0,0,0,1\n1,0,0,0,0,0,0\n", 1, "column 1")]
    [InlineData("%%MatrixMarket matrix coordinate real general\n2 3 1\n1 3 1\n", 2, "square")]
    [InlineData("%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 3\n", 3, "cut off")]
    [InlineData("6 7\n2 3\n1 3\n1 2 4 5\n3 5\n", 5, "cut off")]
    [InlineData("*Vertices 2\n*Matrix\n0 1\n", 3, "cut off")]
    [InlineData("graph [\nnode [ id 1 ]\n", 2, "cut off")]
    [InlineData("graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ]\n]\n", 3, "never declared")]
    [InlineData("<graphml><graph>\n<node id='a'/>\n<node id='a'/></graph></graphml>", 3, "twice")]
    [InlineData("<graphml><graph>\n<node id='a'/>", 2, "cut off")]
    [InlineData("<?xml version='1.0'?>\n<map/>", 2, "not graphml")]
    [InlineData(">>graph6<<DQ\n", 1, "needs 2 characters")]
    [InlineData("digraph g {\na -> b\n", 2, "cut off")]
    [InlineData("graph {\na -- ;\n}", 2, "expected a name")]
    [InlineData("{\"nodes\": [1, 2]}\n", null, "no list of")]
    [InlineData("{\"nodes\": [{\"id\": \"a\"}],\n\"links\": [{\"source\": \"a\", \"target\": \"b\"}]}", 2, "never declared")]
    [InlineData("{\"links\": [\n[1, 2],\n[2,", 3, "cut off")]
    [InlineData("<gexf><graph><nodes>\n<node id='a'/>", 2, "cut off")]
    [InlineData("function mpc = c\nmpc.bus = [\n1 1;\n", 3, "cut off")]
    [InlineData("mpc.bus = [1 1];\nmpc.branch = [\n1 2 0 0 0 0 0 0 0 0 1];\n", 3, "never declared")]
    [InlineData("from,to\n\"ann,bo\ncy,di\n\"ed\",flo\n", 2, "never closed")]
    [InlineData("*Vertices 2\n1 a\n1 b\n*Edges\n1 2\n", 3, "twice")]
    [InlineData("*Vertices 2\n*Egdes\n1 2\n", 3, "rows under")]
    public void AFaultIsRefusedWithItsLineAndCause(string text, int? line, string cause)
    {
        GraphFormatException error = Assert.Throws<GraphFormatException>(() => Text.Read(text));
        Assert.Contains(cause, error.Reason);
        Assert.Equal(line, error.Line);
    }

    [Theory]
    [InlineData("p edge 3 5\ne 1 2\n", "declares 5 edges")]
    [InlineData("3 2\n1 2\n2 3\n", "--header")]
    [InlineData("3 2\n10 20\n20 30\n", "--header")]
    [InlineData("5 1 2 3 4\n9 9 1 2 3\n7 1 2 2 3\n7 1 1 1 1\n3 2 2 2 9\n", "--format matrix")]
    [InlineData("who whom\n1 2\n2 3\n", "--header")]
    [InlineData("who,whom\nann,bo\nbo,cy\n", "--header")]
    [InlineData("4 4\n2 4\n1 3\n2 4\n1 3\n", "--format")]
    [InlineData("0 1\n1 0\n", "--format")]
    [InlineData("0 1 0 0\n0 0 1 0\n0 0 0 1\n0 0 0 0\n", "--directed")]
    [InlineData("from,to\nMill,Ford\nFord,mill\n", "look alike")]
    [InlineData("from,to\nOld Mill,Ford\nFord,Old\u00A0Mill\n", "look alike")]
    [InlineData("from,to\nMill,Ford\nFord,\uFF2Dill\n", "look alike")]
    [InlineData("from,to\nCaf\u00E9,Ford\nFord,Cafe\u0301\n", "look alike")]
    [InlineData("from,to\nmill,ford\ninn,\n", "line 3")]
    [InlineData("DQc\nD??\nD~{\n", "3 graphs")]
    [InlineData("graph [ node [ id 1 ] ] graph [ ]\n", "2 graphs")]
    public void ADoubtIsAWarningThatNamesTheWayOut(string text, string hint) =>
        Assert.Contains(Wording.Of(hint), Assert.Single(Text.Read(text).Warnings));

    [Fact]
    public void TheHeaderOptionSettlesTheFirstRow()
    {
        Assert.Equal("1-2 2-3 4", Text.Named(Text.Read("4 9\n1 2\n2 3\n", new ReadOptions { HasHeader = true }).Graph));
        Assert.Equal("1-2 2-3 2-4", Text.Named(Text.Read("4 2\n1 2\n2 3\n", new ReadOptions { HasHeader = false }).Graph));
        Assert.Equal("ann-bo", Text.Named(Text.Read("who,whom\nann,bo\n", new ReadOptions { HasHeader = true }).Graph));
    }

    [Fact]
    public void LoopsAndRepeatsAreCounted()
    {
        GraphFile file = Text.Read("p ds 3 5\n1 2\n2 1\n1 2\n3 3\n2 3\n");
        Assert.Equal((2, 1, 2), (file.Graph.EdgeCount, file.LoopCount, file.RepeatedEdgeCount));
        Assert.Equal(0, Text.Read(Samples.All["matrix"].Text).RepeatedEdgeCount);
    }

    [Fact]
    public void AQuotedFieldMayHoldLinesThatLookLikeEdges() =>
        Assert.Equal("1-2 2-3", Text.Named(Text.Read("source,target,note\n1,2,\"see\n7,8\nabove\"\n2,3,fine\n").Graph));

    [Theory]
    [InlineData("p sp 3 2\na 1 2 5\na 3 2 5\n", "1>2 3>2")]
    [InlineData("%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n", "1>2 2>1")]
    [InlineData("*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3\n", "1>2 2>3 3>2")]
    [InlineData("Source,Target,Type\n1,2,Directed\n2,3,Undirected\n", "1>2 2>3 3>2")]
    [InlineData("graph [ directed 1 node [ id 1 ] node [ id 2 ] edge [ source 2 target 1 ] ]", "2>1")]
    public void ADirectedReadKeepsArcsAndMirrorsEdges(string text, string graph) =>
        Assert.Equal(graph,
            Text.Named(Text.Read(text, new ReadOptions { Graph = new GraphOptions { Directed = true } }).Graph));

    [Theory]
    [InlineData("p edge 2 1\nn 1 3\nn 2 0.5\ne 1 2\n")]
    [InlineData("2 1 10\n3 2\n0.5 1\n")]
    [InlineData("graph [ node [ id 1 weight 3 ] node [ id 2 weight 0.5 ] ]")]
    [InlineData("<graphml><key id='w' for='node' attr.name='weight'><default>3</default></key><graph><node id='a'/><node id='b'><data key='w'>0.5</data></node></graph></graphml>")]
    public void VertexWeightsAreReadOnRequestInAnyLocale(string text)
    {
        CultureInfo.CurrentCulture =
            new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = "." } };
        try
        {
            var options = new ReadOptions
            {
                ReadVertexWeights = true,
                Format = char.IsDigit(text[0]) ? GraphFormat.Metis
                : GraphFormat.Automatic
            };
            Assert.Equal([3, 0.5], Text.Read(text, options).VertexWeights);
            Assert.Contains("negative",
                Assert.Throws<GraphFormatException>(() => Text.Read(text.Replace("0.5", "-1"), options)).Message);
            Assert.Null(Text.Read(text, options with { ReadVertexWeights = false }).VertexWeights);
        }
        finally
        {
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        }
    }
}
