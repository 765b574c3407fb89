using System.Runtime.CompilerServices;
using DomSet.Covering;
using DomSet.Graphs;

namespace DomSet.Solving;

/// <summary>
/// Per vertex, the profit at the ends of its short walks. A target counts once for each walk to it, so this is at least the
/// profit in reach, and near it where the graph is like a tree. It takes one pass over the graph for each hop.
/// </summary>
internal static class WalkCounts
{
    /// <summary>Longer walks mostly go round in circles.</summary>
    public const int MostHops = 4;

    private const int StepsPerArc = 3;

    public static long StepsOf(Adjacency graph, int distance) =>
        StepsPerArc * Math.Min(distance, MostHops) * (graph.EntryCount + graph.RowCount);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Of(Adjacency graph, int distance, double[] profits, WorkLimit guard)
    {
        double[] counts = profits;
        int[] buffer = graph.NewBuffer();
        for (int hops = 0; hops < Math.Min(distance, MostHops); hops++)
        {
            double[] longer = new double[profits.Length];
            for (int vertex = 0; vertex < longer.Length; vertex++)
            {
                ReadOnlySpan<int> neighbors = graph.List(vertex, buffer);
                guard.ThrowIfExpired(StepsPerArc * (neighbors.Length + 1L));
                double sum = profits[vertex];
                foreach (int neighbor in neighbors)
                    sum += counts[neighbor];
                longer[vertex] = sum;
            }

            counts = longer;
        }

        return counts;
    }
}
