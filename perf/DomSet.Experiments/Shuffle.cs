using System.CommandLine;

namespace DomSet.Experiments;

/// <summary>Makes the input for the shuffled-file benchmark.</summary>
internal static class Shuffle
{
    public static Command Command()
    {
        Argument<string> input = new("IN"), output = new("OUT");
        var command = new Command("shuffle",
            "Write a graph as PACE text with its edge lines in random order.") { input, output };
        command.SetAction(parsed => Run(Graph.Read(parsed.GetRequiredValue(input)), parsed.GetRequiredValue(output)));
        return command;
    }

    private static void Run(Graph graph, string path)
    {
        var edges = new (int From, int To)[graph.EdgeCount];
        int[] buffer = new int[graph.MaxDegree];
        for (int from = 0, count = 0; from < graph.VertexCount; from++)
        {
            foreach (int to in graph.GetNeighbors(from, buffer))
            {
                if (from < to)
                    edges[count++] = (from + 1, to + 1);
            }
        }

        new Random(1).Shuffle(edges);
        File.WriteAllLines(path,
            edges.Select(edge => $"{edge.From} {edge.To}").Prepend($"p ds {graph.VertexCount} {graph.EdgeCount}"));
    }
}
