namespace DomSet.Tests;

/// <summary>The definition of every variant, on bit masks, and its optimum by trying all sets.</summary>
internal sealed class BruteForce(PlainGraph graph, Problem problem)
{
    private readonly int[] _adjacent = [.. graph.Neighbors.Select(Mask)];
    private readonly int[] _dominated =
        [.. graph.Vertices.Select(vertex => Ball(graph, vertex, problem.Distance) & ~(problem.Total ? 1 << vertex : 0))];
    private readonly int _targets = Mask(problem.Targets ?? graph.Vertices),
        _required = Mask(problem.Required ?? []), _excluded = Mask(problem.Excluded ?? []);

    public static int Mask(IEnumerable<int> vertices) => vertices.Aggregate(0, (mask, vertex) => mask | 1 << vertex);

    public static int Optimum(PlainGraph graph) => (int)new BruteForce(graph, new Problem(graph.Build())).Optimum();

    /// <summary>Null if there is no solution.</summary>
    public double? Optimum() =>
        Enumerable.Range(0, 1 << graph.Count).Where(IsValid).Select(set => (double?)Weight(set)).Min();

    public double Weight(int set) =>
        graph.Vertices.Where(vertex => (set >> vertex & 1) != 0).Sum(vertex => problem.Weights?[vertex] ?? 1);

    public bool IsValid(int set) =>
        (set & _required) == _required && (set & _excluded) == 0
            && (Union(_dominated, set) & _targets) == _targets && (!problem.Connected || IsConnected(set));

    public bool IsMinimal(int set) =>
        IsValid(set) && graph.Vertices.All(vertex => (set >> vertex & 1) == 0 || !IsValid(set & ~(1 << vertex)));

    private static int Ball(PlainGraph graph, int center, int distance) =>
        distance == 0
            ? 1 << center
            : graph.Neighbors[center].Aggregate(1 << center, (ball, next) => ball | Ball(graph, next, distance - 1));

    private static int Union(int[] rows, int set)
    {
        int union = 0;
        for (; set != 0; set &= set - 1)
            union |= rows[int.TrailingZeroCount(set)];
        return union;
    }

    private bool IsConnected(int set)
    {
        int reached = set & -set;
        while ((Union(_adjacent, reached) & set & ~reached) is var more and not 0)
            reached |= more;
        return reached == set;
    }
}
