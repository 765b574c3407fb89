namespace DomSet.Tests;

internal static class RandomProblems
{
    public static readonly string[] Variants = ["plain", "weights", "distance", "total", "directed", "targets",
        "required", "excluded", "connected", "connected+weights", "mixed", "connected+mixed"];

    public static readonly string[] Questions = ["budget", "coverage", "fold", "independent"];

    /// <summary>
    /// A variant is names joined by +. With "mixed", each of those that combine freely is added at random.
    /// </summary>
    public static (Problem Problem, BruteForce Truth) Create(PlainGraph graph, string variant)
    {
        var random = new Random(graph.Seed);
        bool Asks(string name) => variant.Split('+').Contains(name);
        bool Has(string name) => Asks(name) || (Asks("mixed") && random.Next(3) == 0);
        bool isCover = Asks("sets");
        int candidates = isCover ? (graph.Count + 1) / 2 : graph.Count;
        int firstTarget = isCover ? candidates : 0;
        if (isCover)
            graph = AsCover(graph, candidates);
        else if (!Asks("connected") && Has("directed"))
            graph = new PlainGraph(graph.Count, graph.Edges, directed: true);
        Func<double> weight = RandomAmount(random);
        Graph built = isCover ? BuildCover(graph, candidates) : graph.Build(random.Pick(PlainGraph.Representations));
        var problem = new Problem(built)
        {
            Weights = Has("weights") ? [.. Enumerable.Range(0, candidates).Select(_ => weight())] : null,
            Distance = !isCover && Has("distance") ? random.Next(2, 4) : 1,
            Total = !isCover && !Asks("independent") && Has("total"),
            Connected = Asks("connected"),
            Independent = Asks("independent"),
            Targets = Has("targets")
                ? [.. random.Subset(graph.Count, random.NextDouble()).Where(vertex => vertex >= firstTarget)]
                : null,
            Required = Has("required") ? random.Subset(candidates, 0.15) : null,
            Excluded = Has("excluded") ? random.Subset(candidates, 0.2) : null,
            Fold = Asks("fold") ? random.Pick(2, 2, 2, 3) : 1,
            Coverage = Asks("coverage") ? random.Pick(random.NextDouble(), random.Next(11) / 10.0, 0.9) : null,
        };
        if (Asks("budget"))
        {
            double some = random.Subset(candidates, 0.2).Sum(set => problem.Weights?[set] ?? 1);
            problem = problem with { Budget = Math.Round(some + random.Pick(0, 0, 0.5), 6) };
        }

        if ((Asks("budget") || Asks("coverage")) && Has("demands"))
        {
            Func<double> demand = RandomAmount(random);
            problem = problem with { Demands = [.. graph.Vertices.Skip(firstTarget).Select(_ => demand())] };
        }

        return (problem, new BruteForce(graph, problem));
    }

    private static Func<double> RandomAmount(Random random) => random.Pick<Func<double>>(
        () => random.Next(4),
        () => random.Next(1, 1000) / 100.0,
        () => random.Next(5, 8),
        () => Math.Pow(10, random.Next(-2, 7)),
        () => 0.01 + random.NextDouble());

    /// <summary>The first vertices are the candidates, and each edge becomes two arcs from those to the others.</summary>
    private static PlainGraph AsCover(PlainGraph graph, int candidates)
    {
        int elements = graph.Count - candidates;
        IEnumerable<(int, int)> arcs = graph.Edges.Where(_ => elements > 0)
            .SelectMany(edge => new[] { edge, (From: edge.To, To: edge.From) })
            .Select(edge => (edge.From % candidates, candidates + edge.To % elements));
        return new PlainGraph(graph.Count, arcs, directed: true);
    }

    private static Graph BuildCover(PlainGraph arcs, int candidates) => Graph.ForSetCover(arcs.Count - candidates,
        arcs.Neighbors.Take(candidates).Select(row => row.Select(element => element - candidates)));
}
