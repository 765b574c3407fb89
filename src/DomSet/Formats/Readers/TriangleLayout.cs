namespace DomSet.Formats;

/// <summary>The shape of half a symmetric matrix.</summary>
/// <param name="Sample">Its table.</param>
/// <param name="FirstRow">The sampled row that is its first.</param>
/// <param name="IsLower">Whether a row has the values for the vertices before it, rather than after it.</param>
/// <param name="HasRowLabels">Whether each row starts with its vertex's name.</param>
internal sealed record TriangleLayout(TableSample Sample, int FirstRow, bool IsLower, bool HasRowLabels)
{
    public bool HasDiagonal { get; init; }

    /// <summary>Whether the first vertex, which has no values before it, has no row either.</summary>
    public bool LacksFirstRow { get; init; }

    /// <summary>The name of that vertex, if rows have names.</summary>
    public string? FirstLabel { get; init; }

    /// <summary>The number of vertices, where a header or the first row shows it.</summary>
    public long? Count { get; init; }

    public List<SampleRow> Rows => Sample.Rows[FirstRow..];

    public IEnumerable<string> Values => Rows.SelectMany(row => row.Texts.Skip(HasRowLabels ? 1 : 0));
}
