using CsCheck;

namespace DomSet.Tests;

/// <summary>A graph as sorted sets, for the references. It shares nothing with the engine.</summary>
internal sealed class PlainGraph
{
    public PlainGraph(int count, IEnumerable<(int, int)> edges, bool directed = false, int seed = 0)
    {
        (Count, Edges, Directed, Seed) = (count, [.. edges], directed, seed);
        Neighbors = [.. Vertices.Select(_ => new SortedSet<int>())];
        foreach ((int from, int to) in Edges.Where(edge => edge.From != edge.To))
        {
            Neighbors[from].Add(to);
            if (!directed)
                Neighbors[to].Add(from);
        }
    }

    public int Count { get; }

    public (int From, int To)[] Edges { get; }

    public bool Directed { get; }

    /// <summary>For a property's further choices.</summary>
    public int Seed { get; }

    public SortedSet<int>[] Neighbors { get; }

    public IEnumerable<int> Vertices => Enumerable.Range(0, Count);

    public static GraphRepresentation[] Representations => [GraphRepresentation.Csr, GraphRepresentation.BitMatrix];

    /// <summary>Random and structured graphs, renumbered at random, with loops, repeats and isolated vertices.</summary>
    public static Gen<PlainGraph> UpTo(int most) =>
        Gen.Select(Gen.Int[0, most], Gen.Int[0, 8], Gen.Int[0, int.MaxValue], Create);

    public static PlainGraph Path(int count) =>
        new(count, Enumerable.Range(1, count - 1).Select(vertex => (vertex - 1, vertex)));

    /// <summary>Parses "1-2 2-3", which counts from 1.</summary>
    public static PlainGraph Parse(string text)
    {
        (int From, int To)[] edges =
            [.. text.Split(' ').Select(edge => edge.Split('-').Select(int.Parse).ToArray())
                .Select(ends => (ends[0] - 1, ends[1] - 1))];
        return new PlainGraph(edges.Max(edge => Math.Max(edge.From, edge.To)) + 1, edges);
    }

    /// <summary>Copies that are joined in a ring: too large for brute force, with the same local shapes.</summary>
    public PlainGraph InRing(int copies) => new(copies * Count, Enumerable.Range(0, copies).SelectMany(copy =>
        Edges.Select(edge => (edge.From * copies + copy, edge.To * copies + (edge.To % 3 == 0 ? (copy + 1) % copies : copy)))),
        seed: Seed);

    public IEnumerable<int> Closed(int vertex) => Neighbors[vertex].Append(vertex);

    public Graph Build(GraphRepresentation representation = GraphRepresentation.Automatic) =>
        Graph.FromEdges(Count, Edges, new GraphOptions { Representation = representation, Directed = Directed });

    public void AssertSameAs(Graph graph)
    {
        Assert.Equal(Count, graph.VertexCount);
        Assert.Equal(Neighbors.Sum(row => row.Count) / (Directed ? 1 : 2), graph.EdgeCount);
        Assert.All(Vertices, vertex => Assert.True(Neighbors[vertex].SequenceEqual(graph.GetNeighbors(vertex).ToArray())));
    }

    public override string ToString() =>
        $"{Count} vertices, seed {Seed}: {string.Join(' ', Edges.Select(edge => $"{edge.From}-{edge.To}"))}";

    private static PlainGraph Create(int count, int family, int seed)
    {
        var random = new Random(seed);
        int[] all = [.. Enumerable.Range(0, count)], names = [.. all];
        int width = random.Next(2, 6);
        double chance = random.NextDouble();
        IEnumerable<(int, int)> Noise(int edges) =>
            Enumerable.Range(0, count == 0 ? 0 : edges).Select(_ => (random.Next(count), random.Next(count)));
        IEnumerable<(int, int)> Pairs(Func<int, int, bool> linked) =>
            all.SelectMany(high => all[..high].Where(low => linked(low, high)).Select(low => (low, high)));
        IEnumerable<(int From, int To)> edges = family switch
        {
            0 => Noise(count),
            1 => Noise(width * count / 2),
            2 => Pairs((_, _) => random.NextDouble() < chance),
            3 => all.Skip(1).Select(vertex => (vertex, random.Next(vertex))).Concat(Noise(width - 2)),
            4 => all.Select(vertex => (vertex, (vertex + 1) % count)).Concat(Noise(width - 2)),
            5 => Pairs((low, high) => high - low == width || (high - low == 1 && high % width != 0)),
            6 => all.SelectMany(vertex =>
                new[] { (vertex, random.Next(Math.Min(count, width))), (vertex, random.Next(vertex + 1)) }),
            7 => Pairs((low, high) => low / width == high / width).Concat(Noise(count / 3)),
            _ => all.SelectMany(vertex => new[] { (vertex, (vertex + 1) % count), (vertex, (vertex * width + 1) % count) }),
        };
        if (random.Next(4) > 0)
            random.Shuffle(names);
        return new PlainGraph(count, edges.Select(edge => (names[edge.From], names[edge.To])), seed: seed);
    }
}
