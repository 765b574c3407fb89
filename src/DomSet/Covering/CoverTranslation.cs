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
    /// <summary>Any problem but one with a quota.</summary>
    public static Cover Translate(Problem problem, long[] costs, MemoryCap memory = default, Allowance? guard = null)
    {
        using var phase = new Phase("translate");
        Graph graph = problem.Graph;
        int[] targets = Targets(problem);
        int[] required = Required(problem);
        ulong[] excluded = Bitset.Of(graph.VertexCount, Ascending(graph, problem.Excluded));
        Adjacency reach = ReachOf(problem, memory, guard);
        bool isWhole = !graph.IsCover && targets.Length == graph.VertexCount && required.Length == 0
            && Bitset.Count(excluded) == 0;
        Adjacency sets = isWhole ? reach : Restrict(reach, graph.CandidateCount, targets, required, excluded);
        var cover = new Cover(sets, costs, isWhole && !graph.IsDirected ? reach : null)
        {
            Needs = problem.Fold == 1 ? null : [.. targets.Select(_ => problem.Fold), .. required.Select(_ => 1)],
            Conflicts = problem.Independent && !graph.IsCover ? ConflictsOf(graph, required) : null,
        };
        for (int element = 0; element < targets.Length && cover.Elements.MinLength < problem.Fold; element++)
        {
            if (cover.Elements.Length(element) < problem.Fold)
                throw Unserved(problem, targets[element], cover.Elements.Length(element));
        }

        return cover;
    }

    /// <summary>Per vertex, those that it would dominate.</summary>
    public static Adjacency ReachOf(Problem problem, MemoryCap memory, Allowance? guard = null)
    {
        bool includeSelf = !problem.Total && !problem.Graph.IsCover;
        return Reach.Of(problem.Graph, problem.Distance, includeSelf, memory, guard ?? Allowance.Unlimited());
    }

    /// <summary>The required vertices in ascending order, none of which may be excluded.</summary>
    public static int[] Required(Problem problem)
    {
        int[] required = Ascending(problem.Graph, problem.Required);
        foreach (int vertex in required.Intersect(problem.Excluded ?? []))
            throw new NoSolutionException(problem.Graph, vertex, "is both required and excluded");
        return required;
    }

    /// <param name="problem">The problem.</param>
    /// <param name="target">A target with too few candidates in reach.</param>
    /// <param name="holders">How many it has.</param>
    public static NoSolutionException Unserved(Problem problem, int target, int holders = 0) =>
        new(problem.Graph, target, holders == 0
            ? WhyUnserved(problem, target)
            : $"has only {holders} possible {(holders == 1 ? "member" : "members")} in reach, and needs {problem.Fold}");

    public static NoSolutionException Unserved(Problem problem, UnservedException cause) => new(problem.Graph,
        VertexOf(problem, cause.Element), "and the targets around it can only be dominated by members that are adjacent");

    /// <summary>The vertex that an element stands for.</summary>
    public static int VertexOf(Problem problem, int element) =>
        Targets(problem).Concat(Ascending(problem.Graph, problem.Required)).ElementAt(element);

    public static int[] Targets(Problem problem)
    {
        Graph graph = problem.Graph;
        return problem.Targets is null
            ? [.. Enumerable.Range(graph.FirstTarget, graph.VertexCount - graph.FirstTarget)]
            : Ascending(graph, problem.Targets);
    }

    private static int[] Ascending(Graph graph, IReadOnlyList<int>? vertices) =>
        Bitset.ToArray(Bitset.Of(graph.VertexCount, [.. vertices ?? []]));

    public static string WhyUnserved(Problem problem, int target)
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

    /// <summary>The rows of the candidates, over the targets and then one element for each required vertex.</summary>
    public static Adjacency Restrict(Adjacency reach, int setCount, int[] targets, int[] required, ulong[] excluded)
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

    /// <summary>Vertices conflict if an arc joins them either way.</summary>
    private static Adjacency ConflictsOf(Graph graph, int[] required)
    {
        Adjacency conflicts = graph.IsDirected ? BothWays(graph.Adjacency) : graph.Adjacency;
        ulong[] isRequired = Bitset.Of(graph.VertexCount, required);
        int[] buffer = conflicts.NewBuffer();
        foreach (int vertex in required)
        {
            if (conflicts.ListInside(vertex, isRequired, buffer) is [int other, ..])
                throw new NoSolutionException(graph, vertex, $"is required, and so is its neighbour {graph.Describe(other)}");
        }

        return conflicts;
    }

    private static Adjacency BothWays(Adjacency arcs)
    {
        Adjacency reversed = arcs.Transpose();
        var rows = new RowWriter(arcs.RowCount, arcs.RowCount, arcs.IsDense ? null : 2 * arcs.EntryCount);
        int[] row = new int[arcs.MaxLength + reversed.MaxLength];
        int[] buffer = reversed.NewBuffer();
        for (int vertex = 0; vertex < arcs.RowCount; vertex++)
        {
            arcs.List(vertex, row).CopyTo(row);
            int length = arcs.Length(vertex);
            foreach (int predecessor in reversed.List(vertex, buffer))
            {
                if (!arcs.Contains(vertex, predecessor))
                    row[length++] = predecessor;
            }

            rows.Append(row.AsSpan(0, length));
        }

        return rows.Finish();
    }
}
