namespace DomSet.Formats;

internal enum LineRole
{
    Title,
    Header,
    Rule,
    Comment,
}

internal enum ColumnRole
{
    Unused,
    End,
    RowIndex,
    Value,
    Name,
    Coordinate,
}

/// <summary>The role that the chosen reading gave each column, and each sampled line that is not data.</summary>
/// <param name="sample">The table.</param>
/// <param name="titles">How many of its rows are titles.</param>
/// <param name="firstRow">Its first row of data. Those between are headers: names or counts.</param>
/// <param name="names">The columns' names, if they have any.</param>
/// <param name="roles">The roles of the first columns. The last holds for all further ones.</param>
internal sealed class TableAccount(TableSample sample, int titles, int firstRow, string[] names, ColumnRole[] roles)
{
    public const int MostColumns = 200;

    /// <summary>A first row that only the whole file showed to be an edge.</summary>
    public long? EdgeLine { get; set; }

    public List<(long Line, LineRole Role)> DroppedLines() =>
    [
        .. sample.Rows.Take(firstRow).Select((row, index) => (row.Line, Role: index < titles ? LineRole.Title : LineRole.Header))
            .Where(line => line.Line != EdgeLine).Concat(sample.Dropped).OrderBy(line => line.Line),
    ];

    public List<(string Name, ColumnRole Role)> Columns()
    {
        int width = sample.Rows.Skip(firstRow).Select(row => row.Width).Append(names.Length).Max();
        return [.. Enumerable.Range(0, width).Select(column => (names.ElementAtOrDefault(column) ?? "", roles[Math.Min(column, roles.Length - 1)]))];
    }
}
