namespace DomSet;

/// <summary>
/// The paper's closed-form bounds on the domination number of an undirected graph, corrected where the paper errs.
/// </summary>
public static class Bounds
{
    /// <summary>⌈n/(Δ+1)⌉: no member dominates more than Δ+1 vertices.</summary>
    public static int Lower(Graph graph)
    {
        Paper.RequireUndirected(graph);
        return (int)(((long)graph.VertexCount + graph.MaxDegree) / (graph.MaxDegree + 1));
    }

    /// <summary>
    /// U: the least of n/2, n − Δ and n·(1 + ln(δ+1))/(δ+1), rounded down. These hold without isolated vertices,
    /// so each isolated vertex counts 1 and the formula covers the rest.
    /// </summary>
    public static int Upper(Graph graph)
    {
        Paper.RequireUndirected(graph);
        int linked = 0, minDegree = int.MaxValue;
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            if (graph.GetDegree(vertex) is > 0 and int degree)
                (linked, minDegree) = (linked + 1, Math.Min(minDegree, degree));
        }

        double probabilistic = linked * (1 + Math.Log(minDegree + 1.0)) / (minDegree + 1.0);
        return graph.VertexCount - linked
            + Math.Min(Math.Min(linked / 2, linked - graph.MaxDegree), (int)(probabilistic * (1 + 1e-12)));
    }

    /// <summary>
    /// A factor by which a dominating set of this size is at most larger than the optimum: its size over
    /// <see cref="Lower"/>. For a set of at most n/2 vertices this is within the paper's (Δ+1)/2.
    /// </summary>
    public static double ApproximationRatio(Graph graph, int size)
    {
        int lower = Lower(graph);
        ArgumentOutOfRangeException.ThrowIfLessThan(size, lower);
        return lower == 0 ? 1 : (double)size / lower;
    }

    /// <summary>
    /// The ratio that the paper states in advance: (Δ+1)/2 up to Δ = 4 if the set has at most n/2 vertices, which
    /// a minimal set need not; otherwise ln(Δ+1) + 1. It is the paper's claim, where <see cref="ApproximationRatio"/>
    /// is proven.
    /// </summary>
    public static double PaperRatio(Graph graph, int size)
    {
        Paper.RequireUndirected(graph);
        return graph.MaxDegree is >= 1 and <= 4 && 2L * size <= graph.VertexCount
            ? (graph.MaxDegree + 1) / 2.0
            : Math.Log(graph.MaxDegree + 1.0) + 1;
    }
}
