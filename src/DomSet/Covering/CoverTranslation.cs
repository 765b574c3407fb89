using DomSet.Bits;
using DomSet.Diagnostics;
using DomSet.Graphs;

namespace DomSet.Covering;

/// <summary>
/// Turns a problem into a cover whose sets are the candidates. A vertex's set holds the targets that it would dominate.
/// An excluded vertex's set is empty, and a required vertex's set holds one more element that no other set has.
/// </summary>
internal static class CoverTranslation
{
    public static Cover Translate(Problem problem, long[] costs, MemoryBudget memory = default, Budget? guard = null)
    {
        using var phase = new Phase("translate");
        Graph graph = problem.Graph;
        int[] targets = Targets(problem);
        int[] required = Required(problem);
        ulong[] excluded = Bitset.Of(graph.VertexCount, Ascending(graph, problem.Excluded));
        bool includeSelf = !problem.Total && !graph.IsCover;
        Adjacency reach = Reach.Of(graph, problem.Distance, includeSelf, memory, guard ?? Budget.Unlimited());
        Cover cover = !graph.IsCover && targets.Length == graph.VertexCount && required.Length == 0 && Bitset.Count(excluded) == 0
            ? new Cover(reach, costs, graph.IsDirected ? null : reach)
            : new Cover(Restrict(reach, graph.CandidateCount, targets, required, excluded), costs);
        for (int element = 0; element < targets.Length && cover.Elements.MinLength == 0; element++)
        {
            if (cover.Elements.Length(element) == 0)
                throw Unserved(problem, targets[element]);
        }

        return cover;
    }

    /// <summary>The required vertices in ascending order, none of which may be excluded.</summary>
    public static int[] Required(Problem problem)
    {
        int[] required = Ascending(problem.Graph, problem.Required);
        foreach (int vertex in required.Intersect(problem.Excluded ?? []))
            throw new NoSolutionException(problem.Graph, vertex, "is both required and excluded");
        return required;
    }

    public static NoSolutionException Unserved(Problem problem, int target) =>
        new(problem.Graph, target, WhyUnserved(problem, target));

    /// <summary>The vertex that an element stands for.</summary>
    public static int VertexOf(Problem problem, int element) =>
        Targets(problem).Concat(Ascending(problem.Graph, problem.Required)).ElementAt(element);

    private static int[] Targets(Problem problem)
    {
        Graph graph = problem.Graph;
        return problem.Targets is null
            ? [.. Enumerable.Range(graph.FirstTarget, graph.VertexCount - graph.FirstTarget)]
            : Ascending(graph, problem.Targets);
    }

    private static int[] Ascending(Graph graph, IReadOnlyList<int>? vertices) =>
        Bitset.ToArray(Bitset.Of(graph.VertexCount, [.. vertices ?? []]));

    private static string WhyUnserved(Problem problem, int target)
    {
        Adjacency arcs = problem.Graph.Adjacency;
        bool isInReach = (!problem.Total && !problem.Graph.IsCover)
            || Enumerable.Range(0, arcs.RowCount).Any(vertex => arcs.Contains(vertex, target));
        if (problem.Graph.IsCover)
            return isInReach ? "can only be covered by excluded candidates" : "is covered by no candidate";
        if (isInReach)
            return "can only be dominated by excluded vertices";
        return $"has no {(problem.Graph.IsDirected ? "predecessor" : "neighbour")}, which total domination needs";
    }

    private static Adjacency Restrict(Adjacency reach, int setCount, int[] targets, int[] required, ulong[] excluded)
    {
        int[] elementOf = new int[reach.RowCount], row = new int[reach.MaxLength + 1];
        ulong[] isTarget = Bitset.Of(reach.RowCount, targets);
        for (int element = 0; element < targets.Length; element++)
            elementOf[targets[element]] = element;
        var rows = new RowWriter(setCount, targets.Length + required.Length,
            reach.IsDense ? null : reach.EntryCount + required.Length);
        for (int vertex = 0; vertex < setCount; vertex++)
        {
            int length = Bitset.Contains(excluded, vertex) ? 0 : reach.ListInside(vertex, isTarget, row).Length;
            foreach (ref int item in row.AsSpan(0, length))
                item = elementOf[item];
            if (Array.BinarySearch(required, vertex) is >= 0 and int place)
                row[length++] = targets.Length + place;
            rows.Append(row.AsSpan(0, length));
        }

        return rows.Finish();
    }
}
