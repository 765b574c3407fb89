namespace DomSet.Formats;

/// <summary>
/// A table with one number for each vertex, such as its weight: in any two columns, under any header or none.
/// </summary>
internal sealed class AmountReader(LineReader lines, VertexNames names, List<string> warnings, string noun)
{
    /// <summary>Between blanks, a name may have so many words without quotes.</summary>
    private const int MostWords = 12;

    private readonly string _oneAmount = $"a {noun}";
    /// <summary>Per vertex of the graph its number, or NaN if it has no row.</summary>
    /// <param name="column">The column of the numbers, if the user has named it.</param>
    public double[] Read(string? column)
    {
        double[] amounts = new double[names.Graph.VertexCount];
        Array.Fill(amounts, double.NaN);
        if ((column ?? (names.AreRowsOf(lines) ? FindOwnColumn() : null)) is { } wanted)
        {
            var cells = new SideColumn(lines, wanted);
            NumberSpelling spelling = cells.Spelling;
            cells.Read(names, (vertex, cell) => Set(amounts, vertex, cell, spelling));
            return amounts;
        }

        TableSample sample = VertexNames.Sample(lines, table => table.Rows.Count(IsRow));
        int first = sample.Rows.FindIndex(IsRow);
        if (sample.Rows.Count == 0)
            return amounts;
        if (first < 0 || (first > TableSample.MaxTitleLines + 1 && !names.MayBeUnknown))
            throw NoRow(sample);
        while (first > 0 && IsBrokenRow(sample.Rows[first - 1], sample.Rows[first]))
            first--;

        IEnumerable<string> lastCells = sample.Rows.Skip(first).Select(row => row.Texts[^1]);
        Layout layout = sample.Delimiter == Fields.Blanks && sample.Rows.Exists(row => NameLength(row.Texts) > 1)
            ? new Layout(0, 1, Width: 2, new NumberSpelling(lastCells, sample.Delimiter), JoinsWords: true)
            : FindColumns(TableColumns.Above(lines, sample, first));
        RowReader row = sample.ReadFrom(sample.LineOf(first));
        row.IsRowDespiteMark = (line, _) => names.Find(Cells.Split(line, sample.Delimiter)[0]) >= 0;
        while (row.Next())
            ReadRow(row, layout, amounts);
        return amounts;
    }

    /// <summary>Beside the points' own coordinates, only a header can tell the column.</summary>
    private string FindOwnColumn()
    {
        var sample = new TableSample(lines);
        string[] headers = [.. sample.Rows.Take(TableSample.MaxTitleLines + 1).SelectMany(row => row.Texts)];
        return Array.Find(headers, name => ColumnNames.Words(name).Contains(noun))
            ?? Array.Find(headers, name => NameColumn.IsAkin(name, noun))
            ?? throw lines.ErrorAt(0, $"no column is called {noun}; name it after the file, as in FILE#COLUMN");
    }

    /// <summary>A name and a number.</summary>
    private bool IsRow(SampleRow row)
    {
        int words = NameLength(row.Texts);
        if (words > 0 && row.Texts.Skip(words).Any(IsNumber))
            return true;
        int name = Array.FindLastIndex(row.Texts, cell => names.Find(cell) >= 0);
        return name >= 0 && row.Texts.Where((_, column) => column != name).Any(IsNumber);
    }

    /// <summary>A row with a mistyped name or number must not pass for the header.</summary>
    private bool IsBrokenRow(SampleRow row, SampleRow below) => row.Width == below.Width && row[0].Length > 0
        && (row.Texts.Any(cell => names.Find(cell) >= 0 && !VertexNames.IsHeading(cell))
        || (row.Texts.Any(IsNumber) && !VertexNames.IsHeading(row[0])));

    private static bool IsNumber(string cell) => Cells.IsNumber(cell) || NumberSpelling.Spells(cell);

    /// <summary>How many of the first cells make the longest known name that leaves a cell for the number.</summary>
    private int NameLength(string[] cells)
    {
        for (int words = Math.Min(cells.Length - 1, MostWords); words > 0; words--)
        {
            if (names.Find(string.Join(' ', cells[..words])) >= 0)
                return words;
        }

        return 0;
    }

    private GraphFormatException NoRow(TableSample sample)
    {
        SampleRow row = sample.Rows.Find(row => row.Texts.Any(IsNumber) || names.Find(row[0]) >= 0) ?? sample.Rows[0];
        int vertex = names.Find(row[0]);
        if (vertex < 0)
            return lines.ErrorAt(row.Line, names.Unknown(row[0]));
        return row.Width == 1
            ? lines.ErrorAt(row.Line, $"{names.Graph.MentionByLabel(vertex)} has no {noun}")
            : lines.ErrorAt(row.Line, $"expected a {noun}, but found {Graphs.SafeText.ForMessage(row[1])}");
    }

    private Layout FindColumns(TableColumns columns)
    {
        int nameColumn = NameColumn.Choose(columns, names, mustDiffer: true, out _);
        int[] others = [.. Enumerable.Range(0, columns.Width)
            .Where(column => column != nameColumn && !(column == 0 && columns.HasIndex))];
        int[] numeric = Array.FindAll(others,
            column => 2 * columns.Body.Count(row => IsNumber(row[column])) > columns.Body.Count);

        // A column of text is never the one. With a few bad cells it still is, so that those are reported.
        int[] headed = Array.FindAll(others,
            column => NameColumn.IsAmount(columns.NameOf(column)) && columns[column].Values.Any(IsNumber));
        int[] exact = Array.FindAll(headed, column => ColumnNames.Words(columns.NameOf(column)).Contains(noun));
        int[] named = Array.FindAll(others, column => ColumnNames.Words(columns.NameOf(column)).Contains(noun));
        int[] akin = Array.FindAll(numeric, column => NameColumn.IsAkin(columns.NameOf(column), noun));
        int[] best = Array.Find<int[]>(noun is "weight" or "demand" ? [exact, akin, headed, numeric] : [named, akin, numeric],
            choice => choice.Length > 0) ?? others;
        int column = best.FirstOrDefault(column => column > nameColumn, best.FirstOrDefault(nameColumn + 1));
        if (best.Length > 1)
        {
            warnings.Add($"column {column + 1} was read as the {noun}, but another could be; "
                + $"a header '{noun}', or FILE#COLUMN, settles it; {columns}");
        }

        int width = columns.Names.Length > 0 ? columns.Names.Length : columns.Body.Min(row => Math.Max(row.Width, 2));
        if (columns.Names.Length == 0 && numeric.Length == 1 && column == numeric[0])
        {
            width = Math.Max(width,
                columns.Body.Where(row => !IsNumber(row[column + 1])).Select(row => row.Width).DefaultIfEmpty().Max());
        }

        bool splitsNumbers = columns.Names.Length == 0 && columns.Body.Exists(row => IsNumber(row[column + 1]))
            && columns.Body.Exists(row => !IsNumber(row[column + 1]));
        return new Layout(nameColumn, column, splitsNumbers ? column + 1 : width, columns.SpellingOf([column]),
            JoinsWords: false);
    }

    private void ReadRow(RowReader row, Layout layout, double[] amounts)
    {
        // Numbers name most large graphs' vertices, and need no text made of them.
        int vertex = layout.JoinsWords ? -1 : names.FindNumber(row[layout.NameColumn]);
        int joined = 0;
        if (vertex < 0 && !TryFindByText(row, layout, out vertex, out joined))
            return;
        ReadOnlySpan<byte> cell = row[layout.AmountColumn + joined];
        if (!cell.IsEmpty && row.Filled > layout.Width + joined)
        {
            throw lines.Error($"the row has more cells than the others, so its {noun} is not clear; "
                + "write numbers with a decimal point and without separators, "
                + "and put names that hold the delimiter in quotes");
        }

        Set(amounts, vertex, cell, layout.Spelling);
    }

    /// <summary>Returns false for a row that may be skipped. The name may take some further cells.</summary>
    private bool TryFindByText(RowReader row, Layout layout, out int vertex, out int joined)
    {
        joined = 0;
        string name = row.Text(layout.NameColumn);
        if (layout.JoinsWords)
        {
            string[] cells = row.ToSample().Texts;
            int words = NameLength(cells);
            joined = (words > 0 ? words : Math.Max(1, cells.Length - 1)) - 1;
            name = string.Join(' ', cells[..(joined + 1)]);
        }

        vertex = names.Find(name);
        return vertex >= 0 || names.MaySkip(name) ? vertex >= 0 : throw lines.Error(names.Unknown(name));
    }

    /// <summary>A table of pairs repeats a vertex's number on each of its rows.</summary>
    private void Set(double[] amounts, int vertex, ReadOnlySpan<byte> cell, NumberSpelling spelling)
    {
        // A need may be left to the fold, and a score may be negative.
        if (Fields.Unquoted(cell).IsEmpty && noun == "need")
            return;
        if (Fields.Unquoted(cell).IsEmpty)
            throw lines.Error($"{names.Graph.MentionByLabel(vertex)} has no {noun}");
        double amount = noun == "score" && spelling.Read(cell, lines) is < 0 and > double.MinValue and double negative
            ? negative
            : spelling.ReadAmount(cell, lines, _oneAmount);
        if (!double.IsNaN(amounts[vertex]) && amounts[vertex] != amount)
            throw lines.Error($"{names.Graph.MentionByLabel(vertex)} already has a {noun}, and another one");
        amounts[vertex] = amount;
    }

    private sealed record Layout(int NameColumn, int AmountColumn, int Width, NumberSpelling Spelling, bool JoinsWords);
}
