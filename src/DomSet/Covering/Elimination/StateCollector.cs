using System.Numerics;
using System.Runtime.CompilerServices;

namespace DomSet.Covering;

/// <summary>
/// Gathers the states of one table: the cheapest for each mask, and in the end only those that none dominates.
/// </summary>
internal sealed class StateCollector(WorkLimit workLimit)
{
    /// <summary>So many states are pruned before more are taken, which keeps them near the cache.</summary>
    private const int FirstPruningAt = 1 << 17;
    private const int PruningGrowth = 4;
    private const int StepsPerBlock = 24;
    private const int StepsPerSortLevel = 10;

    private readonly DominanceIndex _index = new();
    private State[] _states = new State[64];

    /// <summary>An open-addressed table of the states' places plus 1.</summary>
    private int[] _slots = new int[128];
    private int _slotMask;
    private int _pruningAt;
    private MaskPrices _prices = null!;

    /// <summary>The cheapest state so far, which dominates many of the others by itself.</summary>
    private State _cheapest;

    public int Count { get; private set; }

    /// <summary>The memory of the states, their slots and their index.</summary>
    public long Bytes => 72L * _states.Length;

    public void Reset(MaskPrices prices, long expected)
    {
        _prices = prices;
        Count = 0;
        _pruningAt = FirstPruningAt;
        _cheapest = new State(default, long.MaxValue / 2, default);
        ResetSlots((int)Math.Min(expected, FirstPruningAt / 8));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Offer(Mask covered, long cost, Origin origin)
    {
        if (cost > _cheapest.Cost && _cheapest.Cost + _prices.Of(covered.Without(_cheapest.Covered)) <= cost)
            return;
        var state = new State(covered, cost, origin);
        if (cost < _cheapest.Cost)
            _cheapest = state;
        ref int slot = ref SlotOf(covered);
        if (slot == 0)
            Add(ref slot, state);
        else if (cost < _states[slot - 1].Cost)
            _states[slot - 1] = state;
    }

    /// <summary>
    /// The undominated states, cheapest first. Valid until the next reset; incomplete if the work limit is spent.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<State> Prune()
    {
        Span<State> states = _states.AsSpan(0, Count);
        if (Count <= 1 || !workLimit.Spend((long)Count * StepsPerSortLevel * (BitOperations.Log2((uint)Count) + 1)))
            return states;
        states.Sort();
        _index.Reset(_prices);
        long tested = _index.BlocksTested;
        Count = 0;
        foreach (State state in states)
        {
            if (!_index.Dominates(state))
            {
                _index.Add(state);
                states[Count++] = state;
            }

            if (!workLimit.Spend(StepsPerBlock * (_index.BlocksTested - tested)))
                break;
            tested = _index.BlocksTested;
        }

        return states[..Count];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref int SlotOf(Mask covered)
    {
        for (int place = covered.Hash; ; place++)
        {
            ref int slot = ref _slots[place & _slotMask];
            if (slot == 0 || _states[slot - 1].Covered.Is(covered))
                return ref slot;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(ref int slot, in State state)
    {
        if (Count == _states.Length)
            Array.Resize(ref _states, 2 * Count);
        _states[Count++] = state;
        slot = Count;
        if (Count >= _pruningAt)
        {
            Prune();
            _pruningAt = Math.Max(_pruningAt, PruningGrowth * Count);
        }
        else if (2 * Count <= _slotMask)
        {
            return;
        }

        ResetSlots(Math.Max(2 * Count, _slotMask / 2));
        for (int place = 0; place < Count; place++)
            SlotOf(_states[place].Covered) = place + 1;
    }

    private void ResetSlots(int states)
    {
        int size = (int)BitOperations.RoundUpToPowerOf2((uint)(2 * states + 2));
        if (_slots.Length < size)
            _slots = new int[size];
        else
            Array.Clear(_slots, 0, size);
        _slotMask = size - 1;
    }
}
