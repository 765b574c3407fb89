using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>Half of a symmetric matrix, with or without its diagonal.</summary>
internal static class TriangleReader
{
    public static GraphFile Read(GraphDraft draft, TriangleLayout layout)
    {
        LineReader lines = draft.Lines;
        if (draft.IsCover)
            throw lines.ErrorAt(0, "a triangular matrix is about one kind of thing, so --cover does not apply");
        RowReader row = layout.Sample.ReadFrom(layout.Sample.LineOf(layout.FirstRow));
        var entries = new MatrixEntries(draft, layout.Values, layout.Sample.Delimiter);
        var labels = new NameTable(draft);
        if (layout.FirstLabel is { } firstLabel)
            labels.Add(firstLabel);
        draft.RequireVertices(layout.Count ?? 0);

        int vertex = layout.LacksFirstRow ? 1 : 0;
        for (; row.Next(); vertex++)
        {
            draft.RequireVertices(vertex + 1L);
            if (vertex == layout.Count)
                throw lines.Error($"the matrix has more rows than its {layout.Count} vertices");
            if (layout.HasRowLabels && (Fields.Unquoted(row[0]).IsEmpty || labels.Add(row[0]) != vertex))
                throw lines.Expected("a label that has no row yet", row[0]);
            ReadValues(row, vertex, layout, entries, lines);
        }

        // The last vertex of an upper triangle has no values after it, and needs a row only for its name.
        bool lacksLastRow = layout is { IsLower: false, HasDiagonal: false, HasRowLabels: false }
            && vertex + 1 == layout.Count;
        if (vertex < layout.Count && !lacksLastRow)
            throw lines.Error($"the matrix has {layout.Count} vertices, but the file ends after {vertex}: it is cut off");
        draft.ListedVertices = draft.VertexCount = lacksLastRow ? vertex + 1 : vertex;
        string description = $"{(layout.IsLower ? "lower" : "upper")} triangle of a matrix";
        return draft.Finish(GraphFormat.Matrix, description,
            layout.HasRowLabels ? new VertexLabels(labels.ToArray()) : null);
    }

    private static void ReadValues(RowReader row, int vertex, TriangleLayout layout, MatrixEntries entries, LineReader lines)
    {
        int offset = layout.HasRowLabels ? 1 : 0;
        int diagonal = layout.HasDiagonal ? 1 : 0;
        int firstColumn = layout.IsLower ? 0 : vertex + 1 - diagonal;
        long expected = layout.IsLower ? vertex + diagonal : layout.Count!.Value - firstColumn;
        if (row.Filled - offset > expected || row.Count - offset < expected)
            throw lines.Error($"the row has {row.Filled - offset} values, where the triangle needs {expected}");
        for (int index = 0; index < expected; index++)
        {
            int column = firstColumn + index;
            if (entries.MayBeEdge(row[offset + index], index, mayBeEmpty: true) && column != vertex)
                entries.Add(vertex, column, row[offset + index], isMirrored: true);
        }
    }
}
