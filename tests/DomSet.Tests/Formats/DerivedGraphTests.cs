using static System.FormattableString;

namespace DomSet.Tests;

/// <summary>Compares the graphs of --where, --radius, --length and --cover with their definitions, pair by pair.</summary>
public class DerivedGraphTests
{
    private static readonly Dictionary<string, Func<int, int, bool>> Operators = new()
    {
        ["<="] = (left, right) => left <= right,
        ["<"] = (left, right) => left < right,
        [">="] = (left, right) => left >= right,
        [">"] = (left, right) => left > right,
        ["="] = (left, right) => left == right,
        ["!="] = (left, right) => left != right,
    };

    [Fact]
    public void ConditionsKeepTheirRowsAndAllVertices() => Property.Randoms.Check(300, random =>
    {
        Pair[] pairs = RandomPairs(random);
        (string sign, Func<int, int, bool> holds) = random.Pick([.. Operators]);
        int limit = random.Next(10);
        bool directed = random.Next(2) == 0;
        Graph graph = Text.Read(Write(pairs, random),
            Flags.Parse(Invariant($"where=km{sign}{limit / 10.0}{(directed ? " directed" : "")}"))).Graph;
        Assert.Equal(pairs.SelectMany(pair => new[] { pair.From, pair.To }).Distinct().Count(), graph.VertexCount);
        AssertEdges(graph, (from, to) => pairs.Any(pair => holds(pair.Tenths, limit) && pair.Joins(from, to, directed)));
    });

    [Fact]
    public void LengthsGiveWhatFloydAndWarshallDo() => Property.Randoms.Check(300, random =>
    {
        const int Far = 1_000_000;
        Pair[] pairs = RandomPairs(random);
        bool directed = random.Next(2) == 0;
        int[] all = [.. Enumerable.Range(0, Pair.Vertices)];
        int[][] tenths = [.. all.Select(from => all.Select(to =>
            pairs.Where(pair => pair.Joins(from, to, directed)).Select(pair => pair.Tenths).DefaultIfEmpty(Far).Min())
                .ToArray())];
        foreach ((int via, int from,
            int to) in all.SelectMany(via => all.SelectMany(from => all.Select(to => (via, from, to)))))
        {
            tenths[from][to] = Math.Min(tenths[from][to], tenths[from][via] + tenths[via][to]);
        }

        int radius = random.Next(16);
        string flags = Invariant($"length=km radius={radius / 10.0}{(directed ? " directed" : "")}");
        AssertEdges(Text.Read(Write(pairs, random), Flags.Parse(flags)).Graph, (from, to) => tenths[from][to] <= radius);
    });

    [Fact]
    public void ACoverHasTheOptimumOfBruteForce() => Property.Randoms.Check(300, random =>
    {
        Pair[] pairs = RandomPairs(random);
        bool transpose = random.Next(2) == 0;
        int limit = random.Next(6, 14);
        string flags = Invariant($"cover where=km<={limit / 10.0}{(transpose ? " transpose" : "")}");
        Graph cover = Text.Read(Write(pairs, random), Flags.Parse(flags)).Graph;
        pairs = transpose ? [.. pairs.Select(pair => pair with { From = pair.To, To = pair.From })] : pairs;
        int[] holders = [.. pairs.GroupBy(pair => pair.To)
            .Select(group => group.Where(pair => pair.Tenths <= limit).Aggregate(0, (mask, pair) => mask | 1 << pair.From))];
        if (holders.Contains(0))
        {
            Assert.Throws<NoSolutionException>(() => Solver.Solve(cover));
            return;
        }

        Solution solution = Solver.Solve(cover, new SolverOptions { Algorithm = Algorithm.Exact });
        int chosen = solution.Vertices.ToArray().Sum(member => 1 << NumberOf(cover, member));
        Assert.All(holders, mask => Assert.NotEqual(0, mask & chosen));
        Assert.Equal(Enumerable.Range(0, 1 << Pair.Vertices).Where(set => holders.All(mask => (mask & set) != 0))
            .Min(int.PopCount), solution.Size);
        Assert.True(Verifier.Verify(cover, solution.Vertices).IsMinimal);
        Assert.False(Verifier.Verify(cover, solution.Vertices[1..]).IsValid);
        Assert.False(Verifier.Verify(cover, [.. solution.Vertices, cover.CandidateCount]).IsValid);
    });

    [Fact]
    public void ListsInMemoryAreCoversToo()
    {
        int[][] lists = [[0, 1], [1, 2], [0, 2], [3]];
        var cover = new Problem(Graph.ForSetCover(4, lists)) { Weights = [1, 1, 9, 2] };
        Assert.Equal([0, 1, 3], Solver.Solve(cover, new SolverOptions { Algorithm = Algorithm.Exact }).Vertices.ToArray());
        Assert.Equal([3], Solver.Solve(cover with { Targets = [4 + 3] }).Vertices.ToArray());
        Assert.Equal(3, Solver.Solve(Graph.ForHittingSet(5, lists)).Size);
        Assert.Throws<NotSupportedException>(() => Solver.Solve(cover with { Connected = true }));
        Assert.Throws<ArgumentException>(() => Graph.ForSetCover(3, lists));
    }

    [Fact]
    public void PointsAreJoinedAsTheirDistancesSay() => Property.Randoms.Check(100, random =>
    {
        int axes = random.Next(2, 4);
        int spread = random.Pick(3, 30, 3000);
        int radius = random.Next(spread / 2 + 2);
        long[][] points = [.. Enumerable.Range(0, random.Next(1, 200)).Select(_ =>
            Enumerable.Range(0, axes).Select(_ => random.Next(-spread, spread) * (random.Next(100) == 0 ? 100_000L : 1))
                .ToArray())];
        string text = "x,y,z"[..(2 * axes - 1)] + string.Concat(points.Select(point =>
            $"\n{string.Join(',', point.Select(tenths => Invariant($"{tenths / 10.0}")))}"));
        Graph graph = Text.Read(text, new ReadOptions { Radius = radius / 10.0 }).Graph;
        AssertEdges(graph,
            (from, to) => points[from - 1].Zip(points[to - 1], (a, b) => (a - b) * (a - b)).Sum() <= (long)radius * radius);
    });

    [Fact]
    public void SitesCoverPlacesAsTheHaversineSays() => Property.Randoms.Check(60, random =>
    {
        (double north, double east) = random.Pick((0.0, 180.0), (89.9, 0.0), (-89.95, 90.0), (48.0, 11.0));
        double span = random.Pick(0.1, 5, 180);
        double radius = random.NextDouble() * span * 120_000;
        (double North, double East)[] Scatter(int count) => [.. Enumerable.Range(0, count).Select(_ =>
            (Math.Clamp(north + span * (2 * random.NextDouble() - 1), -90, 90),
                (east + span * (2 * random.NextDouble() - 1) + 540) % 360 - 180))];
        var places = Scatter(random.Next(1, 120));
        var sites = Scatter(random.Next(1, 60));
        using var folder = new TemporaryFolder();
        string path = folder.Write("sites.csv",
            "lon;lat" + string.Concat(sites.Select(site => Invariant($"\n{site.East};{site.North}"))));
        string text = "Latitude,Longitude"
            + string.Concat(places.Select(place => Invariant($"\n{place.North},{place.East}")));

        Graph cover = Text.Read(text, new ReadOptions { Radius = radius, Sites = path }).Graph;
        Assert.Equal(sites.Length, cover.CandidateCount);
        foreach ((int site, int place) in sites.Index()
            .SelectMany(site => places.Index().Select(place => (site.Index, place.Index))))
        {
            Assert.Equal(Haversine(sites[site], places[place]) <= radius, cover.HasEdge(site, sites.Length + place));
        }

        AssertEdges(Text.Read(text, new ReadOptions { Radius = radius }).Graph,
            (from, to) => Haversine(places[from - 1], places[to - 1]) <= radius);
    });

    [Theory]
    [InlineData("radius=100000")]
    [InlineData("radius=100000 length=3 header=no")]
    public void ARadiusThatWouldNotFitIsSolvedButItsEdgesAreRefused(string flags)
    {
        string text = string.Concat(Enumerable.Range(0, 30_000)
            .Select(row => flags.Contains("length") ? $"{row} {row + 1} 1\n" : $"{row % 173} {row % 181}\n"));
        ReadOptions options = Flags.Parse(flags) with { Graph = new GraphOptions { MemoryLimit = 30 << 20 }, Threads = 1 };
        long before = GC.GetAllocatedBytesForCurrentThread();
        Graph graph = Text.Read(text, options).Graph;
        Assert.Contains("radius 100000", Assert.Throws<InsufficientMemoryException>(() => graph.MaxDegree).Message);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 15 << 20);
        Assert.Equal(1, Solver.Solve(graph).Size);
    }

    private static double Haversine((double North, double East) first, (double North, double East) second)
    {
        static double Half(double degrees) => Math.Pow(Math.Sin(degrees * Math.PI / 360), 2);
        double across = Math.Cos(first.North * Math.PI / 180) * Math.Cos(second.North * Math.PI / 180);
        return 2 * 6_371_008.8 * Math.Asin(Math.Min(1,
            Math.Sqrt(Half(first.North - second.North) + across * Half(first.East - second.East))));
    }

    private static Pair[] RandomPairs(Random random) =>
        [.. Enumerable.Range(0, random.Next(1, 25))
            .Select(_ => new Pair(random.Next(Pair.Vertices), random.Next(Pair.Vertices), random.Next(10)))];

    private static int NumberOf(Graph graph, int vertex) => int.Parse(graph.GetLabel(vertex).TrimStart('v'), null);

    private static void AssertEdges(Graph graph, Func<int, int, bool> areJoined)
    {
        int[] numbers = [.. Enumerable.Range(0, graph.VertexCount).Select(vertex => NumberOf(graph, vertex))];
        for (int from = 0; from < numbers.Length; from++)
        {
            for (int to = 0; to < numbers.Length; to++)
                Assert.Equal(from != to && areJoined(numbers[from], numbers[to]), graph.HasEdge(from, to));
        }
    }

    /// <summary>The pairs as arcs with the attribute km, in a random format.</summary>
    private static string Write(Pair[] pairs, Random random)
    {
        string Each(string form) =>
            string.Concat(pairs.Select(pair => string.Format(null, form, pair.From, pair.To, $"0.{pair.Tenths}")));
        string Nodes(string form) => string.Concat(pairs.SelectMany(pair => new[] { pair.From, pair.To }).Distinct()
            .Select(node => string.Format(null, form, node)));
        return random.Next(7) switch
        {
            0 => "km,target,source\n" + Each("{2},v{1},v{0}\n"),
            1 => "from;to;km\n" + Each("{0};{1};{2}\n").Replace('.', ','),
            2 => $"digraph {{\n{Each("{0} -> {1} [km={2}]\n")}}}",
            3 => $"graph [ {Nodes("node [ id {0} ] ")}{Each("edge [ source {0} target {1} km {2} ] ")}directed 1 ]",
            4 => $"{{\"links\": [{Each("{{\"km\": {2}, \"source\": {0}, \"target\": {1}}},")}], \"nodes\": [{Nodes("{{\"id\": {0}}},")}]}}",
            5 => "<gexf><graph defaultedgetype='directed'><attributes class='edge'><attribute id='0' title='km'/></attributes>"
                + $"<nodes>{Nodes("<node id='{0}'/>")}</nodes><edges>"
                + Each("<edge source='{0}' target='{1}'><attvalues><attvalue for='0' value='{2}'/></attvalues></edge>")
                + "</edges></graph></gexf>",
            _ => $"<graphml><key id='d' for='edge' attr.name='km'><default>0.0</default></key><graph>{Nodes("<node id='{0}'/>")}"
                + Each("<edge source='{0}' target='{1}'><data key='d'>{2}</data></edge>")
                .Replace("<data key='d'>0.0</data>", "") + "</graph></graphml>",
        };
    }

    private sealed record Pair(int From, int To, int Tenths)
    {
        public const int Vertices = 9;

        public bool Joins(int from, int to, bool directed) =>
            (From, To) == (from, to) || (!directed && (From, To) == (to, from));
    }
}
