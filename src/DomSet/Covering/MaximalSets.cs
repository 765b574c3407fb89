using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using DomSet.Bits;
using DomSet.Graphs;

namespace DomSet.Covering;

/// <summary>
/// Picks the sets that some optimal cover is made of, where nearly all lie within others. A set is needless if as many
/// others as an element can need hold it and cost no more. Larger sets go first, so each is compared only with those that
/// were kept.
/// </summary>
internal sealed class MaximalSets
{
    private const int SummaryBits = 256;

    private readonly SparseRows _sets;
    private readonly long[] _costs;
    private readonly int _need;

    /// <summary>Per element, the kept sets that hold it.</summary>
    private readonly List<Kept>?[] _holders;

    /// <summary>Per element, the last set that was tested and holds it, plus 1.</summary>
    private readonly int[] _marks;
    private long _steps;

    private MaximalSets(SparseRows sets, long[] costs, int need)
    {
        _sets = sets;
        _costs = costs;
        _need = need;
        _holders = new List<Kept>?[sets.ColumnCount];
        _marks = new int[sets.ColumnCount];
    }

    /// <summary>Among equal sets, a random one is kept.</summary>
    public static List<int> Of(SparseRows sets, long[] costs, int need, SeededRandom random, WorkLimit guard)
    {
        int[] order = [.. Enumerable.Range(0, sets.RowCount)];
        random.Shuffle(order);
        if (costs.Length > 0 && costs.AsSpan().ContainsAnyExcept(costs[0]))
            Array.Sort(Array.ConvertAll(order, set => costs[set]), order);
        long[] keys = new long[order.Length];
        for (int rank = 0; rank < order.Length; rank++)
            keys[rank] = ((long)-sets.Length(order[rank]) << 32) + rank;
        Array.Sort(keys);

        var maximal = new MaximalSets(sets, costs, need);
        List<int> kept = [];
        foreach (long key in keys)
        {
            int set = order[(int)key];
            if (sets.Length(set) > 0 && maximal.TryKeep(set))
                kept.Add(set);
            guard.ThrowIfExpired(100 + maximal._steps);
        }

        return kept;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryKeep(int set)
    {
        ReadOnlySpan<int> row = _sets[set];
        Span<ulong> words = stackalloc ulong[SummaryBits / 64];
        words.Clear();
        int rarest = row[0];
        int fewest = int.MaxValue;
        foreach (int element in row)
        {
            Bitset.Add(words, element & (SummaryBits - 1));
            _marks[element] = set + 1;
            int count = _holders[element]?.Count ?? 0;
            if (count < fewest)
                (rarest, fewest) = (element, count);
        }

        var summary = Vector256.Create<ulong>(words);
        _steps = 3 * row.Length + fewest;
        int found = 0;
        foreach (ref readonly Kept other in CollectionsMarshal.AsSpan(_holders[rarest]))
        {
            if (Vector256.AndNot(summary, other.Summary) == Vector256<ulong>.Zero && Holds(other.Set, set)
                && ++found == _need)
            {
                return false;
            }
        }

        foreach (int element in row)
            (_holders[element] ??= []).Add(new Kept(summary, set));
        _steps += 10 * row.Length;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Holds(int other, int set)
    {
        if (_costs[other] > _costs[set])
            return false;
        int shared = 0;
        foreach (int element in _sets[other])
            shared += _marks[element] == set + 1 ? 1 : 0;
        _steps += _sets.Length(other);
        return shared == _sets.Length(set);
    }

    /// <param name="Summary">A bit for each of its elements, some of which share one.</param>
    /// <param name="Set">Its index.</param>
    private readonly record struct Kept(Vector256<ulong> Summary, int Set);
}
