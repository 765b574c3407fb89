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
    private const int Tile = BitTranspose.TileRows;
    private const int LeastSharedBands = 16;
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

    public static long BytesFor(int rowCount, int columnCount) =>
        (rowCount + 1L) * Bitset.WordsFor(columnCount) * sizeof(ulong);

    public static BitRows From<TRows>(TRows source)
        where TRows : struct, IRows
    {
        var rows = new BitRows(source.RowCount, source.ColumnCount);
        var checkpoint = new Checkpoint();
        for (int row = 0; row < rows.RowCount; row++)
        {
            checkpoint.Count(rows.Stride);
            source.Mark(row, rows[row]);
        }

        return rows;
    }

    public int Length(int row) => KernelSet.Active.CountAndNot(this[row], this[RowCount]);

    public bool Contains(int row, int column) => Bitset.Contains(this[row], column);

    public ReadOnlySpan<int> List(int row, Span<int> buffer) => Bitset.List(this[row], buffer);

    public ReadOnlySpan<int> ListInside(int row, ReadOnlySpan<ulong> mask, Span<int> buffer) =>
        Bitset.List(this[row], mask, 0, buffer);

    public ReadOnlySpan<int> ListOutside(int row, ReadOnlySpan<ulong> mask, Span<int> buffer) =>
        Bitset.List(this[row], mask, ulong.MaxValue, buffer);

    public int CountOutside(int row, ReadOnlySpan<ulong> mask) => KernelSet.Active.CountAndNot(this[row], mask);

    // A bit row is long enough for the processor to fetch ahead by itself.
    public void Expect(ReadOnlySpan<int> rows, int place, int step = 1)
    {
    }

    public void Mark(int row, Span<ulong> mask) => KernelSet.Active.Or(mask[..Stride], this[row]);

    /// <summary>Counts, per column, the chosen rows that hold it: up, or down if <paramref name="subtract"/>.</summary>
    public void Accumulate(SlicedCounters counters, ReadOnlySpan<int> rows, bool subtract = false) =>
        KernelSet.Active.Accumulate(counters.Planes, Words, Stride, rows, subtract);

    public BitRows Transpose()
    {
        var result = new BitRows(ColumnCount, RowCount);
        ulong[] tile = new ulong[Tile * BitTranspose.RowWords];
        var checkpoint = new Checkpoint();
        for (int row = 0; row < RowCount; row += Tile)
        {
            checkpoint.Count((long)Tile * Stride);
            for (int column = 0; column < ColumnCount; column += Tile)
                MergeMirroredTile(result, row, column, tile);
        }

        return result;
    }

    /// <summary>Makes a square matrix the union of itself and its transpose.</summary>
    public void Symmetrize(int threads = 1)
    {
        BitRows matrix = this;
        int bands = (RowCount + Tile - 1) / Tile;
        Workers.Run(bands, bands >= LeastSharedBands ? threads : 1, band => matrix.SymmetrizeBand(band * Tile));
    }

    /// <summary>The tiles of some rows from the diagonal on, and their mirror images, which no other band touches.</summary>
    private void SymmetrizeBand(int row)
    {
        ulong[] tile = new ulong[Tile * BitTranspose.RowWords];
        if (RowCount >= LeastSharedBands * Tile)
            Checkpoint.Check();
        for (int column = row; column < RowCount; column += Tile)
        {
            MergeMirroredTile(this, column, row, tile);
            MergeMirroredTile(this, row, column, tile);
        }
    }

    private void MergeMirroredTile(BitRows target, int row, int column, ulong[] tile) => BitTranspose.MergeTile(
        Words[(row * Stride + column / 64)..], Stride, Math.Min(Tile, RowCount - row),
        target.Words[(column * target.Stride + row / 64)..], target.Stride, Math.Min(Tile, target.RowCount - column), tile);
}
