using System.Runtime.CompilerServices;
using DomSet.Bits;
using DomSet.Covering;
using DomSet.Graphs;
using Settings = DomSet.Search.Tuning.Penalties;

namespace DomSet.Search;

/// <summary>
/// Simulated annealing for covers with side rows. Conflicts always hold, and all other limits may be broken at the prices of
/// <see cref="RowPenalties"/>. Each run cools once, and ends by raising the prices of what is still broken.
/// </summary>
internal sealed class PenaltyAnnealing(Incumbent incumbent, SeededRandom random) : IMethod
{
    private readonly Cover _cover = incumbent.Cover;
    private readonly SparseRows _sets = incumbent.Cover.Sets.Sparse;
    private readonly SparseRows _elements = incumbent.Cover.Elements.Sparse;
    private readonly ulong[] _isFree = FreeOf(incumbent.Cover);
    private readonly int[] _free = Bitset.ToArray(FreeOf(incumbent.Cover));
    private readonly List<int> _flips = [];
    private readonly List<int> _missed = [];
    private readonly List<int> _exposed = [];
    private Evaluation _choice = null!;
    private RowPenalties _penalties = null!;

    /// <summary>The chosen among the free sets.</summary>
    private IndexedList _members = null!;
    private double? _seekingHeat;
    private int[]? _unoffered;
    private long _best;
    private double _needChange;
    private long _steps;

    public static MethodKind Kind { get; } = new("penalty annealing", "local search", Turn.Improving,
        Terms.Linear, (part, random) => new PenaltyAnnealing(part.Incumbent, random))
    {
        Requires = Terms.SideRows,
        Suits = part => part.IsList,
        SuitsHuge = _ => true,
    };

    public void Run(WorkLimit workLimit)
    {
        if (_free.Length == 0)
        {
            incumbent.Offer(_cover.Sides!.Required);
            incumbent.RaiseBound(incumbent.Upper);
            return;
        }

        if (!incumbent.HasSolution)
            SeekAny(workLimit);
        if (incumbent.HasSolution && !incumbent.IsProven && !workLimit.IsSpent)
            Cool(workLimit);
    }

    /// <summary>What stays broken gets ever dearer. The prices last from run to run.</summary>
    private void SeekAny(WorkLimit workLimit)
    {
        _seekingHeat ??= Start(GreedyCover.Attempt(_cover, workLimit), workLimit) * Settings.SeekingHeat;
        while (!workLimit.IsSpent && _unoffered is null)
        {
            Adapt(Settings.LargestStep, Settings.SeekingFall, spread: 1);
            Sweep(_seekingHeat.Value,
                Settings.LeastSweep + Math.Min(_members.Count, Settings.SeekingSweep * (_missed.Count + 1)), workLimit);
        }

        Offer();
    }

    private void Cool(WorkLimit workLimit)
    {
        double heat = Start(incumbent.Sets, workLimit);
        double first = workLimit.Fraction;
        double before = 0;
        for (double nextOffer = 0; !workLimit.IsSpent;)
        {
            double now = (workLimit.Fraction - first) / (1 - first);
            double temperature = heat * Math.Pow(Settings.Cooling, Math.Min(1, now / Settings.MendingFrom));
            Adapt(now, now - before);
            before = now;
            Sweep(temperature, Settings.LeastSweep + Settings.SweepPerMember * _members.Count, workLimit);
            if (now < nextOffer)
                continue;
            Offer();
            nextOffer = now + Settings.OfferInterval;
        }

        // With many rows, a run can end just short of one.
        Offer();
        if (!_choice.IsFeasible && _cover.EntryCount <= Settings.CompletedUpToEntries
            && GreedyCover.TryComplete(_cover, _members.Items) is { } completed)
        {
            incumbent.Offer(completed);
        }
    }

    private static ulong[] FreeOf(Cover cover)
    {
        ulong[] free = [.. cover.Sides!.Free];
        foreach (int rival in Bitset.ToArray(cover.Conflicts?.Union(cover.Sides.Required) ?? []))
            Bitset.Remove(free, rival);
        return free;
    }

    /// <summary>Returns the first temperature.</summary>
    private double Start(int[] start, WorkLimit workLimit)
    {
        _choice = new Evaluation(_cover, start);
        _members = new IndexedList(_cover.SetCount);
        int[] members = Array.FindAll(start, IsFree);
        Array.ForEach(members, _members.Add);
        _best = incumbent.Cost;
        int[] typical = members.Length > 0 ? members : _free;
        double cost = Math.Max(1, typical.Average(set => (double)Math.Abs(_cover.Costs[set])));
        double profit = Math.Max(1, typical.Average(ProfitOf));
        double granule = _cover.PartialCover is { } partial
            ? partial.TotalProfit / Math.Max(1.0, _cover.ElementCount)
            : profit;
        _penalties = new RowPenalties(_cover, _choice, cost, Settings.WeakMember * profit);
        workLimit.Spend(5 * _cover.RowCount + 3 * start.Sum(set => (long)_sets.Length(set)));

        // Where a member covers many elements that may be missed, moves differ by small parts of it.
        double fineness = Math.Sqrt(Math.Min(1, granule / profit));
        double heat = _cover.PartialCover is null ? Settings.Heat : Settings.PartialHeat;
        return heat * fineness * _penalties.Unit * Math.Pow(Settings.HeatVariety, 2 * random.NextUnit() - 1);
    }

    private double ProfitOf(int set) =>
        !_choice.Has(set) ? _choice.GainOf(set) : _choice.Flow?.LoadOf(set) ?? _choice.LossOf(set);

    private bool IsFree(int set) => Bitset.Contains(_isFree, set);

    private int[] Chosen() => [.. _cover.Sides!.Required, .. _members.Items];

    private void Adapt(double now, double elapsed)
    {
        bool isMending = now >= Settings.MendingFrom;
        double pace = Math.Min(Settings.LargestStep, Settings.Pace * Math.Max(elapsed, 0));
        double rise = isMending ? Math.Min(Settings.LargestStep, Settings.MendingPace * pace) : pace;
        double spread = isMending ? 1 : Settings.FirstSpread * Math.Pow(1 / Settings.FirstSpread, now / Settings.MendingFrom);
        Adapt(rise, pace, spread);
    }

    /// <summary>The rise and the fall are logarithms.</summary>
    private void Adapt(double rise, double fall, double spread)
    {
        _choice.Settle();
        _penalties.Adapt(Math.Exp(rise), Math.Exp(-fall), spread, _missed);
        _steps += 3 * _cover.ElementCount;
        Record();
    }

    private void Sweep(double temperature, int moves, WorkLimit workLimit)
    {
        for (long flowSteps = _choice.Flow?.Steps ?? 0; moves > 0 && !workLimit.IsSpent; moves--)
        {
            Move(temperature);
            long flowed = (_choice.Flow?.Steps ?? 0) - flowSteps;
            workLimit.Spend(_steps + flowed + Settings.StepsPerMove);
            flowSteps += flowed;
            _steps = 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(double temperature)
    {
        double before = _penalties.Overall;
        _flips.Clear();
        _needChange = 0;
        _choice.BeginTrial();
        Propose();
        _choice.Reroute();
        double change = _penalties.Overall - before + _needChange + _penalties.ChangeInRows();
        bool isKept = change <= 0 || change < -temperature * Math.Log(random.NextUnit());
        _choice.EndTrial(isKept);
        if (!isKept)
        {
            _penalties.Revert();
            return;
        }

        foreach (int set in _flips)
        {
            if (_choice.Has(set))
                _members.Add(set);
            else
                _members.Remove(set);
        }

        Record();
    }

    private void Propose()
    {
        double draw = random.NextUnit();
        if (_members.Count > 0 && draw > Settings.AddingShare)
        {
            int leaving = _members[random.Next(_members.Count)];
            Flip(leaving);
            if (draw > Settings.AddingShare + Settings.DroppingShare + Settings.FarShare)
                Take(BestNear(leaving));
            else if (draw > Settings.AddingShare + Settings.DroppingShare)
                Take(BestAnywhere());
            return;
        }

        Take(BestAnywhere());
    }

    /// <summary>Its rivals leave.</summary>
    private void Take(int set)
    {
        if (set < 0)
            return;
        if (_choice.RivalsOf(set) > 0)
        {
            foreach (int rival in _cover.ConflictsOf(set))
            {
                if (_choice.Has(rival))
                    Flip(rival);
            }
        }

        Flip(set);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Flip(int set)
    {
        _flips.Add(set);
        _steps += Settings.StepsPerEntry * (_sets.Length(set) + _cover.ConflictsOf(set).Length / 2);
        if (_cover.PartialCover is null)
            _needChange += _choice.Has(set) ? WorthOf(set, fromLack: 0) : -WorthOf(set, fromLack: 1);
        _choice.Flip(set);
    }

    /// <summary>Among a few of the sets that hold what the one that has left has exposed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BestNear(int left)
    {
        ReadOnlySpan<int> elements = _sets[left];
        _exposed.Clear();
        foreach (int element in elements)
        {
            if (_choice.Lacks[element] == 1)
                _exposed.Add(element);
        }

        if (_exposed.Count == 0 || _choice.Flow is not null)
            _exposed.AddRange(elements);
        return BestFor(_exposed, Settings.NearDraws);
    }

    private int BestAnywhere() =>
        random.NextUnit() < Settings.BlindShare ? BestFor([], 1) : BestFor(_missed, Settings.FarDraws);

    /// <summary>The best of some draws among the sets of these elements, or of all sets; or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BestFor(List<int> elements, int draws)
    {
        int best = -1;
        double most = double.NegativeInfinity;
        for (draws = 1 + random.Next(draws); draws > 0; draws--)
        {
            ReadOnlySpan<int> sets = elements.Count == 0 ? _free : _elements[elements[random.Next(elements.Count)]];
            int set = sets[random.Next(sets.Length)];
            if (_choice.Has(set) || !IsFree(set) || _flips.Contains(set))
                continue;
            _steps += _sets.Length(set) + 20;
            double merit = GainOf(set) - _penalties.PriceOf(set) - _choice.RivalsOf(set) * _penalties.Unit / 2;
            if (merit > most)
                (best, most) = (set, merit);
        }

        return best;
    }

    private double GainOf(int set)
    {
        if (_choice.Flow is { } flow)
            return flow.GainOf(set) * _penalties.ProfitPrice;
        return WorthOf(set, fromLack: 1);
    }

    /// <summary>
    /// The prices of a set's elements that lack so many; where none may be missed, also of those that lack more.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double WorthOf(int set, int fromLack)
    {
        ReadOnlySpan<int> lacks = _choice.Lacks;
        double[] prices = _penalties.ElementPrices;
        uint further = _cover.PartialCover is null ? int.MaxValue : 0u;
        double worth = 0;
        foreach (int element in _sets[set])
            worth += prices[element] * ((uint)(lacks[element] - fromLack) <= further ? 1 : 0);
        return worth;
    }

    private void Record()
    {
        if (!_choice.IsFeasible || _cover.ValueOf(_choice.Measure) >= _best)
            return;
        _best = _cover.ValueOf(_choice.Measure);
        _unoffered = Chosen();
        _steps += _unoffered.Length / 4;
    }

    private void Offer()
    {
        if (_unoffered is not null)
            incumbent.Offer(_unoffered);
        _unoffered = null;
    }
}
