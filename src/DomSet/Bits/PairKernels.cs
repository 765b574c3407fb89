namespace DomSet.Bits;

/// <summary>
/// The kernels that compare tiles of a few rows with a panel of columns, for one instruction set. The rows come one after
/// another, and the panel entry by entry. Each kernel takes a limit from its numbers, finds the first tile that then has a
/// negative one, writes it row by row, and returns its index; or returns -1. All instruction sets give the same numbers.
/// </summary>
internal abstract class PairKernels
{
    public const int TileRows = 4;

    /// <summary>Signed bytes up to this size, and unsigned ones up to twice that, keep two products within a short.</summary>
    public const int LargestByte = 90;

    public static PairKernels Active { get; } = KernelSet.Active.Pairs;

    public abstract int ProductColumns { get; }

    public abstract int DifferenceColumns { get; }

    /// <summary>
    /// Modulo 2^16: the low half of the row's first entry, the high half of the column's, and the inner product of the
    /// later entries, each of which is four bytes. Those of a row are signed.
    /// </summary>
    public abstract int SiftProducts(ReadOnlySpan<int> rows, ReadOnlySpan<int> panel, int limit, Span<int> tile);

    /// <summary>The bits in which the later entries differ, less the two first entries.</summary>
    public abstract int SiftDifferences(ReadOnlySpan<long> rows, ReadOnlySpan<long> panel, int limit, Span<long> tile);
}
