namespace DomSet.Formats;

/// <summary>
/// Matrix Market, coordinate or array. Each entry other than zero is an edge, and only a cover need not be square.
/// </summary>
internal sealed class MatrixMarketReader(GraphDraft draft) : ICarefulReader
{
    private readonly LineReader _lines = draft.Lines;
    private bool _isArray;
    private bool _isPattern = true;
    private bool _isSymmetric;
    private bool _isSkew;
    private long _zeros;
    private long _rows;
    private long _columns;

    public bool AcceptsPlainLines => draft.TakesPlainEdges && !(draft.Directed && _isSymmetric);

    public GraphFile Read()
    {
        long declared = ReadHeader();
        draft.ListsBothEnds = !_isSymmetric;
        if (_isArray)
        {
            ReadArray();
            return draft.Finish(GraphFormat.MatrixMarket, "Matrix Market array");
        }

        var shape = new EdgeLineShape(0, Fields.Loose, 1, draft.VertexCount,
            _isPattern ? EdgeLineTail.Anything : EdgeLineTail.PositiveValue);
        BlockPipeline.Run(_lines, draft.Options, this, () => new EdgeBlockParser(shape, this, draft));
        long entries = draft.ListedEdges + _zeros;
        if (entries < declared)
            throw _lines.Error($"the header declares {declared} entries, but the file ends after {entries}: it is cut off");
        if (entries > declared)
            draft.Warnings.Add($"the header declares {declared} entries, but the file has {entries}");
        if (_zeros > 0)
            draft.Warnings.Add($"{_zeros} stored entries are zero, and are not edges");
        return draft.Finish(GraphFormat.MatrixMarket, "Matrix Market");
    }

    public void ReadLine(ReadOnlySpan<byte> line)
    {
        if (Fields.IsBlankOrComment(line))
            return;
        var fields = new Fields(line);
        int row = draft.Index(fields.Next(), _rows, draft.IsCover ? "row" : "vertex");
        int column = draft.Index(fields.Next(), _columns, draft.IsCover ? "column" : "vertex");
        if (!AddEntry(row, column, fields.Rest))
            _zeros++;
    }

    /// <summary>
    /// Reads the banner and the size line, which some collections have turned into a comment. Returns the entry count.
    /// </summary>
    private long ReadHeader()
    {
        long[] commented = [];
        bool hasBanner = false;
        while (_lines.Next())
        {
            string[] words = Cells.Split(Fields.Trim(_lines.Line).TrimStart((byte)'%'), Fields.Loose);
            long[] numbers = Array.ConvertAll(words, Cells.Count);
            bool areCounts = Array.TrueForAll(numbers, number => number >= 0);
            if (Fields.IsBlankOrComment(_lines.Line))
            {
                if (!hasBanner && words.Length > 0 && words[0].Equals("MatrixMarket", StringComparison.OrdinalIgnoreCase))
                {
                    ReadBanner(Array.ConvertAll(words, word => word.ToLowerInvariant()));
                    hasBanner = true;
                }

                commented = areCounts && numbers.Length == 3 ? numbers : commented;
                continue;
            }

            bool isSize = areCounts && numbers.Length == (_isArray ? 2 : 3)
                && (commented.Length == 0 || _isPattern || _isArray || FitsWhatFollows(numbers, commented));
            if (!isSize && (_isArray || commented.Length == 0))
                throw _lines.Expected(_isArray ? "the size line: rows and columns" : "the size line: rows, columns and entries", _lines.Line);
            long[] size = isSize ? numbers : commented;
            Declare(size);
            if (!isSize)
                ReadLine(_lines.Line);
            return size[^1];
        }

        throw _lines.Error("the file ends before its size line");
    }

    /// <summary>
    /// Tells a size line below a comment with three numbers from a first entry below a commented size line.
    /// </summary>
    private bool FitsWhatFollows(long[] size, long[] commented)
    {
        long entries = 0;
        for (ReadOnlySpan<byte> rest = _lines.Unread; !rest.IsEmpty;)
        {
            ReadOnlySpan<byte> line = LineReader.TakeLine(ref rest);
            var fields = new Fields(line);
            if (Fields.IsBlankOrComment(line) || !Fields.TryCount(fields.Next(), out long row)
                || !Fields.TryCount(fields.Next(), out long column))
            {
                continue;
            }

            if (row > size[0] || column > size[1])
                return false;
            entries++;
        }

        return entries <= size[2] && !(_lines.IsFullyBuffered && entries != size[2] && entries + 1 == commented[2]);
    }

    private void Declare(long[] size)
    {
        _rows = size[0];
        _columns = size[1];
        if (_rows != _columns && (!draft.IsCover || _isSymmetric))
        {
            throw _lines.Error($"the matrix is {_rows} x {_columns}, but the adjacency matrix of a graph is square; "
                + "if its rows are to cover its columns, use --cover");
        }

        draft.DeclareSides(_rows, _columns, _isArray ? 0 : size[2]);
        if (_isPattern && !_isArray)
            return;
        draft.Rule?.BindValue(new NumberSpelling());
        draft.Values = new EdgeValues("value", EdgeValues.FewestInGraphFormat);
    }

    /// <summary>Returns false for a zero, which is an entry only under conditions.</summary>
    private bool AddEntry(int row, int column, ReadOnlySpan<byte> value)
    {
        if (_isArray || !_isPattern)
        {
            if (!IsNonZero(value) && draft.Rule?.HasConditions != true)
                return false;
            draft.Rule?.SetValue(new Fields(value, Fields.Blanks).Next());
        }

        if (_isSymmetric)
            draft.AddSymmetric(row, column);
        else
            draft.Add(row, column, undirected: false);
        return true;
    }

    private void ReadBanner(string[] words)
    {
        if (words is not [_, "matrix", "coordinate" or "array", "pattern" or "real" or "double" or "integer" or "complex",
            "general" or "symmetric" or "skew-symmetric" or "hermitian" or "unsymmetric" or "asymmetric", ..])
        {
            throw _lines.Expected("a banner such as '%%MatrixMarket matrix coordinate pattern symmetric'", _lines.Line);
        }

        (_isArray, _isPattern, _isSkew) = (words[2] == "array", words[3] == "pattern", words[4] == "skew-symmetric");
        _isSymmetric = _isSkew || words[4] is "symmetric" or "hermitian";
    }

    /// <summary>
    /// Values come by columns; a symmetric matrix stores its lower triangle, and a skew one leaves out the diagonal
    /// too.
    /// </summary>
    private void ReadArray()
    {
        for (int column = 0; column < _columns; column++)
        {
            for (int row = !_isSymmetric ? 0 : _isSkew ? column + 1 : column; row < _rows; row++)
            {
                if (!_lines.NextContent())
                    throw _lines.Error($"the file ends in column {column + 1} of {_columns}: it is cut off");
                AddEntry(row, column, _lines.Line);
            }
        }

        if (_lines.NextContent())
            throw _lines.Error("there are more values than the matrix has entries");
    }

    /// <summary>A complex value has two parts, and a decimal comma splits one in two.</summary>
    private bool IsNonZero(ReadOnlySpan<byte> text)
    {
        var parts = new Fields(text);
        ReadOnlySpan<byte> first = parts.Next();
        if (first is [>= (byte)'1' and <= (byte)'9', ..])
            return true;
        if (!Fields.TryNumber(first, out double value))
        {
            // An entry that is infinite or not a number is not zero either.
            bool isNonFinite = Fields.Text(first).TrimStart('+', '-').ToUpperInvariant() is "INF" or "INFINITY" or "NAN";
            return isNonFinite ? true : throw _lines.Expected("the entry's value", first);
        }

        return value != 0 || (Fields.TryNumber(parts.Next(), out value) && value != 0);
    }
}
