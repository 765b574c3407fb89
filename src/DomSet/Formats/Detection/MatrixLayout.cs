namespace DomSet.Formats;

/// <summary>Where an adjacency matrix starts, and what stands around its entries.</summary>
internal sealed record MatrixLayout(long FirstLine, int Size, byte Delimiter, bool HasRowLabels, string[]? ColumnLabels, long? DeclaredEdges, double Density)
{
    public static MatrixLayout? Detect(TableSample sample, GraphDraft draft, bool forced)
    {
        List<TableSample.Row> rows = sample.Rows;
        for (int start = 0; start < Math.Min(rows.Count, FormatDetector.MaxTitleLines + 1); start++)
        {
            if ((WithCounts(sample, start, draft, forced) ?? WithLabels(sample, start, forced) ?? Bare(sample, start, draft, forced)) is { } layout)
                return layout;
            if (rows[start].StartsWithNumbers)
                break;
        }

        return forced ? throw draft.Lines.ErrorAt(rows.FirstOrDefault()?.Line ?? 0, "expected the rows of an adjacency matrix") : null;
    }

    /// <summary>A line with n, or n and m on one line or two, and then rows of n entries.</summary>
    private static MatrixLayout? WithCounts(TableSample sample, int start, GraphDraft draft, bool forced)
    {
        List<TableSample.Row> rows = sample.Rows;
        if (rows[start].Width > 2 || !rows[start].IsAllCounts)
            return null;
        long size = TableSample.Count(rows[start].Cells[0]);
        bool ownLine = rows[start].Width == 1 && start + 1 < rows.Count && rows[start + 1] is { Width: 1, IsAllCounts: true } && (size != 1 || rows.Count > start + 2);
        long? edges = ownLine ? TableSample.Count(rows[start + 1].Cells[0]) : rows[start].Width == 2 && size != TableSample.Count(rows[start].Cells[1]) ? TableSample.Count(rows[start].Cells[1]) : null;
        List<TableSample.Row> body = rows[(start + (ownLine ? 2 : 1))..];
        bool fits = body.Count == 0
            ? ownLine && (size == 0 || edges > 0)
            : (body[0].Width == size && (IsBinary(body) || (rows[start].Width == 1 && size > 3)) && (size > 2 || (rows[start].Width == 1 && body.Count == size)))
                || (body[0].Width > 3 && IsBinary(body[..1]));
        if (!fits && !(forced && rows[start].Width == 1))
            return null;
        draft.Lines.SkipTo(rows[start].Line + 1);
        draft.RequireVertices(size);
        return Create(sample, body, (int)size, rowLabels: false) with { DeclaredEdges = edges };
    }

    /// <summary>Labels above the columns, before the rows, or both.</summary>
    private static MatrixLayout? WithLabels(TableSample sample, int start, bool forced)
    {
        List<TableSample.Row> body = sample.Rows[(start + 1)..];
        string[] head = sample.Rows[start].Cells;
        if (body.Count == 0 || head.Length < 2)
            return null;
        int width = body[0].Width;
        if (width > 2 && (head.Length == width || head.Length == width - 1) && body[0].Cells.Skip(1).All(IsEntry) && head[^(width - 1)..] is var labels
            && labels.Distinct().Count() == labels.Length && labels.Contains(body[0].Cells[0])
            && (head[0].Length == 0 || ((forced || !sample.Rows[start].StartsWithNumbers || head.Length < width) && body.Count <= labels.Length && body.All(row => labels.Contains(row.Cells[0])))))
        {
            return Create(sample, body, width - 1, rowLabels: true) with { ColumnLabels = labels };
        }

        if (head.Length == width && body.Count <= width && ColumnNames.FindEnds(head) is null && head.Distinct().Count() == width && body[0].Cells.All(TableSample.IsNumber)
            && (forced ? !head.All(TableSample.IsNumber) || body.Count == width : width > 2 && (IsBinary(body) || (body.Count == width && HasZeroDiagonal(body, 0)))))
        {
            return Create(sample, body, width, rowLabels: false) with { ColumnLabels = head };
        }

        body = sample.Rows[start..];
        return head.Length == width && !TableSample.IsNumber(head[0]) && head.Skip(1).All(TableSample.IsNumber) && (forced || (width > 3 && body.Count < width && HasZeroDiagonal(body, 1)))
            ? Create(sample, body, width - 1, rowLabels: true)
            : null;
    }

    private static MatrixLayout? Bare(TableSample sample, int start, GraphDraft draft, bool forced)
    {
        List<TableSample.Row> body = sample.Rows[start..];
        int width = body[0].Width;
        if (!body[0].Cells.All(TableSample.IsNumber) && !IsBinary(body[..1]))
            return null;
        bool square = body.Count == width && body.All(row => row.Width == width);
        bool fits = width > 2 && (IsBinary(body) ? width > 3 || square : body.Count > 1 && body.Count <= width && (square || width > 4) && (HasZeroDiagonal(body, 0) || (square && width > 3 && IsSymmetric(body))));
        if (fits && !forced && width == 3)
            draft.Warnings.Add("read as a 3 x 3 matrix, but it could be three weighted edges; --format matrix or --format edgelist settles it");
        if (!forced && width == 2 && square && IsBinary(body))
            draft.Warnings.Add("read as two edges, but it could be a 2 x 2 matrix; --format edgelist or --format matrix settles it");
        return fits || forced ? Create(sample, body, width, rowLabels: false) : null;
    }

    private static MatrixLayout Create(TableSample sample, List<TableSample.Row> body, int size, bool rowLabels) => new(
        body.Count > 0 ? body[0].Line : sample.LineCount + 1, size, sample.Delimiter, rowLabels, null, null,
        body.Count > 0 ? body.Average(row => (double)row.Cells.Count(cell => cell != "0") / row.Width) : 0);

    private static bool IsEntry(string cell) => cell.Length == 0 || TableSample.IsNumber(cell);

    private static bool IsZero(string cell) => cell.StartsWith('0') && !cell.AsSpan().ContainsAnyInRange('1', '9');

    /// <summary>A wide row may have one stray cell, so that it is reported as such and the row is not taken for something else.</summary>
    private static bool IsBinary(List<TableSample.Row> rows) => rows.All(row => row.Cells.Count(cell => cell is not ("0" or "1")) <= (row.Width > 6 && row.Cells[0].Length > 0 ? 1 : 0));

    private static bool HasZeroDiagonal(List<TableSample.Row> rows, int shift) => rows.Index().All(row => row.Index + shift >= row.Item.Width || IsZero(row.Item.Cells[row.Index + shift]));

    private static bool IsSymmetric(List<TableSample.Row> rows) => rows.Index().All(row => row.Item.Cells.Index().All(cell => rows[cell.Index].Cells[row.Index] == cell.Item));
}
