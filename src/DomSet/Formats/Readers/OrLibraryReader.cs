namespace DomSet.Formats;

/// <summary>
/// Beasley's OR-Library set covers, whose columns are the candidates and whose rows must be covered. They are streams of
/// numbers, in which line ends mean nothing.
/// </summary>
internal sealed class OrLibraryReader
{
    private readonly GraphDraft _draft;
    private readonly LineReader _lines;
    private readonly DraftWeights _costs;
    private readonly long _rows;
    private readonly long _columns;
    private int _unread;

    private OrLibraryReader(GraphDraft draft, long headerLine)
    {
        _draft = draft;
        _lines = draft.Lines;
        if (draft.Options.Transpose)
            throw _lines.ErrorAt(0, "--transpose cannot be used on an OR-Library file, whose costs belong to its columns");
        draft.MakeCover();
        draft.Weights = _costs = new DraftWeights(_lines);
        _lines.SkipTo(headerLine);
        _rows = NextCount("the number of rows");
        _columns = NextCount("the number of columns");
        draft.DeclareSides(_columns, _rows);
    }

    public static GraphFile ReadScp(GraphDraft draft, long headerLine) =>
        new OrLibraryReader(draft, headerLine).ReadByRows();

    public static GraphFile ReadRail(GraphDraft draft, long headerLine) =>
        new OrLibraryReader(draft, headerLine).ReadByColumns();

    private GraphFile ReadByRows()
    {
        for (int column = 0; column < _columns; column++)
            _costs.Set(column, Next("a cost"));
        for (int row = 0; row < _rows; row++)
        {
            for (long left = NextCount("the number of a row's columns"); left > 0; left--)
                _draft.Add(_draft.Index(Next("a column"), _columns, "column"), row, undirected: false);
        }

        return Finish(GraphFormat.Scp, "OR-Library set cover");
    }

    private GraphFile ReadByColumns()
    {
        for (int column = 0; column < _columns; column++)
        {
            _costs.Set(column, Next("a cost"));
            for (long left = NextCount("the number of a column's rows"); left > 0; left--)
                _draft.Add(column, _draft.Index(Next("a row"), _rows, "row"), undirected: false);
        }

        return Finish(GraphFormat.Rail, "OR-Library set cover by columns");
    }

    private GraphFile Finish(GraphFormat format, string description)
    {
        if (TryNext(out _))
        {
            throw _lines.Error($"there are more numbers than {_rows} rows and {_columns} columns need; "
                + "--format scp and --format rail differ");
        }

        _draft.ListedVertices = _columns;
        return _draft.Finish(format, description);
    }

    private long NextCount(string meaning) => _draft.Count(Next(meaning), meaning);

    private ReadOnlySpan<byte> Next(string meaning) =>
        TryNext(out ReadOnlySpan<byte> field)
            ? field
            : throw _lines.Error($"the file ends where {meaning} should be: it is cut off");

    private bool TryNext(out ReadOnlySpan<byte> field)
    {
        while (true)
        {
            var fields = new Fields(_lines.Line[^_unread..]);
            if (fields.Next(out field))
            {
                _unread = fields.Rest.Length;
                return true;
            }

            _unread = 0;
            if (!_lines.NextContent())
                return false;
            _unread = _lines.Line.Length;
        }
    }
}
