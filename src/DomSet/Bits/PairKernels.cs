namespace DomSet.Bits;

/// <summary>
/// The kernels that compare tiles of a few rows with a panel of columns, for one instruction set. Both come packed entry by
/// entry. Each finds the first tile that has a negative number, writes it row by row, and returns its index; or returns -1.
/// </summary>
internal abstract class PairKernels
{
    public const int TileRows = 4;

    public static PairKernels Active { get; } = KernelSet.Active.Pairs;

    public abstract int ProductColumns { get; }

    public abstract int DifferenceColumns { get; }

    /// <summary>The inner products.</summary>
    public abstract int SiftProducts(ReadOnlySpan<float> rows, ReadOnlySpan<float> panel, Span<float> tile);

    /// <summary>The bits in which the later entries differ, less the two first entries.</summary>
    public abstract int SiftDifferences(ReadOnlySpan<long> rows, ReadOnlySpan<long> panel, Span<long> tile);
}
