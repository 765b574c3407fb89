using DomSet.Formats;

namespace DomSet;

/// <summary>Writes the cluster forest as DOT. Each member's label says which purifiers removed it.</summary>
internal static class ForestDrawing
{
    public static void Write(Graph graph, int[] picks, double alpha, double beta, TextOutput output)
    {
        ClusterForest forest = Paper.BuildForest(graph, picks);
        var removals = new Dictionary<int, List<string>>();
        for (Algorithm purifier = Algorithm.PP0; purifier <= Algorithm.PP4; purifier++)
        {
            PurificationResult result = Paper.Purify(graph, picks, purifier, alpha, beta);
            Note(result.RemovedByProcedure, $"{purifier}");
            Note(result.RemovedBySweep, $"{purifier} (sweep)");
        }

        output.Write("digraph forest {\n  node [style=filled, fillcolor=orange, fontname=Helvetica];\n");
        for (int cluster = 0; cluster < forest.ClusterCount; cluster++)
        {
            foreach (int member in forest.GetCluster(cluster))
            {
                AnswerWriters.WriteDotNode(graph, member, output);
                if (removals.TryGetValue(member, out List<string>? purifiers))
                    output.Write($", style=dashed, xlabel=\"{string.Join(", ", purifiers)}\"");
                output.Write("];\n");
                if (forest.GetParent(member) is { } parent)
                    output.Write("  v").Write(parent).Write(" -> v").Write(member).Write(";\n");
            }
        }

        output.Write("}\n");

        void Note(ReadOnlySpan<int> removed, string purifier)
        {
            foreach (int member in removed)
                removals[member] = [.. removals.GetValueOrDefault(member) ?? [], purifier];
        }
    }
}
