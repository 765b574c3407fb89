using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>
/// Finds the vectors in a table: in one cell of each row, or else in all columns of numbers but those that name the rows.
/// </summary>
internal sealed class VectorDetector(TableSample sample, GraphDraft draft, bool isOfSites)
{
    /// <summary>Columns that data sets keep beside their vectors.</summary>
    private static readonly string[] Asides = ["label", "class", "target", "cluster", "category", "weight", "activity"];

    private readonly ReadOptions _options = draft.Options;
    private readonly LineReader _lines = draft.Lines;

    public PointLayout Detect()
    {
        int firstRow = FindFirstRow();
        TableColumns columns = ColumnsAbove(firstRow);
        int[] axes = _options.Columns is { } chosen
            ? [.. chosen.Select(name => columns.Find(name, "--columns"))]
            : FindAxes(columns);
        if (axes.Length == 0)
            throw _lines.ErrorAt(0, $"--metric finds no columns of numbers; {columns}").AsNoGraph();
        List<PointNames.Source> names = PointDetector.NamesOf(columns, axes, _options, isOfSites);
        IEnumerable<int> texts = Indices.Range(0, columns.Width).Except(axes)
            .Where(column => columns[column].IsMostlyWords || (column == 0 && columns.HasIndex));
        if (names.Count == 0)
        {
            foreach (int column in texts)
            {
                names.Add(new PointNames.Source(column, $"column {columns.Describe(column)}")
                {
                    IsCompound = columns[column]
                    .IsMostlyWords
                });
            }
        }

        SampleRow? above = firstRow > 0 ? sample.Rows[firstRow - 1] : null;
        return new PointLayout(columns, axes, _options.Metric!.Value, names)
        {
            Form = axes is [int only] ? FormOf(columns, only) : RowForm.Columns,

            // word2vec opens with the number of vectors and their length.
            DeclaredCount = columns.Names.Length == 0 && above is { Width: <= 2, IsAllCounts: true }
                ? above.Counts[0]
                : null,
        };
    }

    private static bool CountsFrom(IEnumerable<string> cells, int first) =>
        cells.Index().All(cell => Cells.Count(cell.Item) == cell.Index + first);

    private bool HoldsNumbers(string cell) => Cells.IsValue(cell) || PackedCells.FormOf(cell) != RowForm.Columns
        || (_options.Metric == Metric.Tanimoto && cell.ToUpperInvariant() is "TRUE" or "FALSE");

    private RowForm FormOf(TableColumns columns, int column) =>
        PackedCells.FormOf(columns.Body.FirstOrDefault()?[column] ?? "") is var form
            && (form != RowForm.Bits || _options.Metric == Metric.Tanimoto) ? form : RowForm.Columns;

    /// <summary>The first row that is no title and no header.</summary>
    private int FindFirstRow()
    {
        List<SampleRow> rows = sample.Rows;
        SampleRow? usual = rows.Count > 0 ? rows[Math.Min(rows.Count - 1, TableSample.MaxTitleLines + 1)] : null;
        int[] numeric = [.. Indices.Range(0, usual?.Width ?? 0).Where(column => HoldsNumbers(usual![column]))];
        int first = Math.Max(0, rows.FindIndex(IsData));
        if (_options.HasHeader is { } hasHeader)
        {
            return hasHeader && !(sample.HasCommentAbove(0) && !IsCounting(rows[0]))
                ? Math.Max(first, Math.Min(1, rows.Count))
                : first;
        }

        return rows.Count > first + 1 && IsNumberedHeader(rows[first]) ? first + 1 : first;

        // A row with a fault is still one, so that the fault is reported.
        bool IsData(SampleRow row) =>
            !(row is { Width: <= 2, IsAllCounts: true } && row == rows[0] && IsWordVectorHeader(row, usual!))
            && 2 * numeric.Count(column =>
            row[column].Length > 0 && HoldsNumbers(row[column])) >= Math.Max(1, numeric.Length)
            || (row.Width > 1 && row.Texts.Skip(1).All(Cells.IsNumber) && !IsWordVectorHeader(row, usual!));
    }

    private static bool IsCounting(SampleRow row) => CountsFrom(row.Texts.SkipWhile(cell => cell.Length == 0), 0);

    private static bool IsWordVectorHeader(SampleRow row, SampleRow usual) =>
        row.Width < usual.Width && row.IsAllCounts && (row.Width == 1 || row.Counts[1] == usual.Width - 1);

    /// <summary>Pandas calls the columns of an array 0, 1, 2 and so on.</summary>
    private bool IsNumberedHeader(SampleRow row)
    {
        string[] numbers = [.. row.Texts.SkipWhile(cell => !Cells.IsNumber(cell)).TakeWhile(Cells.IsNumber)];
        bool hasIndex = row[0].Length == 0;
        if (numbers.Length < (hasIndex ? 1 : 3) || !(CountsFrom(numbers, 0) || (hasIndex && CountsFrom(numbers, 1))))
            return false;
        if (!hasIndex && sample.Rows.TrueForAll(other => other.IsAllCounts) && _options.Metric != Metric.Tanimoto)
            draft.Warnings.Add($"line {row.Line} was read as the numbers of the columns; --header yes or no settles it");
        return true;
    }

    private TableColumns ColumnsAbove(int firstRow)
    {
        if (_options.HasHeader == false)
            return new TableColumns(_lines, sample, [], firstRow);
        TableColumns columns = TableColumns.Above(_lines, sample, firstRow);
        bool isNumbered = columns.Names.Length == 0 && firstRow > 0 && sample.Rows[firstRow - 1].Width == sample.UsualWidth;
        return isNumbered ? new TableColumns(_lines, sample, sample.Rows[firstRow - 1].Texts, firstRow) : columns;
    }

    private int[] FindAxes(TableColumns columns)
    {
        int[] all = [.. Indices.Range(0, columns.Names.Length > 0
            ? columns.Names.Length
            : columns.Body.FirstOrDefault()?.Width ?? 0)];
        HashSet<int> naming = [.. PointNames.SourcesAmong(columns.Names, _ => "").Select(source => source.Column)];
        if (_options.Names is { } names && (!isOfSites || TableColumns.IndexOf(columns.Names, names) >= 0))
            naming.Add(columns.Find(names, "--names"));
        if (_options.ReadVertexWeights)
            naming.Add(TableColumns.IndexOf(columns.Names, "weight"));
        if (columns.HasIndex || (all.Length > 1 && CountsRows(columns)))
            naming.Add(0);
        int[] others = Array.FindAll(all, column => !naming.Contains(column));
        int[] packed = Array.FindAll(others, column => FormOf(columns, column) != RowForm.Columns);
        if (packed.Length > 1)
            throw _lines.ErrorAt(0, $"several columns hold whole vectors; choose one with --columns; {columns}");
        if (packed.Length == 1)
            return packed;

        // Most cells decide, so that one bad cell is reported at its line.
        int[] axes = Array.FindAll(others, column => !columns[column].Values.All(Cells.IsMissing) || columns.Body.Count == 0
            ? 2 * columns.Body.Count(row => HoldsNumbers(row[column])) >= columns.Body.Count
            : column < all.Length - 1 && column > 0);
        foreach (int aside in axes.Where(column => Asides.Contains(columns.NameOf(column).ToLowerInvariant()))
            .Union(OddColumns.Among(columns, axes)))
        {
            draft.Warnings.Add($"column {columns.Describe(aside)} was read as part of the vectors; "
                + "if it is none, delete it or give the others to --columns, as in 2-65");
        }

        return axes;
    }

    /// <summary>Whether the first column numbers the rows without saying so.</summary>
    private bool CountsRows(TableColumns columns)
    {
        const int FewestRows = 4;
        bool counts = columns.Body.Count >= FewestRows && columns[0].IsCounting && Cells.Count(columns.Body[0][0]) <= 1;
        if (counts && columns.NameOf(0).ToLowerInvariant() is "x" or "0" or "v1")
            return false;
        if (counts && columns.NameOf(0).ToLowerInvariant() is not ("id" or "index" or "row" or "no"))
        {
            draft.Warnings.Add($"column {columns.Describe(0)} was read as the rows' numbers, and not as part of the vectors; "
                + "--columns settles it");
        }

        return counts;
    }
}
