using DomSet.Bits;
using DomSet.Purification;

namespace DomSet;

/// <summary>
/// The stages of "Reducing Dominating Sets in Graphs" (arXiv:2404.18028), one by one. They need an undirected graph.
/// </summary>
public static class Paper
{
    /// <summary>Greedy's members, in the order in which it picks them.</summary>
    public static int[] Greedy(Graph graph)
    {
        RequireUndirected(graph);
        using var scratch = new Scratch();
        return Purification.Greedy.Run(graph.Adjacency, scratch).ToArray();
    }

    /// <summary>The cluster forest of distinct vertices that were picked in this order.</summary>
    public static ClusterForest BuildForest(Graph graph, ReadOnlySpan<int> picks)
    {
        RequireUndirected(graph);
        RequireDistinct(graph, picks);
        using var scratch = new Scratch();
        Forest forest = graph.Adjacency.IsDense
            ? Forest.Build(graph.Adjacency.Dense, picks, scratch)
            : Forest.Build(graph.Adjacency.Sparse, picks, scratch);
        return new ClusterForest(graph.VertexCount, forest);
    }

    /// <summary>Purifies a dominating set, whose order stands for Greedy's pick order.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="picks">Distinct vertices that dominate it.</param>
    /// <param name="algorithm">One of PP0 to PP4.</param>
    /// <param name="alpha">The weight of the outer cover set in the balance, from 0 to 1.</param>
    /// <param name="beta">The weight of the inner cover set in the balance, from 0 to 1.</param>
    public static PurificationResult Purify(Graph graph, ReadOnlySpan<int> picks, Algorithm algorithm, double alpha = 1,
        double beta = 1)
    {
        if (algorithm is < Algorithm.PP0 or > Algorithm.PP4)
            throw new ArgumentOutOfRangeException(nameof(algorithm), "A purifier is one of PP0 to PP4.");
        RequireBalanceWeights(alpha, beta);
        RequireDominating(graph, picks);
        using var scratch = new Scratch();
        ulong[] beforeSweep = Bitset.Create(graph.VertexCount);
        Span<ulong> kept = Purifier.Run(graph.Adjacency, picks, algorithm, alpha, beta, scratch, beforeSweep);
        int[] buffer = new int[picks.Length];
        return new PurificationResult(
            Bitset.ToArray(kept),
            Bitset.List(Bitset.Of(graph.VertexCount, picks), beforeSweep, ulong.MaxValue, buffer).ToArray(),
            Bitset.List(beforeSweep, kept, ulong.MaxValue, buffer).ToArray());
    }

    internal static void RequireBalanceWeights(double alpha, double beta)
    {
        if (alpha is not (>= 0 and <= 1) || beta is not (>= 0 and <= 1))
            throw new ArgumentException("Alpha and beta must be from 0 to 1.");
    }

    internal static void RequireUndirected(Graph graph)
    {
        ArgumentNullException.ThrowIfNull(graph);
        if (graph.IsDirected)
            throw new NotSupportedException("The paper does not define its algorithms and bounds for a directed graph.");
    }

    internal static void RequireDominating(Graph graph, ReadOnlySpan<int> picks)
    {
        RequireUndirected(graph);
        ulong[] dominated = RequireDistinct(graph, picks);
        foreach (int pick in picks)
            graph.Adjacency.Mark(pick, dominated);
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            if (!Bitset.Contains(dominated, vertex))
                throw new ArgumentException($"The starting set does not dominate vertex {graph.Describe(vertex)}.");
        }
    }

    private static ulong[] RequireDistinct(Graph graph, ReadOnlySpan<int> picks)
    {
        ulong[] seen = Bitset.Create(graph.VertexCount);
        foreach (int pick in picks)
        {
            if (Bitset.Contains(seen, graph.Checked(pick)))
                throw new ArgumentException($"The starting set holds vertex {graph.Describe(pick)} twice.");
            Bitset.Add(seen, pick);
        }

        return seen;
    }
}
