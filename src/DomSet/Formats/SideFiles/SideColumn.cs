using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>One named column of a table that goes with a graph, with the vertex of each of its cells.</summary>
internal sealed class SideColumn
{
    /// <summary>Heads the column that is known to name the vertices.</summary>
    public const string Names = "vertex";

    private readonly LineReader _lines;
    private readonly TableSample _sample;
    private readonly TableColumns _columns;
    private readonly int _column;

    /// <param name="lines">The table.</param>
    /// <param name="wanted">A name in its header, or a number from 1.</param>
    public SideColumn(LineReader lines, string wanted)
    {
        _lines = lines;
        _sample = new TableSample(lines);
        List<SampleRow> top = _sample.Rows[..Math.Min(_sample.Rows.Count, TableSample.MaxTitleLines + 2)];
        int header = Cells.Count(wanted) >= 1 ? -1 : top.FindIndex(row => TableColumns.IndexOf(row.Texts, wanted) >= 0);
        int first = header >= 0
            ? header + 1
            : top.FindIndex(row => row.Texts.Any(cell => cell.Length > 0 && Cells.Truth(cell) is not null));
        _columns = TableColumns.Above(lines, _sample, Math.Max(0, first));
        _column = _columns.Find(wanted, "FILE#COLUMN");
    }

    public NumberSpelling Spelling => _columns.SpellingOf([_column]);

    public string Name => SafeText.ForMessage(_columns.NameOf(_column));

    /// <summary>The column of the names, among the others, by how many of its cells pass a test.</summary>
    public int ChooseNames(Func<string, bool> isKnown) =>
        Enumerable.Range(0, _columns.Width).Where(column => column != _column)
        .OrderByDescending(column => _columns[column].Values.Count(isKnown))
        .ThenByDescending(column => VertexNames.IsHeading(_columns.NameOf(column)))
        .ThenBy(column => column < _columns.IndexColumns)
        .FirstOrDefault(-1) is >= 0 and int names
        ? names
        : throw _lines.ErrorAt(0, $"beside {Name}, the table has no column that names the vertices");

    /// <summary>Visits each row's name and cell. Without a column of names, a row goes by its number.</summary>
    public void Read(int? nameColumn, Action<string, ReadOnlySpan<byte>> visit)
    {
        RowReader row = _sample.ReadBelow(_columns);
        row.IsRowDespiteMark = (line, _) =>
            Cells.Split(line, _sample.Delimiter) is var cells && cells.Length == _columns.Width
            && Cells.Truth(cells[_column]) is not null;
        for (int number = 1; row.Next(); number++)
        {
            if (_columns.Names.Length > 0 && row.Filled > _columns.Names.Length)
                throw _lines.Error("the row has more cells than the header; if a cell holds the delimiter, put it in quotes");
            visit(nameColumn is { } column ? row.Text(column) : $"{number}", row[_column]);
        }
    }

    /// <summary>The same by the graph's vertices.</summary>
    public void Read(VertexNames names, Action<int, ReadOnlySpan<byte>> visit) =>
        Read(names.AreRowsOf(_lines) ? null : ChooseNames(cell => names.Find(cell) >= 0), (name, cell) =>
        {
            if (names.Find(name) is >= 0 and int vertex)
                visit(vertex, cell);
            else if (!names.MaySkip(name))
                throw _lines.Error(names.Unknown(name));
        });

    public bool SaysYes(ReadOnlySpan<byte> cell) =>
        Cells.Truth(Fields.Text(cell)) ?? throw _lines.Expected($"true, false or a number in column {Name}", cell);
}
