using System.Runtime.CompilerServices;
using DomSet.Bits;

namespace DomSet.Covering;

/// <summary>
/// A choice of sets, with all that it amounts to under every term of its cover but a connection. It starts empty, need not
/// be a solution, and stays up to date under <see cref="Flip"/>.
/// </summary>
internal sealed class Evaluation
{
    /// <summary>A change is mended among so many members around it. Only <see cref="Settle"/> looks at all.</summary>
    private const int ReroutedMembers = 12;

    private readonly Cover _cover;
    private readonly SideRows? _sides;
    private readonly long[]? _profits;
    private readonly bool _areProfitsEqual;
    private readonly int[] _lacks;
    private readonly ulong[] _covered;
    private readonly bool[] _isChosen;
    private readonly int[]? _rivals;
    private readonly long[] _sums;
    private readonly int[] _buffer;
    private readonly int[] _rivalBuffer;
    private readonly List<int> _trial = [];
    private bool _isInTrial;
    private long _missed;
    private int _faults;

    public Evaluation(Cover cover, ReadOnlySpan<int> sets = default)
    {
        _cover = cover;
        _sides = cover.Sides;
        _profits = cover.PartialCover?.Profits;
        _areProfitsEqual = cover.Needs is null && _profits is [long first, ..] && !_profits.AsSpan().ContainsAnyExcept(first);
        _lacks = new int[cover.ElementCount];
        if (cover.Needs is { } needs)
            needs.CopyTo(_lacks, 0);
        else
            Array.Fill(_lacks, 1);
        _covered = Bitset.Create(cover.ElementCount);
        _isChosen = new bool[cover.SetCount];
        _rivals = cover.Conflicts is null ? null : new int[cover.SetCount];
        _sums = new long[_sides?.All.Length ?? 0];
        _buffer = cover.Sets.NewBuffer();
        _rivalBuffer = cover.Conflicts?.NewBuffer() ?? [];
        _missed = cover.PartialCover?.TotalProfit ?? cover.ElementCount;
        _faults = _sides is null ? 0 : _sides.Required.Length + _sides.All.Count(row => !row.Holds(0));
        Cost = _sides?.BaseCost ?? 0;
        Flow = _sides?.Capacities is { } capacities ? new Flow(cover.Sets.Sparse, capacities, _profits!) : null;
        for (int place = 0; place < sets.Length; place++)
        {
            cover.Sets.Expect(sets, place);
            Flip(sets[place]);
        }

        Settle();
    }

    public int Size { get; private set; }

    public long Cost { get; private set; }

    /// <summary>The profit that is not covered, or without profits the number of elements.</summary>
    public long Missed => Flow?.Missed ?? _missed;

    public Measure Measure => new(Size, Cost, _profits is null ? 0 : Missed);

    public bool IsFeasible => _faults == 0 && (_cover.PartialCover?.Allows(Measure) ?? _missed == 0);

    /// <summary>Per element, how many more sets it needs. Below 0, it has some to spare.</summary>
    public ReadOnlySpan<int> Lacks => _lacks;

    /// <summary>Per side row.</summary>
    public ReadOnlySpan<long> Sums => _sums;

    /// <summary>With capacities.</summary>
    public Flow? Flow { get; }

    /// <summary>The side rows whose sums have changed in the present trial, perhaps with repeats.</summary>
    public List<int> TouchedRows { get; } = [];

    public bool Has(int set) => _isChosen[set];

    /// <summary>How many chosen sets conflict with it.</summary>
    public int RivalsOf(int set) => _rivals?[set] ?? 0;

    public void Flip(int set)
    {
        Toggle(set);
        if (_isChosen[set])
            Flow?.Open(set);
        else
            Flow?.Close(set);
        if (_isInTrial)
            _trial.Add(set);
    }

    /// <summary>Adds a set, and with capacities moves demand near it.</summary>
    public void Take(int set)
    {
        Flip(set);
        Flow?.Reroute([set], ReroutedMembers);
    }

    /// <summary>Flips from here on can be taken back.</summary>
    public void BeginTrial()
    {
        _isInTrial = true;
        _trial.Clear();
        TouchedRows.Clear();
        Flow?.BeginTrial();
    }

    /// <summary>With capacities, serves what can be served by moving demand near the trial's flips.</summary>
    public void Reroute() => Flow?.Reroute(_trial, ReroutedMembers);

    public void EndTrial(bool isKept)
    {
        _isInTrial = false;
        Flow?.EndTrial(isKept);
        for (int place = _trial.Count - 1; place >= 0 && !isKept; place--)
            Toggle(_trial[place]);
    }

    /// <summary>With capacities, less may count as covered than could be, until this is called.</summary>
    public void Settle() => Flow?.Maximize();

    /// <summary>Whether taking it passes no upper limit.</summary>
    public bool CanAdd(int set)
    {
        if (_isChosen[set] || RivalsOf(set) > 0
            || (_cover.HasBudget && _cover.Costs[set] > _cover.PartialCover!.Limit - Cost))
        {
            return false;
        }

        if (_sides is null)
            return true;
        foreach (int place in _sides.RowsOfSet[set])
        {
            if (_sums[place] + _sides.All[place].AmountOf(set) > _sides.All[place].High)
                return false;
        }

        return Bitset.Contains(_sides.Free, set);
    }

    /// <summary>Whether a solution may stay one, and no worse, without it. For <see cref="TryDrop"/> to decide.</summary>
    public bool CanDrop(int set)
    {
        if (_sides is not null && (_cover.Costs[set] < 0 || !Bitset.Contains(_sides.Free, set)))
            return false;
        long slack = _cover.PartialCover is { IsBudget: false } partial ? Math.Max(0, partial.Limit - Missed) : 0;
        return LossOf(set, enough: slack + 1) <= slack;
    }

    public bool TryDrop(int set)
    {
        if (!CanDrop(set))
            return false;
        if (_sides is null)
        {
            Flip(set);
            return true;
        }

        int faults = _faults;
        long mostMissed = _cover.PartialCover is { IsBudget: false } partial ? Math.Max(partial.Limit, Missed) : Missed;
        BeginTrial();
        Flip(set);
        Reroute();
        bool isSpare = _faults <= faults && Missed <= mostMissed;
        EndTrial(isKept: isSpare);
        return isSpare;
    }

    /// <summary>
    /// What a set would add. It never rises as others are taken. An element that needs several sets gives each its part.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long GainOf(int set)
    {
        if (Flow is not null)
            return Flow.GainOf(set);
        if (_profits is not null && !_areProfitsEqual)
            return ProfitOf(_cover.Sets.ListOutside(set, _covered, _buffer));
        return (_profits?[0] ?? 1) * (Size == 0 ? _cover.Sets.Length(set) : _cover.Sets.CountOutside(set, _covered));
    }

    /// <summary>The part of a set's gain that is among the elements of a side row.</summary>
    public long GainOf(int set, int row)
    {
        long gain = 0;
        foreach (int element in _cover.Sets.ListOutside(set, _covered, _buffer))
            gain += _sides!.RowsOfElement[element].Contains(row) ? ProfitOf([element]) : 0;
        return gain;
    }

    /// <summary>What is no longer covered without a chosen set, as far as it is counted: up to about enough.</summary>
    public long LossOf(int set, long enough = long.MaxValue)
    {
        long loss = 0;
        foreach (int element in _cover.Sets.List(set, _buffer))
        {
            if (_lacks[element] == 0 && (loss += _profits?[element] ?? 1) >= enough)
                break;
        }

        return Flow is null ? loss : Math.Min(loss, Flow.LoadOf(set));
    }

    private long ProfitOf(ReadOnlySpan<int> elements)
    {
        long profit = 0;
        foreach (int element in elements)
            profit += _cover.Needs is { } needs ? (_profits![element] - 1) / needs[element] + 1 : _profits![element];
        return profit;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Toggle(int set)
    {
        int sign = (_isChosen[set] = !_isChosen[set]) ? 1 : -1;
        Size += sign;
        Cost += sign * _cover.Costs[set];

        // An element changes sides if it lacks this many afterwards.
        int turning = sign > 0 ? 0 : 1;
        int[] lacks = _lacks;
        foreach (int element in _cover.Sets.List(set, _buffer))
        {
            if ((lacks[element] -= sign) == turning)
                Turn(element, sign);
        }

        if (_rivals is not null)
        {
            _faults += sign * _rivals[set];
            foreach (int rival in _cover.Conflicts!.List(set, _rivalBuffer))
                _rivals[rival] += sign;
        }

        if (_sides is null)
            return;
        foreach (int row in _sides.RowsOfSet[set])
            Shift(row, sign * _sides.All[row].AmountOf(set));
        if (!Bitset.Contains(_sides.Free, set))
            _faults += Array.BinarySearch(_sides.Required, set) >= 0 ? -sign : sign;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Turn(int element, int sign)
    {
        long profit = sign * (_profits?[element] ?? 1);
        _covered[element >> 6] ^= 1UL << element;
        _missed -= profit;
        if (_sides is not { OfElements.Length: > 0 })
            return;
        foreach (int row in _sides.RowsOfElement[element])
            Shift(row, profit);
    }

    private void Shift(int place, long change)
    {
        SideRow row = _sides!.All[place];
        _faults += (row.Holds(_sums[place]) ? 1 : 0) - (row.Holds(_sums[place] += change) ? 1 : 0);
        if (_isInTrial && (TouchedRows.Count == 0 || TouchedRows[^1] != place))
            TouchedRows.Add(place);
    }
}
