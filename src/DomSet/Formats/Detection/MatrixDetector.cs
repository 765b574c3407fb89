namespace DomSet.Formats;

/// <summary>
/// Tells a matrix from the other tables of numbers. The signs are rows of 0 and 1, a constant diagonal, symmetry, labels
/// that repeat the header's, and a condition on "value". When the format is forced, only the layout is left to find.
/// </summary>
internal sealed class MatrixDetector(TableSample sample, GraphDraft draft, bool forced)
{
    /// <summary>An edge with a weight has three cells, so only wider rows speak for a matrix by themselves.</summary>
    private const int WidestEdge = 3;

    /// <summary>With a time too, it has four.</summary>
    private const int WidestTimedEdge = 4;
    private const int WidestWithoutStrayCell = 6;
    private const int WidestTableOfEdges = 8;

    private readonly bool _wantsValues =
        draft.Rule?.Columns.All(column => column.Equals("value", StringComparison.OrdinalIgnoreCase)) == true;

    public static Reading? Assess(TableSample sample, GraphDraft draft, bool forced) =>
        new MatrixDetector(sample, draft, forced).Assess();

    public static bool AreValues(IEnumerable<string> cells) => cells.All(Cells.IsValue);

    public static bool IsZero(string cell) => cell.StartsWith('0') && !cell.AsSpan().ContainsAnyInRange('1', '9');

    private static bool AreNumbers(IEnumerable<string> cells) => cells.All(Cells.IsNumber);

    private static bool AreDistinct(IEnumerable<string> labels) => labels.Distinct().Count() == labels.Count();

    /// <summary>
    /// A wide row may have one stray cell, so that it is reported as such and the row is not taken for something else.
    /// </summary>
    private static bool IsBinary(SampleRow row) =>
        row.Texts.Count(cell => cell is not ("0" or "1")) <= (row.Width > WidestWithoutStrayCell ? 1 : 0);

    private static bool HasZeroDiagonal(List<SampleRow> rows, int firstColumn = 0) =>
        rows.Select((row, index) => row.Texts.ElementAtOrDefault(firstColumn + index) ?? "0").All(IsZero);

    /// <summary>As far as the rows go.</summary>
    private static bool IsSymmetric(List<SampleRow> rows, int firstColumn = 0) => Enumerable.Range(0, rows.Count)
        .All(index => rows.Select((other, column) => other[firstColumn + index] == rows[index][firstColumn + column])
        .All(same => same));

    private static bool FitsCount(List<SampleRow> body, long size, bool sizeIsAlone)
    {
        // No edge list has such a row, so a wrong width is the reader's to report.
        if (body[0].Width > WidestEdge && IsBinary(body[0]))
            return true;
        if (body[0].Width != size)
            return false;
        bool isBinary = body.TrueForAll(IsBinary);
        return size > 2 ? isBinary || (sizeIsAlone && size > WidestEdge) : sizeIsAlone && body.Count == size && isBinary;
    }

    private Reading? Assess()
    {
        for (int first = 0; first < Math.Min(sample.Rows.Count, TableSample.MaxTitleLines + 1); first++)
        {
            List<SampleRow> rows = sample.Rows[first..];
            Reading? reading = UnderCounts(rows, first) ?? WithBothLabels(rows, first) ?? Rectangular(rows, first)
                ?? WithColumnLabels(rows, first) ?? WithRowLabels(rows, first) ?? Bare(rows, first);
            if (reading is not null || rows[0].StartsWithNumbers)
                return reading;
        }

        return null;
    }

    private Reading Create(MatrixLayout layout, Support support = Support.Clear) =>
        new("a matrix", "--format matrix", forced ? Support.Clear : support, () => new MatrixReader(draft, layout).Read());

    /// <summary>
    /// "n", "n" above "m", "n m" or "n n", and then rows of n entries; or PHYLIP's "n" above labelled rows.
    /// </summary>
    private Reading? UnderCounts(List<SampleRow> rows, int first)
    {
        string[] counts = [.. rows[0].Texts.SkipWhile(cell => cell.Length == 0)];
        if (counts.Length is 0 or > 2 || counts.Any(cell => Cells.Count(cell) < 0)
            || (counts.Length == 2 && rows[0].Width > 2))
        {
            return null;
        }

        long size = Cells.Count(counts[0]);
        long second = Cells.Count(counts[^1]);
        bool sizeIsAlone = counts.Length == 1;
        if (sizeIsAlone && size > 1 && rows.Count > 1 && rows[1].Width == size + 1 && AreValues(rows[1].Texts.Skip(1))
            && (Cells.IsWord(rows[1][0])
            || (size > 2 && HasZeroDiagonal(rows[1..], firstColumn: 1) && rows.Count <= size + 1)))
        {
            return Create(new MatrixLayout(sample, first + 1, (int)size) { HasRowLabels = true, IsCounted = true });
        }

        if (draft.IsCover && !sizeIsAlone && rows.Count > 1 && rows[1].Width == second && second != size && second > 2)
            return Create(new MatrixLayout(sample, first + 1, (int)second));

        // Below "1", a lone number is the matrix itself unless more follows.
        bool edgesAreBelow = sizeIsAlone && rows is [_, { Width: 1, IsAllCounts: true }, ..]
            && (size != 1 || rows.Count > 2);
        long? edges = edgesAreBelow ? Cells.Count(rows[1][0]) : second != size ? second : null;
        int countRows = edgesAreBelow ? 2 : 1;
        List<SampleRow> body = rows[countRows..];
        bool fits = body.Count == 0 ? edgesAreBelow && (size == 0 || edges > 0) : FitsCount(body, size, sizeIsAlone);
        if (!fits && !(forced && sizeIsAlone))
            return null;
        int columns = (int)Math.Min(size, int.MaxValue);
        return Create(new MatrixLayout(sample, first + countRows, columns) { DeclaredEdges = edges, IsCounted = true });
    }

    /// <summary>A header of labels, with or without a corner cell, above rows that start with those labels.</summary>
    private Reading? WithBothLabels(List<SampleRow> rows, int first)
    {
        if (rows is not [var head, var top, ..])
            return null;
        List<SampleRow> body = rows[1..];
        int widest = body.Max(row => row.Width);
        bool hasCorner = head.Width >= widest
            && (head[0].Length == 0 || !body.Exists(row => row[0] == head[0]) || head.Width == top.Width);
        string[] labels = head.Texts[(hasCorner ? 1 : 0)..];
        bool fitsWidth = top.Width == labels.Length + 1
            || (sample.Delimiter != Fields.Blanks && widest <= labels.Length + 1);
        if (labels.Length < 2 || !fitsWidth || !AreDistinct(labels) || !labels.Contains(top[0])
            || !AreValues(top.Texts.Skip(1)))
        {
            return null;
        }

        bool cornerIsEmpty = head[0].Length == 0;
        bool headDiffers = forced || !head.StartsWithNumbers || head.Width < top.Width;
        bool rowsFit = body.Count <= labels.Length;
        bool rowsMatch = rowsFit && body.TrueForAll(row => labels.Contains(row[0]));
        bool isFull = top.Width == labels.Length + 1;
        bool fits = cornerIsEmpty
            ? rowsFit || labels.Length > WidestEdge
            : headDiffers && rowsMatch && (isFull || labels.Length > WidestEdge);
        return fits
            ? Create(new MatrixLayout(sample, first + 1, labels.Length) { HasRowLabels = true, ColumnLabels = labels })
            : null;
    }

    /// <summary>Labels on both sides that name different things, as in a table of distances from homes to depots.</summary>
    private Reading? Rectangular(List<SampleRow> rows, int first)
    {
        if (rows is not [var head, var top, ..] || head.StartsWithNumbers
            || AdjacencyListDetector.FirstColonRow(sample) >= 0)
        {
            return null;
        }

        List<SampleRow> body = rows[1..];
        int widest = body.Max(row => row.Width);
        bool hasCorner = head.Width >= widest;
        string[] labels = head.Texts[(hasCorner ? 1 : 0)..];
        bool isGrid = labels.Length >= 2 && widest <= labels.Length + 1 && AreDistinct(labels)
            && AreDistinct(body.Select(row => row[0]))
            && body.TrueForAll(row => AreValues(row.Texts.Skip(1)) || row.Texts.Skip(1).All(MatrixReader.IsTick));
        if (!isGrid || NamesOtherColumns(labels))
            return null;

        bool hasNamedRows = Cells.IsWord(top[0]);
        bool isBinary = body.TrueForAll(row => row.Texts.Skip(1).All(MatrixReader.IsTick));
        bool cornerIsEmpty = !hasCorner || head[0].Length == 0;
        bool isAskedFor = draft.IsCover && (_wantsValues || isBinary || forced)
            && (hasNamedRows || cornerIsEmpty || !head.Texts.Any(ColumnNames.IsMeasure));
        bool isPlainly = (cornerIsEmpty && hasNamedRows) || (labels.Length > WidestEdge && hasNamedRows && isBinary);
        bool hasWordLabels = labels.Length > WidestEdge && hasNamedRows;
        if ((!isAskedFor && !isPlainly && !hasWordLabels) || (forced && !draft.IsCover && !hasNamedRows))
            return null;

        var layout = new MatrixLayout(sample, first + 1, labels.Length) { HasRowLabels = true, ColumnLabels = labels };
        if (draft.IsCover)
            return Create(layout, isAskedFor || isPlainly ? Support.Clear : Support.Possible);
        return Create(layout, isPlainly ? Support.Clear : Support.Possible) with
        {
            Flag = "--cover --format matrix",
            Objection = "the rows and the columns of this matrix name different things; with --cover the rows are the candidates, "
                + "with --transpose too the columns are, and --where 'value<=NUMBER' sets their reach; "
                + "or give the ends of edges with --columns",
            Columns = new TableColumns(draft.Lines, sample, hasCorner ? head.Texts : ["", .. labels], first + 1),
        };
    }

    private bool NamesOtherColumns(string[] labels)
    {
        (int[] latitudes, int[] longitudes) = CoordinateNames.FindDegrees(labels);
        bool namesPoints = CoordinateNames.FindAxes(labels).Length > 0 || (latitudes.Length > 0 && longitudes.Length > 0);
        bool namesRule = draft.Rule?.Columns.Any(column => TableColumns.IndexOf(labels, column) >= 0) == true;
        return !forced && (namesPoints || namesRule || ColumnNames.FindEnds(labels) is not null);
    }

    private Reading? WithColumnLabels(List<SampleRow> rows, int first)
    {
        if (rows is not [{ Texts: var labels }, { Width: > 1 } top, ..] || labels.Length != top.Width)
            return null;
        if (!AreDistinct(labels) || ColumnNames.FindEnds(labels) is not null || !AreNumbers(top.Texts)
            || labels[0].Length == 0)
        {
            return null;
        }

        List<SampleRow> body = rows[1..];
        bool isBinary = body.TrueForAll(IsBinary);
        bool isCover = draft.IsCover && labels.Any(Cells.IsWord)
            && (forced || (labels.Length > 2 && (isBinary || WantsValuesOf(labels))));
        if (!isCover && body.Count > labels.Length)
            return null;

        bool isSquare = body.Count == labels.Length || (!sample.IsWholeFile && labels.Length > WidestTableOfEdges);
        bool hasValues = isSquare
            && (HasZeroDiagonal(body) || (labels.Any(Cells.IsWord) && (IsSymmetric(body) || WantsValuesOf(labels))));
        bool fits = isCover || (forced ? isSquare || !AreNumbers(labels) : labels.Length > 2 && (isBinary || hasValues));
        return fits ? Create(new MatrixLayout(sample, first + 1, labels.Length) { ColumnLabels = labels }) : null;
    }

    private bool WantsValuesOf(string[] labels) => _wantsValues && TableColumns.IndexOf(labels, "value") < 0;

    private Reading? WithRowLabels(List<SampleRow> rows, int first)
    {
        if (rows is not [{ Width: > 1 } top, var second, ..] || top.Width != second.Width)
            return null;
        bool isLabelled = Cells.IsWord(top[0]) && AreNumbers(top.Texts.Skip(1));
        bool isSquare = rows.Count < top.Width
            && (HasZeroDiagonal(rows, firstColumn: 1) || IsSymmetric(rows, firstColumn: 1));
        bool isCover = draft.IsCover
            && (_wantsValues || rows.TrueForAll(row => row.Texts.Skip(1).All(cell => cell is "0" or "1")));
        bool fits = forced || (top.Width > WidestEdge && (isSquare || isCover));
        return isLabelled && fits ? Create(new MatrixLayout(sample, first, top.Width - 1) { HasRowLabels = true }) : null;
    }

    private Reading? Bare(List<SampleRow> rows, int first)
    {
        int width = rows[0].Width;
        if (!IsBinary(rows[0]) && !(AreValues(rows[0].Texts) && rows[0].Texts.Any(Cells.IsNumber) && rows[0][0].Length > 0))
            return null;
        Support? support = forced ? Support.Clear : SupportOfBare(rows, width);
        return support is null ? null : Create(new MatrixLayout(sample, first, width), support.Value);
    }

    private Support? SupportOfBare(List<SampleRow> rows, int width)
    {
        bool isEven = rows.TrueForAll(row => row.Width == width);
        bool isSquare = rows.Count == width && isEven;
        bool isBinary = rows.TrueForAll(IsBinary);
        if (width <= 2)
            return width == 2 && isSquare && isBinary ? Support.Possible : null;
        if (_wantsValues && isEven && (width > WidestEdge || (isSquare && IsSymmetric(rows))))
            return Support.Clear;

        bool mayBeCutOff = width > WidestTimedEdge && rows.Count > 1 && rows.Count < width;
        bool isSymmetric = (isSquare && width > WidestEdge || (mayBeCutOff && !sample.IsWholeFile)) && IsSymmetric(rows);
        bool hasValues = ((isSquare || mayBeCutOff) && HasZeroDiagonal(rows)) || isSymmetric;
        if (isBinary ? width > WidestEdge || isSquare || draft.IsCover : hasValues)
            return width == WidestEdge && !draft.IsCover ? Support.Probable : Support.Clear;
        bool isWide = width > WidestTimedEdge && (isSquare || (mayBeCutOff && width > WidestTableOfEdges));
        return isWide ? Support.Possible : null;
    }
}
