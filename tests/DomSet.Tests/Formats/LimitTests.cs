namespace DomSet.Tests;

public class LimitTests
{
    [Theory]
    [InlineData("p ds 4 1\n1 2\n")]
    [InlineData("a b\nb c\nc d\n")]
    [InlineData("a pp b c d\n")]
    [InlineData("p hs 3 1\n1 2 3\n")]
    [InlineData("graph { a -- b -- c -- d }")]
    [InlineData("{\"links\": [[1, 2], [3, 4]]}")]
    [InlineData("mpc.bus = [1;2;3;4];\nmpc.branch = [];\n")]
    [InlineData("1 2\n2 3\n3 4\n")]
    public void Vertices(string text) =>
        AssertLimit(text, new ReadOptions { MaxVertices = 4 }, new ReadOptions { MaxVertices = 3 });

    [Fact]
    public void UnlistedVertices() =>
        AssertLimit("p ds 12 1\n1 2\n", new ReadOptions { MaxUnlistedVertices = 10 },
            new ReadOptions { MaxUnlistedVertices = 9 });

    [Theory]
    [InlineData(100)]
    [InlineData(600_000)]
    public void LineLength(int length)
    {
        string text = $"p ds 3 2\n1 2\n2 3 {new string('x', length - 4)}\n";
        Assert.Equal(3, AssertLimit(text, new ReadOptions { MaxLineLength = length },
            new ReadOptions { MaxLineLength = length - 1 }).Line);
        Assert.Equal(3, Assert.Throws<GraphFormatException>(() =>
            Text.Read(text, new ReadOptions { MaxLineLength = length / 2 })).Line);
    }

    [Theory]
    [InlineData("graph [ a [ b [ c [ ] ] ] ]")]
    [InlineData("<graphml><graph><desc><a/></desc></graph></graphml>")]
    [InlineData("<gexf><graph><nodes><node id='a'/></nodes></graph></gexf>")]
    [InlineData("{\"links\": [], \"a\": [[[1]]]}")]
    [InlineData("graph { { { { a } } } }")]
    public void Nesting(string text) =>
        AssertLimit(text, new ReadOptions { MaxNesting = 4 }, new ReadOptions { MaxNesting = 3 });

    [Fact]
    public void NestedArchives()
    {
        byte[] bytes = Enumerable.Range(0, 7).Aggregate(Packing.Gzip("1 2\n"), (inner, _) => Packing.Gzip(inner));
        Assert.Equal(1, Text.Read(bytes).Graph.EdgeCount);
        Assert.Contains("limit", Assert.Throws<GraphFormatException>(() => Text.Read(Packing.Gzip(bytes))).Message);
    }

    [Fact]
    public void UnpackedSize()
    {
        string text = "1 2\n" + new string('\n', 9996);
        foreach (byte[] bytes in new[] { Packing.Gzip(text), Packing.Zip(("g", text)) })
        {
            Assert.Equal(1, Text.Read(bytes, new ReadOptions { MaxUnpackedBytes = 10000 }).Graph.EdgeCount);
            Assert.Contains("limit",
                Assert.Throws<GraphFormatException>(() =>
                    Text.Read(bytes, new ReadOptions { MaxUnpackedBytes = 9999 })).Message);
        }
    }

    [Fact]
    public void Memory()
    {
        string text = Text.Of(Generators.Grid(200, 200));
        Assert.Contains("would not fit", Assert.Throws<InsufficientMemoryException>(() =>
            Text.Read(text, new ReadOptions { Graph = new GraphOptions { MemoryLimit = 1 << 20 } })).Message);
    }

    [Theory]
    [InlineData("p ds 999999999 0\n")]
    [InlineData("p ds 99999999999999999999999 0\n")]
    [InlineData("p ds 200000 19999900000\n1 2\n")]
    [InlineData("%%MatrixMarket matrix array real general\n900000 900000\n1\n")]
    [InlineData("*Vertices 900000000\n*Edges\n1 2\n")]
    [InlineData("900000000\n0 1 0 1 0\n")]
    [InlineData("% sym unweighted\n% 1 900000000 900000000\n1 2\n")]
    [InlineData(":~~?g????\n")]
    [InlineData("p hs 900000000 1\n1 2 3\n")]
    [InlineData("900000000 3\n1 2 1 2\n1 1 1\n1 1 2\n")]
    [InlineData("% bip unweighted\n% 1 400000000 400000000\n1 2\n")]
    public void AHeaderAloneCausesNoLargeAllocation(string text)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Throws<GraphFormatException>(() => Text.Read(text));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 4 << 20);
    }

    [Fact]
    public void XmlNeverLoadsAnExternalEntity()
    {
        using var folder = new TemporaryFolder();
        string extra = new Uri(folder.Write("extra.xml", "<node id='loaded'/>")).AbsoluteUri;
        string text = $"<!DOCTYPE graphml [<!ENTITY extra SYSTEM '{extra}'>]>\n<graphml><graph>&extra;</graph></graphml>";
        Assert.Contains("undeclared entity", Assert.Throws<GraphFormatException>(() => Text.Read(text)).Message);
    }

    private static GraphFormatException AssertLimit(string text, ReadOptions enough, ReadOptions tooLittle)
    {
        Text.Read(text, enough);
        GraphFormatException error = Assert.Throws<GraphFormatException>(() => Text.Read(text, tooLittle));
        Assert.Contains("limit", error.Message);
        return error;
    }
}
