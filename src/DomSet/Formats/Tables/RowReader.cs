namespace DomSet.Formats;

/// <summary>
/// The one reader of table rows, for edges, matrices, points, weights, lists and answers alike. It skips blank lines,
/// rules and comments, joins the lines of a quoted field, and splits a row into cells.
/// </summary>
internal sealed class RowReader(LineReader lines, byte delimiter)
{
    private const int LongestQuotedRecord = 1 << 16;

    private byte[] _record = new byte[256];
    private int _length;
    private int[] _starts = new int[8];
    private int[] _ends = new int[8];
    private bool _isOpen;

    /// <summary>Says whether a line that starts like a comment is a row. Without it, none is.</summary>
    public Func<ReadOnlySpan<byte>, long, bool>? IsRowDespiteMark { get; set; }

    /// <summary>The cells that the header names. The first row with fewer gets a warning.</summary>
    public int HeaderWidth { get; set; }

    /// <summary>The line on which the row starts.</summary>
    public long Line { get; private set; }

    public int Count { get; private set; }

    /// <summary>The number of cells up to the last one that is not empty.</summary>
    public int Filled { get; private set; }

    /// <summary>Whether a row is waiting for the line that closes its quote.</summary>
    public bool IsOpen => _isOpen;

    /// <summary>Whether any row so far has spanned lines.</summary>
    public bool HasSpannedLines { get; private set; }

    /// <summary>The row as it stands in the file.</summary>
    public ReadOnlySpan<byte> Whole => _record.AsSpan(0, _length);

    /// <summary>A cell with its quotes. Past the row's end, cells are empty.</summary>
    public ReadOnlySpan<byte> this[int column] =>
        column < Count ? _record.AsSpan(_starts[column].._ends[column]) : default;

    public string Text(int column) => lines.Text(this[column]);

    /// <summary>Moves to the input's next row.</summary>
    public bool Next()
    {
        while (lines.Next())
        {
            if (Take(lines.Line, lines.Number))
                return true;
        }

        RequireClosed();
        return false;
    }

    /// <summary>Takes one line from a caller that reads them itself, and returns whether it completes a row.</summary>
    public bool Take(ReadOnlySpan<byte> line, long number)
    {
        if (_isOpen)
        {
            if (_length + line.Length > LongestQuotedRecord)
                RequireClosed();
            Append("\n"u8);
        }
        else if (IsNoRow(line, number))
        {
            return false;
        }
        else
        {
            _length = 0;
            Line = number;
        }

        bool continues = _isOpen;
        Append(line);
        if (!continues || line.Contains((byte)'"'))
            Split();
        if (continues && !_isOpen)
            RequireNoStrayQuote();
        HasSpannedLines |= _isOpen;
        if (!_isOpen)
            CheckWidth(Count, Line);
        return !_isOpen;
    }

    /// <summary>Looks at a row that someone else reads.</summary>
    public void CheckWidth(ReadOnlySpan<byte> line, long number)
    {
        int count = 0;
        for (var fields = new Fields(line, delimiter); fields.Next(out _);)
            count++;
        if (!IsNoRow(line, number) && !HasSpannedLines)
            CheckWidth(count, number);
    }

    public void RequireClosed()
    {
        if (_isOpen)
            throw lines.ErrorAt(Line, "a quote opens here and is never closed");
    }

    /// <summary>The row for a sample, without the empty cells that end it.</summary>
    public SampleRow ToSample()
    {
        string[] cells = new string[Math.Max(1, Filled)];
        for (int column = 0; column < cells.Length; column++)
            cells[column] = Cells.Text(this[column]);
        return new SampleRow(Line, cells) { StartsQuoted = this[0] is [(byte)'"', ..], IsIndented = Whole is [(byte)' ', ..] };
    }

    private void CheckWidth(int count, long line)
    {
        if (count >= HeaderWidth)
            return;
        string cause = delimiter == Fields.Blanks
            ? "if names hold blanks, put them in quotes or save the table as CSV"
            : "check that the file is not cut off, and that no cell is missing";
        lines.Doubts.Add($"line {line} has {count} cells, but the header has {HeaderWidth}; {cause}");
        HeaderWidth = 0;
    }

    private void Append(ReadOnlySpan<byte> bytes)
    {
        if (_length + bytes.Length > _record.Length)
            Array.Resize(ref _record, Math.Max(_length + bytes.Length, 2 * Math.Min(_length, LongestQuotedRecord)));
        bytes.CopyTo(_record.AsSpan(_length));
        _length += bytes.Length;
    }

    private void Split()
    {
        Count = 0;
        Filled = 0;
        var fields = new Fields(Whole, delimiter);
        while (fields.Next(out ReadOnlySpan<byte> field) && !Cells.IsTrailingComment(field, delimiter, Count))
        {
            if (Count == _starts.Length)
            {
                Array.Resize(ref _starts, 2 * Count);
                Array.Resize(ref _ends, 2 * Count);
            }

            Whole.Overlaps(field, out int start);
            _starts[Count] = start;
            _ends[Count] = start + field.Length;
            Count++;
            if (!field.IsEmpty)
                Filled = Count;
        }

        _isOpen = fields.IsUnclosed;
    }

    /// <summary>A stray quote swallows lines up to the next quote, which then stands in the middle of a field.</summary>
    private void RequireNoStrayQuote()
    {
        for (int column = 0; column < Count; column++)
        {
            ReadOnlySpan<byte> cell = this[column];
            if (cell.Contains((byte)'\n') && Quotes.Length(cell, delimiter) != cell.Length)
                throw lines.ErrorAt(Line, "a quote opens here and is never closed at the end of a field");
        }
    }

    private bool IsNoRow(ReadOnlySpan<byte> line, long number) => Fields.IsBlankOrComment(line)
        ? Fields.IsBlank(line) || IsRowDespiteMark?.Invoke(line, number) != true
        : Cells.IsRule(line);
}
