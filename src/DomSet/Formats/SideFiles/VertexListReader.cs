using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>
/// The list of all vertices: one a line, or a column of a table. Unlike other lists it has names that the graph does not
/// know yet, so those that it knows show the column and the heading.
/// </summary>
internal sealed class VertexListReader(LineReader lines, Func<string, bool> isKnown, List<string> warnings)
{
    private readonly List<string> _names = [];

    public static List<string> Read(string path, ReadOptions options, Func<string, bool> isKnown, List<string> warnings)
    {
        (string file, string? column) = ColumnPath.Of(path);
        using FileStream stream = InputFile.Open(file);
        return SideFile.Read(stream, file, options, warnings, (lines, own) =>
            new VertexListReader(AttributeTables.Of(lines, options, column is not null), isKnown, own).Read(column));
    }

    private List<string> Read(string? column)
    {
        if (column is null)
        {
            ReadTable(new TableSample(lines));
            return _names;
        }

        var cells = new SideColumn(lines, column);
        cells.Read(cells.ChooseNames(isKnown), (name, cell) => _names.AddRange(cells.SaysYes(cell) ? [name] : []));
        return _names;
    }

    private void ReadTable(TableSample sample)
    {
        // A name may be a whole line with blanks or commas in it, one cell, or PLINK's family and individual.
        List<Func<SampleRow, string, string>> ways = [];
        ways.AddRange(Enumerable.Range(0, sample.UsualWidth)
            .Select(column => (Func<SampleRow, string, string>)((row, _) => row[column])));
        ways.Insert(sample.Delimiter == Fields.Blanks ? 0 : Math.Min(1, ways.Count), (row, line) =>
            row.Width == 1 ? row[0] : line);
        ways.Add((row, _) => $"{row[0]} {row[1]}");
        List<(SampleRow Row, string Line)> rows = [];
        for (RowReader row = sample.ReadFrom(1); row.Next();)
            rows.Add((row.ToSample(), lines.Decode(Fields.Trim(row.Whole))));
        Func<SampleRow, string, string> nameOf =
            ways.MaxBy(way => rows.Select(row => way(row.Row, row.Line)).Distinct().Count(isKnown))!;
        _names.AddRange(rows.Select(row => nameOf(row.Row, row.Line)));
        int first = FindFirstName(rows.ConvertAll(row => row.Row), sample.UsualWidth);
        if (_names.IndexOf("", first) is >= 0 and int empty)
            throw lines.ErrorAt(rows[empty].Row.Line, "the row names no vertex");
        _names.RemoveRange(0, first);
    }

    /// <summary>The row below any titles and heading.</summary>
    private int FindFirstName(List<SampleRow> rows, int width)
    {
        int known = _names.FindIndex(name => isKnown(name));
        int top = Math.Min(known < 0 ? rows.Count : known, TableSample.MaxTitleLines + 1);
        int heading = Enumerable.Range(0, top).LastOrDefault(IsHeading, -1);
        if (heading < 0 && top > 0 && rows.Count > 2 && _names.Skip(1).All(HasDigit) && !HasDigit(_names[0]))
        {
            warnings.Add($"line {rows[0].Line} was read as a heading, as {SafeText.ForMessage(_names[0])} is unlike the other names");
            heading = 0;
        }

        return heading + 1;

        bool IsHeading(int index) =>
            (!HasDigit(_names[index]) && (VertexNames.IsHeading(_names[index]) || ColumnNames.IsCommon(_names[index])))
            || _names[index].ToUpperInvariant() is "IID" or "FID IID"
            || (width > 1 && index + 1 < rows.Count && !rows[index].Texts.Any(Cells.IsNumber)
                && Enumerable.Range(0, width).Any(column => rows.Skip(index + 1).All(row => Cells.IsNumber(row[column]))));

        static bool HasDigit(string name) => name.AsSpan().ContainsAnyInRange('0', '9');
    }
}
