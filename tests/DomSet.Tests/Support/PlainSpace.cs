namespace DomSet.Tests;

/// <summary>A small random space with a table of its distances, each by the textbook's formula.</summary>
/// <param name="Distances">Per candidate and vertex. Infinity stands for no way, and for a vertex that is no target.</param>
/// <param name="Build">Makes the graph of a radius, or of none.</param>
internal sealed record PlainSpace(double[][] Distances, Func<double?, GraphOptions, Graph> Build)
{
    public static TheoryData<string> Kinds =>
        ["plane", "sphere", "euclidean", "cosine", "tanimoto", "streets", "one-way streets", "pairs"];

    /// <summary>No graph fits in this, so all is answered from distances.</summary>
    public static GraphOptions NoRoom { get; } = new() { MemoryLimit = 1 };

    public int[] Targets { get; private init; }

    public static PlainSpace Random(string kind, Random random, int most)
    {
        int count = random.Next(2, most + 1);
        return kind switch
        {
            "plane" => OfRows(random, count, Metric.Euclidean, () => [random.Next(6) / 10.0 + 1000, random.Next(6) / 10.0]),
            "sphere" => OfRows(random, count, Metric.Sphere,
                () => [random.Pick(90, -90, 89.5, 0, 0.5, -40), random.Pick(180, -180, 179.5, -179.5, 0, 350, -10, 77)]),
            "euclidean" => OfRows(random, count, Metric.Euclidean, Rows(random.Pick(4, 9, 40), () =>
                random.Next(3) / 4.0 + 50)),
            "cosine" => OfRows(random, count, Metric.Cosine, Rows(random.Pick(2, 3, 19), () =>
                random.Pick(-1, 0, 1, 2, 0.5))),
            "tanimoto" => OfRows(random, count, Metric.Tanimoto, Rows(random.Pick(5, 70, 300), () => random.Next(4) / 3)),
            _ => OfPairs(random, count, kind),
        };

        Func<double[]> Rows(int length, Func<double> value) =>
            () => [1, .. Enumerable.Range(1, length - 1).Select(_ => value())];
    }

    public static double Distance(Metric metric, double[] first, double[] second)
    {
        double product = first.Zip(second, (a, b) => a * b).Sum();
        return metric switch
        {
            Metric.Euclidean => Math.Sqrt(first.Zip(second, (a, b) => (a - b) * (a - b)).Sum()),
            Metric.Cosine => Math.Max(0, 1 - product / Math.Sqrt(first.Sum(a => a * a) * second.Sum(b => b * b))),
            Metric.Tanimoto => 1 - product / (first.Sum() + second.Sum() - product),
            _ => Haversine(first, second),
        };
    }

    public static bool IsWithin(double distance, double radius) => distance <= radius + 1e-12 * (1 + radius);

    /// <summary>A distance that occurs, which makes ties, or one between.</summary>
    public double RandomRadius(Random random)
    {
        double[] finite = [0, .. Distances.SelectMany(row => row).Where(distance => distance < 19e6)];
        return Math.Round(random.Pick(finite), 3) + random.Pick(0, 0, 0.0123);
    }

    private static double Haversine(double[] first, double[] second)
    {
        double north = double.SinPi((first[0] - second[0]) / 360);
        double east = double.SinPi((first[1] - second[1]) / 360);
        double half = north * north + double.CosPi(first[0] / 180) * double.CosPi(second[0] / 180) * east * east;
        return 2 * 6_371_008.8 * Math.Asin(Math.Sqrt(Math.Min(1, half)));
    }

    private static PlainSpace OfRows(Random random, int count, Metric metric, Func<double[]> draw)
    {
        List<double[]> rows = [];
        for (int index = 0; index < count; index++)
            rows.Add(index > 0 && random.Next(5) == 0 ? rows[random.Next(index)] : draw());
        int sites = random.Next(3) == 0 ? random.Next(1, count) : 0;
        double[][] distances = [.. rows.Take(sites > 0 ? sites : count).Select(from =>
            rows.Select((to, vertex) => vertex < sites ? double.PositiveInfinity : Distance(metric, from, to)).ToArray())];
        double[] targetRows = [.. rows.Skip(sites).SelectMany(row => row)];
        double[] siteRows = sites == 0 ? null : [.. rows.Take(sites).SelectMany(row => row)];
        bool isSingle = rows.SelectMany(row => row).All(value => (float)value == value) && random.Next(2) == 0;
        return new PlainSpace(distances, (radius, options) => isSingle
            ? Graph.FromVectors(Singles(targetRows), rows[0].Length, radius, metric, Singles(siteRows), options)
            : Graph.FromPoints(targetRows, rows[0].Length, radius, metric, siteRows, options))
        {
            Targets = [.. Enumerable.Range(sites, count - sites)],
        };

        static float[] Singles(double[] values) => values is null ? null : Array.ConvertAll(values, value => (float)value);
    }

    /// <summary>Floyd and Warshall's distances, along edges or from sites to targets.</summary>
    private static PlainSpace OfPairs(Random random, int count, string kind)
    {
        int sites = kind == "pairs" ? random.Next(1, count) : 0;
        bool isDirected = kind != "streets";
        double[][] distances = [.. Enumerable.Range(0, count).Select(from =>
            Enumerable.Range(0, count).Select(to => from == to && sites == 0 ? 0 : double.PositiveInfinity).ToArray())];
        List<Graphs.Edge> edges = [];
        List<double> lengths = [];
        for (int edge = random.Next(count, 4 * count); edge > 0; edge--)
        {
            int from = random.Next(sites > 0 ? sites : count);
            int to = random.Next(sites, count);
            edges.Add(new Graphs.Edge(from, to));
            lengths.Add(random.Next(6) / 10.0);
            distances[from][to] = Math.Min(distances[from][to], lengths[^1]);
            distances[to][from] = isDirected ? distances[to][from] : distances[from][to];
        }

        for (int via = 0; via < count; via++)
        {
            foreach (double[] row in distances)
            {
                for (int to = 0; to < count; to++)
                    row[to] = Math.Min(row[to], row[via] + distances[via][to]);
            }
        }

        var space = new Spaces.PathSpace(count, sites > 0 ? sites : null, [.. edges], [.. lengths], isDirected);
        var labels = Graphs.VertexLabels.Unnamed(space.CandidateCount);
        labels = sites == 0 ? labels : new Graphs.VertexLabels(labels, Graphs.VertexLabels.Unnamed(count - sites));
        return new PlainSpace(distances[..space.CandidateCount],
            (radius, options) => Graph.Within(space, radius, labels, (options ?? new GraphOptions()).Rule, threads: 1))
        {
            Targets = [.. Enumerable.Range(sites, count - sites)],
        };
    }
}
