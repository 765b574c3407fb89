namespace DomSet.Formats;

/// <summary>
/// The titles and column names above an edge list. The main sign of either is that its words do not come back as
/// vertices.
/// </summary>
internal sealed class EdgeHeader
{
    /// <summary>A header may name a few columns that the last sampled row leaves empty.</summary>
    private const int MostEmptyColumns = 3;

    private readonly TableSample _sample;
    private readonly List<SampleRow> _rows;
    private readonly ReadOptions _options;
    private readonly string[] _wantedNames;

    public EdgeHeader(TableSample sample, GraphDraft draft)
    {
        _sample = sample;
        _rows = sample.Rows;
        _options = draft.Options;
        IEnumerable<string> wanted = [.. _options.Columns ?? [], .. draft.Rule?.Columns ?? []];
        _wantedNames = [.. wanted.Where(name => Cells.Count(name) < 0)];
        if (_rows.Count > 0 && _options.HasHeader != false)
            RowCount = FindCommented() ?? FindWanted() ?? FindKnownNames() ?? FindWordsAboveNumbers() ?? FindAboveWords();
        if (Names.Length == 0 && RowCount <= sample.RowsAboveComments && FitsAsNames(sample.CommentedCells))
        {
            Names = sample.CommentedCells;
            IsComment = true;
        }

        if (Names.Length == sample.UsualWidth - 1 && HasRowNames(_rows[RowCount..]))
            Names = ["", .. Names];
    }

    /// <summary>How many of the sample's rows are not edges.</summary>
    public int RowCount { get; }

    /// <summary>Empty without a header.</summary>
    public string[] Names { get; private set; } = [];

    /// <summary>Whether the names stand in a comment, which may as well be a remark.</summary>
    public bool IsComment { get; private set; }

    public List<string> Doubts { get; } = [];

    private int TitlesEnd => Math.Min(_rows.Count, TableSample.MaxTitleLines + 1);

    /// <summary>Whether the table opens by calling its first two columns the ends, in a row or in a comment.</summary>
    public static bool NamesEndsFirst(TableSample sample) => sample.HasCommentedEnds()
        || (sample.Rows is [{ Texts: [{ Length: > 0 }, ..] cells }, ..] && ColumnNames.FindEnds(cells) == Ends.FirstTwo);

    public static bool IsUnrelated(List<SampleRow> rows, int index) =>
        !rows.Skip(index + 1).Any(row => row.Texts.Take(2).Any(cell => cell == rows[index][0] || cell == rows[index][1]));

    /// <summary>
    /// R leaves the column of row names out of the header. But so do people with a last column of weights.
    /// </summary>
    private static bool HasRowNames(List<SampleRow> body)
    {
        var first = new ColumnProfile(body, 0);
        if (!first.IsDistinct || !first.IsAscending || body[0].Width < 3)
            return false;
        var second = new ColumnProfile(body, 1);
        var third = new ColumnProfile(body, 2);
        bool quotesOnlyRowNames = body[0].StartsQuoted && first.Overlap(second) <= second.Overlap(third);
        return quotesOnlyRowNames || (second.IsMostlyWords && third.IsMostlyWords)
            || second.Overlap(third) > first.Overlap(second) + 0.2;
    }

    private bool FitsAsNames(string[] cells) =>
        cells.Length == _sample.UsualWidth && cells.Length > 1 && !cells.Any(Cells.IsNumber);

    private int Take(int row, string[] names)
    {
        Names = names;
        return row + 1;
    }

    private int? FindCommented()
    {
        if (!_sample.HasCommentedEnds())
            return null;
        Names = FitsAsNames(_sample.CommentedCells) ? _sample.CommentedCells : _sample.CommentedWords()[..2];
        return _sample.RowsAboveComments;
    }

    /// <summary>The row that has a name which a flag asks for.</summary>
    private int? FindWanted()
    {
        for (int index = 0; index < TitlesEnd; index++)
        {
            string[] cells = _rows[index].Texts;
            bool isWideEnough = cells.Length >= Math.Max(2, _sample.UsualWidth - 1);
            if (isWideEnough && _wantedNames.Any(name => TableColumns.IndexOf(cells, name) >= 0))
                return Take(index, cells);
        }

        return null;
    }

    private int? FindKnownNames()
    {
        for (int index = 0; index < TitlesEnd && index != _sample.FirstNumericRow; index++)
        {
            // A header may use blanks where the rows use commas.
            string[] cells = _rows[index].Width == 1 ? _rows[index][0].Split(' ') : _rows[index].Texts;
            if (ColumnNames.FindEnds(cells) is not { } ends)
                continue;
            bool fits = _sample.FirstNumericRow >= 0
                ? Math.Max(ends.From, ends.To) < _sample.UsualWidth
                : CanHeadWords(index, cells);
            if (fits && cells.Length <= _rows.Skip(index + 1).Select(row => row.Width).DefaultIfEmpty(cells.Length)
                .Max() + MostEmptyColumns)
            {
                return Take(index, cells);
            }
        }

        return null;
    }

    /// <summary>
    /// Among words, "start end" may be an edge: it is if its names come back, or if an edge stands above it.
    /// </summary>
    private bool CanHeadWords(int index, string[] cells)
    {
        SampleRow? above = index > 0 ? _rows[index - 1] : null;
        if (above?.Width == _sample.UsualWidth && _rows.Skip(index).Any(row => row.Texts.Contains(above[0])))
            return false;
        return _options.HasHeader == true || cells is ["Source" or "source", "Target" or "target", ..]
            || IsUnrelated(_rows, index);
    }

    private int? FindWordsAboveNumbers()
    {
        int first = _sample.FirstNumericRow;
        if (first <= 0)
            return null;
        SampleRow last = _rows[first - 1];
        bool fits = last.Width == _sample.UsualWidth;
        if (fits && last[0].Length > 0 && last.Texts.Take(2).Any(Cells.IsNumber))
            return null;
        bool isPlainlyHeader = last.Width > 2 || _options.HasHeader == true
            || ColumnNames.FindMarkedPairs(last.Texts).Count > 0;
        if (fits && !isPlainlyHeader)
            Doubts.Add(DoubtfulRow.Warning(last.Line, asHeader: true));
        bool mayLackRowNames = last.Width == _sample.UsualWidth - 1 && last.Width > 1 && HasRowNames(_rows[first..]);
        return fits || mayLackRowNames ? Take(first - 1, last.Texts) : first;
    }

    private int FindAboveWords()
    {
        int start = 0;
        while (start < Math.Min(_rows.Count - 1, TableSample.MaxTitleLines) && IsTitle(start))
            start++;
        SampleRow first = _rows[start];
        List<SampleRow> below = _rows[(start + 1)..];
        bool isHeader = !first.StartsWithNumbers
            && (_options.HasHeader == true || HeadsNumbers(first, below) || NamesAPair(first, start)
            || HeadsRowNames(first, below));

        // A lone word cannot be an edge, and above a header nothing is.
        foreach (SampleRow title in _rows[..start].Where(_ => !isHeader && _options.HasHeader is null))
            Doubts.Add(DoubtfulRow.Warning(title.Line, asHeader: true));
        if (isHeader)
            return Take(start, first.Texts);
        if (!first.StartsWithNumbers && below.Count > 0 && IsUnrelated(_rows, start))
            Doubts.Add(DoubtfulRow.Warning(first.Line, asHeader: false));
        return start;
    }

    /// <summary>A word above a column of numbers, or an empty cell above a column of row names.</summary>
    private bool HeadsNumbers(SampleRow first, List<SampleRow> below)
    {
        if (below.Count == 0 || first.Width < _sample.UsualWidth)
            return false;
        return (first.Width > 2 && first[0].Length == 0) || Enumerable.Range(0, first.Width).Any(column =>
            MayHead(column) && new ColumnProfile(below, column).IsNumeric);

        // Where an end would be, a word above numbers may be one more name.
        bool MayHead(int column) => Cells.IsWord(first[column]) && (column > 1 || (first.Width > 2 && below.Count > 2)
            || ColumnNames.IsMeasure(first[column]) || ColumnNames.Words(first[column]).Contains("id"));
    }

    private bool HeadsRowNames(SampleRow first, List<SampleRow> below) =>
        below.Count > 0 && first.Width == _sample.UsualWidth - 1 && !first.Texts.Any(Cells.IsNumber) && HasRowNames(below);

    /// <summary>"gene1 gene2" is a header, unless a gene3 follows.</summary>
    private bool NamesAPair(SampleRow first, int index)
    {
        if (_rows.Count - index < 2 || !IsUnrelated(_rows, index)
            || ColumnNames.FindMarkedPairs(first.Texts) is not [var pair, ..])
        {
            return false;
        }

        string name = first[pair.From];
        string stem = name[..name.AsSpan().CommonPrefixLength(first[pair.To])];
        if (stem.Length == 0)
            return name.Length > 2;
        return !_rows.Skip(index + 1).Any(row => row[pair.From].StartsWith(stem, StringComparison.Ordinal)
            || row[pair.To].StartsWith(stem, StringComparison.Ordinal));
    }

    /// <summary>One word, or a phrase with a length that no row below has.</summary>
    private bool IsTitle(int index)
    {
        SampleRow row = _rows[index];
        bool isPhrase = row.Width == 1 || (row.Width > 2 && !Cells.IsNumber(row[2]) && !row[2].StartsWith('{'));
        return isPhrase && !row.StartsWithNumbers && IsUnrelated(_rows, index) && !HeadsRowNames(row, _rows[(index + 1)..])
            && _rows.Skip(index + TableSample.MaxTitleLines).Append(_rows[^1]).All(other => other.Width != row.Width);
    }
}
