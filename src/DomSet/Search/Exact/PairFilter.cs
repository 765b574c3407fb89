using System.Numerics;
using System.Runtime.CompilerServices;
using DomSet.Bits;
using DomSet.Covering;
using DomSet.Graphs;

namespace DomSet.Search;

/// <summary>
/// Tells which children of a node with three picks left can be finished with two. Nearly all nodes of the bitset search are
/// such children, and nearly none can. It packs each candidate's open elements into a few words, and sorts the candidates by
/// their gains. The larger of a finishing pair gains half of what is left, so only the top of that list needs a look.
/// </summary>
internal sealed class PairFilter(Cover dense, WorkLimit workLimit)
{
    public const int MostOpen = 64 * MostWords;
    private const int MostWords = 4;

    private readonly BitRows _elements = dense.Elements.Dense;
    private readonly int[] _open = new int[MostOpen];

    /// <summary>
    /// Per set, its open elements, in the order in which the transposition leaves them. One array per word.
    /// </summary>
    private readonly ulong[][] _packed = Arrays(64 * dense.Elements.Dense.Stride);

    /// <summary>The same for the candidates, highest gain first.</summary>
    private readonly ulong[][] _ranked = Arrays(dense.SetCount);
    private readonly int[] _listed = new int[dense.SetCount];
    private readonly int[] _gainOf = new int[dense.SetCount];
    private readonly int[] _rankOf = new int[dense.SetCount];

    /// <summary>Per gain, how many candidates have at least that.</summary>
    private readonly int[] _atLeast = new int[MostOpen + 2];
    private readonly ulong[] _holders = Bitset.Create(dense.SetCount);
    private int _openCount;
    private int _words;

    /// <summary>All candidates before this rank have been tried.</summary>
    private int _firstUntried;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(ReadOnlySpan<ulong> uncovered, ReadOnlySpan<ulong> candidates)
    {
        _openCount = Bitset.List(uncovered, _open).Length;
        _words = _openCount <= 128 ? 2 : MostWords;
        _firstUntried = 0;
        for (int word = 0; word < _words; word++)
            Pack(word);
        Span<int> sets = Bitset.List(candidates, _listed);
        Rank(sets);
        workLimit.Spend(_words * (60L * _elements.Stride + 2 * sets.Length));
    }

    /// <summary>Whether two of the candidates may cover what this set leaves open. It then counts as tried.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MayFinishAfter(int set, ReadOnlySpan<ulong> candidates)
    {
        Span<ulong> left = stackalloc ulong[MostWords];
        for (int word = 0; word < _words; word++)
        {
            int bits = Math.Clamp(_openCount - 64 * word, 0, 64);
            left[word] = ~_ranked[word][_rankOf[set]] & (bits == 64 ? ulong.MaxValue : (1UL << bits) - 1);
            _ranked[word][_rankOf[set]] = 0;
        }

        _firstUntried += _rankOf[set] == _firstUntried ? 1 : 0;
        int half = (_openCount - _gainOf[set] + 1) / 2;
        int end = _atLeast[half];
        workLimit.Spend(20 + Math.Max(0, end - _firstUntried) * _words / 2);
        if (half == 0)
            return true;
        for (int rank = NextWithGain(half, left, _firstUntried, end); rank < end; rank = NextWithGain(half, left,
            rank + 1, end))
        {
            if (OneFinishesAfter(rank, left, candidates))
                return true;
        }

        return false;
    }

    private static ulong[][] Arrays(int length) => [.. Enumerable.Range(0, MostWords).Select(_ => new ulong[length])];

    private static int PlaceOf(int set) =>
        (set & -BitTranspose.TileRows) + (set & 63) * BitTranspose.RowWords + (set >> 6 & 7);

    /// <summary>Transposes the rows of 64 open elements into one word for each set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pack(int word)
    {
        ReadOnlySpan<int> open = _open.AsSpan(64 * word, Math.Clamp(_openCount - 64 * word, 0, 64));
        for (int column = 0; column < _elements.Stride; column += BitTranspose.RowWords)
        {
            Span<ulong> band = _packed[word].AsSpan(64 * column, BitTranspose.BandWords);
            for (int row = 0; row < open.Length; row++)
                _elements[open[row]].Slice(column, BitTranspose.RowWords).CopyTo(band[(row * BitTranspose.RowWords)..]);
            band[(open.Length * BitTranspose.RowWords)..].Clear();
            if (!open.IsEmpty)
                BitTranspose.Band(band);
        }
    }

    /// <summary>A counting sort, which keeps equal gains in the order of the branches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rank(ReadOnlySpan<int> sets)
    {
        Span<int> starts = _atLeast.AsSpan(0, _openCount + 2);
        starts.Clear();
        ulong[] first = _packed[0], second = _packed[1], third = _packed[2], fourth = _packed[3];
        bool isLong = _words > 2;
        foreach (int set in sets)
        {
            int place = PlaceOf(set);
            int gain = BitOperations.PopCount(first[place]) + BitOperations.PopCount(second[place]);
            gain += isLong ? BitOperations.PopCount(third[place]) + BitOperations.PopCount(fourth[place]) : 0;
            _gainOf[set] = gain;
            starts[gain]++;
        }

        // Each gain's start moves on to its end as it fills, which is the number of candidates with at least that gain.
        for (int gain = _openCount, above = 0; gain >= 0; gain--)
            (starts[gain], above) = (above, above + starts[gain]);
        foreach (int set in sets)
            _rankOf[set] = starts[_gainOf[set]]++;
        for (int word = 0; word < _words; word++)
        {
            ulong[] packed = _packed[word];
            ulong[] ranked = _ranked[word];
            foreach (int set in sets)
                ranked[_rankOf[set]] = packed[PlaceOf(set)];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int NextWithGain(int least, ReadOnlySpan<ulong> left, int rank, int end)
    {
        ReadOnlySpan<ulong> first = _ranked[0].AsSpan(0, end);
        ReadOnlySpan<ulong> second = _ranked[1].AsSpan(0, end);
        ulong left0 = left[0], left1 = left[1], left2 = left[2], left3 = left[3];
        if (_words == 2)
        {
            while (rank < first.Length && Count(first[rank] & left0, second[rank] & left1) < least)
                rank++;
            return rank;
        }

        ReadOnlySpan<ulong> third = _ranked[2].AsSpan(0, end);
        ReadOnlySpan<ulong> fourth = _ranked[3].AsSpan(0, end);
        while (rank < first.Length
            && Count(first[rank] & left0, second[rank] & left1) + Count(third[rank] & left2, fourth[rank] & left3) < least)
        {
            rank++;
        }

        return rank;

        static int Count(ulong low, ulong high) => BitOperations.PopCount(low) + BitOperations.PopCount(high);
    }

    /// <summary>
    /// The last set must hold every element that is still open, and after a few of those no candidate is left.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool OneFinishesAfter(int rank, ReadOnlySpan<ulong> left, ReadOnlySpan<ulong> candidates)
    {
        workLimit.Spend(30 + 4 * _holders.Length);
        Span<ulong> holders = _holders;
        candidates.CopyTo(holders);
        Span<ulong> rest = stackalloc ulong[MostWords];
        for (int word = 0; word < _words; word++)
            rest[word] = left[word] & ~_ranked[word][rank];

        // Elements with near numbers often have the same sets, so the words take turns.
        for (ulong any = 1; any != 0;)
        {
            any = 0;
            for (int word = 0; word < _words; word++)
            {
                ulong bits = rest[word];
                if (bits != 0 && !Bitset.KeepCommon(holders,
                    _elements[_open[64 * word + BitOperations.TrailingZeroCount(bits)]]))
                {
                    return false;
                }

                rest[word] = bits & (bits - 1);
                any |= rest[word];
            }
        }

        return true;
    }
}
