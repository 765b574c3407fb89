using System.Globalization;
using System.Text;
using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>Edge lists and CSV (RFC 4180): two names a row, in any order, with any further columns.</summary>
internal sealed class EdgeListReader(GraphDraft draft, EdgeListLayout layout) : ICarefulReader
{
    private const int LongestQuotedRecord = 1 << 16;

    private readonly NamedVertices _vertices = new(draft, startWithTable: layout.Declared.IsBipartite);
    private readonly LineReader _lines = draft.Lines;
    private byte[]? _openRecord;
    private long _openRecordLine;
    private long _rowsWithoutTarget;
    private bool _hadOpenRecord;
    private long _widerRows;

    public bool AcceptsPlainLines =>
        _vertices.AreSmallNumbers && !_hadOpenRecord && (layout.FromColumn, layout.ToColumn) == (0, 1)
            && !(draft.Directed && (layout.Declared.IsSymmetric || layout.Header.TypeColumn >= 0));

    public GraphFile Read()
    {
        _lines.SkipTo(layout.FirstLine);
        EdgeLineTail tail = layout.Width > 2 ? EdgeLineTail.Anything : EdgeLineTail.Nothing;
        var shape = new EdgeLineShape(0, layout.Delimiter, 0, NamedVertices.SmallNumbers, tail);
        BlockPipeline.Run(_lines, draft.Options, () => new EdgeBlockParser(shape, this, draft));
        if (_openRecord is not null)
            throw UnclosedQuote();

        long rows = draft.ListedEdges;
        (long? vertices, long? edges) = layout.Declared.Doubtful is { } first ? SettleFirstRow(first, rows) : (layout.Declared.Vertices, layout.Declared.Edges);
        VertexLabels labels = _vertices.Finish(vertices);
        if (edges is { } declared && declared != rows && 2 * declared != rows)
            draft.Warnings.Add($"the header declares {declared} edges, but the file has {rows}{(declared > rows ? "; it may be cut off" : "")}");
        if (vertices is not null && vertices != draft.VertexCount)
            draft.Warnings.Add($"the header declares {vertices} vertices, but the file names {draft.VertexCount}");
        if (layout.Declared.IsBipartite)
            draft.Warnings.Add("the two columns of a bipartite file number different vertices, which are named L1, L2, ... and R1, R2, ... here");

        bool csv = layout.Delimiter is not (Fields.Blanks or (byte)'\t') || (layout.Delimiter == '\t' && layout.HasTextNames);
        string kind = layout.Delimiter switch
        {
            (byte)',' => "CSV edge list",
            (byte)';' => "edge list with semicolons",
            (byte)'\t' => "edge list with tabs",
            _ => "edge list"
        };
        string header = layout.Header.HasNames ? " under column names" : vertices is null ? "" : " under a header of counts";
        return draft.Finish(csv ? GraphFormat.Csv : GraphFormat.EdgeList, kind + header, labels);
    }

    public void ReadLine(ReadOnlySpan<byte> line)
    {
        if (_openRecord is not null)
        {
            line = _openRecord = [.. _openRecord, (byte)'\n', .. line];
            if (line.Length > LongestQuotedRecord)
                throw UnclosedQuote();
        }
        else if (Fields.IsBlankOrComment(line) && !layout.IsHashtagRow(line))
        {
            return;
        }

        scoped ReadOnlySpan<byte> from = default, to = default;
        bool undirected = layout.Declared.IsSymmetric;
        var fields = new Fields(line, layout.Delimiter);
        int columns = 0, filled = 0;
        for (; fields.Next(out ReadOnlySpan<byte> field) && !TableSample.IsTrailingComment(field, layout.Delimiter, columns); columns++)
        {
            from = columns == layout.FromColumn ? field : from;
            to = columns == layout.ToColumn ? field : to;
            undirected |= columns == layout.Header.TypeColumn && Fields.Is(Fields.Unquoted(field), "undirected");
            filled = field.IsEmpty ? filled : columns + 1;
        }

        if (fields.IsUnclosed)
        {
            _openRecordLine = _openRecord is null ? _lines.Number : _openRecordLine;
            (_openRecord, _hadOpenRecord) = (line.ToArray(), true);
            return;
        }

        _openRecord = null;
        if (Fields.Unquoted(from).IsEmpty || columns <= layout.ToColumn)
            throw _lines.Expected("two vertices", line);
        if (filled > 2 && layout.Width <= 2 && _widerRows++ == 0)
        {
            draft.Warnings.Add(
                $"line {_lines.Number} has more columns than the first lines, and they were ignored; if they are neighbours, use --format adjlist");
        }

        Add(from, to, undirected);
    }

    private void Add(ReadOnlySpan<byte> from, ReadOnlySpan<byte> to, bool undirected)
    {
        bool wereNumbers = _vertices.AreSmallNumbers;
        if (Fields.Unquoted(to).IsEmpty)
        {
            _vertices.Add(from);
            if (_rowsWithoutTarget++ == 0)
                draft.Warnings.Add($"line {_lines.Number} has an empty second vertex; such rows were read as a vertex without an edge");
            return;
        }

        if (layout.Declared.IsBipartite)
            _vertices.AddEdge([(byte)'L', .. from], [(byte)'R', .. to], undirected);
        else if (layout.Header.HasNames && (from is [(byte)'"', (byte)'\'', ..] || to is [(byte)'"', (byte)'\'', ..]))
            _vertices.AddEdge(WithoutFormulaGuard(from), WithoutFormulaGuard(to), undirected);
        else
            _vertices.AddEdge(from, to, undirected);
        if (wereNumbers && !_vertices.AreSmallNumbers && !layout.HasTextNames && !(Fields.TryNumber(from, out _) && Fields.TryNumber(to, out _)))
            draft.Warnings.Add($"line {_lines.Number} has a word where the other lines have numbers; it was read as a vertex name");
    }

    private static ReadOnlySpan<byte> WithoutFormulaGuard(ReadOnlySpan<byte> field) =>
        field is [(byte)'"', (byte)'\'', ..] && Fields.Text(field) is var text && Escaping.WithoutFormulaGuard(text) != text
            ? (byte[])[(byte)'"', .. field[2..]]
            : field;

    /// <summary>Returns the counts if the row is a header, and otherwise adds it as an edge.</summary>
    private (long? Vertices, long? Edges) SettleFirstRow(DoubtfulRow row, long rows)
    {
        (bool isHeader, bool isCertain) = row.Judge(_vertices, rows);
        if (!isCertain)
            draft.WarnOfFirstRow(row.Line, isHeader);
        if (isHeader)
            return (row.First, row.Edges);
        static byte[] Digits(int number) => Encoding.ASCII.GetBytes(number.ToString(CultureInfo.InvariantCulture));
        _vertices.AddEdge(Digits(row.First), Digits(row.Second), layout.Declared.IsSymmetric);
        return (null, null);
    }

    private GraphFormatException UnclosedQuote() => _lines.ErrorAt(_openRecordLine, "a quote opens here and is never closed");
}
