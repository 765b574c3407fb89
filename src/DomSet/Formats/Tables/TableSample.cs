namespace DomSet.Formats;

/// <summary>The first rows of a table, split by the delimiter that they seem to use. It consumes no input.</summary>
internal sealed class TableSample
{
    /// <summary>How many lines of title may stand above a header.</summary>
    public const int MaxTitleLines = 5;

    private const int MaxRows = 2000;

    private readonly LineReader _lines;
    private readonly bool _declaresDelimiter;

    /// <param name="lines">At their start.</param>
    /// <param name="delimiter">A delimiter to try, unless the file declares its own.</param>
    public TableSample(LineReader lines, byte? delimiter = null)
    {
        _lines = lines;
        List<byte[]> head = Head(lines, out bool isWhole);
        byte? declared = head.Count > 0 ? Delimiters.Declared(head[0]) : null;
        _declaresDelimiter = declared is not null;
        int first = _declaresDelimiter ? 1 : 0;
        Delimiter = declared ?? (lines.Input.IsSheet ? (byte)'\t' : delimiter)
            ?? Delimiters.Choose(Voters(head[first..]));
        LineCount = head.Count;

        var comments = new List<Comment>();
        IsWholeFile = ReadRows(head, first, comments, judge: null) && isWhole;
        Marked = new MarkedLines([.. Rows], [.. Dropped.Select(line => head[(int)line.Line - 1])], Delimiter);
        if (Dropped.Exists(line => Marked.IsRow(head[(int)line.Line - 1], line.Line)))
            IsWholeFile = ReadRows(head, first, comments, Marked) && isWhole;
        FirstNumericRow = FindFirstNumericRow();
        comments.RemoveAll(comment => comment.RowsAbove > Math.Max(0, FirstNumericRow));
        LeadingComments = comments.ConvertAll(comment => comment.Text);
        RowsAboveComments = comments.Count > 0 ? comments[^1].RowsAbove : 0;
    }

    /// <summary>The rows that are neither blank nor comments.</summary>
    public List<SampleRow> Rows { get; } = [];

    public List<long> BlankLines { get; private set; } = [];

    /// <summary>The comments and rules.</summary>
    public List<DroppedLine> Dropped { get; } = [];

    public MarkedLines Marked { get; }

    /// <summary>The comments above the first row, or in a table of numbers above the first numbers.</summary>
    public List<string> LeadingComments { get; }

    public int RowsAboveComments { get; }

    public long LineCount { get; }

    public bool IsWholeFile { get; }

    public byte Delimiter { get; }

    /// <summary>In a table of numbers, the first row below its titles; otherwise -1.</summary>
    public int FirstNumericRow { get; }

    /// <summary>The width of a row in the middle, which is neither a title nor a header.</summary>
    public int UsualWidth => Rows.Count == 0 ? 0 : Rows[Rows.Count / 2].Width;

    /// <summary>The last leading comment, split like a row. Many tools put their column names there.</summary>
    public string[] CommentedCells => LeadingComments.Count == 0
        ? []
        : Cells.Split(System.Text.Encoding.UTF8.GetBytes(LeadingComments[^1].TrimStart('#', '%', '/', ' ')), Delimiter);

    /// <summary>The line of a row, or the one below the sample if the index is past its rows.</summary>
    public long LineOf(int row) => row < Rows.Count ? Rows[row].Line : LineCount + 1;

    /// <summary>Reads the table's rows from a line on.</summary>
    public RowReader ReadFrom(long line)
    {
        _lines.SkipTo(Math.Max(line, _declaresDelimiter ? 2 : 1));
        return new RowReader(_lines, Delimiter) { IsRowDespiteMark = Marked.IsRow };
    }

    /// <summary>The same from the first row below a header, whose width each row should have.</summary>
    public RowReader ReadBelow(TableColumns columns)
    {
        RowReader reader = ReadFrom(columns.FirstLine);
        reader.HeaderWidth = columns.Names.Length;
        return reader;
    }

    /// <summary>Whether the comment right above a row has words that could name its columns, as NumPy writes them.</summary>
    public bool HasCommentAbove(int row) => row == RowsAboveComments && row < Rows.Count && CommentedCells is [_, _, ..] cells
        && cells.Any(Cells.IsWord) && Dropped.Contains(new DroppedLine(Rows[row].Line - 1, LineRole.Comment));

    /// <summary>Whether one of the rows that could be the header has this cell.</summary>
    public bool HasName(string name) =>
        Rows.Take(MaxTitleLines + 1).Any(row => row.Texts.Contains(name)) || CommentedCells.Contains(name);

    /// <summary>As in SNAP's "# FromNodeId ToNodeId".</summary>
    public bool HasCommentedEnds() => ColumnNames.FindEnds(CommentedWords()) == Ends.FirstTwo;

    /// <summary>The words of the last comment above the rows.</summary>
    public string[] CommentedWords() => LeadingComments.Count == 0
        ? []
        : LeadingComments[^1].TrimStart('#', '%').Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The lines that show the delimiter. In a table of nothing but hashtags, those must do.</summary>
    private static List<byte[]> Voters(List<byte[]> lines)
    {
        List<byte[]> rows = lines.FindAll(line => !Fields.IsBlankOrComment(line) && !Cells.IsRule(line));
        return rows.Count > 0 ? rows : lines.FindAll(line => MarkedLines.IsHashtag(TextDecoding.Decode(line)));
    }

    private static List<byte[]> Head(LineReader lines, out bool isWhole)
    {
        var head = new List<byte[]>();
        ReadOnlySpan<byte> rest = lines.Unread;
        for (int rows = 0; !rest.IsEmpty && rows < MaxRows;)
        {
            ReadOnlySpan<byte> line = LineReader.TakeLine(ref rest);
            bool mayBeCut = rest.IsEmpty && !lines.IsFullyBuffered;
            if (mayBeCut && rows > 0)
                break;
            head.Add(line.ToArray());
            rows += Fields.IsBlankOrComment(line) ? 0 : 1;
        }

        isWhole = rest.IsEmpty && lines.IsFullyBuffered;
        return head;
    }

    /// <summary>Returns false if a broken quote ends the sample early. The reader reports it when it gets there.</summary>
    private bool ReadRows(List<byte[]> head, int first, List<Comment> comments, MarkedLines? judge)
    {
        var reader = new RowReader(_lines, Delimiter) { IsRowDespiteMark = judge is null ? null : judge.IsRow };
        Rows.Clear();
        BlankLines = [];
        Dropped.Clear();
        comments.Clear();
        try
        {
            for (int index = first; index < head.Count; index++)
            {
                if (reader.Take(head[index], index + 1))
                    Rows.Add(reader.ToSample());
                else if (!reader.IsOpen && Fields.IsBlank(head[index]))
                    BlankLines.Add(index + 1);
                else if (!reader.IsOpen)
                    Dropped.Add(new DroppedLine(index + 1, Cells.IsRule(head[index]) ? LineRole.Rule : LineRole.Comment));
                if (Rows.Count <= MaxTitleLines && Dropped is [.., (var line, LineRole.Comment)] && line == index + 1)
                    comments.Add(new Comment(Rows.Count, TextDecoding.Decode(head[index]).Trim()));
            }

            reader.RequireClosed();
            return true;
        }
        catch (GraphFormatException)
        {
            Rows.Add(reader.ToSample());
            return false;
        }
    }

    private int FindFirstNumericRow()
    {
        int first = Rows.FindIndex(row => row.StartsWithNumbers);
        bool isNumeric = first is >= 0 and <= MaxTitleLines + 1 && Rows.Skip(first).All(row => row.StartsWithNumbers);
        return isNumeric ? first : -1;
    }

    private sealed record Comment(int RowsAbove, string Text);
}
