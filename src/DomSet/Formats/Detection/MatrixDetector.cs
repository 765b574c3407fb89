using Row = DomSet.Formats.TableSample.Row;

namespace DomSet.Formats;

/// <summary>
/// Tells an adjacency matrix from the other tables of numbers. The signs are rows of 0 and 1, a zero diagonal, symmetry, or
/// labels that repeat the header's. When the format is <paramref name="forced"/>, only the layout is left to find.
/// </summary>
internal sealed class MatrixDetector(TableSample sample, GraphDraft draft, bool forced)
{
    public MatrixLayout? Detect()
    {
        for (int titles = 0; titles < Math.Min(sample.Rows.Count, FormatDetector.MaxTitleLines + 1); titles++)
        {
            List<Row> rows = sample.Rows[titles..];
            if ((UnderCounts(rows) ?? WithBothLabels(rows) ?? WithColumnLabels(rows) ?? WithRowLabels(rows) ?? Bare(rows)) is { } layout)
                return layout;
            if (rows[0].StartsWithNumbers)
                break;
        }

        return forced ? throw draft.Lines.ErrorAt(sample.Rows.FirstOrDefault()?.Line ?? 0, "expected the rows of an adjacency matrix") : null;
    }

    private static bool AreNumbers(IEnumerable<string> cells) => cells.All(TableSample.IsNumber);

    private static bool AreDistinct(string[] labels) => labels.Distinct().Count() == labels.Length;

    /// <summary>A wide row may have one stray cell, so that it is reported as such and the row is not taken for something else.</summary>
    private static bool IsBinary(Row row) =>
        row.Cells.Count(cell => cell is not ("0" or "1")) <= (row.Width > 6 ? 1 : 0);

    private static bool IsZero(string cell) => cell.StartsWith('0') && !cell.AsSpan().ContainsAnyInRange('1', '9');

    private static bool HasZeroDiagonal(List<Row> rows, int firstColumn = 0) =>
        rows.Select((row, index) => row.Cells.ElementAtOrDefault(firstColumn + index) ?? "0").All(IsZero);

    private static bool IsSymmetric(List<Row> rows) =>
        Enumerable.Range(0, rows.Count).All(index => rows[index].Cells.SequenceEqual(rows.Select(row => row.Cells[index])));

    /// <summary>"n", "n" above "m", "n m" or "n n", and then rows of n entries.</summary>
    private MatrixLayout? UnderCounts(List<Row> rows)
    {
        if (rows[0].Width > 2 || !rows[0].IsAllCounts)
            return null;
        (long size, long second) = (TableSample.Count(rows[0].Cells[0]), TableSample.Count(rows[0].Cells[^1]));
        bool sizeIsAlone = rows[0].Width == 1;

        // Below "1", a lone number is the matrix itself unless more follows.
        bool edgesAreBelow = sizeIsAlone && rows is [_, { Width: 1, IsAllCounts: true }, ..] && (size != 1 || rows.Count > 2);
        long? edges = edgesAreBelow ? TableSample.Count(rows[1].Cells[0]) : second != size ? second : null;
        List<Row> body = rows[(edgesAreBelow ? 2 : 1)..];
        bool fits = body.Count == 0 ? edgesAreBelow && (size == 0 || edges > 0) : FitsCount(body, size, sizeIsAlone);
        if (!fits && !(forced && sizeIsAlone))
            return null;
        draft.Lines.SkipTo(rows[0].Line + 1);
        draft.RequireVertices(size);
        return Create(body, (int)size) with { DeclaredEdges = edges };
    }

    private static bool FitsCount(List<Row> body, long size, bool sizeIsAlone)
    {
        // No edge list has such a row, so a wrong width is the reader's to report.
        if (body[0].Width > 3 && IsBinary(body[0]))
            return true;
        if (body[0].Width != size)
            return false;
        return size > 2 ? body.TrueForAll(IsBinary) || (sizeIsAlone && size > 3) : sizeIsAlone && body.Count == size && body.TrueForAll(IsBinary);
    }

    /// <summary>A header of labels, with or without a corner cell, above rows that start with those labels.</summary>
    private MatrixLayout? WithBothLabels(List<Row> rows)
    {
        if (rows is not [var head, { Width: > 2 } first, ..] || head.Width - first.Width is not (0 or -1))
            return null;
        string[] labels = head.Cells[^(first.Width - 1)..];
        List<Row> body = rows[1..];
        if (!AreDistinct(labels) || !labels.Contains(first.Cells[0]) || !AreNumbers(first.Cells.Skip(1).Where(cell => cell.Length > 0)))
            return null;

        bool cornerIsEmpty = head.Cells[0].Length == 0, headDiffers = forced || !head.StartsWithNumbers || head.Width < first.Width;
        bool rowsMatch = body.Count <= labels.Length && body.TrueForAll(row => labels.Contains(row.Cells[0]));
        return cornerIsEmpty || (headDiffers && rowsMatch) ? Create(body, labels.Length) with { HasRowLabels = true, ColumnLabels = labels } : null;
    }

    private MatrixLayout? WithColumnLabels(List<Row> rows)
    {
        if (rows is not [{ Cells: var labels }, { Width: > 1 } first, ..] || labels.Length != first.Width || rows.Count - 1 > labels.Length)
            return null;
        if (!AreDistinct(labels) || ColumnNames.FindEnds(labels) is not null || !AreNumbers(first.Cells))
            return null;
        List<Row> body = rows[1..];
        bool square = body.Count == labels.Length;
        bool fits = forced ? square || !AreNumbers(labels) : labels.Length > 2 && (body.TrueForAll(IsBinary) || (square && HasZeroDiagonal(body)));
        return fits ? Create(body, labels.Length) with { ColumnLabels = labels } : null;
    }

    private MatrixLayout? WithRowLabels(List<Row> rows)
    {
        if (rows is not [{ Width: > 1 } first, var second, ..] || first.Width != second.Width)
            return null;
        bool labelled = !TableSample.IsNumber(first.Cells[0]) && AreNumbers(first.Cells.Skip(1));
        bool fits = forced || (first.Width > 3 && rows.Count < first.Width && HasZeroDiagonal(rows, firstColumn: 1));
        return labelled && fits ? Create(rows, first.Width - 1) with { HasRowLabels = true } : null;
    }

    private MatrixLayout? Bare(List<Row> rows)
    {
        int width = rows[0].Width;
        if (!AreNumbers(rows[0].Cells) && !IsBinary(rows[0]))
            return null;
        if (forced)
            return Create(rows, width);

        bool square = rows.Count == width && rows.TrueForAll(row => row.Width == width), binary = rows.TrueForAll(IsBinary);
        bool mayBeCutOff = width > 4 && rows.Count > 1 && rows.Count < width;
        bool weighted = ((square || mayBeCutOff) && HasZeroDiagonal(rows)) || (square && width > 3 && IsSymmetric(rows));
        bool fits = width > 2 && (binary ? width > 3 || square : weighted);
        if (fits && width == 3)
            draft.WarnOfOtherReading("a 3 x 3 matrix", "three weighted edges", "--format matrix or --format edgelist");
        if (!fits && (width == 2 ? square && binary : width > 4 && (square || (mayBeCutOff && width > 8))))
            draft.WarnOfOtherReading("an edge list", "a matrix", "--format edgelist or --format matrix");
        return fits ? Create(rows, width) : null;
    }

    private MatrixLayout Create(List<Row> body, int size) => body.Count == 0
        ? new MatrixLayout(sample.LineCount + 1, size, sample.Delimiter, 0)
        : new MatrixLayout(body[0].Line, size, sample.Delimiter, body.Average(row => (double)row.Cells.Count(cell => cell != "0") / row.Width));
}
