using DomSet.Bits;

namespace DomSet.Formats;

/// <summary>
/// A list of vertices: one a line, a column of a table, or an answer. A line that names a vertex is never a comment.
/// </summary>
internal sealed class ListReader(LineReader lines, VertexNames names, List<string> warnings)
{
    private readonly List<int> _listed = [];

    /// <summary>The listed vertices in ascending order, each once.</summary>
    /// <param name="column">If the user has named one, only the rows in which it is true count.</param>
    public int[] Read(string? column)
    {
        if (column is not null)
        {
            var cells = new SideColumn(lines, column);
            cells.Read(names, (vertex, cell) => _listed.AddRange(cells.SaysYes(cell) ? [vertex] : []));
        }
        else if (AnswerReader.IsStructured(lines) && names.FindLine(FirstLine()) < 0)
        {
            AnswerReader answer = new AnswerReader(lines, names).Read();
            _listed.AddRange(answer.Fault is { } fault ? throw fault : answer.Members);
        }
        else
        {
            ReadTable();
        }

        return Bitset.ToArray(Bitset.Of(names.Graph.VertexCount, [.. _listed]));
    }

    private ReadOnlySpan<byte> FirstLine()
    {
        ReadOnlySpan<byte> text = lines.Unread;
        return LineReader.TakeLine(ref text);
    }

    private int CountNamed(TableSample sample, int column) => sample.Rows.Count(row => names.Find(row[column]) >= 0);

    private int CountNamedLines()
    {
        int named = 0;
        for (ReadOnlySpan<byte> rest = lines.Unread; !rest.IsEmpty;)
            named += names.FindLine(LineReader.TakeLine(ref rest)) >= 0 ? 1 : 0;
        return named;
    }

    private int MostNamed(TableSample sample) =>
        Enumerable.Range(0, sample.UsualWidth).Select(column => CountNamed(sample, column)).DefaultIfEmpty().Max();

    private void ReadTable()
    {
        TableSample sample = VertexNames.Sample(lines, MostNamed);
        if (sample.UsualWidth <= 1 || CountNamedLines() >= MostNamed(sample))
            ReadLines(sample);
        else if (sample.Rows.Count == 1 && sample.Rows[0].Texts.All(cell => names.Find(cell) >= 0))
            _listed.AddRange(sample.Rows[0].Texts.Select(names.Find));
        else
            ReadColumn(sample);
    }

    private void ReadLines(TableSample sample)
    {
        sample.ReadFrom(1);
        var above = new List<(long Line, string Text)>();
        long firstLine = 0;
        while (lines.Next())
        {
            int vertex = names.FindLine(lines.Line);
            if (vertex >= 0)
            {
                firstLine = _listed.Count == 0 ? lines.Number : firstLine;
                _listed.Add(vertex);
            }
            else if (!Fields.IsBlankOrComment(lines.Line))
            {
                string text = lines.Text(Fields.Trim(lines.Line).TrimEnd(",;"u8));
                if (_listed.Count > 0 || above.Count > TableSample.MaxTitleLines)
                    throw Unknown(_listed.Count > 0 ? (lines.Number, text) : above[0]);
                above.Add((lines.Number, text));
            }
        }

        if (above.Count > 0)
            CheckHeading(above);
        else
            CheckCountLine(firstLine);
    }

    /// <summary>What stands above the first vertex is a title, a heading or a count, unless it is a mistyped name.</summary>
    private void CheckHeading(List<(long Line, string Text)> above)
    {
        (long line, string text) = above[^1];
        bool isCount = Cells.Count(text) == _listed.Count;
        if (!isCount && (Cells.IsNumber(text) || (_listed.Count == 0 && !VertexNames.IsHeading(text))))
            throw Unknown(above[_listed.Count == 0 ? 0 : ^1]);
        bool namesAreNumbers = _listed.Count > 0 && names.Graph.Labels.IsNumber(_listed[0]);
        if (isCount && namesAreNumbers)
            warnings.Add($"line {line} was read as the count of an answer, and not as a vertex");
        else if (!isCount && !namesAreNumbers && (above.Count > 1 || !VertexNames.IsHeading(text)))
            warnings.Add($"line {above[0].Line} was read as a heading, as {names.Unknown(above[0].Text)}");
    }

    /// <summary>An answer opens with its count, which may be a vertex too.</summary>
    private void CheckCountLine(long line)
    {
        if (_listed.Count == 0 || names.Graph.GetLabel(_listed[0]) != $"{_listed.Count - 1}")
            return;
        if (lines.Input.IsNamed(".sol") || _listed.LastIndexOf(_listed[0]) > 0)
        {
            _listed.RemoveAt(0);
            warnings.Add($"line {line} was read as the count of an answer, and not as a vertex");
        }
        else if (_listed.Count > 1)
        {
            warnings.Add($"line {line} was read as a vertex, but it could be the count of an answer; "
                + "a heading 'vertex' above it, or the extension .sol, settles it");
        }
    }

    private void ReadColumn(TableSample sample)
    {
        int first = sample.Rows.FindIndex(row => row.Width >= Math.Min(2, sample.UsualWidth)
            && row.Texts.Any(cell => names.Find(cell) >= 0));
        if (first is < 0 or > TableSample.MaxTitleLines + 1)
            throw Unknown((sample.Rows[0].Line, sample.Rows[0][0]));
        TableColumns columns = TableColumns.Above(lines, sample, first);
        int column = NameColumn.Choose(columns, names, mustDiffer: false, out bool isGuess);
        if (isGuess)
            warnings.Add($"column {column + 1} was read as the list, but another names vertices too; {columns}");
        if (first > 0 && columns.Names.Any(Cells.IsNumber))
            throw Unknown((sample.Rows[first - 1].Line, columns.Names[column]));

        RowReader row = sample.ReadFrom(columns.FirstLine);
        row.IsRowDespiteMark = (line, _) =>
            names.Find(Cells.Split(line, sample.Delimiter).ElementAtOrDefault(column) ?? "") >= 0 && column == 0;
        while (row.Next())
        {
            int vertex = names.Find(row.Text(column));
            _listed.Add(vertex >= 0 ? vertex : throw Unknown((row.Line, row.Text(column))));
        }
    }

    private GraphFormatException Unknown((long Line, string Text) name) =>
        lines.ErrorAt(name.Line, names.Unknown(name.Text));
}
