namespace DomSet.Tests;

/// <summary>The definition of every variant, on bit masks, and its optimum by trying all sets.</summary>
internal sealed class BruteForce(PlainGraph graph, Problem problem)
{
    private const double Tolerance = 1e-14;

    private readonly int[] _adjacent = [.. graph.Neighbors.Select(Mask)];
    private readonly int[] _dominated =
        [.. graph.Vertices.Select(vertex => Ball(graph, vertex, problem.Distance) & ~(problem.Total ? 1 << vertex : 0))];
    private readonly int _targets =
        Mask(problem.Targets ?? graph.Vertices.Skip(problem.Graph.IsCover ? problem.Graph.CandidateCount : 0));
    private readonly int _required = Mask(problem.Required ?? []), _excluded = Mask(problem.Excluded ?? []);

    public static int Mask(IEnumerable<int> vertices) => vertices.Aggregate(0, (mask, vertex) => mask | 1 << vertex);

    public static int Optimum(PlainGraph graph) => (int)new BruteForce(graph, new Problem(graph.Build())).Optimum();

    public IEnumerable<int> Solutions => Enumerable.Range(0, 1 << Candidates).Where(IsValid);

    public PlainGraph Graph => graph;

    public int Targets => _targets;

    public int Candidates => problem.Graph.CandidateCount;

    /// <summary>The least weight, or null if there is no solution.</summary>
    public double? Optimum() => Solutions.Select(set => (double?)Weight(set)).Min();

    /// <summary>The best sets in ascending order.</summary>
    public int[] Optima()
    {
        (int Set, double Value)[] all =
            [.. Solutions.Select(set => (set, problem.Budget is null ? Weight(set) : -Covered(set)))];
        double best = all.Select(entry => entry.Value).DefaultIfEmpty().Min();
        return [.. all.Where(entry => entry.Value <= best + Tolerance * Math.Abs(best)).Select(entry => entry.Set)];
    }

    public double Weight(int set) => Sum(set, problem.Weights, 0);

    public double Covered(int set) => Demand(Served(set));

    public int Served(int set) => Union(_dominated, set) & _targets;

    public bool IsValid(int set) =>
        (set & _required) == _required && (set & _excluded) == 0 && Serves(set)
            && (!problem.Connected || IsConnected(_adjacent, set))
            && (!problem.Independent || (Union(_adjacent, set) & set) == 0);

    public bool IsMinimal(int set) => IsValid(set) && graph.Vertices.Where(vertex => (set >> vertex & 1) != 0)
        .Select(vertex => set & ~(1 << vertex))
        .All(rest => !IsValid(rest) || (problem.Budget is not null && Covered(rest) < Covered(set)));

    private static double Sum(int set, IReadOnlyList<double> amounts, int first)
    {
        double sum = 0;
        for (; set != 0; set &= set - 1)
            sum += amounts?[int.TrailingZeroCount(set) - first] ?? 1;
        return sum;
    }

    private double Demand(int targets) => Sum(targets, problem.Demands, problem.Graph.IsCover ? Candidates : 0);

    private bool Serves(int set)
    {
        if (problem.Budget is { } budget)
            return Weight(set) <= budget * (1 + Tolerance);
        if (problem.Coverage is { } coverage)
            return Covered(set) >= coverage * Demand(_targets) * (1 - Tolerance);
        return (Union(_dominated, set) & _targets) == _targets && (problem.Fold == 1 || graph.Vertices.All(target =>
            (_targets >> target & 1) == 0
            || graph.Vertices.Count(member => (set >> member & _dominated[member] >> target & 1) != 0) >= problem.Fold));
    }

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

    public static bool IsConnected(int[] adjacent, int set)
    {
        int reached = set & -set;
        while ((Union(adjacent, reached) & set & ~reached) is var more and not 0)
            reached |= more;
        return reached == set;
    }
}
