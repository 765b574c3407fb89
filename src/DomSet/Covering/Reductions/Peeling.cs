using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DomSet.Bits;
using DomSet.Graphs;

namespace DomSet.Covering;

/// <summary>
/// The cheapest reductions, for covers that are too large to copy: it takes an element's only set, and drops a set with at
/// most two open elements that another holds for no more. It works on counts beside the cover's own lists, and most of a
/// sparse graph falls to it. A given cover is carried along and never gets dearer, so it can stop at any time.
/// </summary>
internal sealed class Peeling
{
    private const int MostOpenToDrop = 2;
    private const int StepsPerRow = 60;
    private const int StepsPerEntry = 10;

    private readonly Cover _cover;
    private readonly SparseRows _sets;
    private readonly SparseRows _elements;

    /// <summary>Per set its open elements, and per element its live sets.</summary>
    private readonly int[] _open;
    private readonly int[] _options;
    private readonly ulong[] _gone;
    private readonly ulong[] _covered;
    private readonly ulong[] _taken;
    private readonly ulong[] _chosen;
    private readonly ulong[] _waiting;
    private readonly int[] _buffer;
    private readonly List<int> _lonelyElements = [];
    private List<int> _smallSets = [];

    /// <param name="cover">In lists.</param>
    /// <param name="start">Any cover of it.</param>
    public Peeling(Cover cover, ReadOnlySpan<int> start)
    {
        _cover = cover;
        _sets = cover.Sets.Sparse;
        _elements = cover.Elements.Sparse;
        _open = GC.AllocateUninitializedArray<int>(cover.SetCount);
        _options = GC.AllocateUninitializedArray<int>(cover.ElementCount);
        _gone = Bitset.Create(cover.SetCount);
        _taken = Bitset.Create(cover.SetCount);
        _waiting = Bitset.Create(cover.SetCount);
        _covered = Bitset.Create(cover.ElementCount);
        _chosen = Bitset.Of(cover.SetCount, start);
        _buffer = cover.Sets.NewBuffer();
        for (int set = 0; set < _open.Length; set++)
            NoteOpen(set, _sets.Length(set));
        for (int element = 0; element < _options.Length; element++)
            NoteOptions(element, _elements.Length(element));
    }

    /// <summary>The sets that are in any answer from here on.</summary>
    public int[] Taken => Bitset.ToArray(_taken);

    public int GoneCount => Bitset.Count(_gone);

    /// <summary>Works in waves, each in ascending order, so that the rows to come are known and near each other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(WorkLimit workLimit)
    {
        for (int set = 0; set < _open.Length && !_cover.IsUniform; set++)
        {
            if (_cover.Costs[set] == 0)
                Take(set, workLimit);
        }

        List<int> wave = [];
        while (_smallSets.Count + _lonelyElements.Count > 0 && !workLimit.IsSpent)
        {
            (wave, _smallSets) = (_smallSets, wave);
            _smallSets.Clear();
            DropSmallSets(InOrder(wave), workLimit);
            TakeOnlySets(workLimit);
        }
    }

    /// <summary>What is left, and the part of the carried cover that lies in it. It can be called once.</summary>
    public (SetCore Left, int[] Start) Finish(WorkLimit guard)
    {
        int[] sets = Number(_open, _gone);
        int[] elements = Number(_options, _covered);
        var bySet = new Adjacency(Filter(_sets, sets, _covered, _options, elements.Length, guard));
        var byElement = new Adjacency(Filter(_elements, elements, _gone, _open, sets.Length, guard));
        long[] costs = Array.ConvertAll(sets, set => _cover.Costs[set]);
        Cover rest = _cover.Restrict(bySet, sets, costs, _cover.NewPlaces(), byElement);
        int[] start = Selection.ToList(Array.ConvertAll(sets, set => Bitset.Contains(_chosen, set)));
        return (new SetCore(rest, sets), start);
    }

    /// <summary>Lists the rows that are left, and writes each one's new number.</summary>
    private static int[] Number(int[] numbers, ulong[] removed)
    {
        int[] left = new int[numbers.Length - Bitset.Count(removed)];
        for (int row = 0, count = 0; count < left.Length; row++)
        {
            left[count] = row;
            numbers[row] = count;
            count += Bitset.Bit(removed, row) ^ 1;
        }

        return left;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static SparseRows Filter(SparseRows source, int[] rows, ulong[] removed, int[] numbers, int columns,
        WorkLimit guard)
    {
        int[] offsets = new int[rows.Length + 1];
        for (int index = 0; index < rows.Length; index++)
            offsets[index + 1] = offsets[index] + source.CountOutside(rows[index], removed);
        int[] items = new int[offsets[^1] + 1];
        for (int index = 0; index < rows.Length; index++)
        {
            guard.ThrowIfExpired(source.Length(rows[index]));
            source.ListOutside(rows[index], removed, items.AsSpan(offsets[index]));
        }

        for (int place = 0; place < offsets[^1]; place++)
        {
            guard.ThrowIfExpired(StepsPerEntry);
            items[place] = numbers[items[place]];
        }

        return new SparseRows(offsets, items, columns);
    }

    /// <summary>A large wave is sorted by reading it off the bitset.</summary>
    private Span<int> InOrder(List<int> wave)
    {
        Span<int> sets = CollectionsMarshal.AsSpan(wave);
        return sets.Length > _waiting.Length / 4 ? Bitset.List(_waiting, sets) : sets;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DropSmallSets(ReadOnlySpan<int> sets, WorkLimit workLimit)
    {
        for (int place = 0; place < sets.Length && workLimit.Spend(StepsPerRow); place++)
        {
            _sets.Expect(sets, place);
            if (place + 4 < sets.Length)
                ExpectOpenElements(sets[place + 4], items: false);
            if (place + 2 < sets.Length)
                ExpectOpenElements(sets[place + 2], items: true);
            Bitset.Remove(_waiting, sets[place]);
            if (!Bitset.Contains(_gone, sets[place]))
                TryDrop(sets[place], workLimit);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ExpectOpenElements(int set, bool items)
    {
        foreach (int element in _sets.ListOutside(set, _covered, _buffer))
        {
            Prefetch.At<int>(_options, element);
            Prefetch.At<int>(items ? _elements.Items : _elements.Offsets, items ? _elements.Offsets[element] : element);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryDrop(int set, WorkLimit workLimit)
    {
        ReadOnlySpan<int> open = _sets.ListOutside(set, _covered, _buffer);
        workLimit.Spend(_sets.Length(set) + StepsPerRow * open.Length);
        int substitute = open.IsEmpty ? -1 : FindSubstitute(set, open[0], open[^1]);
        if (substitute < 0 && !open.IsEmpty)
            return;
        if (substitute >= 0 && Bitset.Contains(_chosen, set))
            Bitset.Add(_chosen, substitute);
        Bitset.Remove(_chosen, set);
        Bitset.Add(_gone, set);
        foreach (int element in open)
            NoteOptions(element, _options[element] - 1);
    }

    /// <summary>Another live set, no dearer, that holds both elements; or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FindSubstitute(int set, int first, int second)
    {
        if (_elements.Length(first) > _elements.Length(second))
            (first, second) = (second, first);
        ReadOnlySpan<int> holders = _elements[first];
        foreach (int other in holders[..Math.Min(holders.Length, Reducer.LongestScan)])
        {
            if (other != set && !Bitset.Contains(_gone, other) && (first == second || _elements.Contains(second, other))
                && (_cover.IsUniform || _cover.Costs[other] <= _cover.Costs[set]))
            {
                return other;
            }
        }

        return -1;
    }

    /// <summary>Finding the sets and taking them are loops of their own, so that each can look ahead.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeOnlySets(WorkLimit workLimit)
    {
        Span<int> rows = CollectionsMarshal.AsSpan(_lonelyElements);
        int count = 0;
        for (int place = 0; place < rows.Length && workLimit.Spend(StepsPerRow); place++)
        {
            _elements.Expect(rows, place);
            if (!Bitset.Contains(_covered, rows[place]))
            {
                foreach (int set in _elements[rows[place]])
                {
                    if (!Bitset.Contains(_gone, set))
                        rows[count++] = set;
                }
            }
        }

        for (int place = 0; place < count && !workLimit.IsSpent; place++)
        {
            _sets.Expect(rows[..count], place);
            if (place + 4 < count)
                ExpectOpenElements(rows[place + 4], items: false);
            if (place + 2 < count)
                ExpectOpenElements(rows[place + 2], items: true);
            if (!Bitset.Contains(_gone, rows[place]))
                Take(rows[place], workLimit);
        }

        _lonelyElements.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Take(int set, WorkLimit workLimit)
    {
        Bitset.Add(_gone, set);
        Bitset.Add(_taken, set);
        Bitset.Add(_chosen, set);
        foreach (int element in _sets.ListOutside(set, _covered, _buffer))
        {
            Bitset.Add(_covered, element);
            workLimit.Spend(StepsPerRow + StepsPerEntry * (long)_elements.Length(element));
            foreach (int rival in _elements[element])
            {
                if (!Bitset.Contains(_gone, rival))
                    NoteOpen(rival, _open[rival] - 1);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void NoteOpen(int set, int count)
    {
        _open[set] = count;
        if (count > MostOpenToDrop || Bitset.Contains(_waiting, set))
            return;
        Bitset.Add(_waiting, set);
        _smallSets.Add(set);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void NoteOptions(int element, int count)
    {
        _options[element] = count;
        if (count == 1)
            _lonelyElements.Add(element);
    }
}
