namespace DomSet.Formats;

/// <summary>
/// Recognises half of a symmetric matrix, as PHYLIP, Mash and R's dist write it: each row has one value more than the
/// row above, or one fewer.
/// </summary>
internal static class TriangleDetector
{
    private const int FewestRows = 3;

    public static Reading? Assess(TableSample sample, GraphDraft draft, bool forced)
    {
        for (int first = 0; first <= TableSample.MaxTitleLines + 1 && first + 2 <= sample.Rows.Count; first++)
        {
            if (LayoutFrom(sample, first) is not { } layout)
                continue;

            // Whole numbers without a count or a flag are more likely lists of neighbours.
            bool isShown = layout.Count is not null || layout.Values.Any(Cells.HasFraction)
                || (layout.HasRowLabels && Cells.IsWord(layout.Rows[0][0]));
            bool isLong = layout.Rows.Count >= FewestRows;
            if (forced || (draft.Rule is not null && (isLong || isShown)) || (isShown && isLong))
            {
                return new Reading("a triangular matrix", "--format matrix", Support.Clear,
                    () => TriangleReader.Read(draft, layout));
            }
        }

        return null;
    }

    private static TriangleLayout? LayoutFrom(TableSample sample, int first)
    {
        SampleRow? above = first > 0 ? sample.Rows[first - 1] : null;
        string[] heading = [.. (above?.Texts ?? []).SkipWhile(cell => cell.Length == 0)];
        long? count = heading is [var cell] && Cells.Count(cell) >= 0 ? Cells.Count(cell) : null;
        List<SampleRow> rows = sample.Rows[first..];
        if (above?.StartsWithNumbers == true && count is null)
            return null;

        int step = rows[1].Width - rows[0].Width;
        if (step is not (1 or -1) || rows.Where((row, index) => row.Width != rows[0].Width + step * index).Any())
            return null;
        bool hasLabels = HasRowLabels(rows, heading, count, step);
        var layout = new TriangleLayout(sample, first, IsLower: step > 0, hasLabels) { Count = count };
        if (!MatrixDetector.AreValues(layout.Values) || !layout.Values.Any(Cells.IsNumber))
            return null;
        return layout.IsLower ? Lower(layout, heading) : Upper(layout);
    }

    /// <summary>Labels that are numbers show by the count above them, or by being whole above fractions.</summary>
    private static bool HasRowLabels(List<SampleRow> rows, string[] heading, long? count, int step)
    {
        var firsts = new ColumnProfile(rows, 0);
        if (!firsts.IsDistinct)
            return false;
        if (firsts.IsMostlyWords)
            return true;
        bool areWhole = rows.TrueForAll(row => Cells.Count(row[0]) >= 0);
        bool areHeaded = heading.Length > 1 && heading.Contains(rows[0][0]);
        return areWhole && (areHeaded || (firsts.IsCounting && count is not null && step > 0)
            || rows.Exists(row => Cells.HasFraction(row[1])));
    }

    private static TriangleLayout? Lower(TriangleLayout layout, string[] heading)
    {
        int firstValues = layout.Rows[0].Width - (layout.HasRowLabels ? 1 : 0);
        if (firstValues != 1)
            return firstValues == 0 ? layout : null;

        // R prints no row for the first vertex, which then has only its column.
        if (layout.HasRowLabels && heading.Length > 1 && heading[1] == layout.Rows[0][0]
            && heading.Length == layout.Rows.Count)
        {
            return layout with { LacksFirstRow = true, FirstLabel = heading[0] };
        }

        bool hasDiagonal = layout.HasRowLabels || (layout.Count is { } count && layout.Sample.IsWholeFile
            ? count == layout.Rows.Count
            : IsDiagonal(layout.Rows.Select(row => row.Texts[^1])));
        return layout with { HasDiagonal = hasDiagonal, LacksFirstRow = !hasDiagonal };
    }

    private static TriangleLayout? Upper(TriangleLayout layout)
    {
        int offset = layout.HasRowLabels ? 1 : 0;
        int firstValues = layout.Rows[0].Width - offset;
        if (layout.Sample.IsWholeFile && layout.Rows.Count < firstValues)
            return null;
        bool hasDiagonal = layout.Count is { } count
            ? count == firstValues
            : IsDiagonal(layout.Rows.Select(row => row[offset]))
                || (layout.HasRowLabels && layout.Rows.Count == firstValues);
        return layout with { HasDiagonal = hasDiagonal, Count = layout.Count ?? firstValues + (hasDiagonal ? 0 : 1) };
    }

    /// <summary>A thing is at distance 0 from itself, or alike by 1 or 100.</summary>
    private static bool IsDiagonal(IEnumerable<string> cells) => cells.All(cell =>
        MatrixDetector.IsZero(cell)
            || (cell.Split('.', ',') is ["1" or "100", .. var rest] && rest.All(MatrixDetector.IsZero)));
}
