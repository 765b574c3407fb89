using System.Text;

namespace DomSet.Tests;

/// <summary>The tokenizer must give what the line-by-line reader gives: the graph, the warnings or the error.</summary>
public class EdgeTokenizerTests
{
    private static readonly byte[] Damage = [.. "09 \t,;\n\r\"e-.:/"u8, 0, 0xB1];

    [Fact]
    public void EdgeLinesReadAsTheyDoOneByOne()
    {
        int graphs = 0;
        Property.Randoms.Check(250, random =>
        {
            byte[] bytes = RandomFile(random, random.Pick(30, 400, 3000), out int body);
            for (int count = random.Pick(0, 0, 1, 3); count > 0; count--)
                bytes[random.Next(body, bytes.Length)] = random.Pick(Damage);
            graphs += Readings.AssertSame(bytes, RandomOptions(random, random.Pick(64, 1000, 20_000))) ? 1 : 0;
        });
        Assert.InRange(graphs, 110, 230);
    }

    [Fact]
    public void DamageAtAnyPlaceOfABlockIsSeen()
    {
        const int BlockSize = 256;
        int errors = 0;
        Property.Randoms.Check(14, random =>
        {
            byte[] whole = RandomFile(random, lines: 100, out int body, mostVertices: 2000);
            ReadOptions options = RandomOptions(random, BlockSize);
            for (int place = body; place < Math.Min(whole.Length, body + 2 * BlockSize); place++)
            {
                byte[] bytes = [.. whole];
                bytes[place] = random.Pick(Damage);
                errors += Readings.AssertSame(bytes, options) ? 0 : 1;
            }
        });
        Assert.True(errors > 2000, $"only {errors} files were refused");
    }

    /// <summary>Long rows take the way of bytes, and many blocks make several workers take turns.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ADenseFileIsTheGraphThatWasWritten(bool isShuffled)
    {
        (int From, int To)[] edges = [.. Generators.Uniform(700, 120_000).GetEdges(), (5, 5), (699, 699)];
        (int From, int To)[] listed = [.. edges.Order()];
        if (isShuffled)
            new Random(1).Shuffle(listed);
        string text =
            $"p ds 700 {listed.Length}\n" + string.Concat(listed.Select(edge => $"{edge.From + 1} {edge.To + 1}\n"));
        var options = new ReadOptions { SmallInputBytes = 0, BlockSize = 9000 };
        GraphFile file = GraphFile.Read(new MemoryStream(Encoding.ASCII.GetBytes(text)), options);
        Assert.Equal(edges[..^2], file.Graph.GetEdges());
        Assert.Equal((2, 0), (file.LoopCount, file.RepeatedEdgeCount));
    }

    private static ReadOptions RandomOptions(Random random, int blockSize) => new()
    {
        Graph = new() { Directed = random.Next(2) == 0 },
        SmallInputBytes = 0,
        BlockSize = blockSize,
        Threads = random.Pick(1, 1, 2),
    };

    private static byte[] RandomFile(Random random, int lines, out int body, int mostVertices = int.MaxValue)
    {
        string kind = random.Pick("pace", "dimacs", "pattern", "real", "list");
        int count = Math.Min(mostVertices, kind == "list"
            ? random.Pick(120, 3_000_000, 99_999_999)
            : random.Pick(9, 120, 12_000));
        int first = kind == "list" ? random.Next(2) : 1;
        string gap = kind == "list" ? random.Pick(" ", "\t", ",", ";") : random.Pick(" ", " ", "\t", "  ");
        string end = random.Pick("\n", "\n", "\r\n", "\r");
        string header = kind switch
        {
            "pace" => $"p ds {count} {lines}{end}",
            "dimacs" => $"p edge {count} {lines}{end}",
            "list" => $"from{gap}to{end}",
            _ => $"%%MatrixMarket matrix coordinate {kind} general{end}{count} {count} {lines}{end}",
        };
        (int From, int To)[] edges = [.. Enumerable.Range(0, lines).Select(_ => (Draw(), Draw()))];
        if (random.Next(2) == 0)
            edges = [.. edges.Select(edge => (count - edge.From % 3, edge.To)).Order()];
        string tag = kind == "dimacs" ? $"e{gap}" : "";
        bool hasValues = kind == "real" || (kind != "list" && random.Next(5) == 0);
        body = header.Length;
        return Encoding.ASCII.GetBytes(header + string.Concat(edges.Select(edge =>
            $"{tag}{edge.From}{gap}{edge.To}{(hasValues ? gap + random.Pick("1", "2.5", "17", "3e-2", "0.5") : "")}{end}")));

        int Draw() => first + random.Next(random.Next(8) == 0 ? Math.Min(count, 12) : count);
    }
}
