using System.Globalization;
using System.Text;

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

    /// <summary>The edges as a table between names like those of STRING's proteins.</summary>
    public static byte[] NamedTable(Graph graph)
    {
        var text = new StringBuilder("protein1,protein2\n");
        int[] buffer = new int[graph.MaxDegree];
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            foreach (int neighbor in graph.GetNeighbors(vertex, buffer))
            {
                if (neighbor > vertex)
                    text.Append(CultureInfo.InvariantCulture, $"9606.P{vertex:D9},9606.P{neighbor:D9}\n");
            }
        }

        return Encoding.ASCII.GetBytes(text.ToString());
    }

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);
}
