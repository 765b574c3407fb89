using System.Text;
using DomSet.Formats;

namespace DomSet.Tests;

public class WriterTests
{
    private static readonly string[] AwkwardNames =
        ["p", "ds", "c", "c 1", "source", "target", "Roy, J.", "Zoë", "a\"b", "\"q\"", "#tag", "%", "=SUM(A1)", "'=x",
            "-5", "+1", "@a", " lead",
            "trail ", "two\nlines", "a\tb", "x;y", "<&>", "&amp;", "back\\slash\\N", "graph", "[", "*Vertices", "1:",
                "007", "7", "{", "日本"];

    [Theory]
    [InlineData(GraphFormat.Pace)]
    [InlineData(GraphFormat.Dimacs)]
    [InlineData(GraphFormat.EdgeList)]
    [InlineData(GraphFormat.Csv)]
    [InlineData(GraphFormat.MatrixMarket)]
    [InlineData(GraphFormat.Metis)]
    [InlineData(GraphFormat.Matrix)]
    [InlineData(GraphFormat.GraphML)]
    public void EveryWriterRoundTrips(GraphFormat format) => PlainGraph.UpTo(25).Check(400, undirected =>
    {
        var plain = new PlainGraph(undirected.Count, undirected.Edges, directed: undirected.Seed % 3 == 0
            && format != GraphFormat.Metis);
        var options = new ReadOptions { Graph = new GraphOptions { Directed = plain.Directed } };
        GraphFile file = Text.Read(Text.Of(plain.Build(), format), options);
        plain.AssertSameAs(file.Graph);
        Assert.Empty(file.Warnings);
        if (GraphWriters.KeepsNames(format))
        {
            Graph named = plain.Build().WithLabels(Names(plain.Count, undirected.Seed));
            Assert.Equal(Text.Named(named), Text.Named(Text.Read(Text.Of(named, format), options).Graph));
        }
    });

    [Fact]
    public void EveryFormOfAnAnswerReadsBackAndHoldsNoControlCharacter() => PlainGraph.UpTo(25).Check(200, plain =>
    {
        Graph graph = plain.Build()
            .WithLabels(Names(plain.Count, plain.Seed).Select((name, index) => index == 2 ? "\u001b[2J\r\u202e" : name));
        var answer = new Answer(new Random(plain.Seed).Subset(plain.Count, 0.6), [.. plain.Vertices]);
        Action<TextOutput>[] writers =
        [
            output => AnswerWriters.WritePace(graph, answer.Members, output),
                output => AnswerWriters.WriteCsv(graph, answer, output),
            output => AnswerWriters.WriteDot(graph, answer, output), output => GraphMLWriter.Write(graph, output, answer),
        ];
        foreach (Action<TextOutput> write in writers)
        {
            using var stream = new MemoryStream();
            var output = new TextOutput(stream);
            write(output);
            output.Flush();
            Assert.DoesNotMatch("[\u001b\r\u202e]", Encoding.UTF8.GetString(stream.ToArray()));
            stream.Position = 0;
            AnswerReader back = new VertexFiles(graph, new ReadOptions()).InspectAnswer(stream, "answer");
            Assert.Null(back.Fault);
            Assert.Equal(answer.Members, back.Members);
        }
    });

    [Theory]
    [InlineData("=1+1", "\"'=1+1\"")]
    [InlineData("@cmd", "\"'@cmd\"")]
    [InlineData("-2+3", "\"'-2+3\"")]
    [InlineData("-23", "-23")]
    public void ASpreadsheetSeesNoFormula(string name, string cell) => Assert.Equal(cell, Escaping.ForCsv(name));

    [Fact]
    public void AFailedWriteLeavesTheOldFileAndNothingElse()
    {
        using var folder = new TemporaryFolder();
        string path = folder.Write("out.gr", "old");
        Assert.Throws<IOException>(() => AtomicFile.Write(path, stream =>
        {
            stream.Write("half"u8);
            throw new IOException("No space left on device");
        }));
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Root))));

        Generators.Grid(2, 2).Write(folder.PathOf("out.mtx.gz"));
        Assert.Equal("Matrix Market, in gzip", GraphFile.Read(folder.PathOf("out.mtx.gz")).Description);
    }

    private static string[] Names(int count, int seed)
    {
        string[] names = [.. AwkwardNames];
        new Random(seed).Shuffle(names);
        return names[..count];
    }
}
