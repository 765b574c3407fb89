namespace DomSet.Tests;

/// <summary>What any question on a small space asks, by its definition and by trying every subset.</summary>
internal sealed class SpaceTruth
{
    private readonly Problem _problem;
    private readonly PlainSpace _space;
    private readonly double _radius;
    private readonly int[] _allowed;
    private readonly int[] _targets;
    private readonly bool[,] _serves;

    public SpaceTruth(Problem problem, PlainSpace space, double radius)
    {
        _problem = problem;
        _space = space;
        _radius = radius;
        _allowed = [.. Enumerable.Range(0, space.Distances.Length).Except(problem.Excluded ?? [])];
        _serves = new bool[space.Distances.Length, space.Distances[0].Length];
        foreach (int candidate in _allowed)
        {
            HashSet<int> reached = [candidate];
            for (int hops = 0; hops < problem.Distance; hops++)
                reached.UnionWith([.. space.Targets.Where(target => reached.Any(from => Joins(from, target)))]);
            foreach (int target in reached.Where(target => target != candidate || !problem.Total))
                _serves[candidate, target] = true;
        }

        _targets = [.. (problem.Targets ?? space.Targets)
            .Where(target => !problem.Reachable || Holders(_allowed, target) > 0)];
    }

    /// <summary>The least value of any solution, or infinity.</summary>
    public double Optimum()
    {
        int[] free = [.. _allowed.Except(_problem.Required ?? [])];
        return Enumerable.Range(0, 1 << free.Length)
            .Min(mask => ValueOf([.. _problem.Required ?? [], .. free.Where((_, bit) => (mask >> bit & 1) == 1)]));
    }

    /// <summary>What is minimised, so the negative of what is maximised; or infinity for no solution.</summary>
    public double ValueOf(int[] members)
    {
        const double None = double.PositiveInfinity;
        double weight = members.Sum(member => _problem.Weights?[member] ?? 1);
        if (members.Except(_allowed).Any() || (_problem.Required ?? []).Except(members).Any()
            || members.Length > _problem.Centers)
        {
            return None;
        }

        if (_problem.Centers is not null)
        {
            return _targets.Max(target =>
                (double?)members.Select(member => _space.Distances[member][target]).Append(None).Min()) ?? 0;
        }

        if (_problem.Independent && members.Any(first => members.Any(second => first != second && Joins(first, second))))
            return None;
        if (_problem.Largest)
            return -weight;
        if (_problem.Budget is { } budget)
            return weight <= budget ? -Covered(members) : None;
        if (_problem.Coverage is { } coverage)
            return Covered(members) >= coverage * _targets.Sum(DemandOf) ? weight : None;
        bool servesAll = _targets.All(target =>
            Holders(members, target) >= (_problem.Reachable
                ? Math.Min(_problem.Fold, Holders(_allowed, target))
                : _problem.Fold));
        return servesAll && (!_problem.Connected || AreConnected(members)) ? weight : None;
    }

    private bool Joins(int from, int to) => _problem.Centers is null
        ? PlainSpace.IsWithin(_space.Distances[from][to], _radius)
        : double.IsFinite(_space.Distances[from][to]);

    private int Holders(int[] members, int target) => members.Count(member => _serves[member, target]);

    private double DemandOf(int target) => _problem.Demands?[target - _space.Targets[0]] ?? 1;

    private double Covered(int[] members) => _targets.Where(target => Holders(members, target) > 0).Sum(DemandOf);

    private bool AreConnected(int[] members)
    {
        HashSet<int> reached = [.. members.Take(1)];
        for (int step = 0; step < members.Length; step++)
            reached.UnionWith([.. members.Where(member => reached.Any(from => Joins(from, member)))]);
        return reached.Count == members.Length;
    }
}
