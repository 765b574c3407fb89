namespace DomSet.Tests;

/// <summary>What conditions and power grids mean, on bit masks and in decimals.</summary>
internal sealed class ConditionTruth
{
    private readonly PlainGraph _graph;
    private readonly Problem _problem;
    private readonly int[][] _hops;
    private readonly int[] _holders;
    private readonly decimal[] _demands;
    private readonly int[] _targets;
    private readonly int _indispensable;

    public ConditionTruth(PlainGraph graph, Problem problem)
    {
        _graph = graph;
        _problem = problem;
        _hops = [.. graph.Vertices.Select(HopsFrom)];
        _holders = [.. graph.Vertices.Select(target => BruteForce.Mask(graph.Vertices.Where(member =>
            _hops[member][target] <= problem.Distance && !(problem.Total && member == target))))];
        int allowed = ~BruteForce.Mask(problem.Excluded ?? []);
        int[] targets =
            [.. problem.Largest ? graph.Vertices.Except(problem.Excluded ?? []) : problem.Targets ?? graph.Vertices];
        _targets = [.. targets.Where(target =>
            !problem.Reachable || int.PopCount(_holders[target] & allowed) >= NeedOf(target))];
        _indispensable = targets.Except(_targets).Aggregate(BruteForce.Mask(problem.Required ?? []),
            (mask, target) => mask | (_holders[target] & allowed));
        _demands = [.. graph.Vertices.Select(vertex =>
            _targets.Contains(vertex) ? (decimal)(problem.Demands?[vertex] ?? 1) : 0)];
    }

    public IEnumerable<int> Solutions => Enumerable.Range(0, 1 << _graph.Count).Where(IsValid);

    /// <summary>Lower is better.</summary>
    public decimal LossOf(int set) =>
        _problem.Budget is not null ? -Covered(set, _targets) : _problem.Largest ? -Weight(set) : Weight(set);

    public decimal ScoreOf(int set) => Members(set).Sum(member => (decimal)_problem.Scores[member]);

    public decimal Covered(int set, IEnumerable<int> among) => _problem.Capacities is { } capacities
        ? _demands.Sum() - SmallCover.Unserved(_holders, _demands, [.. capacities.Select(capacity => (decimal)capacity)], set)
        : among.Where(target => IsServed(set, target)).Sum(target => _demands[target]);

    public bool IsMinimal(int set) => Members(set).Select(member => set ^ (1 << member))
        .All(fewer => !IsValid(fewer) || (_problem.Budget is not null && LossOf(fewer) > LossOf(set)));

    public bool IsValid(int set)
    {
        if ((set & _indispensable) != _indispensable || (set & BruteForce.Mask(_problem.Excluded ?? [])) != 0)
            return false;
        if (_problem.Power || _problem.ZeroInjection is not null)
            return Observes(set, _problem.Fold - 1);
        IReadOnlyList<VertexGroup> groups = _problem.Groups ?? [];
        bool mayMiss = _problem.Budget is not null || _problem.Coverage is not null
            || groups.Any(group => group.Coverage is not null);
        return IsSpaced(set) && !(Weight(set) > (decimal?)_problem.Budget)
            && groups.All(group => int.PopCount(set & BruteForce.Mask(group.Vertices)) is int count && count >= group.Min
            && !(count > group.Max))
            && groups.All(group => group.Coverage is null || Reaches(set, group.Vertices, group.Coverage.Value))
            && (mayMiss || _problem.Capacities is not null
                ? Reaches(set, _targets, _problem.Coverage ?? (mayMiss ? 0 : 1))
                : _targets.All(target => IsServed(set, target)));
    }

    private IEnumerable<int> Members(int set) => _graph.Vertices.Where(vertex => (set >> vertex & 1) != 0);

    private decimal Weight(int set) => Members(set).Sum(member => (decimal)(_problem.Weights?[member] ?? 1));

    private int NeedOf(int target) => _problem.Needs?[target] ?? _problem.Fold;

    private bool IsServed(int set, int target) => int.PopCount(_holders[target] & set) >= NeedOf(target);

    private bool Reaches(int set, IEnumerable<int> among, double share) =>
        Covered(set, among) >= (decimal)share * among.Sum(target => _demands[target]);

    private bool IsSpaced(int set) => Members(set).All(one => Members(set).All(other => one == other
        || !((_problem.Independent && _hops[one][other] == 1)
            || (_hops[one][other] <= _problem.Apart && (_indispensable >> one & _indispensable >> other & 1) == 0))));

    private int[] HopsFrom(int start)
    {
        int[] hops = [.. _graph.Vertices.Select(vertex => vertex == start ? 0 : 1000)];
        foreach (int vertex in _graph.Vertices.SelectMany(_ => _graph.Vertices))
        {
            foreach (int next in _graph.Neighbors[vertex])
                hops[next] = Math.Min(hops[next], hops[vertex] + 1);
        }

        return hops;
    }

    private bool Observes(int set, int failures)
    {
        int dark = BruteForce.Mask(_graph.Vertices.Where(bus => (_holders[bus] & set) == 0));
        int[] helpers = [.. _problem.ZeroInjection ?? _graph.Vertices];
        foreach (int helper in _graph.Vertices.SelectMany(_ => helpers).Where(_ => _problem.Power))
        {
            if ((dark >> helper & 1) == 0 && int.PopCount(_holders[helper] & dark) == 1)
                dark &= ~_holders[helper];
        }

        return (_problem.Power ? dark == 0 : Matches(dark, BruteForce.Mask(helpers)))
            && (failures == 0 || Members(set).All(member => Observes(set ^ (1 << member), failures - 1)));
    }

    private bool Matches(int dark, int equations) => dark == 0
        || Members(_holders[int.TrailingZeroCount(dark)] & equations)
            .Any(equation => Matches(dark & (dark - 1), equations ^ (1 << equation)));
}
