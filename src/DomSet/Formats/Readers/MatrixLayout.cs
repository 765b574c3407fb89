namespace DomSet.Formats;

/// <summary>Where a matrix starts, and what stands around its entries.</summary>
/// <param name="Sample">Its table.</param>
/// <param name="FirstRow">The sampled row that is its first.</param>
/// <param name="Size">Its columns. In a graph, its rows too.</param>
internal sealed record MatrixLayout(TableSample Sample, int FirstRow, int Size)
{
    public bool HasRowLabels { get; init; }

    public string[]? ColumnLabels { get; init; }

    public long? DeclaredEdges { get; init; }

    /// <summary>Whether a line with the count stands above it.</summary>
    public bool IsCounted { get; init; }

    /// <summary>The entries of the sampled rows.</summary>
    public IEnumerable<string> Entries => Sample.Rows.Skip(FirstRow).SelectMany(row => row.Texts.Skip(HasRowLabels ? 1 : 0));
}
