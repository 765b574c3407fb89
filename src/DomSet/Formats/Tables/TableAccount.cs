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

internal sealed record DroppedLine(long Line, LineRole Role);

/// <summary>The role that the chosen reading gave each column, and each sampled line that is not data.</summary>
/// <param name="sample">The table.</param>
/// <param name="titles">How many of its rows are titles.</param>
/// <param name="firstRow">Its first row of data. Those between are headers: names or counts.</param>
/// <param name="names">The columns' names, if they have any.</param>
/// <param name="roleOf">Gives a column's role.</param>
internal sealed class TableAccount(TableSample sample, int titles, int firstRow, string[] names, Func<int, ColumnRole> roleOf)
{
    /// <summary>A first row that only the whole file showed to be an edge.</summary>
    public long? EdgeLine { get; set; }

    public List<DroppedLine> DroppedLines() =>
    [
        .. sample.Rows.Take(firstRow)
            .Select((row, index) => new DroppedLine(row.Line, index < titles ? LineRole.Title : LineRole.Header))
            .Where(line => line.Line != EdgeLine).Concat(sample.Dropped).OrderBy(line => line.Line),
    ];

    public List<(string Name, ColumnRole Role)> Columns()
    {
        int width = sample.Rows.Skip(firstRow).Select(row => row.Width).Append(names.Length).Max();
        return [.. Enumerable.Range(0, width).Select(column => (names.ElementAtOrDefault(column) ?? "", roleOf(column)))];
    }
}
