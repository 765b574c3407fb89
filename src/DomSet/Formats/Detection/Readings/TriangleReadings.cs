namespace DomSet.Formats;

/// <summary>
/// The readings as half of a symmetric matrix, as PHYLIP, Mash and R's dist write it: each row has one value more than
/// the row above, or one fewer.
/// </summary>
internal static class TriangleReadings
{
    private const double Prior = 12;
    private const double PerRow = 2.5;
    private const int MostRowsCounted = 8;
    private const double Strong = 10;
    private const double Weak = 4;

    public static IEnumerable<Reading> Of(Table table, int titles)
    {
        List<SampleRow> all = table.Sample.Rows;
        for (int first = titles; table.Allows(GraphFormat.Matrix) && first <= titles + 1 && first + 2 <= all.Count; first++)
        {
            List<SampleRow> rows = all[first..];
            int step = rows[1].Width - rows[0].Width;
            if (step is not (1 or -1) || rows.Where((row, index) => row.Width != rows[0].Width + step * index).Any())
                continue;
            string[] heading = first == titles ? [] : [.. all[titles].Texts.SkipWhile(cell => cell.Length == 0)];
            long? count = heading is [var cell] && Cells.Count(cell) >= 0 ? Cells.Count(cell) : null;
            bool isHeaded = heading.Length > 1 && heading.Contains(rows[0][0]);
            if (first != titles && count is null && !isHeaded)
                continue;
            foreach (bool hasLabels in (bool[])[false, true])
            {
                var layout = new TriangleLayout(table.Sample, first, IsLower: step > 0, hasLabels) { Count = count };
                bool fits = layout.Values.All(Cells.IsValue) && layout.Values.Any(Cells.IsNumber)
                    && (hasLabels ? new ColumnProfile(rows, 0).IsDistinct : !isHeaded);
                if (fits && (layout.IsLower ? Lower(layout, heading) : Upper(layout)) is { } whole)
                    yield return Assess(table, titles, whole).Weigh(-Strong, isHeaded).Weigh(-Strong, count is not null);
            }
        }
    }

    private static Reading Assess(Table table, int titles, TriangleLayout layout)
    {
        List<SampleRow> rows = layout.Rows;
        string name = layout.HasRowLabels ? "a triangular matrix with a name before each row" : "a triangular matrix";
        GraphFile Read() => TriangleReader.Read(table.Draft, layout);
        var reading = new Reading(GraphFormat.Matrix, name, titles, layout.FirstRow, Read)
        {
            Cost = Prior - PerRow * Math.Min(rows.Count, MostRowsCounted),
            RoleOf = column => column == 0 && layout.HasRowLabels ? ColumnRole.Name : ColumnRole.Value,
        };

        // A first column that is unlike the values holds names, and one that is like them may be values.
        var firsts = new ColumnProfile(rows, 0);
        bool hasFractions = rows.Exists(row => row.Texts.Skip(1).Any(Cells.HasFraction));
        bool looksLikeNames = firsts.IsMostlyWords || (hasFractions && rows.TrueForAll(row => Cells.Count(row[0]) >= 0));
        int offset = layout.HasRowLabels ? 1 : 0;
        int vertices = rows.Count + (layout.LacksFirstRow ? 1 : 0);
        double costOfLabels = looksLikeNames ? -Reading.Margin : firsts.HasFractions ? Reading.Margin : Weak;
        bool fitsDiagonal = Cells.AreDiagonal(rows.Select(row => layout.IsLower ? row.Texts[^1] : row[offset]));
        return reading.Weigh(costOfLabels, layout.HasRowLabels)
            .Weigh(-Strong, hasFractions)
            .Weigh(-Prior, table.Draft.Rule is not null)
            .Weigh(Reading.Decisive, table.Draft.IsCover)
            .Weigh(fitsDiagonal ? -Weak : Prior + Weak, layout.HasDiagonal)
            .Weigh(Strong, layout.IsLower && table.Sample.IsWholeFile && (layout.Count ?? vertices) != vertices);
    }

    private static TriangleLayout? Lower(TriangleLayout layout, string[] heading)
    {
        int firstValues = layout.Rows[0].Width - (layout.HasRowLabels ? 1 : 0);
        if (firstValues != 1)
            return firstValues == 0 ? layout : null;

        // R prints no row for the first vertex, which then has only its column.
        if (layout.HasRowLabels && heading.Length > 1 && heading[1] == layout.Rows[0][0] && heading.Length == layout.Rows.Count)
            return layout with { LacksFirstRow = true, FirstLabel = heading[0] };
        bool hasDiagonal = layout.HasRowLabels || (layout.Count is { } count && layout.Sample.IsWholeFile
            ? count == layout.Rows.Count
            : Cells.AreDiagonal(layout.Rows.Select(row => row.Texts[^1])));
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
            : Cells.AreDiagonal(layout.Rows.Select(row => row[offset]))
                || (layout.HasRowLabels && layout.Rows.Count == firstValues);
        return layout with { HasDiagonal = hasDiagonal, Count = layout.Count ?? firstValues + (hasDiagonal ? 0 : 1) };
    }
}
