namespace DomSet.Tests;

internal static class RandomProblems
{
    public static readonly string[] Variants = ["plain", "weights", "distance", "total", "directed", "targets",
        "required", "excluded", "connected", "connected+weights", "mixed", "connected+mixed"];

    public static (Problem Problem, BruteForce Truth) Create(PlainGraph graph, string variant)
    {
        var random = new Random(graph.Seed);
        bool Has(string name) =>
            variant.Contains(name, StringComparison.Ordinal)
                || (variant.Contains("mixed", StringComparison.Ordinal) && random.Next(3) == 0);
        bool connected = variant.Contains("connected", StringComparison.Ordinal);
        if (!connected && Has("directed"))
            graph = new PlainGraph(graph.Count, graph.Edges, directed: true);
        Func<double> weight = random.Pick<Func<double>>(() => random.Next(4), () => random.Next(1, 1000) / 100.0, () =>
            random.Next(5, 8), () => Math.Pow(10, random.Next(-2, 7)), () => 0.01 + random.NextDouble());
        var problem = new Problem(graph.Build(random.Pick(PlainGraph.Representations)))
        {
            Weights = Has("weights") ? [.. graph.Vertices.Select(_ => weight())] : null,
            Distance = Has("distance") ? random.Next(2, 4) : 1,
            Total = Has("total"),
            Connected = connected,
            Targets = Has("targets") ? random.Subset(graph.Count, random.NextDouble()) : null,
            Required = Has("required") ? random.Subset(graph.Count, 0.15) : null,
            Excluded = Has("excluded") ? random.Subset(graph.Count, 0.2) : null,
        };
        return (problem, new BruteForce(graph, problem));
    }
}
