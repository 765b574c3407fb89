using System.Runtime.CompilerServices;
using DomSet.Bits;
using DomSet.Covering;
using DomSet.Graphs;

namespace DomSet.Search;

/// <summary>
/// Branch and bound on bitsets, for covers with equal costs that few sets suffice for. With k sets left for u elements, one of them
/// gains at least u/k, and one of them holds the rarest element: a node branches on whichever of these two groups is smaller.
/// Each set that has been tried is barred from its siblings' subtrees.
/// </summary>
internal sealed class BitsetSearch(Cover dense, Budget budget)
{
    private readonly BitRows _sets = dense.Sets.Dense;
    private readonly BitRows _elements = dense.Elements.Dense;
    private readonly List<Level> _levels = [];
    private readonly int[] _buffer = new int[dense.ElementCount];
    private readonly ulong[] _top = Bitset.Create(dense.SetCount);
    private readonly ulong[] _pool = Bitset.Create(dense.SetCount);
    private int[]? _best;
    private int _allowed;

    /// <summary>The smallest cover that costs less than <paramref name="upper"/>, or null. If the budget ran out, only the best one seen.</summary>
    public int[]? Solve(long upper)
    {
        _allowed = (int)Math.Min(dense.SetCount, (upper + dense.Costs[0] - 1) / dense.Costs[0] - 1);
        Level root = LevelAt(0);
        Bitset.Fill(root.Uncovered, dense.ElementCount);
        Bitset.Fill(root.Candidates, dense.SetCount);
        Visit(0);
        return _best;
    }

    private Level LevelAt(int depth)
    {
        if (depth == _levels.Count)
            _levels.Add(new Level(dense));
        return _levels[depth];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Visit(int depth)
    {
        Level level = _levels[depth];
        KernelSet kernels = KernelSet.Active;
        Span<int> open = Bitset.List(level.Uncovered, _buffer);
        int openCount = open.Length, stride = _elements.Stride;
        if (openCount == 0)
            Record(depth);
        if (_allowed <= depth || !budget.Spend(100 + openCount * (2L + stride / 6)))
            return;

        var gains = new SlicedCounters(level.Gains.AsSpan(0, SlicedCounters.WordsFor(Math.Min(openCount, dense.Sets.MaxLength), stride)), stride);
        gains.Planes.Clear();
        _elements.Accumulate(gains, open);
        if (!CanReach(gains, level.Candidates, _allowed - depth, openCount))
            return;

        ChooseBranches(level, gains, open, _allowed - depth);
        Level next = LevelAt(depth + 1);
        do
        {
            level.Branches.CopyTo(_top, 0);
            if (gains.KeepHighest(_top) == 0)
                return;
            level.Set = Bitset.Next(_top, 0);
            Bitset.Remove(level.Branches, level.Set);
            Bitset.Remove(level.Candidates, level.Set);
            level.Candidates.CopyTo(next.Candidates, 0);
            level.Uncovered.CopyTo(next.Uncovered, 0);
            kernels.AndNot(next.Uncovered, _sets[level.Set]);
            Visit(depth + 1);
        }
        while (!budget.IsSpent && (_allowed - depth > 3 || CanReach(gains, level.Candidates, _allowed - depth, openCount)));
    }

    private void Record(int depth)
    {
        if (depth <= _allowed)
            (_best, _allowed) = ([.. _levels.Take(depth).Select(level => level.Set)], depth - 1);
    }

    /// <summary>Whether the highest gains of so many candidates add up to the open elements.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool CanReach(SlicedCounters gains, ulong[] candidates, int picks, int openCount)
    {
        for (candidates.CopyTo(_pool, 0); picks > 0; KernelSet.Active.AndNot(_pool, _top))
        {
            _pool.CopyTo(_top, 0);
            int gain = gains.KeepHighest(_top), taken = Math.Min(picks, Bitset.Count(_top));
            if ((long)gain * picks < openCount)
                return false;
            if ((openCount -= gain * taken) <= 0)
                return true;
            picks -= taken;
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChooseBranches(Level level, SlicedCounters gains, ReadOnlySpan<int> open, int picks)
    {
        level.Candidates.CopyTo(level.Branches, 0);
        gains.KeepAtLeast(level.Branches, (open.Length + picks - 1) / picks);
        int fewest = Bitset.Count(level.Branches), rarest = -1;
        if (fewest <= 4)
            return;
        for (int word = 0; word < _pool.Length; word++)
            _pool[word] = ~level.Candidates[word];
        foreach (int element in open)
        {
            if (_elements.CountOutside(element, _pool) is var holders && holders < fewest)
                (fewest, rarest) = (holders, element);
        }

        if (rarest >= 0)
        {
            level.Candidates.CopyTo(level.Branches, 0);
            KernelSet.Active.And(level.Branches, _elements[rarest]);
        }
    }

    private sealed class Level(Cover cover)
    {
        public ulong[] Uncovered { get; } = Bitset.Create(cover.ElementCount);

        public ulong[] Candidates { get; } = Bitset.Create(cover.SetCount);

        public ulong[] Branches { get; } = Bitset.Create(cover.SetCount);

        public ulong[] Gains { get; } = new ulong[SlicedCounters.WordsFor(cover.Sets.MaxLength, Bitset.WordsFor(cover.SetCount))];

        public int Set { get; set; }
    }
}
