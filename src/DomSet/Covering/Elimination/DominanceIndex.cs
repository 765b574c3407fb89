using System.Numerics;
using System.Runtime.CompilerServices;
using DomSet.Bits;

namespace DomSet.Covering;

/// <summary>
/// The states that a table keeps. State (S, c) is dominated if a kept (S', c') has c' + price(S \ S') ≤ c: whatever
/// completes it completes the other too, after buying the difference.
/// <para>
/// States lie in blocks of 16, and each block is summed up one tier higher by the union of its masks and its lowest
/// cost. A summary that does not dominate rules out its whole block. States come sorted, so those of a block are alike.
/// </para>
/// <code>
/// block   | 16 costs in units | 16 low words | 16 high words |
/// </code>
/// </summary>
internal sealed class DominanceIndex
{
    private const int Lanes = KernelSet.BlockLanes;
    private const int LaneBits = 4;
    private const int BlockWords = 3 * Lanes;
    private const int MostTiers = 8;

    /// <summary>The cost of an empty lane, which is above any true one.</summary>
    private const ulong Never = 1UL << 62;

    private readonly KernelSet _kernels = KernelSet.Active;
    private readonly ulong[][] _tiers = [.. Enumerable.Range(0, MostTiers).Select(_ => new ulong[BlockWords])];
    private long[] _costs = new long[Lanes];
    private MaskPrices _prices = null!;
    private int _tierCount;
    private int _count;

    /// <summary>How many blocks have been tested, which is the same for every instruction set.</summary>
    public long BlocksTested { get; private set; }

    public void Reset(MaskPrices prices)
    {
        _prices = prices;
        _count = 0;
        _tierCount = 1;
        ClearBlock(0, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Dominates(in State state)
    {
        var query = new Query(state.Covered, state.Covered & _prices.Dear, state.Cost, UnitsOf(state.Cost));
        return Search(_tierCount - 1, 0, query);
    }

    /// <summary>Adds a state that costs no less than the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(in State state)
    {
        if (_count == 1 << (LaneBits * _tierCount))
            AddTier();
        ulong units = UnitsOf(state.Cost);
        for (int tier = 0; tier < _tierCount; tier++)
        {
            int entry = _count >> (LaneBits * tier);
            bool startsEntry = _count == entry << (LaneBits * tier);
            if (startsEntry && entry % Lanes == 0 && entry > 0)
                ClearBlock(tier, entry / Lanes);
            Span<ulong> lane = _tiers[tier].AsSpan(entry / Lanes * BlockWords + entry % Lanes);
            lane[0] = Math.Min(lane[0], units);
            lane[Lanes] |= state.Covered.Low;
            lane[2 * Lanes] |= state.Covered.High;
        }

        if (_count == _costs.Length)
            Array.Resize(ref _costs, 2 * _count);
        _costs[_count++] = state.Cost;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong UnitsOf(long cost) => _prices.Unit == 1 ? (ulong)cost : (ulong)cost / (ulong)_prices.Unit;

    /// <summary>
    /// Whole units and dear elements only give a lower bound, which is exact if all costs are multiples of one price.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Search(int tier, int block, in Query query)
    {
        BlocksTested++;
        ReadOnlySpan<ulong> words = _tiers[tier].AsSpan(block * BlockWords, BlockWords);
        uint lanes = _kernels.LanesWithin(words, query.Dear.Low, query.Dear.High, query.Units);
        while (lanes != 0)
        {
            // The latest states are the most like the query.
            int lane = BitOperations.Log2(lanes);
            lanes ^= 1u << lane;
            int entry = block * Lanes + lane;
            Mask missing = query.Covered.Without(new Mask(words[Lanes + lane], words[2 * Lanes + lane]));
            if (_costs[entry << (LaneBits * tier)] + _prices.Of(missing) > query.Cost)
                continue;
            if (tier == 0 || Search(tier - 1, entry, query))
                return true;
        }

        return false;
    }

    private void AddTier()
    {
        ulong[] below = _tiers[_tierCount - 1];
        ClearBlock(_tierCount, 0);
        ulong[] top = _tiers[_tierCount++];
        top[0] = below[0];
        for (int lane = 0; lane < Lanes; lane++)
        {
            top[Lanes] |= below[Lanes + lane];
            top[2 * Lanes] |= below[2 * Lanes + lane];
        }
    }

    private void ClearBlock(int tier, int block)
    {
        if (_tiers[tier].Length < (block + 1) * BlockWords)
            Array.Resize(ref _tiers[tier], 2 * block * BlockWords);
        Span<ulong> words = _tiers[tier].AsSpan(block * BlockWords, BlockWords);
        words[..Lanes].Fill(Never);
        words[Lanes..].Clear();
    }

    private readonly record struct Query(Mask Covered, Mask Dear, long Cost, ulong Units);
}
