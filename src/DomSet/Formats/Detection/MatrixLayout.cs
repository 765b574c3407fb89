namespace DomSet.Formats;

/// <summary>Where an adjacency matrix starts, and what stands around its entries.</summary>
/// <param name="FirstLine">The line of its first row.</param>
/// <param name="Size">Its rows, and its columns.</param>
/// <param name="Delimiter">As for <see cref="Fields"/>.</param>
/// <param name="Density">The share of entries other than zero in the sampled rows.</param>
internal sealed record MatrixLayout(long FirstLine, int Size, byte Delimiter, double Density)
{
    public bool HasRowLabels { get; init; }

    public string[]? ColumnLabels { get; init; }

    public long? DeclaredEdges { get; init; }
}
