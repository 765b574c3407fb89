namespace DomSet.Formats;

/// <summary>Matrix Market, coordinate or array. The matrix must be square, and each entry other than zero is an edge.</summary>
internal sealed class MatrixMarketReader(GraphDraft draft) : ICarefulReader
{
    private readonly LineReader _lines = draft.Lines;
    private bool _isArray;
    private bool _isPattern = true;
    private bool _isSymmetric;
    private bool _isSkew;
    private long _zeros;

    public bool AcceptsPlainLines => !(draft.Directed && _isSymmetric);

    public GraphFile Read()
    {
        long declared = ReadHeader();
        draft.ListsBothEnds = !_isSymmetric;
        if (_isArray)
        {
            ReadArray();
            return draft.Finish(GraphFormat.MatrixMarket, "Matrix Market array");
        }

        var shape = new EdgeLineShape(0, Fields.Loose, 1, draft.VertexCount, _isPattern ? EdgeLineTail.Anything : EdgeLineTail.PositiveValue);
        BlockPipeline.Run(_lines, draft.Options, () => new EdgeBlockParser(shape, this, draft));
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
        int row = draft.Vertex(fields.Next()), column = draft.Vertex(fields.Next());
        if (!_isPattern && !IsNonZero(fields.Rest))
        {
            _zeros++;
            return;
        }

        draft.Add(row, column, _isSymmetric);
    }

    /// <summary>Reads the banner and the size line, which some collections have turned into a comment. Returns the entry count.</summary>
    private long ReadHeader()
    {
        long[] commented = [];
        while (_lines.Next())
        {
            string[] words = TableSample.Split(Fields.Trim(_lines.Line).TrimStart((byte)'%'), Fields.Loose);
            long[] numbers = Array.ConvertAll(words, TableSample.Count);
            bool areCounts = Array.TrueForAll(numbers, number => number >= 0);
            if (Fields.IsBlankOrComment(_lines.Line))
            {
                if (words.Length > 0 && words[0].Equals("MatrixMarket", StringComparison.OrdinalIgnoreCase))
                    ReadBanner(Array.ConvertAll(words, word => word.ToLowerInvariant()));
                commented = areCounts && numbers.Length == 3 ? numbers : commented;
                continue;
            }

            bool isSize = areCounts && numbers.Length == (_isArray ? 2 : 3)
                && (commented.Length == 0 || _isPattern || numbers[0] == numbers[1] && numbers[0] >= commented[0]);
            if (!isSize && (_isArray || commented.Length == 0))
                throw _lines.Expected(_isArray ? "the size line: rows and columns" : "the size line: rows, columns and entries", _lines.Line);
            long[] size = isSize ? numbers : commented;
            if (size[0] != size[1])
                throw _lines.Error($"the matrix is {size[0]} x {size[1]}, but the adjacency matrix of a graph is square");
            draft.Declare(size[0], _isArray ? 0 : size[2]);
            if (!isSize)
                ReadLine(_lines.Line);
            return size[^1];
        }

        throw _lines.Error("the file ends before its size line");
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

    /// <summary>Values come by columns; a symmetric matrix stores its lower triangle, and a skew one leaves out the diagonal too.</summary>
    private void ReadArray()
    {
        for (int column = 0; column < draft.VertexCount; column++)
        {
            for (int row = !_isSymmetric ? 0 : _isSkew ? column + 1 : column; row < draft.VertexCount; row++)
            {
                if (!_lines.NextContent())
                    throw _lines.Error($"the file ends in column {column + 1} of {draft.VertexCount}: it is cut off");
                if (IsNonZero(_lines.Line))
                    draft.Add(row, column, _isSymmetric);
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
            throw _lines.Expected("the entry's value", first);
        return value != 0 || (Fields.TryNumber(parts.Next(), out value) && value != 0);
    }
}
