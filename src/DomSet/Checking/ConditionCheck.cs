namespace DomSet.Checking;

/// <summary>Checks distinct candidates against a problem's conditions, in exact decimals.</summary>
internal sealed class ConditionCheck
{
    private readonly Problem _problem;
    private readonly Graph _graph;
    private readonly int[] _members;
    private readonly Service _service;
    private readonly bool[] _isTarget;
    private readonly (int Vertex, double Distance)[][] _reach;

    /// <summary>Per vertex, the members in reach.</summary>
    private readonly int[] _counts;
    private readonly Exact[] _served;
    private readonly HashSet<int> _needed;
    private readonly List<Tally> _tallies;
    private (int Vertex, int Holders)? _neglected;

    public ConditionCheck(Problem problem, int[] members)
    {
        _problem = problem;
        _graph = problem.Graph;
        _members = members;
        _service = new Service(problem);
        _needed = [.. problem.Required ?? []];
        _isTarget = new bool[_graph.VertexCount];
        foreach (int target in Verifier.TargetsOf(problem))
            _isTarget[target] = true;
        _reach = Array.ConvertAll(members, TargetsOf);
        _counts = Count(_reach);
        if (problem.Reachable)
            LeaveOutUnreachable();
        _served = new Exact[_graph.VertexCount];
        Portions = problem.Capacities is null ? null : new Portions(problem, members, _reach);
        foreach (Portion portion in Portions?.All ?? [])
            _served[portion.Target] += portion.Amount;
        int[] targets = [.. Enumerable.Range(0, _isTarget.Length).Where(vertex => _isTarget[vertex])];
        if (Portions is null)
        {
            foreach (int target in targets.Where(target => _counts[target] >= problem.NeedOf(target)))
                _served[target] = Exact.Of(problem.DemandOf(target));
        }

        double coverage = problem.Coverage ?? (problem.MayMiss ? 0 : 1);
        HashSet<int> chosen = [.. members];
        _tallies =
        [
            TallyOf(null, targets, coverage, chosen),
            .. (problem.Groups ?? []).Select(group => TallyOf(group, group.Vertices, group.Coverage ?? 0, chosen)),
        ];
    }

    public Portions? Portions { get; }

    public double? Covered => _problem.MayMiss || Portions is not null ? _tallies[0].Covered.ToDouble() : null;

    public GroupResult[]? Groups => _problem.Groups is null ? null : [.. _tallies.Skip(1).Select(tally =>
        new GroupResult(tally.Group!.Name, tally.Members, tally.Covered.ToDouble(), tally.Demand.ToDouble()))];

    /// <summary>With capacities, what each member serves.</summary>
    public double[]? Loads => Portions?.All.ToLookup(portion => portion.Member, portion => portion.Amount) is { } parts
        ? Array.ConvertAll(_members, member => parts[member].Aggregate(default(Exact), (sum, part) => sum + part).ToDouble())
        : null;

    private bool MustServeAll => !_problem.MayMiss && Portions is null;

    public bool IsServed(int target) => !IsShort(target) && !Exact.Of(_problem.DemandOf(target)).Exceeds(_served[target]);

    /// <summary>Null if the members are a solution.</summary>
    public (int? Vertex, string Message)? FindFault()
    {
        if (_service.FindCrowded(_members) is var (first, second, how))
            return (first, $"{_graph.Mention(first)} {how} member {_graph.Describe(second)}");
        var weight = Exact.Total(_members.Select(member => _problem.Weights?[member] ?? 1));
        if (_problem.Budget is { } budget && weight.Exceeds(Exact.Of(budget).Stretched(Verifier.Forgiven)))
            return (null, $"the set takes {weight} of a budget of {Exact.Of(budget)}");
        if (_neglected is var (vertex, holders))
        {
            return (vertex,
                $"{_graph.Mention(vertex)} has {_counts[vertex]} of the {holders} members in reach that it could");
        }

        if (MustServeAll && _tallies[0].Targets.FirstOrDefault(IsShort, -1) is >= 0 and int target)
        {
            string few = $"{_counts[target]} of the {_problem.NeedOf(target)} members in reach that it needs";
            return (target, $"{_graph.Mention(target)} has {few}");
        }

        return _tallies.Select(FaultOf).FirstOrDefault(fault => fault is not null);
    }

    /// <summary>A member that a solution can do without, and be no worse; or null.</summary>
    public int? FindSpare()
    {
        ILookup<int, Tally> talliesOf = _tallies
            .SelectMany(tally => tally.Vertices, (tally, vertex) => (vertex, tally))
            .ToLookup(pair => pair.vertex, pair => pair.tally);
        foreach ((int place, int member) in _members.Index())
        {
            if (_needed.Contains(member) || talliesOf[member].Any(tally => tally.Members == tally.Group?.Min))
                continue;
            int[] lost =
                [.. _reach[place].Select(pair => pair.Vertex).Where(target => _counts[target] == _problem.NeedOf(target))];
            if (MustServeAll ? lost.Length == 0 : CanLose(place, lost, talliesOf))
                return member;
        }

        return null;
    }

    private bool CanLose(int place, int[] lost, ILookup<int, Tally> talliesOf)
    {
        // The targets that it alone reaches are the least that it would lose.
        if (Portions is not null)
        {
            Exact alone = Exact.Total(lost.Select(_problem.DemandOf));
            var capacity = Exact.Of(_problem.Capacities![_members[place]]);
            return Allows(_tallies[0], alone.Exceeds(capacity) ? capacity : alone)
                && Allows(_tallies[0], Portions.LossOf(place));
        }

        return lost.SelectMany(target => talliesOf[target], (target, tally) => (target, tally))
            .GroupBy(pair => pair.tally, pair => _problem.DemandOf(pair.target))
            .All(losses => Allows(losses.Key, Exact.Total(losses)));
    }

    private bool Allows(Tally tally, Exact loss) =>
        tally.Coverage == 1 || (tally.Group is null && _problem.Budget is not null)
        ? loss.Digits.IsZero
        : !(tally.Wanted(Verifier.SurelyEnough) + loss).Exceeds(tally.Covered);

    private bool IsShort(int target) => _counts[target] < _problem.NeedOf(target);

    private (int? Vertex, string Message)? FaultOf(Tally tally)
    {
        string name = tally.Group is null ? "" : $" in {tally.Group.Mention}";
        if (tally.Group is { } group && (tally.Members < group.Min || tally.Members > group.Max))
        {
            string limit = tally.Members < group.Min ? $"needs {group.Min}" : $"may have {group.Max}";
            return (null, $"the set has {tally.Members} members{name}, and {limit}");
        }

        if (!tally.Wanted(Verifier.Forgiven).Exceeds(tally.Covered))
            return null;
        int open = tally.Targets.First(target => Exact.Of(_problem.DemandOf(target)).Exceeds(_served[target]));
        return (open, $"the set covers {tally.Covered} of {tally.Demand}{name}, which is short of a coverage of "
            + $"{Exact.Of(tally.Coverage)}; it falls short at {_graph.Mention(open)}");
    }

    private (int Vertex, double Distance)[] TargetsOf(int candidate) =>
        Array.FindAll(_service.ReachOf(candidate), pair => _isTarget[pair.Vertex]);

    private int[] Count(IEnumerable<(int Vertex, double Distance)[]> reach)
    {
        int[] counts = new int[_graph.VertexCount];
        foreach ((int vertex, _) in reach.SelectMany(row => row))
            counts[vertex]++;
        return counts;
    }

    /// <summary>A target with too few candidates in reach must have them all.</summary>
    private void LeaveOutUnreachable()
    {
        int[] holders = Count(Enumerable.Range(0, _graph.CandidateCount).Except(_problem.Excluded ?? []).Select(TargetsOf));
        for (int vertex = 0; vertex < _isTarget.Length; vertex++)
        {
            if (!_isTarget[vertex] || holders[vertex] >= _problem.NeedOf(vertex))
                continue;
            _isTarget[vertex] = false;
            if (_counts[vertex] < holders[vertex])
                _neglected ??= (vertex, holders[vertex]);
        }

        _needed.UnionWith(_members.Where((_, place) => _reach[place].Any(pair => !_isTarget[pair.Vertex])));
    }

    private Tally TallyOf(VertexGroup? group, IEnumerable<int> listed, double coverage, HashSet<int> chosen)
    {
        int[] vertices = [.. listed.Distinct()];
        int[] targets = Array.FindAll(vertices, vertex => _isTarget[vertex]);
        return new Tally(group, vertices, targets, coverage)
        {
            Members = vertices.Count(chosen.Contains),
            Covered = targets.Aggregate(default(Exact), (sum, target) => sum + _served[target]),
            Demand = Exact.Total(targets.Select(_problem.DemandOf)),
        };
    }

    /// <summary>A group, or without one all the targets.</summary>
    private sealed class Tally(VertexGroup? group, int[] vertices, int[] targets, double coverage)
    {
        public VertexGroup? Group => group;

        public int[] Vertices => vertices;

        public int[] Targets => targets;

        public double Coverage => coverage;

        public int Members { get; init; }

        public Exact Covered { get; init; }

        public Exact Demand { get; init; }

        public Exact Wanted(double slack) => (Demand * Exact.Of(coverage)).Stretched(coverage == 1 ? 0 : -slack);
    }
}
