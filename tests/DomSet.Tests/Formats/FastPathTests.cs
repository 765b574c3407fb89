using System.Text;
using DomSet.Formats;

namespace DomSet.Tests;

/// <summary>
/// The fast paths for names must give what the careful readers give: the graph, the warnings or the error.
/// </summary>
public class FastPathTests
{
    private static readonly string[] OddCells =
    [
        "\"x y\"", "\"a\"\"b\"", "\"'=sum\"", "#tag", "%", " pad ", "", "é", "\"two\nlines\"", "a\"b", "\"c\\\"", "//x", "007",
        "a-name-that-is-longer-than-its-own-key", "a-name-that-is-longer-than-its-own-kez", "\"n1\"", "\"\"", "\"q\"x",
    ];

    private static readonly string[] OddMarkup =
    [
        "<!-- <node id=\"hidden\"/> -->", "<node id=\"a&amp;b{0}\"/>", "<node id='single{0}'/>", "<node id=\"é{0}\"/>",
        "<edge source=\"n1\" target=\"n2\" directed=\"true\"/>", "<edge target=\"n1\" source=\"n3\"/>",
        "<node id=\"outer{0}\"><graph edgedefault=\"directed\">{1}</graph></node>", "<data key=\"x\">{1}</data>",
            "<!-- {1} -->",
        "<edge source=\"n1\" target=\"n4\"><data key=\"w\"><![CDATA[{1}]]></data></edge>",
    ];

    private static readonly string[] Faults =
        ["<node id=\"n1\"/>", "<edge source=\"n1\" target=\"nobody\"/>", "<edge source=\"n1\" target=\"n2\">",
            "<edge source=\"n1\"/>"];

    [Fact]
    public void NamedRowsReadAsTheyDoOneByOne()
    {
        int graphs = 0;
        Property.Randoms.Check(400, random =>
        {
            string delimiter = random.Pick(",", "\t", " ", ";");
            string lineEnd = random.Pick("\n", "\r\n", "\r");
            string[] header =
                random.Pick<string[]>(["source", "target"], ["source", "target", "kind"], ["kind", "target", "source"]);
            bool quotes = random.Next(3) == 0;
            double oddity = random.Pick(0, 0.005, 0.05);
            string Cell() =>
                random.NextDouble() < oddity ? random.Pick(OddCells)
                : quotes ? $"\"n{random.Next(60)}\"" : $"n{random.Next(60)}";
            IEnumerable<string> rows = Enumerable.Range(0, 120).Select(_ =>
                string.Join(delimiter,
                    Enumerable.Range(0, header.Length + (random.NextDouble() < oddity / 4 ? 1 : 0)).Select(_ => Cell())));
            string text = string.Join(lineEnd, rows.Prepend(string.Join(delimiter, header)));
            byte[] bytes = random.Pick(Encoding.UTF8, Encoding.Latin1).GetBytes(text);
            var options = new ReadOptions { Graph = new() { Directed = random.Next(2) == 0 }, SmallInputBytes = 0 };
            graphs += Readings.AssertSame(bytes, options with { BlockSize = random.Pick(40, 300, 5000) }) ? 1 : 0;
        });
        Assert.True(graphs > 250, $"only {graphs} files were graphs");
    }

    [Fact]
    public void LargeGraphMLReadsAsItDoesByTheXmlReaderAlone()
    {
        int graphs = 0;
        Property.Randoms.Check(40, random =>
        {
            var text = new StringBuilder(
                "<graphml>\n<key id=\"w\" for=\"edge\" attr.name=\"weight\"/><graph edgedefault=\"undirected\">\n");
            string lineEnd = random.Pick("\n  ", "\r\n", "");
            string Edge() => $"<edge source=\"n{random.Next(500)}\" target=\"n{random.Next(500)}\"" + random.Pick(
                "/>", " />", $" id=\"e\"/>", $">{lineEnd}<data key=\"w\">1.5</data>{lineEnd}</edge>") + lineEnd;
            int faultAt = random.Next(3) == 0 ? random.Next(2000, 5000) : -1;
            for (int index = 0; index < 5000; index++)
            {
                text.Append(index % 10 == 0 ? $"<node id=\"n{index / 10}\"/>{lineEnd}" : Edge());
                if (random.Next(400) == 0)
                    text.AppendFormat(null, random.Pick(OddMarkup), index, string.Concat(Edge(), Edge(), Edge(), Edge()));
                if (index == faultAt)
                    text.Append(random.Pick(Faults));
            }

            byte[] bytes = Encoding.UTF8.GetBytes(text + "</graph></graphml>");
            graphs += Readings.AssertSame(bytes, new ReadOptions { Graph = new() { Directed = random.Next(2) == 0 } })
                ? 1
                : 0;
        });
        Assert.InRange(graphs, 15, 38);
    }

    [Fact]
    public void PlainElementsAreKeptFromTheXmlReader()
    {
        using var stream = new MemoryStream();
        Generators.Grid(100, 100).Write(stream, GraphFormat.GraphML);
        stream.Position = 0;
        using var rest = new MemoryStream();
        new PlainElements(stream).CopyTo(rest);
        Assert.InRange(rest.Length, 1, stream.Length / 5);
    }
}
