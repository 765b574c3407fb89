using DomSet.Bits;
using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>An adjacency matrix as rows of numbers. Each entry other than zero is an edge.</summary>
internal sealed class MatrixReader(GraphDraft draft, MatrixLayout layout) : ICarefulReader
{
    private readonly LineReader _lines = draft.Lines;
    private readonly NameTable _labels = new(draft);
    private readonly HashSet<int> _labelledRows = [];
    private ulong[] _row = [];
    private int _rowCount;

    public bool AcceptsPlainLines => !layout.HasRowLabels;

    public GraphFile Read()
    {
        foreach ((int column, string label) in (layout.ColumnLabels ?? []).Index())
        {
            if (label.Length == 0 || _labels.Add(label) != column)
                throw _lines.ErrorAt(layout.FirstLine - 1, $"the label of column {column + 1} is empty or repeated");
        }

        draft.Declare(layout.Size, (long)(layout.Density * layout.Size * layout.Size / 2));
        draft.ListsBothEnds = true;
        _lines.SkipTo(layout.FirstLine);
        BlockPipeline.Run(_lines, draft.Options, () => new MatrixBlockParser(layout.Size, layout.Delimiter, this, _lines));
        if (_rowCount < layout.Size)
            throw _lines.Error($"the matrix has {layout.Size} columns, but the file ends after {_rowCount} rows: it is cut off");

        draft.ListedVertices = layout.Size;
        long entries = draft.Edges.Given - draft.Edges.Loops;
        VertexLabels? labels = _labels.Names.Count > 0 ? new VertexLabels(_labels.Names.ToArray()) : null;
        GraphFile file = draft.Finish(GraphFormat.Matrix, labels is null ? "adjacency matrix" : "adjacency matrix with labels", labels);
        if (layout.DeclaredEdges is { } declared && declared != file.Graph.EdgeCount && declared != entries && 2 * declared != entries)
            draft.Warnings.Add($"the header declares {declared} edges, but the matrix has {file.Graph.EdgeCount}");
        if (entries != file.Graph.Adjacency.EntryCount)
            draft.Warnings.Add("the matrix is not symmetric, and an entry in either direction was read as an edge; --directed keeps the directions");
        return file;
    }

    public void AddRow(ReadOnlySpan<ulong> bits)
    {
        RequireRoom();
        draft.Edges.AddRow(_rowCount++, bits);
    }

    public void ReadLine(ReadOnlySpan<byte> line)
    {
        if (Fields.IsBlankOrComment(line))
            return;
        RequireRoom();
        var fields = new Fields(line, layout.Delimiter);
        int vertex = layout.HasRowLabels ? LabelledRow(fields.Next()) : _rowCount, columns = 0;

        // The line's own length bounds the row, whatever the header claims.
        int words = (Math.Min(layout.Size, line.Length + 1) + 63) / 64;
        if (_row.Length < words)
            _row = new ulong[words];
        Array.Clear(_row);
        for (; fields.Next(out ReadOnlySpan<byte> field)
            && !TableSample.IsTrailingComment(field, layout.Delimiter, columns); columns += columns < layout.Size || !field.IsEmpty ? 1 : 0)
        {
            // Spreadsheets leave the zeros of a labelled matrix empty.
            if (columns >= layout.Size || field is [(byte)'0'] || (field.IsEmpty && layout.HasRowLabels))
                continue;
            double value = 1;
            if (field is not [(byte)'1'] && !Fields.TryNumber(field, out value))
                throw _lines.Expected($"a number in column {columns + 1}", field);
            if (value != 0)
                Bitset.Add(_row, columns);
        }

        if (columns != layout.Size)
            throw _lines.Error($"the row has {columns} entries, but the matrix has {layout.Size} columns");
        draft.Edges.AddRow(vertex, _row);
        _rowCount++;
    }

    private int LabelledRow(ReadOnlySpan<byte> label)
    {
        int vertex = Fields.Unquoted(label).IsEmpty ? int.MaxValue : _labels.Add(label);
        return vertex < layout.Size && _labelledRows.Add(vertex) ? vertex : throw _lines.Expected("the label of a column that has no row yet", label);
    }

    private void RequireRoom()
    {
        if (_rowCount == layout.Size)
            throw _lines.Error($"the matrix has more rows than its {layout.Size} columns; if this is an edge list, use --format edgelist");
    }
}
