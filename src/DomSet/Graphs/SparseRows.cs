using System.Runtime.CompilerServices;
using DomSet.Bits;

namespace DomSet.Graphs;

/// <summary>
/// Compressed sparse rows. Each row is ascending and has no repeats.
/// <code>
/// Offsets  0     2  3     5
/// Items    1  2 | 0 | 0  4 |
/// </code>
/// </summary>
internal readonly struct SparseRows(int[] offsets, int[] items, int columnCount) : IRows
{
    private const int RowsAhead = 8;
    private const int EntriesPerStretch = 1 << 16;

    public readonly int[] Offsets = offsets;
    public readonly int[] Items = items;

    public int RowCount => Offsets.Length - 1;

    public int ColumnCount => columnCount;

    public int EntryCount => Offsets[^1];

    public ReadOnlySpan<int> this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            int start = Offsets[row];
            return new ReadOnlySpan<int>(Items, start, Offsets[row + 1] - start);
        }
    }

    public static SparseRows From<TRows>(TRows source)
        where TRows : struct, IRows
    {
        int[] offsets = new int[source.RowCount + 1];
        for (int row = 0; row < source.RowCount; row++)
            offsets[row + 1] = checked(offsets[row] + source.Length(row));
        int[] items = new int[offsets[^1]];
        var checkpoint = new Checkpoint();
        for (int row = 0; row < source.RowCount; row++)
        {
            checkpoint.Count(offsets[row + 1] - offsets[row]);
            source.List(row, items.AsSpan(offsets[row])).CopyTo(items.AsSpan(offsets[row]));
        }

        return new SparseRows(offsets, items, source.ColumnCount);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Length(int row) => Offsets[row + 1] - Offsets[row];

    public bool Contains(int row, int column) => this[row].BinarySearch(column) >= 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> List(int row, Span<int> buffer) => this[row];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> ListInside(int row, ReadOnlySpan<ulong> mask, Span<int> buffer) => Filter(row, mask, 0, buffer);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> ListOutside(int row, ReadOnlySpan<ulong> mask, Span<int> buffer) =>
        Filter(row, mask, 1, buffer);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CountOutside(int row, ReadOnlySpan<ulong> mask)
    {
        int count = 0;
        foreach (int column in this[row])
            count += Bitset.Bit(mask, column) ^ 1;
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Mark(int row, Span<ulong> mask)
    {
        foreach (int column in this[row])
            Bitset.Add(mask, column);
    }

    /// <summary>
    /// Reading a row is two cache misses in a chain, so its offset is asked for twice as early as its items.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Expect(ReadOnlySpan<int> rows, int place, int step = 1)
    {
        if ((uint)(place + 2 * RowsAhead * step) < (uint)rows.Length)
            Prefetch.At(Offsets, rows[place + 2 * RowsAhead * step]);
        if ((uint)(place + RowsAhead * step) < (uint)rows.Length)
            ExpectItems(rows[place + RowsAhead * step]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ExpectItems(int row)
    {
        Prefetch.At(Items, Offsets[row]);
        Prefetch.At(Items, Offsets[row + 1] - 1);
    }

    public SparseRows Transpose()
    {
        // Counting two places ahead lets the fill below leave the offsets final.
        int[] starts = new int[columnCount + 2];
        var checkpoint = new Checkpoint();
        for (int first = 0, length; first < EntryCount; first += length)
        {
            length = Math.Min(EntriesPerStretch, EntryCount - first);
            checkpoint.Count(length);
            foreach (int column in Items.AsSpan(first, length))
                starts[column + 2]++;
        }

        for (int column = 2; column < starts.Length; column++)
            starts[column] += starts[column - 1];
        int[] rows = new int[EntryCount];
        for (int row = 0; row < RowCount; row++)
        {
            checkpoint.Count(Length(row));
            foreach (int column in this[row])
                rows[starts[column + 1]++] = row;
        }

        return new SparseRows(starts[..^1], rows, RowCount);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<int> Filter(int row, ReadOnlySpan<ulong> mask, int flip, Span<int> buffer)
    {
        int count = 0;
        foreach (int column in this[row])
        {
            buffer[count] = column;
            count += Bitset.Bit(mask, column) ^ flip;
        }

        return buffer[..count];
    }
}
