using DomSet.Bits;
using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>
/// A matrix as rows of numbers. Each entry other than zero is an edge, or each that meets the conditions. For a graph it
/// is square; in a cover its rows are the candidates.
/// </summary>
internal sealed class MatrixReader : ICarefulReader
{
    private readonly GraphDraft _draft;
    private readonly MatrixLayout _layout;
    private readonly LineReader _lines;
    private readonly RowReader _row;
    private readonly MatrixEntries _entries;
    private readonly NameTable _labels;
    private readonly HashSet<int> _labelledRows = [];
    private ulong[] _bits = [];
    private int _rowCount;

    public MatrixReader(GraphDraft draft, MatrixLayout layout)
    {
        _draft = draft;
        _layout = layout;
        _lines = draft.Lines;
        _labels = new NameTable(draft);
        _row = layout.Sample.ReadFrom(layout.Sample.LineOf(layout.FirstRow));
        _row.IsRowDespiteMark = (line, number) => layout.Sample.Marked.IsRow(line, number)
            || layout.ColumnLabels?.Contains(Cells.Split(line, layout.Sample.Delimiter)[0]) == true;
        _entries = new MatrixEntries(draft, layout.Entries, layout.Sample.Delimiter);
    }

    public bool AcceptsPlainLines => !_layout.HasRowLabels && _draft.TakesPlainEdges && !_row.HasSpannedLines;

    private bool HasLabels => _layout.HasRowLabels || _layout.ColumnLabels is not null;

    public GraphFile Read()
    {
        int size = _layout.Size;
        _draft.RequireVertices(size);
        NameColumns();
        _draft.Declare(size, (long)(Density() * size * size / 2));
        _draft.ListsBothEnds = true;
        BlockPipeline.Run(_lines, _draft.Options, this,
            () => new MatrixBlockParser(size, _layout.Sample.Delimiter, this, _lines, AddRow));
        _row.RequireClosed();
        if (_rowCount < size && (!_draft.IsCover || _layout.IsCounted || _rowCount == 0))
        {
            throw _lines.Error($"the matrix has {size} columns, but the file ends after {_rowCount} rows: it is cut off; "
                + "if its rows are to cover its columns, use --cover");
        }

        _draft.ListedVertices = _draft.VertexCount = HasLabels ? _labels.Count : Math.Max(size, _rowCount);
        long entries = _draft.Edges.Given - _draft.Edges.Loops;
        VertexLabels? labels = HasLabels ? new VertexLabels(_labels.ToArray()) : null;
        string kind = _draft.Rule is null && !_draft.IsCover ? "adjacency matrix" : "matrix";
        GraphFile file = _draft.Finish(GraphFormat.Matrix, HasLabels ? $"{kind} with labels" : kind, labels);
        if (!_draft.IsCover && !_draft.HasPaths)
            WarnOfCounts(file.Graph, entries);
        return file;
    }

    public void AddRow(ReadOnlySpan<ulong> bits)
    {
        RequireRoom();
        _draft.AddPlainRow(_rowCount++, bits);
    }

    public void ReadLine(ReadOnlySpan<byte> line)
    {
        if (!_row.Take(line, _lines.Number))
            return;
        RequireRoom();
        int first = _layout.HasRowLabels ? 1 : 0;
        int columns = Math.Max(_row.Filled - first, Math.Min(_row.Count - first, _layout.Size));
        if (columns != _layout.Size)
            throw _lines.Error($"the row has {columns} entries, but the matrix has {_layout.Size} columns");

        int vertex = RowVertex();
        _draft.AddFirstEnd(vertex);
        if (_bits.Length == 0)
            _bits = new ulong[(columns + 63) / 64];
        Array.Clear(_bits);
        for (int column = 0; column < columns; column++)
        {
            // Spreadsheets leave the zeros of a labelled matrix empty.
            if (_rowCount == 0)
                _draft.AddSecondEnd(column);
            if (!_entries.MayBeEdge(_row[first + column], column, mayBeEmpty: _layout.HasRowLabels))
                continue;
            if (_draft.TakesPlainEdges)
                Bitset.Add(_bits, column);
            else if (column != vertex || _draft.IsCover)
                _entries.Add(vertex, column, _row[first + column], isMirrored: false);
        }

        if (_draft.TakesPlainEdges)
            _draft.AddPlainRow(vertex, _bits);
        _rowCount++;
    }

    private double Density()
    {
        long all = _layout.Entries.LongCount();
        return all == 0 ? 0 : (double)_layout.Entries.Count(cell => cell != "0") / all;
    }

    private void NameColumns()
    {
        foreach ((int column, string label) in (_layout.ColumnLabels ?? []).Index())
        {
            if (label.Length == 0 || _labels.Add(label) != column)
                throw _lines.ErrorAt(_lines.Number, $"the label of column {column + 1} is empty or repeated");
        }

        if (_layout.ColumnLabels is not null)
            _lines.Decode(_lines.Line);

        // The rows of a cover have names of their own, so columns without labels go by their numbers.
        for (int column = 0; _draft.IsCover && _layout is { HasRowLabels: true, ColumnLabels: null }
            && column < _layout.Size; column++)
        {
            _labels.Add($"{column + 1}");
        }
    }

    private int RowVertex()
    {
        if (!_layout.HasRowLabels)
            return _draft.IsCover && HasLabels ? _labels.Add($"{_rowCount + 1}") : _rowCount;
        int vertex = Fields.Unquoted(_row[0]).IsEmpty ? -1 : _labels.Add(_row[0]);
        if (vertex >= _layout.Size && !_draft.IsCover)
        {
            throw _lines.Error($"row {SafeText.ForMessage(_row.Text(0))} has no column; "
                + "if the rows are to cover the columns, use --cover");
        }

        return vertex >= 0 && _labelledRows.Add(vertex)
            ? vertex
            : throw _lines.Expected("a label that has no row yet", _row[0]);
    }

    private void RequireRoom()
    {
        if (_rowCount == _layout.Size && (!_draft.IsCover || _layout.IsCounted))
        {
            throw _lines.Error($"the matrix has more rows than its {_layout.Size} columns; "
                + "use --cover if its rows are to cover its columns, or --format edgelist if they are edges");
        }
    }

    private void WarnOfCounts(Graph graph, long entries)
    {
        bool isCounted = _draft.Rule is null && _layout.DeclaredEdges is not null;
        long declared = _layout.DeclaredEdges ?? 0;
        if (isCounted && declared != graph.EdgeCount && declared != entries && 2 * declared != entries)
            _draft.Warnings.Add($"the header declares {declared} edges, but the matrix has {graph.EdgeCount}");
        bool isHalfFilled = _entries.HadGaps && 2 * entries == graph.Adjacency.EntryCount;
        if (entries != graph.Adjacency.EntryCount && !isHalfFilled)
        {
            _draft.Warnings.Add("the matrix is not symmetric, and an entry in either direction was read as an edge; "
                + "--directed keeps the directions");
        }
    }
}
