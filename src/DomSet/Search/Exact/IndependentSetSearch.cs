using System.Numerics;
using System.Runtime.CompilerServices;
using DomSet.Bits;
using DomSet.Covering;
using DomSet.Graphs;

namespace DomSet.Search;

/// <summary>
/// The exact search for a dense vertex cover, in which every element has two sets. The sets that a cover leaves out share
/// no element, so it seeks the dearest such choice, as clique solvers do (San Segundo et al. 2011): it splits the
/// candidates into cliques, of each of which at most one can be left out. It goes on from the first set that is not done.
/// </summary>
internal sealed class IndependentSetSearch : IClaimant
{
    private readonly Part _part;
    private readonly int _words;
    private readonly long _totalCost;
    private readonly List<Level> _levels = [];

    // All by rank: the sets that can be left out with the most others come first.
    private readonly int[] _setOf;
    private readonly long[] _costs;
    private readonly ulong[] _conflicts;
    private readonly ulong[] _unsplit;
    private readonly ulong[] _clique;

    private Allowance _allowance = null!;
    private long _bestSaving;
    private int _done;

    public IndependentSetSearch(Part part)
    {
        _part = part;
        SparseRows pairs = CliqueRows.PairGraph(part.Cover);
        _setOf = Rank(pairs);
        _costs = Array.ConvertAll(_setOf, set => part.Cover.Costs[set]);
        _totalCost = _costs.Sum();
        _words = (_setOf.Length + 63) / 64;
        _unsplit = new ulong[_words];
        _clique = new ulong[_words];
        _conflicts = new ulong[_setOf.Length * _words];
        int[] rankOf = new int[_setOf.Length];
        for (int rank = 0; rank < rankOf.Length; rank++)
            rankOf[_setOf[rank]] = rank;
        for (int rank = 0; rank < rankOf.Length; rank++)
        {
            foreach (int other in pairs[_setOf[rank]])
                Bitset.Add(_conflicts.AsSpan(rank * _words), rankOf[other]);
        }
    }

    public static MethodKind Kind { get; } = new("independent-set search", "exact search", Turn.Closing,
        Terms.Costs, (part, _) => new IndependentSetSearch(part))
    {
        Suits = Suits,
    };

    private static bool Suits(Part part)
    {
        Cover cover = part.Cover;
        return part.IsList && cover.SetCount <= Tuning.Exact.MostSetsToScan
            && cover.Elements is { MinLength: 2, MaxLength: 2 }
            && cover.EntryCount >= Tuning.Exact.IndependentDensity * cover.SetCount * cover.SetCount;
    }

    /// <summary>The depth of the search is the number of sets that are left out, and decides whether it can end.</summary>
    public double Claim(Round round)
    {
        bool isShallow = _setOf.Length - _part.Incumbent.Sets.Length <= Tuning.Exact.ShallowIndependentSet;
        return round.Amount * (isShallow ? Tuning.Exact.ShareForProof : _part.ExactShare(round));
    }

    public void Run(Allowance allowance)
    {
        _allowance = allowance;
        _bestSaving = _totalCost - _part.Incumbent.Cost;
        for (; _done < _setOf.Length; _done++)
        {
            Bitset.Fill(LevelAt(0).Candidates, _done);
            LeaveOut(_done, depth: 0, saving: 0);
            if (allowance.IsSpent)
                return;
        }

        _part.Incumbent.RaiseBound(_totalCost - _bestSaving);
    }

    /// <summary>Takes away the set with the most conflicts again and again, and ranks it last.</summary>
    private static int[] Rank(SparseRows pairs)
    {
        int[] order = new int[pairs.RowCount];
        using var heap = new VertexHeap();
        heap.Reset(order.Length);
        int[] degrees = [.. Enumerable.Range(0, order.Length).Select(pairs.Length)];
        for (int set = 0; set < order.Length; set++)
            heap.Push(set, degrees[set]);
        for (int rank = order.Length - 1; rank >= 0; rank--)
        {
            order[rank] = heap.Pop();
            foreach (int other in pairs[order[rank]])
            {
                if (heap.Contains(other))
                    heap.Update(other, --degrees[other]);
            }
        }

        return order;
    }

    private Level LevelAt(int depth)
    {
        if (depth == _levels.Count)
            _levels.Add(new Level(_words, _setOf.Length));
        return _levels[depth];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LeaveOut(int rank, int depth, long saving)
    {
        Level level = _levels[depth];
        Level next = LevelAt(depth + 1);
        level.LeftOut = rank;
        saving += _costs[rank];
        if (saving > _bestSaving)
            Record(depth + 1, saving);
        ReadOnlySpan<ulong> conflicts = _conflicts.AsSpan(rank * _words, _words);
        for (int word = 0; word < conflicts.Length; word++)
            next.Candidates[word] = level.Candidates[word] & ~conflicts[word];

        for (int place = Split(next, _bestSaving - saving) - 1; place >= 0; place--)
        {
            if (saving + next.Bounds[place] <= _bestSaving || _allowance.IsSpent)
                return;
            Bitset.Remove(next.Candidates, next.Order[place]);
            LeaveOut(next.Order[place], depth + 1, saving);
        }
    }

    /// <summary>
    /// Splits the candidates into cliques, and lists those that can lift the saving by more than <paramref name="needed"/>,
    /// each with the most that it and those before it can add. Returns their number.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Split(Level level, long needed)
    {
        Span<ulong> unsplit = _unsplit;
        Span<ulong> clique = _clique;
        level.Candidates.CopyTo(unsplit);
        int listed = 0;
        int seen = 0;
        long bound = 0;
        for (int first = 0; first < unsplit.Length;)
        {
            if (unsplit[first] == 0)
            {
                first++;
                continue;
            }

            for (int word = first; word < unsplit.Length; word++)
                clique[word] = unsplit[word];
            int start = listed;
            long dearest = 0;
            for (int word = first; word < clique.Length; word++)
            {
                while (clique[word] != 0)
                {
                    int rank = (word << 6) + BitOperations.TrailingZeroCount(clique[word]);
                    unsplit[word] &= ~(1UL << rank);
                    ReadOnlySpan<ulong> conflicts = _conflicts.AsSpan(rank * _words, _words);
                    for (int later = word; later < conflicts.Length; later++)
                        clique[later] &= conflicts[later];
                    dearest = Math.Max(dearest, _costs[rank]);
                    level.Order[listed] = rank;
                    level.Bounds[listed++] = bound + dearest;
                }
            }

            seen += listed - start;
            bound += dearest;
            listed = bound <= needed ? 0 : listed;
        }

        _allowance.Spend(20 + seen * (5L + _words));
        return listed;
    }

    private void Record(int count, long saving)
    {
        _bestSaving = saving;
        _part.Incumbent.Offer([.. _setOf.Except(_levels.Take(count).Select(level => _setOf[level.LeftOut]))]);
    }

    private sealed class Level(int words, int count)
    {
        public ulong[] Candidates { get; } = new ulong[words];

        public int[] Order { get; } = new int[count];

        public long[] Bounds { get; } = new long[count];

        public int LeftOut { get; set; }
    }
}
