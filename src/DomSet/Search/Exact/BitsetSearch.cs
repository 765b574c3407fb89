using System.Numerics;
using System.Runtime.CompilerServices;
using DomSet.Bits;
using DomSet.Covering;
using DomSet.Graphs;

namespace DomSet.Search;

/// <summary>
/// Branch and bound on bitsets, for covers with equal costs that few sets suffice for. With k sets left for u elements,
/// one of them gains at least u/k, and one of them holds the rarest element: a node branches on whichever of these two
/// groups is smaller. A set that falls short of u even with the k − 1 best others is dropped, and so is each that a
/// sibling has tried.
/// </summary>
internal sealed class BitsetSearch(Cover dense, WorkLimit workLimit)
{
    /// <summary>With so few picks left, looking for the rarest element costs more than it saves.</summary>
    private const int RarestFromPicks = 3;
    private const int FewBranches = 4;
    private const int FilterAtPicks = 3;

    /// <summary>Loading the filter costs about as much as visiting so many children.</summary>
    private const int FilterFromBranches = 7;

    private readonly BitRows _sets = dense.Sets.Dense;
    private readonly BitRows _elements = dense.Elements.Dense;
    private readonly List<Level> _levels = [];
    private readonly int[] _open = new int[dense.ElementCount];
    private readonly int[] _listed = new int[dense.SetCount];
    private readonly ulong[] _planes =
        new ulong[SlicedCounters.WordsFor(dense.Sets.MaxLength, Bitset.WordsFor(dense.SetCount))];
    private readonly ulong[] _top = Bitset.Create(dense.SetCount);
    private readonly ulong[] _pool = Bitset.Create(dense.SetCount);
    private PairFilter? _filter;
    private int[] _path = [];
    private int[]? _best;
    private int _allowed;

    /// <summary>The most sets of a cover that costs less than this.</summary>
    public static int PicksBelow(Cover dense, long upper) =>
        (int)Math.Min(dense.SetCount, (upper + dense.Costs[0] - 1) / dense.Costs[0] - 1);

    /// <summary>
    /// The smallest cover that costs less than <paramref name="upper"/>, or null. If the work limit ran out, only the best
    /// one seen.
    /// </summary>
    public int[]? Solve(long upper) => Solve(BitsetNode.Root(dense), upper);

    /// <summary>The same among the covers below a node.</summary>
    public int[]? Solve(BitsetNode node, long upper)
    {
        Enter(node, upper);
        Visit(0);
        return _best;
    }

    /// <summary>
    /// The sets to branch on below a node that is no cover yet, best first. It also drops the node's hopeless
    /// candidates.
    /// </summary>
    public int[] Branches(BitsetNode node, long upper)
    {
        Level level = Enter(node, upper);
        int count = _allowed > 0 ? ChooseBranches(level, _allowed) : 0;
        level.Candidates.CopyTo(node.Candidates, 0);
        return [.. level.Branches.Take(count).Select(key => (int)key)];
    }

    private Level Enter(BitsetNode node, long upper)
    {
        _best = null;
        _path = node.Path;
        _allowed = PicksBelow(dense, upper) - node.Path.Length;
        Level root = LevelAt(0);
        node.Uncovered.CopyTo(root.Uncovered, 0);
        node.Candidates.CopyTo(root.Candidates, 0);
        return root;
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
        if (!level.Uncovered.AsSpan().ContainsAnyExcept(0UL))
            Record(depth);
        if (_allowed <= depth || workLimit.IsSpent)
            return;
        if (_allowed == depth + 1)
        {
            TryLastPick(level, depth);
            return;
        }

        int count = ChooseBranches(level, _allowed - depth);
        Level next = LevelAt(depth + 1);
        PairFilter? filter = _allowed - depth == FilterAtPicks && count >= FilterFromBranches ? LoadFilter(level) : null;
        for (int branch = 0; branch < count && _allowed > depth && !workLimit.IsSpent; branch++)
        {
            level.Set = (int)level.Branches[branch];
            Bitset.Remove(level.Candidates, level.Set);
            if (filter?.MayFinishAfter(level.Set, level.Candidates) == false)
                continue;
            ReadOnlySpan<ulong> row = _sets[level.Set];
            for (int word = 0; word < row.Length; word++)
                next.Uncovered[word] = level.Uncovered[word] & ~row[word];
            level.Candidates.AsSpan().CopyTo(next.Candidates);
            if (dense.Conflicts is { } conflicts)
                KernelSet.Active.AndNot(next.Candidates, conflicts.Dense[level.Set]);
            Visit(depth + 1);
        }
    }

    private PairFilter? LoadFilter(Level level)
    {
        if (Bitset.Count(level.Uncovered) > PairFilter.MostOpen)
            return null;
        _filter ??= new PairFilter(dense, workLimit);
        _filter.Load(level.Uncovered, level.Candidates);
        return _filter;
    }

    /// <summary>The last set must hold every open element, and after a few of those no candidate is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryLastPick(Level level, int depth)
    {
        Span<ulong> left = level.Candidates;
        for (int place = 0; place < level.Uncovered.Length; place++)
        {
            for (ulong bits = level.Uncovered[place]; bits != 0; bits &= bits - 1)
            {
                if (Bitset.KeepCommon(left, _elements[(place << 6) + BitOperations.TrailingZeroCount(bits)]))
                    continue;
                workLimit.Spend(30 + 4 * left.Length);
                return;
            }
        }

        level.Set = Bitset.Next(left, 0);
        Record(depth + 1);
    }

    private void Record(int depth)
    {
        if (depth > _allowed)
            return;
        _best = [.. _path, .. _levels.Take(depth).Select(level => level.Set)];
        _allowed = depth - 1;
    }

    /// <summary>Fills the level's branches, and returns their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ChooseBranches(Level level, int picks)
    {
        Span<int> open = Bitset.List(level.Uncovered, _open);
        int stride = _elements.Stride;
        workLimit.Spend(150 + open.Length * (2L + stride / 6));
        var gains = new SlicedCounters(_planes.AsSpan(0,
            SlicedCounters.WordsFor(Math.Min(open.Length, dense.Sets.MaxLength), stride)), stride);
        gains.Planes.Clear();
        _elements.Accumulate(gains, open);
        int least = LeastUsefulGain(gains, level.Candidates, picks, open.Length);
        if (least < 0)
            return 0;
        gains.KeepAtLeast(level.Candidates, least);
        level.Candidates.CopyTo(_top, 0);
        gains.KeepAtLeast(_top, (open.Length + picks - 1) / picks);
        if (picks >= RarestFromPicks)
            PreferRarestElement(level.Candidates, open);

        Span<int> sets = Bitset.List(_top, _listed);
        for (int index = 0; index < sets.Length; index++)
        {
            level.Branches[index] = picks < RarestFromPicks
                ? sets[index]
                : (long)-gains.CountOf(sets[index]) << 32 | (uint)sets[index];
        }

        if (picks >= RarestFromPicks)
            level.Branches.AsSpan(0, sets.Length).Sort();
        return sets.Length;
    }

    /// <summary>
    /// What a set must gain to reach the open elements with the best others; or -1 if even the best cannot.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int LeastUsefulGain(SlicedCounters gains, ulong[] candidates, int picks, int missing)
    {
        candidates.CopyTo(_pool, 0);
        while (true)
        {
            _pool.CopyTo(_top, 0);
            int gain = gains.KeepHighest(_top);
            if ((long)gain * picks < missing)
                return -1;
            int taken = Math.Min(picks - 1, Bitset.Count(_top));
            missing -= gain * taken;
            picks -= taken;
            if (missing <= 0 || picks == 1)
                return Math.Max(missing, 1);
            KernelSet.Active.AndNot(_pool, _top);
        }
    }

    /// <summary>Replaces the group in <see cref="_top"/> by the candidates of one element, if those are fewer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PreferRarestElement(ulong[] candidates, ReadOnlySpan<int> open)
    {
        int fewest = Bitset.Count(_top);
        if (fewest <= FewBranches)
            return;
        int rarest = -1;
        foreach (int element in open)
        {
            ReadOnlySpan<ulong> row = _elements[element];
            int holders = 0;
            for (int word = 0; word < row.Length; word++)
                holders += BitOperations.PopCount(row[word] & candidates[word]);
            if (holders < fewest)
            {
                fewest = holders;
                rarest = element;
            }
        }

        workLimit.Spend((long)open.Length * _elements.Stride / 2);
        if (rarest < 0)
            return;
        candidates.CopyTo(_top, 0);
        KernelSet.Active.And(_top, _elements[rarest]);
    }

    private sealed class Level(Cover cover)
    {
        public ulong[] Uncovered { get; } = Bitset.Create(cover.ElementCount);

        public ulong[] Candidates { get; } = Bitset.Create(cover.SetCount);

        /// <summary>Each has its set in the low half, and minus its gain in the high half where they are sorted.</summary>
        public long[] Branches { get; } = new long[cover.SetCount];

        public int Set { get; set; }
    }
}
