using System.Text;

namespace DomSet.Tests;

public class DamageTests
{
    private static readonly string[] Insertions = ["\n", "\r", "\r\n", " ", "\t", ",", ";", "\"", "0", "1", "7",
        "99999", "123456789012", "-", ".", "x", "c ", "#", "%", "e ", ":", "[", "]", "<", ">", "*", "é", "~", "{", "}",
            "\\", "=", "--"];

    public static TheoryData<string> Names => Samples.Names;

    [Theory]
    [MemberData(nameof(Names))]
    public void ADamagedFileGivesAGraphOrOurErrorWithinACap(string name) => Property.Randoms.Check(250, random =>
    {
        string text = Samples.All[name].Text;
        byte[] bytes = Damage(random.Next(12) switch
        {
            0 => Packing.Gzip(text),
            1 => Packing.Zip(("g", text)),
            2 =>
            Packing.Tar(("g", text)),
            _ => Encoding.UTF8.GetBytes(text)
        }, random, random.Next(1, 4));
        var options = new ReadOptions
        {
            Format = random.Next(4) == 0 ? random.Pick(Enum.GetValues<GraphFormat>()) : GraphFormat.Automatic,
            HasHeader = random.Next(8) == 0 ? random.Next(2) == 0 : null,
            Graph = new GraphOptions { Directed = random.Next(4) == 0 },
            ReadVertexWeights = random.Next(8) == 0,
            BlockSize = 4096,
        };
        options = random.Next(12) switch
        {
            0 => options with { Cover = true, Transpose = random.Next(2) == 0 },
            1 => options with { Where = [random.Pick("value<=1", "3>0", "weight!=2")], Cover = random.Next(2) == 0 },
            2 => options with { Radius = 2, Length = random.Pick("weight", "3") },
            3 => options with { Radius = 2, Graph = new GraphOptions() },
            4 => options with { Columns = ["2", random.Pick("1", "3", "target")] },
            5 => options with { Names = "label" },
            _ => options,
        };
        (Exception error, long allocated) = (null, 0);
        var reader = new Thread(() => (error, allocated) =
            (Record.Exception(() => Text.Read(bytes, options)), GC.GetAllocatedBytesForCurrentThread()))
        { IsBackground = true };
        reader.Start();
        Assert.True(reader.Join(TimeSpan.FromSeconds(30)), "the reader hangs");
        Assert.True(error is null or GraphFormatException, $"{Convert.ToBase64String(bytes)} {options}: {error}");
        Assert.InRange(allocated, 0, 100 << 20);
    });

    [Theory]
    [InlineData(GraphFormat.Pace)]
    [InlineData(GraphFormat.Dimacs)]
    [InlineData(GraphFormat.EdgeList)]
    [InlineData(GraphFormat.Csv)]
    [InlineData(GraphFormat.MatrixMarket)]
    [InlineData(GraphFormat.Matrix)]
    public void TheFastAndTheCarefulReaderAgreeWhereverBlocksEnd(GraphFormat format)
    {
        int graphs = 0, errors = 0;
        PlainGraph.UpTo(format == GraphFormat.Matrix ? 140 : 60).Check(300, plain =>
        {
            var random = new Random(plain.Seed);
            Graph graph = plain.Build();
            int spread = random.Pick(1, 1, 37, 15_013, 1_234_567);
            if (format is GraphFormat.EdgeList or GraphFormat.Csv)
            {
                graph = graph.WithLabels(plain.Vertices.Select(vertex => $"{vertex * spread}"));
            }
            else if (format != GraphFormat.Matrix && spread < 100)
            {
                graph = Graph.FromEdges(plain.Count * spread,
                    [.. plain.Edges.Select(edge => (edge.From * spread, edge.To * spread))]);
            }

            string text = Text.Of(graph, format).Replace(" ", random.Pick(" ", " ", "  ", "\t", ";"))
                .Replace("\n", random.Pick("\n", "\n", "\r\n", "\r", " \n", format == GraphFormat.Matrix ? "\n\n" : " 5\n"));
            byte[] bytes = Damage(Encoding.UTF8.GetBytes(random.Next(3) == 0 ? text.Replace("pattern", "real") : text),
                random, random.Pick(0, 0, 1, 3));

            var careful = new ReadOptions { BlockSize = 0, Graph = new GraphOptions { Directed = random.Next(4) == 0 } };
            string expected = Outcome(bytes, careful);
            _ = expected.StartsWith("error", StringComparison.Ordinal) ? errors++ : graphs++;
            foreach (int blockSize in new[] { random.Next(1, 20), random.Next(20, 300), 1 << 14 })
            {
                Assert.Equal(expected,
                    Outcome(bytes, careful with
                    {
                        BlockSize = blockSize,
                        SmallInputBytes = random.Pick(0, 0, 0, long.MaxValue),
                        Threads = random.Pick(1, 1, 1, 3)
                    }));
            }
        });
        Assert.True(graphs >= 60 && errors >= 15, $"{graphs} graphs and {errors} errors");
    }

    private static string Outcome(byte[] bytes, ReadOptions options)
    {
        try
        {
            GraphFile file = Text.Read(bytes, options);
            return $"{file.Description} {file.LoopCount} {file.RepeatedEdgeCount} {string.Join('|', file.Warnings)} {file.Graph.VertexCount}\n{Text.Of(file.Graph, file.Graph.VertexCount < 5000 ? GraphFormat.EdgeList : GraphFormat.Pace)}";
        }
        catch (GraphFormatException error)
        {
            return $"error {error.Message}";
        }
    }

    private static byte[] Damage(byte[] bytes, Random random, int faults)
    {
        for (; faults > 0 && bytes.Length > 0; faults--)
        {
            int place = random.Next(bytes.Length), end = Math.Min(bytes.Length, place + random.Next(1, 12));
            bytes = random.Next(7) switch
            {
                0 => bytes[..place],
                1 => [.. bytes[..place], .. bytes[end..]],
                2 => [.. bytes[..end], .. bytes[place..]],
                3 => [.. bytes[..place], (byte)random.Next(256), .. bytes[(place + 1)..]],
                _ => [.. bytes[..place], .. Encoding.UTF8.GetBytes(random.Pick(Insertions)), .. bytes[place..]],
            };
        }

        return bytes;
    }
}
