using System.Runtime.CompilerServices;
using DomSet.Bits;

namespace DomSet.Graphs;

/// <summary>
/// Packed bit rows. Each starts on a cache line and is padded with zeros to whole vectors.
/// <code>
/// row 0     | columns ... padding |
/// row 1     | columns ... padding |
/// one more  | zeros               |   fills the last batch of the counting kernel
/// </code>
/// </summary>
internal readonly struct BitRows : IRows
{
    private readonly AlignedWords _words;

    public BitRows(int rowCount, int columnCount)
    {
        RowCount = rowCount;
        ColumnCount = columnCount;
        Stride = Bitset.WordsFor(columnCount);
        _words = new AlignedWords(checked((rowCount + 1) * Stride));
    }

    public int RowCount { get; }

    public int ColumnCount { get; }

    public int Stride { get; }

    public Span<ulong> Words => _words.Span;

    public Span<ulong> this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _words.Span.Slice(row * Stride, Stride);
    }

    public static long BytesFor(int rowCount, int columnCount) => (rowCount + 1L) * Bitset.WordsFor(columnCount) * sizeof(ulong);

    public static BitRows From<TRows>(TRows source)
        where TRows : struct, IRows
    {
        var rows = new BitRows(source.RowCount, source.ColumnCount);
        for (int row = 0; row < rows.RowCount; row++)
            source.Mark(row, rows[row]);
        return rows;
    }

    public int Length(int row) => KernelSet.Active.CountAndNot(this[row], this[RowCount]);

    public bool Contains(int row, int column) => Bitset.Contains(this[row], column);

    public ReadOnlySpan<int> List(int row, Span<int> buffer) => Bitset.List(this[row], buffer);

    public ReadOnlySpan<int> ListInside(int row, ReadOnlySpan<ulong> mask, Span<int> buffer) => Bitset.List(this[row], mask, 0, buffer);

    public ReadOnlySpan<int> ListOutside(int row, ReadOnlySpan<ulong> mask, Span<int> buffer) => Bitset.List(this[row], mask, ulong.MaxValue, buffer);

    public int CountOutside(int row, ReadOnlySpan<ulong> mask) => KernelSet.Active.CountAndNot(this[row], mask);

    public void Mark(int row, Span<ulong> mask) => KernelSet.Active.Or(mask[..Stride], this[row]);

    /// <summary>Counts, per column, the chosen rows that hold it: up, or down if <paramref name="subtract"/>.</summary>
    public void Accumulate(SlicedCounters counters, ReadOnlySpan<int> rows, bool subtract = false) =>
        KernelSet.Active.Accumulate(counters.Planes, Words, Stride, rows, subtract);

    public BitRows Transpose()
    {
        var result = new BitRows(ColumnCount, RowCount);
        for (int blockRow = 0; blockRow * 64 < RowCount; blockRow++)
        {
            for (int blockColumn = 0; blockColumn * 64 < ColumnCount; blockColumn++)
                MergeMirroredBlock(result, blockRow, blockColumn);
        }

        return result;
    }

    /// <summary>Makes a square matrix the union of itself and its transpose.</summary>
    public void Symmetrize()
    {
        for (int blockRow = 0; blockRow * 64 < RowCount; blockRow++)
        {
            for (int blockColumn = blockRow; blockColumn * 64 < RowCount; blockColumn++)
            {
                MergeMirroredBlock(this, blockColumn, blockRow);
                MergeMirroredBlock(this, blockRow, blockColumn);
            }
        }
    }

    private void MergeMirroredBlock(BitRows target, int blockRow, int blockColumn)
    {
        Span<ulong> block = stackalloc ulong[64];
        Span<ulong> source = Words[(blockRow * 64 * Stride + blockColumn)..];
        ulong any = 0;
        for (int row = 0, rows = Math.Min(64, RowCount - blockRow * 64); row < rows; row++)
            any |= block[row] = source[row * Stride];
        if (any == 0)
            return;
        BitTranspose.Block(block);
        Span<ulong> destination = target.Words[(blockColumn * 64 * target.Stride + blockRow)..];
        for (int row = 0, rows = Math.Min(64, target.RowCount - blockColumn * 64); row < rows; row++)
            destination[row * target.Stride] |= block[row];
    }
}
