using Row = DomSet.Formats.TableSample.Row;

namespace DomSet.Formats;

/// <summary>The titles and column names above an edge list. The main sign of either is that its words do not come back as vertices.</summary>
internal sealed class ColumnHeader
{
    private readonly List<Row> _rows;
    private readonly GraphDraft _draft;
    private readonly int _firstNumericRow;
    private readonly int _usualWidth;

    public ColumnHeader(TableSample sample, GraphDraft draft)
    {
        (_rows, _draft, _firstNumericRow) = (sample.Rows, draft, sample.FirstNumericRow);
        if (_rows.Count == 0 || draft.Options.HasHeader == false)
            return;
        _usualWidth = _rows[_rows.Count / 2].Width;
        RowCount = sample.HasCommentedHeader ? sample.RowsAboveComments : FindKnownNames() ?? FindWordsAboveNumbers() ?? FindAboveWords();
    }

    /// <summary>How many of the sample's rows are not edges.</summary>
    public int RowCount { get; }

    public bool HasNames { get; private set; }

    public (int From, int To) Ends { get; private set; } = (0, 1);

    /// <summary>Gephi's column that says Directed or Undirected, or -1.</summary>
    public int TypeColumn { get; private set; } = -1;

    public static bool IsUnrelated(List<Row> rows, int index) =>
        !rows.Skip(index + 1).Any(row => row.Cells.Take(2).Intersect(rows[index].Cells.Take(2)).Any());

    private int? FindKnownNames()
    {
        for (int index = 0; index < Math.Min(_rows.Count, FormatDetector.MaxTitleLines + 1) && index != _firstNumericRow; index++)
        {
            // A header may use blanks where the rows use commas.
            string[] cells = _rows[index].Width == 1 ? _rows[index].Cells[0].Split(' ') : _rows[index].Cells;
            if (ColumnNames.FindEnds(cells) is not { } ends || cells.Length > _rows[^1].Width + 3)
                continue;
            if (_firstNumericRow >= 0 ? Math.Max(ends.From, ends.To) < _usualWidth : CanHeadWords(index, cells))
            {
                (Ends, HasNames) = (ends, true);
                TypeColumn = Array.FindIndex(cells, cell => cell.Equals("type", StringComparison.OrdinalIgnoreCase));
                return index + 1;
            }
        }

        return null;
    }

    /// <summary>Among words, "start end" may be an edge: it is if its names come back, or if an edge stands above it.</summary>
    private bool CanHeadWords(int index, string[] cells)
    {
        Row? above = index > 0 ? _rows[index - 1] : null;
        if (above?.Width == _usualWidth && _rows.Skip(index).Any(row => row.Cells.Contains(above.Cells[0])))
            return false;
        return _draft.Options.HasHeader == true || cells is ["Source" or "source", "Target" or "target", ..] || IsUnrelated(_rows, index);
    }

    private int? FindWordsAboveNumbers()
    {
        if (_firstNumericRow <= 0)
            return null;
        Row last = _rows[_firstNumericRow - 1];
        if (last.Width == _usualWidth && last.Cells.Take(2).Any(TableSample.IsNumber))
            return null;
        if (last.Width == _usualWidth && _draft.Options.HasHeader is null)
            _draft.WarnOfFirstRow(last.Line, asHeader: true);
        return _firstNumericRow;
    }

    private int FindAboveWords()
    {
        int start = 0;
        while (start < Math.Min(_rows.Count - 1, FormatDetector.MaxTitleLines) && IsTitle(start))
            _draft.WarnOfFirstRow(_rows[start++].Line, asHeader: true);
        if (_rows[start].StartsWithNumbers)
            return start;

        static bool HasWeight(Row row) => row.Width > 2 && TableSample.IsNumber(row.Cells[2]);
        List<Row> below = _rows[(start + 1)..];
        bool namesWeights = below.Count > 0 && _rows[start].Width == below[^1].Width && !HasWeight(_rows[start]) && below.TrueForAll(HasWeight);
        HasNames = _draft.Options.HasHeader == true || namesWeights;
        if (!HasNames && below.Count > 0 && IsUnrelated(_rows, start))
            _draft.WarnOfFirstRow(_rows[start].Line, asHeader: false);
        return HasNames ? start + 1 : start;
    }

    /// <summary>One word, or a phrase with a length that no row below has.</summary>
    private bool IsTitle(int index)
    {
        Row row = _rows[index];
        bool isPhrase = row.Cells is [_] || (row.Cells is [_, _, var third, ..] && !TableSample.IsNumber(third) && !third.StartsWith('{'));
        return isPhrase && !row.StartsWithNumbers && IsUnrelated(_rows, index)
            && _rows.Skip(index + FormatDetector.MaxTitleLines).Append(_rows[^1]).All(other => other.Width != row.Width);
    }
}
