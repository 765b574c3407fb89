using System.Globalization;

namespace DomSet.Benchmarks;

/// <summary>The benchmarks' graphs, each named by its model, vertices and edges.</summary>
internal static class Workloads
{
    public static Graph Create(string name) => name.Split(' ') switch
    {
        ["sparse", var vertices, var edges] => Generators.PaperSparse(Number(vertices), Number(edges), seed: 1),
        ["uniform", var vertices, var edges] => Generators.Uniform(Number(vertices), Number(edges), seed: 1),
        _ => throw new ArgumentException($"There is no workload '{name}'."),
    };

    public static byte[] Text(Graph graph, GraphFormat format)
    {
        using var stream = new MemoryStream();
        graph.Write(stream, format);
        return stream.ToArray();
    }

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);
}
