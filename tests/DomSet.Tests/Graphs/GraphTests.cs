using DomSet.Graphs;

namespace DomSet.Tests;

public class GraphTests
{
    [Fact]
    public void EveryWayToBuildGivesTheSameGraph() => PlainGraph.UpTo(150).Check(150, undirected =>
    {
        var plain = new PlainGraph(undirected.Count, undirected.Edges, directed: undirected.Seed % 3 == 0);
        int stride = (plain.Count + 63) / 64;
        ulong[] bits = new ulong[plain.Count * stride];
        foreach ((int from, int to) in plain.Edges)
            bits[from * stride + to / 64] |= 1UL << to;
        int[] offsets = [.. Enumerable.Range(0, plain.Count + 1)
            .Select(vertex => plain.Edges.Count(edge => edge.From < vertex))];
        foreach (GraphRepresentation representation in Enum.GetValues<GraphRepresentation>())
        {
            var options = new GraphOptions { Representation = representation, Directed = plain.Directed };
            plain.AssertSameAs(plain.Build(representation));
            plain.AssertSameAs(plain.Build().WithRepresentation(representation));
            plain.AssertSameAs(Graph.FromBitRows(plain.Count, bits, options));
            plain.AssertSameAs(Graph.FromCsr(offsets,
                [.. plain.Edges.OrderBy(edge => edge.From).Select(edge => edge.To)], options));
        }
    });

    [Fact]
    public void DensityAndMemoryChooseTheRepresentation()
    {
        Assert.Equal(GraphRepresentation.Csr, Generators.Uniform(2000, 4000).Representation);
        Graph dense = Generators.Uniform(2000, 200_000);
        Assert.Equal(GraphRepresentation.BitMatrix, dense.Representation);
        Assert.Equal(GraphRepresentation.Csr, dense.WithRepresentation(GraphRepresentation.Csr).Representation);
        Assert.Throws<InsufficientMemoryException>(() =>
            new GraphBuilder(100_000,
                new GraphOptions { Representation = GraphRepresentation.BitMatrix, MemoryLimit = 100 << 20 }));
    }

    [Fact]
    public void ADenseGraphNeverPassesThroughAnEdgeList()
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        Graph graph = Generators.Uniform(2000, 1_000_000);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, graph.EdgeCount);
    }

    [Theory]
    [InlineData("p ds 3 1\n1 2\n", "4")]
    [InlineData("10 30\n30 0\n", "20")]
    [InlineData("ann bo\nbo cy\n", "Ann")]
    public void EachLabelFindsItsVertexAndNoOtherTextDoes(string text, string absent)
    {
        Graph graph = Text.Read(text).Graph;
        Assert.All(Enumerable.Range(0, 3),
            vertex => Assert.Equal((true, vertex), (graph.TryFindVertex(graph.GetLabel(vertex), out int found), found)));
        Assert.False(graph.TryFindVertex(absent, out _));
    }

    [Fact]
    public void BadArgumentsAreRefused()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => Graph.FromEdges(2, [(0, 2)]));
        Assert.Throws<ArgumentException>(() => Graph.FromCsr([0, 2, 1], [1]));
        Assert.Throws<ArgumentException>(() => Graph.FromBitRows(2, [4, 0]));
        Assert.Throws<ArgumentException>(() => Graph.FromEdges(2, []).WithLabels(["a", "a"]));
        var builder = new GraphBuilder(2);
        builder.Build();
        Assert.Throws<InvalidOperationException>(() => builder.AddEdge(0, 1));
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1, 0)]
    [InlineData(10, 45)]
    [InlineData(300, 299)]
    [InlineData(300, 400)]
    [InlineData(300, 20000)]
    public void GeneratorsGiveExactCountsAndRepeat(int vertices, int edges)
    {
        foreach (Func<int, long, long,
            Graph> generate in new[] { Generators.Uniform, (Func<int, long, long, Graph>)Generators.PaperSparse })
        {
            Graph graph = generate(vertices, edges, 5);
            Assert.Equal((vertices, edges), (graph.VertexCount, graph.EdgeCount));
            Assert.Equal(Text.Of(graph), Text.Of(generate(vertices, edges, 5)));
            Assert.Equal(vertices < 300, Text.Of(graph) == Text.Of(generate(vertices, edges, 6)));
        }

        Assert.Equal(Math.Min(vertices, 1),
            Connectivity.Count(Generators.PaperSparse(vertices, edges).Adjacency).Components);
    }

    [Theory]
    [InlineData(6, 5)]
    [InlineData(20, 2)]
    public void UniformGraphsFavourNoPair(int vertices, int edges)
    {
        const int Trials = 20000;
        Graph[] graphs = [.. Enumerable.Range(0, Trials).Select(seed => Generators.Uniform(vertices, edges, seed))];
        double expected = Trials * edges / (vertices * (vertices - 1) / 2.0);
        for (int high = 1; high < vertices; high++)
        {
            for (int low = 0; low < high; low++)
            {
                Assert.InRange(graphs.Count(graph => graph.HasEdge(low, high)),
                    expected - 5 * Math.Sqrt(expected), expected + 5 * Math.Sqrt(expected));
            }
        }
    }

    [Fact]
    public void GridsAndPreferentialAttachmentHaveTheirShapes()
    {
        PlainGraph.Parse("1-2 2-3 4-5 5-6 1-4 2-5 3-6").AssertSameAs(Generators.Grid(2, 3));
        Graph hubs = Generators.PreferentialAttachment(5000, 3, seed: 1);
        Assert.Equal(3 * 4997, hubs.EdgeCount);
        Assert.InRange(hubs.MaxDegree, 80, 600);
    }

    [Fact]
    public void TheHeapPopsByKeyThenIndex() => Property.Randoms.Check(50, random =>
    {
        using var heap = new VertexHeap();
        heap.Reset(40);
        var keys = new Dictionary<int, double>();
        for (int step = 0; step < 300; step++)
        {
            int vertex = random.Next(40);
            Assert.Equal(keys.ContainsKey(vertex), heap.Contains(vertex));
            if (!heap.Contains(vertex))
                heap.Push(vertex, keys[vertex] = random.Next(5));
            else if (random.Next(2) == 0)
                heap.Update(vertex, keys[vertex] = random.Next(5));
            else if (keys.Remove(vertex))
                heap.Remove(vertex);
        }

        Assert.All(keys.OrderByDescending(entry => entry.Value).ThenBy(entry => entry.Key),
            entry => Assert.Equal(entry.Key, heap.Pop()));
    });
}
