using DomSet.Bits;
using DomSet.Covering;
using DomSet.Graphs;
using DomSet.Numbers;

namespace DomSet.Solving;

/// <summary>
/// Turns an instance with conditions into a cover, and its profits back into demand. Demands and capacities share one unit.
/// If they must be rounded, every solution of the problem stays one of the cover, unless the instance is tightened.
/// </summary>
internal sealed class Conditions(Instance instance)
{
    private const long Room = 1L << 58;

    private readonly Problem _problem = instance.Problem;

    /// <summary>The demand that the exact check wants covered among some elements.</summary>
    private readonly List<(int[] Elements, Amount Least)> _floors = [];
    private Unit _unit = null!;
    private Cover _cover = null!;

    /// <summary>Per element, its target.</summary>
    private int[] _open = [];
    private long[] _profits = [];
    private long _totalProfit;

    /// <summary>The demand of the targets that need no member.</summary>
    private Amount _settled = Amount.Zero;
    private Amount _reachable = Amount.Zero;

    /// <summary>Whether the cover lacks some candidates, so that its bounds say nothing.</summary>
    public bool IsSample { get; private set; }

    /// <summary>Whether it is told how much is covered.</summary>
    private bool HasProfits => _problem.MayMiss || _problem.Capacities is not null;

    /// <summary>Whether its cover needs side rows.</summary>
    public static bool NeedSideRows(Problem problem) =>
        problem.HasConditions && (problem.MayMiss || problem.Capacities is not null || problem.Groups is not null);

    public Cover ToCover(Pool pool)
    {
        IsSample = pool.IsSample;
        int[] wanting = Array.FindAll(instance.Targets,
            target => _problem.NeedOf(target) > 0 && (!HasProfits || _problem.DemandOf(target) > 0));
        Adjacency rows = pool.RowsOver(wanting);
        int[] holders = new int[wanting.Length];
        foreach (int element in rows.Sparse.Items.AsSpan(0, rows.Sparse.EntryCount))
            holders[element]++;
        int[] attainable =
            [.. Enumerable.Range(0, wanting.Length).Where(place => holders[place] >= _problem.NeedOf(wanting[place]))];
        _open = Array.ConvertAll(attainable, place => wanting[place]);
        if (!_problem.MayMiss && wanting.Except(_open).FirstOrDefault(-1) is >= 0 and int unserved)
            throw Unsolvable.TooFewHolders(_problem, unserved, holders[Array.BinarySearch(wanting, unserved)]);

        // Without side rows, a required set holds one more element, which no other set has.
        int[] marked = NeedSideRows(_problem) ? [] : instance.Required;
        if (_open.Length < wanting.Length || marked.Length > 0)
            rows = CoverTranslation.Restrict(rows, rows.RowCount, attainable, marked, pool.Sets);
        int[] needs = [.. _open.Select(_problem.NeedOf), .. marked.Select(_ => 1)];
        var cover = new Cover(rows, instance.Costs)
        {
            Needs = needs.AsSpan().ContainsAnyExcept(1) ? needs : null,
            Conflicts = pool.Conflicts(),
        };
        return _cover = NeedSideRows(_problem) ? WithSides(cover, pool) : cover;
    }

    /// <summary>The vertex of an element.</summary>
    public int VertexOf(int element) => element < _open.Length ? _open[element] : instance.Required[element - _open.Length];

    /// <summary>The exact check of a solution of the cover, for what may have been rounded.</summary>
    /// <param name="members">Distinct.</param>
    /// <param name="covered">Null where that is not told.</param>
    public bool AreMetBy(int[] members, out Amount? covered)
    {
        covered = null;
        if (!HasProfits)
            return true;
        if (_problem.Capacities is { } capacities)
        {
            Amount served = covered = SurelyServed(members, capacities);
            return _floors.TrueForAll(floor => served >= floor.Least);
        }

        var choice = new Evaluation(_cover, members);
        covered = _settled + CoveredAmong(Enumerable.Range(0, _open.Length));
        return _floors.TrueForAll(floor => CoveredAmong(floor.Elements) >= floor.Least);

        Amount CoveredAmong(IEnumerable<int> elements) =>
            DemandOf([.. elements.Where(element => choice.Lacks[element] <= 0).Select(element => _open[element])]);
    }

    /// <summary>Null where that is not told.</summary>
    public Amount? LeastCovered(long missed) =>
        HasProfits ? _settled + _unit.Size * Math.Max(0, _totalProfit - missed - ErrorOf(_open.Length)) : null;

    public Amount MostCovered(long missed)
    {
        Amount most = _unit.Size * (_totalProfit - missed);
        return _settled + (most < _reachable ? most : _reachable);
    }

    /// <summary>Rounding counts against the members: in their capacities, and in the demands either way.</summary>
    private Amount SurelyServed(int[] members, IReadOnlyList<double> capacities)
    {
        long[] rooms = [.. capacities.Select(capacity => CapacityInUnits(capacity, Rounding.Down))];
        long missed = MissedOf(_profits);
        if (missed == 0 || _unit.IsExact)
            return _reachable - _unit.Size * missed;
        long[] least = Array.ConvertAll(_open, target => _unit.Count(_problem.DemandOf(target), Rounding.Down));
        return _unit.Size * (least.Sum() - MissedOf(least));

        long MissedOf(long[] demands)
        {
            var flow = new Flow(_cover.Sets.Sparse, rooms, demands);
            Array.ForEach(members, flow.Open);
            flow.Maximize();
            return flow.Missed;
        }
    }

    private Cover WithSides(Cover cover, Pool pool)
    {
        if (HasProfits)
            cover = WithProfits(cover);
        ulong[] free = [.. pool.Sets];
        Array.ForEach(instance.Required, set => Bitset.Remove(free, set));
        IReadOnlyList<VertexGroup> groups = _problem.Groups ?? [];
        SideRow[] ofSets =
            [.. groups.Where(group => group.Min > 0 || group.Max is not null).Select(group => MembersOf(group, pool))];
        RequireBudgetFor(ofSets, cover);
        SideRow[] ofElements = [.. groups.Where(group => group.Coverage > 0).Select(CoverageOf).Where(row => row.Low > 0)];
        long[]? capacities = _problem.Capacities?
            .Select(capacity => CapacityInUnits(capacity, instance.IsTightened ? Rounding.Down : Rounding.Up)).ToArray();
        var sides = new SideRows(cover, ofSets, ofElements)
        {
            Required = instance.Required,
            Free = free,
            Capacities = capacities,
        };
        cover = cover with { Sides = sides };
        if (capacities is not null && !cover.HasBudget && !IsSample && !instance.IsTightened && !instance.IsFiner)
            RequireCapacity(cover, pool);
        return cover;
    }

    private Cover WithProfits(Cover cover)
    {
        _reachable = DemandOf(_open);
        _settled = DemandOf(Array.FindAll(instance.Targets, target => _problem.NeedOf(target) == 0));
        double most = _reachable.ToDouble(Rounding.Up);
        IEnumerable<double> capacities = (_problem.Capacities ?? []).Where(capacity => capacity < most);
        _unit = new Unit(_open.Select(_problem.DemandOf).Concat(capacities), _reachable, Room);
        _profits = Array.ConvertAll(_open, target => _unit.Count(_problem.DemandOf(target), Rounding.Up));
        _totalProfit = _profits.Sum();
        if (_problem.Budget is not null)
            return cover.With(new PartialCover(_profits, instance.Limit, IsBudget: true));
        double coverage = _problem.Coverage ?? (_problem.HasGroupCoverage ? 0 : 1);
        return cover.With(new PartialCover(_profits, _totalProfit - RowOf(instance.Targets, coverage, group: null).Low,
            IsBudget: false));
    }

    private long CapacityInUnits(double capacity, Rounding rounding) =>
        capacity >= _reachable.ToDouble(Rounding.Up) ? _totalProfit : _unit.Count(capacity, rounding);

    private SideRow MembersOf(VertexGroup group, Pool pool)
    {
        int[] sets = [.. group.Vertices.Where(vertex => Bitset.Contains(pool.Sets, vertex)).Distinct().Order()];
        int[] required = [.. sets.Intersect(instance.Required)];
        if (sets.Length < group.Min || required.Length > group.Max || group.Min > group.Max)
            throw Unsolvable.BrokenGroup(_problem, group, sets.Length, required);
        return new SideRow(sets, group.Min, Math.Min(group.Max ?? sets.Length, sets.Length));
    }

    private SideRow CoverageOf(VertexGroup group) => RowOf(
        [.. group.Vertices.Where(vertex => Array.BinarySearch(instance.Targets, vertex) >= 0).Distinct().Order()],
        group.Coverage!.Value, group);

    /// <summary>The profit that must be covered among some ascending targets.</summary>
    private SideRow RowOf(int[] targets, double coverage, VertexGroup? group)
    {
        int[] elements = [.. targets.Select(target => Array.BinarySearch(_open, target)).Where(element => element >= 0)];
        Amount total = DemandOf(targets);
        Amount settled = DemandOf(Array.FindAll(targets, target => _problem.NeedOf(target) == 0));
        Amount reachable = settled + DemandOf(Array.ConvertAll(elements, element => _open[element]));
        Amount wanted = Tolerance.Wanted(total, coverage, Tolerance.Aimed);
        _floors.Add((elements, Tolerance.Wanted(total, coverage, Tolerance.Accepted) - settled));
        if (reachable < wanted && !instance.IsFiner)
        {
            int unreached = targets.Except(_open)
                .First(target => _problem.NeedOf(target) > 0 && _problem.DemandOf(target) > 0);
            throw Unsolvable.ShortOfCoverage(_problem, unreached, reachable, total, coverage, group);
        }

        long all = elements.Sum(element => _profits[element]);
        long low = (wanted - settled).Count(_unit.Size, Rounding.Up, most: all);

        // Rounded demands may be more than the capacities that serve the true ones.
        if (coverage == 1 && _problem.Capacities is null)
            low = all;
        return new SideRow(elements, instance.IsTightened && low > 0
            ? Math.Min(all, low + ErrorOf(elements.Length))
            : low, all, _profits);
    }

    /// <summary>Groups that share no candidate each cost at least their cheapest members.</summary>
    private void RequireBudgetFor(SideRow[] rows, Cover cover)
    {
        if (!cover.HasBudget || !instance.IsRelaxation)
            return;
        HashSet<int> required = [.. instance.Required];
        HashSet<int> seen = [];
        List<int> cheapest = [.. required];
        foreach (SideRow row in rows.Where(row => row.Low > 0 && !seen.Overlaps(row.Items)))
        {
            seen.UnionWith(row.Items);
            int lacking = (int)row.Low - row.Items.Count(required.Contains);
            cheapest.AddRange(row.Items.Except(required).OrderBy(set => cover.Costs[set]).Take(lacking));
        }

        if (cover.CostOf([.. cheapest]) > cover.PartialCover!.Limit)
            throw Unsolvable.GroupsOverBudget(_problem, Amount.Sum(_problem.Weights, [.. cheapest]));
    }

    private void RequireCapacity(Cover cover, Pool pool)
    {
        var everything = new Evaluation(cover with { Conflicts = null }, Bitset.ToArray(pool.Sets));
        if (everything.Missed > cover.PartialCover!.Limit)
        {
            int element = Enumerable.Range(0, _open.Length).First(element => everything.Flow!.UnservedOf(element) > 0);
            throw Unsolvable.ShortOfCapacity(_problem, _open[element], MostCovered(everything.Missed),
                DemandOf(instance.Targets));
        }

        // Groups that share no candidate each serve at most what their largest members can.
        long[] capacities = cover.Sides!.Capacities!;
        HashSet<int> left = [.. Bitset.ToArray(pool.Sets)];
        List<int> largest = [];
        foreach (SideRow row in cover.Sides.OfSets.Where(row => left.IsSupersetOf(row.Items)))
        {
            left.ExceptWith(row.Items);
            largest.AddRange(row.Items.OrderByDescending(set => capacities[set]).Take((int)row.High));
        }

        long missed = largest.Concat(left).Aggregate(_totalProfit, (rest, set) => Math.Max(0, rest - capacities[set]));
        if (missed > cover.PartialCover.Limit)
            throw Unsolvable.GroupsShortOfCapacity(MostCovered(missed), DemandOf(instance.Targets));
    }

    private long ErrorOf(int count) => _unit.IsExact ? 0 : count;

    private Amount DemandOf(int[] targets) =>
        Amount.Sum(_problem.Demands, Array.ConvertAll(targets, target => target - _problem.Graph.FirstTarget));
}
