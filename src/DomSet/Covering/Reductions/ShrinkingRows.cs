using System.Runtime.CompilerServices;
using DomSet.Graphs;

namespace DomSet.Covering;

/// <summary>
/// One side of a cover under reduction: the sets with their elements, or the elements with their sets. Removing a row only
/// lowers counts on the other side, whose lists drop it when they are next read, so a hub costs nothing per removal.
/// Rows that have changed wait in a queue.
/// </summary>
internal sealed class ShrinkingRows
{
    /// <summary>A longer row is examined again only after losing a sixteenth, which keeps the total work linear.</summary>
    private const int ShortRow = 64;

    private readonly Queue<int> _changed;
    private Row[] _rows;
    private int[] _items;
    private int _itemCount;

    public ShrinkingRows(SparseRows source, bool queueAll)
    {
        Count = source.RowCount;
        _itemCount = source.EntryCount;
        _rows = new Row[Count + Count / 8 + 4];
        _items = GC.AllocateUninitializedArray<int>((int)Math.Min(Array.MaxLength, _itemCount + _itemCount / 4L + 16));
        source.Items.AsSpan(0, _itemCount).CopyTo(_items);
        _changed = new Queue<int>(queueAll ? Count : 16);
        for (int row = 0; row < Count; row++)
        {
            Initialize(row, source.Offsets[row], source.Length(row));
            if (queueAll)
                Enqueue(row);
        }
    }

    public ShrinkingRows Other { get; set; } = null!;

    /// <summary>The number of rows there have ever been.</summary>
    public int Count { get; private set; }

    /// <summary>A row's live entries in ascending order. Valid until a row is added or this one is read again.</summary>
    public ReadOnlySpan<int> this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            ref Row row = ref _rows[index];
            if (row.Stored != row.Live)
                Compact(ref row);
            return new ReadOnlySpan<int>(_items, row.Start, row.Stored);
        }
    }

    public bool IsAlive(int row) => !_rows[row].IsRemoved;

    public int Length(int row) => _rows[row].Live;

    /// <summary>Whether a row holds a live entry.</summary>
    public bool Contains(int row, int entry)
    {
        var items = new ReadOnlySpan<int>(_items, _rows[row].Start, _rows[row].Stored);
        return items.Length <= ShortRow ? items.Contains(entry) : items.BinarySearch(entry) >= 0;
    }

    /// <summary>Whether a row holds all these live entries, whose <see cref="Signature"/> is given.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool ContainsAll(int row, ReadOnlySpan<int> entries, uint signature)
    {
        if ((signature & ~_rows[row].Signature) != 0 || _rows[row].Live < entries.Length)
            return false;
        foreach (int entry in entries)
        {
            if (!Contains(row, entry))
                return false;
        }

        return true;
    }

    /// <summary>One hashed bit per entry: most rows that are no superset fail on it without being read.</summary>
    public static uint Signature(ReadOnlySpan<int> entries)
    {
        uint signature = 0;
        foreach (int entry in entries)
            signature |= 1u << (int)((uint)entry * 0x9E3779B1 >> 27);
        return signature;
    }

    /// <summary>The shortest of these rows.</summary>
    public int Shortest(ReadOnlySpan<int> rows)
    {
        int shortest = rows[0];
        foreach (int row in rows)
            shortest = Length(row) < Length(shortest) ? row : shortest;
        return shortest;
    }

    public void Remove(int row)
    {
        foreach (int entry in this[row])
        {
            ref Row other = ref Other._rows[entry];
            if (--other.Live <= ShortRow || other.Live <= other.LiveWhenExamined - other.LiveWhenExamined / 16)
                Other.Enqueue(entry);
        }

        _rows[row].IsRemoved = true;
    }

    /// <summary>
    /// Adds a row with these ascending live entries. Its index is the highest, so the other side's lists stay
    /// ascending.
    /// </summary>
    public void Add(ReadOnlySpan<int> entries)
    {
        if (Count == _rows.Length)
            Array.Resize(ref _rows, Count + Count / 2);
        int start = Allocate(entries.Length);
        entries.CopyTo(_items.AsSpan(start));
        Initialize(Count, start, entries.Length);
        Enqueue(Count);
        foreach (int entry in entries)
            Other.Append(entry, Count);
        Count++;
    }

    public void Enqueue(int row)
    {
        if (!_rows[row].IsQueued)
        {
            _rows[row].IsQueued = true;
            _changed.Enqueue(row);
        }
    }

    public bool TryDequeue(out int row)
    {
        while (_changed.TryDequeue(out row))
        {
            (_rows[row].IsQueued, _rows[row].LiveWhenExamined) = (false, _rows[row].Live);
            if (IsAlive(row))
                return true;
        }

        return false;
    }

    private void Initialize(int row, int start, int length) =>
        _rows[row] = new Row
        {
            Start = start,
            Stored = length,
            Capacity = length,
            Live = length,
            LiveWhenExamined = length,
            Signature = Signature(_items.AsSpan(start, length))
        };

    private void Append(int index, int entry)
    {
        ref Row row = ref _rows[index];
        if (row.Stored == row.Capacity && row.Live * 8L < row.Stored * 7L)
            Compact(ref row);
        if (row.Stored == row.Capacity)
        {
            int start = Allocate(row.Capacity = 2 * row.Stored + 2);
            Array.Copy(_items, row.Start, _items, start, row.Stored);
            row.Start = start;
        }

        _items[row.Start + row.Stored++] = entry;
        row.Live++;
        row.Signature |= Signature([entry]);
    }

    private int Allocate(int length)
    {
        if (_itemCount + length > _items.Length)
            Array.Resize(ref _items, checked(_itemCount + _itemCount / 2 + length));
        return (_itemCount += length) - length;
    }

    private void Compact(ref Row row)
    {
        Span<int> items = _items.AsSpan(row.Start, row.Stored);
        int kept = 0;
        foreach (int entry in items)
        {
            items[kept] = entry;
            kept += Other.IsAlive(entry) ? 1 : 0;
        }

        (row.Stored, row.Signature) = (kept, Signature(items[..kept]));
    }

    private struct Row
    {
        public int Start;
        public int Stored;
        public int Capacity;
        public int Live;
        public int LiveWhenExamined;
        public uint Signature;
        public bool IsRemoved;
        public bool IsQueued;
    }
}
