using System.Runtime.CompilerServices;
using DomSet.Covering;
using DomSet.Spaces;
using Settings = DomSet.Search.Tuning.Merging;

namespace DomSet.Solving;

/// <summary>Under a quota: some members, and what they miss of the real targets. It keeps to a budget.</summary>
internal sealed class Served
{
    private readonly Instance _instance;
    private readonly Ground _ground;
    private readonly Shortlist _shortlist;
    private readonly List<int> _members = [];

    /// <summary>Per place of the targets, the members that reach it.</summary>
    private readonly int[] _counts;
    private readonly long _totalWorth;

    public Served(Instance instance, Ground ground, Shortlist shortlist)
    {
        _instance = instance;
        _ground = ground;
        _shortlist = shortlist;
        _counts = new int[ground.Targets.Size];
        long[] worthOf = new long[ground.Space.VertexCount];
        Share share = instance.Share!;
        for (int index = 0; index < share.Open.Length; index++)
            worthOf[share.Open[index]] = share.Scale.Units[index];
        Worths = Array.ConvertAll(ground.Targets.Vertices, target => worthOf[target]);
        _totalWorth = Worths.Sum();
    }

    /// <summary>Per place of the targets. One that does not count has none.</summary>
    public long[] Worths { get; }

    public int[] Members => [.. _members];

    public long Missed { get; private set; }

    public long Cost { get; private set; }

    private bool IsBudget => _instance.Problem.Budget is not null;

    public long[] OpenWorths()
    {
        long[] open = new long[Worths.Length];
        for (int place = 0; place < open.Length; place++)
            open[place] = _counts[place] == 0 ? Worths[place] : 0;
        return open;
    }

    public void Reset(int[] members, Allowance guard)
    {
        Array.Clear(_counts);
        _members.Clear();
        Missed = _totalWorth;
        Cost = 0;
        Add(members, guard);
    }

    /// <summary>Adds those that fit a budget.</summary>
    public void Add(int[] members, Allowance guard)
    {
        foreach (int member in members.Where(member => !IsBudget || _ground.Costs[member] <= _instance.Limit - Cost))
        {
            _members.Add(member);
            Change(member, 1, guard);
        }
    }

    /// <summary>Drops the members that can be spared: the dearest first, and among equals those that lose least.</summary>
    public int[] Pruned(Allowance guard)
    {
        foreach (int member in _members.OrderByDescending(member => _ground.Costs[member]).ThenBy(LossOf).ToArray())
        {
            if (LossOf(member) > (IsBudget ? 0 : _instance.Limit - Missed))
                continue;
            Change(member, -1, guard);
            _members.Remove(member);
        }

        return Members;

        long LossOf(int member) => WorthAround(member, count: 1, guard);
    }

    /// <summary>
    /// Moves each member to the best of some candidates around it that cost no more. Returns whether any gained.
    /// </summary>
    public bool Shift(double lastStep, Allowance guard)
    {
        long before = Missed;
        HashSet<int> drawn = [];
        for (int index = 0; index < _members.Count && guard.Steps < lastStep; index++)
        {
            int member = _members[index];
            drawn.Clear();
            _shortlist.AddAround([member], _ground.Radius, drawn, guard, Settings.ShiftsPerRing);
            Change(member, -1, guard);
            _members[index] = drawn.Where(other => _ground.Costs[other] <= _ground.Costs[member]).Prepend(member)
                .MaxBy(other => WorthAround(other, count: 0, guard));
            Change(_members[index], 1, guard);
        }

        return Missed < before;
    }

    private void Change(int member, int change, Allowance guard)
    {
        Missed -= change * WorthAround(member, count: change > 0 ? 0 : 1, guard);
        Cost += change * _ground.Costs[member];
        _ground.Targets.Add(member, _ground.Radius, change, _counts);
    }

    /// <summary>Of the targets in a candidate's reach that have so many members.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long WorthAround(int candidate, int count, Allowance guard)
    {
        long worth = 0;
        long steps = 0;
        foreach (Run run in _ground.Targets.Find(candidate, _ground.Radius))
        {
            ReadOnlySpan<int> counts = _counts.AsSpan(run.Start..run.End);
            ReadOnlySpan<long> worths = Worths.AsSpan(run.Start, counts.Length);
            for (int index = 0; index < counts.Length; index++)
                worth += worths[index] & -(counts[index] == count ? 1L : 0);
            steps += counts.Length;
        }

        guard.Insist(steps + _ground.Targets.TakeSteps());
        return worth;
    }
}
