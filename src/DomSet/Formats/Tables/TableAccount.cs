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
    /// <summary>Asked for at once, as the function would keep the whole draft alive for as long as the file.</summary>
    private readonly ColumnRole[] _roles = RolesOf(sample.Rows.Skip(firstRow), names.Length, roleOf);

    /// <summary>A first row that only the whole file showed to be an edge.</summary>
    public long? EdgeLine { get; set; }

    public List<DroppedLine> DroppedLines() =>
    [
        .. sample.Rows.Take(firstRow)
            .Select((row, index) => new DroppedLine(row.Line, index < titles ? LineRole.Title : LineRole.Header))
            .Where(line => line.Line != EdgeLine).Concat(sample.Dropped).OrderBy(line => line.Line),
    ];

    public List<(string Name, ColumnRole Role)> Columns() =>
        [.. _roles.Select((role, column) => (names.ElementAtOrDefault(column) ?? "", role))];

    private static ColumnRole[] RolesOf(IEnumerable<SampleRow> body, int width, Func<int, ColumnRole> roleOf)
    {
        foreach (SampleRow row in body)
            width = Math.Max(width, row.Width);
        var roles = new ColumnRole[width];
        for (int column = 0; column < width; column++)
            roles[column] = roleOf(column);
        return roles;
    }
}
