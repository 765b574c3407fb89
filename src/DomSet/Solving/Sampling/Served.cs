using System.Runtime.CompilerServices;
using DomSet.Covering;
using DomSet.Spaces;
using Settings = DomSet.Search.Tuning.Merging;

namespace DomSet.Solving;

/// <summary>In a partial cover: some members, and what they miss of the real targets. It keeps to a budget.</summary>
internal sealed class Served
{
    private readonly Instance _instance;
    private readonly MetricInstance _metric;
    private readonly Shortlist _shortlist;
    private readonly List<int> _members = [];

    /// <summary>Per place of the targets, the members that reach it.</summary>
    private readonly int[] _counts;
    private readonly long _totalProfit;

    public Served(Instance instance, MetricInstance metric, Shortlist shortlist)
    {
        _instance = instance;
        _metric = metric;
        _shortlist = shortlist;
        _counts = new int[metric.Targets.Size];
        long[] worthOf = new long[metric.Space.VertexCount];
        Demands share = instance.Demands!;
        for (int index = 0; index < share.Open.Length; index++)
            worthOf[share.Open[index]] = share.Scale.Units[index];
        Profits = Array.ConvertAll(metric.Targets.Vertices, target => worthOf[target]);
        _totalProfit = Profits.Sum();
    }

    /// <summary>Per place of the targets. One that does not count has none.</summary>
    public long[] Profits { get; }

    public int[] Members => [.. _members];

    public long Missed { get; private set; }

    public long Cost { get; private set; }

    private bool IsBudget => _instance.Problem.Budget is not null;

    public long[] OpenProfits()
    {
        long[] open = new long[Profits.Length];
        for (int place = 0; place < open.Length; place++)
            open[place] = _counts[place] == 0 ? Profits[place] : 0;
        return open;
    }

    public void Reset(int[] members, WorkLimit guard)
    {
        Array.Clear(_counts);
        _members.Clear();
        Missed = _totalProfit;
        Cost = 0;
        Add(members, guard);
    }

    /// <summary>Adds those that fit a budget.</summary>
    public void Add(int[] members, WorkLimit guard)
    {
        foreach (int member in members.Where(member => !IsBudget || _metric.Costs[member] <= _instance.Limit - Cost))
        {
            _members.Add(member);
            Change(member, 1, guard);
        }
    }

    /// <summary>Drops the members that can be spared: the dearest first, and among equals those that lose least.</summary>
    public int[] Pruned(WorkLimit guard)
    {
        foreach (int member in _members.OrderByDescending(member => _metric.Costs[member]).ThenBy(LossOf).ToArray())
        {
            if (LossOf(member) > (IsBudget ? 0 : _instance.Limit - Missed))
                continue;
            Change(member, -1, guard);
            _members.Remove(member);
        }

        return Members;

        long LossOf(int member) => ProfitAround(member, count: 1, guard);
    }

    /// <summary>
    /// Moves each member to the best of some candidates around it that cost no more. Returns whether any gained.
    /// </summary>
    public bool Shift(double lastStep, WorkLimit guard)
    {
        long before = Missed;
        HashSet<int> drawn = [];
        for (int index = 0; index < _members.Count && guard.Steps < lastStep; index++)
        {
            int member = _members[index];
            drawn.Clear();
            _shortlist.AddAround([member], _metric.Radius, drawn, guard, Settings.ShiftsPerRing);
            Change(member, -1, guard);
            _members[index] = drawn.Where(other => _metric.Costs[other] <= _metric.Costs[member]).Prepend(member)
                .MaxBy(other => ProfitAround(other, count: 0, guard));
            Change(_members[index], 1, guard);
        }

        return Missed < before;
    }

    private void Change(int member, int change, WorkLimit guard)
    {
        Missed -= change * ProfitAround(member, count: change > 0 ? 0 : 1, guard);
        Cost += change * _metric.Costs[member];
        _metric.Targets.Add(member, _metric.Radius, change, _counts);
    }

    /// <summary>Of the targets in a candidate's reach that have so many members.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long ProfitAround(int candidate, int count, WorkLimit guard)
    {
        long profit = 0;
        long steps = 0;
        foreach (Run run in _metric.Targets.Find(candidate, _metric.Radius))
        {
            ReadOnlySpan<int> counts = _counts.AsSpan(run.Start..run.End);
            ReadOnlySpan<long> profits = Profits.AsSpan(run.Start, counts.Length);
            for (int index = 0; index < counts.Length; index++)
                profit += profits[index] & -(counts[index] == count ? 1L : 0);
            steps += counts.Length;
        }

        guard.ThrowIfExpired(steps + _metric.Targets.TakeSteps());
        return profit;
    }
}
