using System.Runtime.CompilerServices;
using DomSet.Covering;
using DomSet.Graphs;
using Settings = DomSet.Search.Tuning.Weighting;

namespace DomSet.Search;

/// <summary>
/// Row weighting (Gao et al. 2015) with paired moves (Lin et al. 2020). The choice stays just below the best cost. Each
/// step takes a random uncovered element, and weighs each of its sets together with the removal that this set makes
/// cheapest. Elements that stay uncovered grow heavier, which drives the search off any plateau. A set that
/// conflicts with members evicts them.
/// </summary>
internal sealed class RowWeighting : IMethod
{
    private readonly Incumbent _incumbent;
    private readonly SeededRandom _random;
    private readonly long[] _costs;
    private readonly float[] _perCost;
    private readonly long[] _lastFlip;
    private readonly int[] _relief;
    private readonly int[] _relieved;
    private CoverState _state = null!;
    private IndexedList _members = null!;
    private IndexedList _uncovered = null!;

    /// <summary>Per set, how many members it conflicts with.</summary>
    private int[]? _blockers;
    private SwapTable? _table;
    private long _cost;
    private long _goal;
    private long _step = 100;
    private long _work;

    /// <param name="incumbent">Takes what it finds.</param>
    /// <param name="random">This thread's own.</param>
    /// <param name="from">Where to go on from, if not from the incumbent. It then seeks what is enough for that.</param>
    public RowWeighting(Incumbent incumbent, SeededRandom random, Walk? from = null)
    {
        _incumbent = incumbent;
        _random = random;
        _costs = incumbent.Cover.Costs;
        _perCost = Array.ConvertAll(_costs, cost => (float)(1 / (cost + 1e-6)));
        _lastFlip = new long[_costs.Length];
        _relief = new int[_costs.Length];
        _relieved = new int[(incumbent.Cover.Needs is null ? incumbent.Cover.Sets.MaxLength : _costs.Length) + 1];
        Restart(from);
    }

    public static MethodKind Kind { get; } = new("row weighting", "local search", Turn.Improving,
        Terms.Costs | Terms.Needs | Terms.Conflicts, (part, random) => new RowWeighting(part.Incumbent, random))
    {
        Suits = part => part.IsList && !(part.Cover.IsPlain && (part.IsDense || SetCore.Pays(part.Cover))),
        SettingUpStepsPerRow = Tuning.Large.SettingUpWeightsStepsPerRow,
        SuitsHuge = part => !part.Cover.IsPlain,
    };

    public Walk Walk => new([.. _members.Items], Array.ConvertAll(_state.Coverages, coverage => coverage.Penalty));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(WorkLimit workLimit)
    {
        if (_incumbent.HasSolution && _incumbent.Cost < _goal)
            MoveTo(_incumbent.Sets);
        bool[] best = new bool[_costs.Length];
        bool improved = false;
        long nextMerge = 0;
        for (_work = 0; workLimit.Spend(_work); _step++)
        {
            _work = 30;
            if (_uncovered.Count == 0)
            {
                _goal = _cost;
                improved = true;
                _state.Chosen.CopyTo(best, 0);
                _work += best.Length / 32;
            }
            else if (_table is not null)
            {
                SwapByTable(_table, _uncovered[_random.Next(_uncovered.Count)]);
            }
            else
            {
                AddAndRemove(_uncovered[_random.Next(_uncovered.Count)]);
            }

            while (_cost >= _goal && _members.Count > 0)
                Flip(SampleRemoval(Settings.ForcedSampleSize));
            if (improved && workLimit.Steps >= nextMerge)
            {
                _incumbent.Merge(best);
                if (_incumbent.IsProven)
                    return;
                improved = false;
                nextMerge = workLimit.Steps + Tuning.StepsPerEntryBetweenMerges * _incumbent.Cover.EntryCount;
            }

            if (!_state.TryRaisePenalties(_uncovered.Items, ref _work))
                Restart();
        }

        if (improved)
            _incumbent.Merge(best);
    }

    private void Restart(Walk? from = null)
    {
        int heaviest = CoverState.HeaviestPenaltyOf(_incumbent.Cover) / 2;
        _state = new CoverState(_incumbent.Cover, [], _ => 0,
            element => from is null ? Settings.FirstPenalty : Math.Min(heaviest, from.Penalties[element]));
        _members = new IndexedList(_costs.Length);
        _uncovered = new IndexedList(_state.Coverages.Length);
        _blockers = _incumbent.Cover.Conflicts is null ? null : new int[_costs.Length];
        _table = from is not null && _incumbent.Cover.IsPlain ? new SwapTable(_state, _perCost, _lastFlip) : null;
        _cost = 0;
        for (int element = 0; element < _state.Coverages.Length; element++)
            _uncovered.Add(element);
        MoveTo(from?.Sets ?? _incumbent.Sets);
        if (from is null)
            return;
        _goal = _incumbent.Enough + 1;
        while (_cost >= _goal && _members.Count > 0)
            Flip(SampleRemoval(Settings.ForcedSampleSize));
    }

    private void MoveTo(int[] sets)
    {
        bool[] wanted = Selection.ToFlags(sets, _costs.Length);
        for (int set = 0; set < wanted.Length; set++)
        {
            if (wanted[set] != _state.Chosen[set])
                Flip(set);
        }

        _goal = _uncovered.Count == 0 ? _cost : long.MaxValue;
        _step += 10;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SwapByTable(SwapTable table, int element)
    {
        int distant = _members.Count > 0 ? SampleRemoval(Settings.SampleSize) : -1;
        (int add, int remove) = table.Best(element, distant, _step - 1, ref _work);
        Flip(add >= 0 ? add : _state.Elements[element][_random.Next(_state.Elements.Length(element))]);
        if (remove >= 0 && _cost >= _goal)
            Flip(remove);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddAndRemove(int element)
    {
        int[] deltas = _state.Deltas;
        int[] relief = _relief;
        int[] relieved = _relieved;
        ReadOnlySpan<int> candidates = _state.Elements[element];
        int distant = _members.Count > 0 ? SampleRemoval(Settings.SampleSize) : -1;
        bool[] chosen = _state.Chosen;
        int add = candidates[_random.Next(candidates.Length)];
        while (chosen[add])
            add = candidates[_random.Next(candidates.Length)];
        int remove = -1;
        float bestChange = float.MaxValue;
        long bestAge = 0;
        long tabuSince = _step - 1 - _random.Next(Settings.Tenure);
        foreach (int candidate in candidates)
        {
            if (_lastFlip[candidate] >= tabuSince || chosen[candidate])
                continue;

            int count = _state.FindRelief(candidate, relief, relieved);
            if (distant >= 0 && relief[distant] == 0)
                relieved[count++] = distant;
            _work += 4 * _state.Sets.Length(candidate) + 10;
            float gain = deltas[candidate] * _perCost[candidate];
            if (_blockers?[candidate] > 0)
            {
                gain += WeighEvictions(candidate, tabuSince, out int evicted);
                foreach (int member in relieved.AsSpan(0, count))
                    relief[member] = 0;
                relieved[0] = evicted;
                relief[evicted] = deltas[evicted];
                count = 1;
            }

            foreach (int member in relieved.AsSpan(0, count))
            {
                float change = gain + (deltas[member] - relief[member]) * _perCost[member];
                relief[member] = 0;
                if (change > bestChange || _lastFlip[member] >= tabuSince)
                    continue;
                long age = _lastFlip[candidate] + _lastFlip[member];
                if (change == bestChange && age >= bestAge)
                    continue;
                add = candidate;
                remove = member;
                bestChange = change;
                bestAge = age;
            }
        }

        foreach (int rival in _incumbent.Cover.ConflictsOf(add))
        {
            if (chosen[rival])
                Flip(rival);
        }

        Flip(add);
        if (remove >= 0 && _cost >= _goal && chosen[remove])
            Flip(remove);
    }

    /// <summary>What the members that a candidate conflicts with lose together, and one of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float WeighEvictions(int candidate, long tabuSince, out int evicted)
    {
        ReadOnlySpan<int> rivals = _incumbent.Cover.ConflictsOf(candidate);
        float loss = 0;
        evicted = -1;
        foreach (int rival in rivals)
        {
            if (!_state.Chosen[rival])
                continue;
            loss += (_state.Deltas[rival] - _relief[rival]) * _perCost[rival];
            evicted = evicted >= 0 && _lastFlip[evicted] >= tabuSince ? evicted : rival;
        }

        _work += rivals.Length;
        return loss;
    }

    /// <summary>
    /// Of some members, the one that loses least per cost, and the oldest among equals. The one just added is the last
    /// resort.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int SampleRemoval(int samples)
    {
        int best = _members[0];
        float bestLoss = float.MaxValue;
        bool all = _members.Count <= samples;
        for (int index = Math.Min(samples, _members.Count) - 1; index >= 0; index--)
        {
            int member = _members[all ? index : _random.Next(_members.Count)];
            float loss = _state.Deltas[member] * _perCost[member];
            if (loss <= bestLoss && _lastFlip[member] < _step - 1
                && (loss < bestLoss || _lastFlip[member] < _lastFlip[best]))
            {
                best = member;
                bestLoss = loss;
            }
        }

        _work += 3 * samples;
        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Flip(int set)
    {
        _work += _state.Flip(set, new UncoveredList(_uncovered));
        if (_blockers is not null)
        {
            foreach (int rival in _incumbent.Cover.ConflictsOf(set))
                _blockers![rival] += _state.Chosen[set] ? 1 : -1;
        }

        _lastFlip[set] = _step;
        _cost += _state.Chosen[set] ? _costs[set] : -_costs[set];
        if (_state.Chosen[set])
            _members.Add(set);
        else
            _members.Remove(set);
    }
}

/// <summary>Where row weighting stands: its choice, which need not be a solution, and each element's penalty.</summary>
internal sealed record Walk(int[] Sets, int[] Penalties);
