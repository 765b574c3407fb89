namespace DomSet.Formats;

/// <summary>
/// The readings as a matrix, with and without counts above it and labels on either side. The evidence is entries of 0
/// and 1, a square shape, a constant diagonal, symmetry, and row labels that repeat the header's.
/// </summary>
internal sealed class MatrixReadings(Table table, int titles)
{
    private const double Prior = 12;
    private const double Strong = 10;
    private const double Weak = 4;
    private const int MostRowsCounted = 6;
    private const int MostColumnsLooked = 200;

    /// <summary>An edge with a weight has three cells, so only wider rows speak for a matrix by themselves.</summary>
    private const int WidestEdge = 3;
    private const int WidestWithoutStrayCell = 6;

    private readonly List<SampleRow> _rows = table.Sample.Rows[titles..];

    private bool IsCover => table.Draft.IsCover;

    public static IEnumerable<Reading> Of(Table table, int titles) =>
        table.Allows(GraphFormat.Matrix) && titles < table.Sample.Rows.Count
            ? new MatrixReadings(table, titles).Layouts().OfType<Reading>()
            : [];

    private static string[] EntriesOf(SampleRow row, int offset) => row.Texts[offset..Math.Min(row.Width, MostColumnsLooked)];

    private static bool IsBinary(string[] entries) =>
        entries.Count(cell => !Cells.IsTick(cell)) <= (entries.Length > WidestWithoutStrayCell ? 1 : 0);

    /// <summary>R calls the column of row 7 V7 or X7, and writes a period for each sign in a name.</summary>
    private static string[] AsRowsCallThem(string[] labels, List<SampleRow> body)
    {
        static string InR(string name) => string.Concat(name.Select(letter => char.IsLetterOrDigit(letter) || letter == '_' ? letter : '.'));
        string[] named = [.. labels.Select((label, column) => body.ElementAtOrDefault(column)?[0] is { } name
            ? (label == InR(name) || (label is ['V' or 'X', ..] && label[1..] == InR(name)) ? name : null)
            : label is ['V' or 'X', >= '0' and <= '9', ..] ? label[1..] : label).OfType<string>()];
        return named.Length == labels.Length && !body.TrueForAll(row => labels.Contains(row[0])) ? named : labels;
    }

    private IEnumerable<Reading?> Layouts()
    {
        SampleRow head = _rows[0];
        yield return Assess(new MatrixLayout(table.Sample, titles, head.Width));
        yield return Assess(new MatrixLayout(table.Sample, titles, head.Width - 1) { HasRowLabels = true });
        foreach (MatrixLayout layout in head.Width <= 2 && Cells.Count(head.Texts[^1]) >= 0 ? UnderCounts() : [])
            yield return Assess(layout);
        if (_rows.Count < 2 || !EntriesOf(_rows[1], 1).Take(2).All(Cells.IsEntry) || (table.Options.HasHeader == false && head.StartsWithNumbers))
            yield break;

        var labelled = new MatrixLayout(table.Sample, titles + 1, head.Width) { ColumnLabels = head.Texts };
        yield return Assess(labelled);
        foreach (string[] labels in (string[][])[head.Texts, head.Texts[1..]])
        {
            bool hasCorner = labels.Length < head.Width;
            if (!hasCorner && !_rows.Exists(row => row.Width > head.Width) && !_rows.Skip(1).Any(row => row[0] == head[0]))
                continue;

            // Under a number in the corner, the first row is far likelier one of entries, or an edge.
            bool isUnlikely = hasCorner && head.StartsWithNumbers;
            if (isUnlikely && !(table.IsForced && head.IsAllCounts))
                continue;
            string[] names = AsRowsCallThem(labels, _rows[1..]);
            yield return Assess(labelled with { Size = names.Length, ColumnLabels = names, HasRowLabels = true })
                ?.Weigh(Reading.Signed, isUnlikely);
        }
    }

    /// <summary>"n", "n" above "m", "n m" or "n n" above rows of n entries; PHYLIP's "n" above labelled rows; a cover's two sizes.</summary>
    private IEnumerable<MatrixLayout> UnderCounts()
    {
        long[] counts = [.. _rows[0].Texts.SkipWhile(cell => cell.Length == 0).Select(Cells.Count)];
        if (counts.Any(count => count is < 0 or > int.MaxValue))
            yield break;
        var layout = new MatrixLayout(table.Sample, titles + 1, (int)counts[0]) { IsCounted = true };
        yield return layout with { DeclaredEdges = counts[^1] != counts[0] ? counts[^1] : null };
        if (counts.Length == 2 && IsCover && counts[0] != counts[1])
            yield return layout with { Size = (int)counts[1], IsCounted = false };
        if (counts.Length == 1)
            yield return layout with { HasRowLabels = true };

        // Below "1", a lone number is the matrix itself unless more follows.
        if (counts.Length == 1 && _rows is [_, { Width: 1, IsAllCounts: true } edges, ..] && (counts[0] != 1 || _rows.Count > 2))
            yield return layout with { FirstRow = titles + 2, DeclaredEdges = edges.Counts[0] };
    }

    private Reading? Assess(MatrixLayout layout)
    {
        List<SampleRow> body = table.Sample.Rows[layout.FirstRow..];
        int offset = layout.HasRowLabels ? 1 : 0;
        string[]? labels = layout.ColumnLabels;
        if (body.Count == 0)
            return layout.DeclaredEdges is { } edges && _rows[0].Width == 1 && (layout.Size == 0 || edges > 0) ? Create(layout, -Strong) : null;

        // A wide row of 0 and 1 is no edge, so a wrong length is the reader's to report.
        string[] first = EntriesOf(body[0], offset);
        bool mayEndEmpty = layout.HasRowLabels && labels is not null && table.Sample.Delimiter != Fields.Blanks;
        bool FitsWidth(SampleRow row) => row.Width == layout.Size + offset || (mayEndEmpty && row.Width < layout.Size + offset);
        bool isWideBinary = first.Length > WidestEdge && IsBinary(first);
        bool hasEntries = (first.All(Cells.IsEntry) || isWideBinary) && (FitsWidth(body[0]) || (layout.IsCounted && (isWideBinary || table.IsForced)));
        bool hasLabels = (labels is null || (!labels.Contains("") && !labels.All(label => Cells.TickValue(label) is not null) && labels.Distinct().Count() == labels.Length))
            && (!layout.HasRowLabels || new ColumnProfile(body, 0).IsDistinct || (labels?.Contains(body[0][0]) == true && body[0].Width == layout.Size + 1 && layout.Size > WidestEdge));
        if (!hasEntries || !hasLabels || layout.Size < (layout.IsCounted || table.IsForced ? 1 : 2))
            return null;

        List<string[]> entries = body.ConvertAll(row => EntriesOf(row, offset));
        if (entries.TrueForAll(row => row.Length == 0) && _rows[0][0].Length > 0)
            return null;
        bool isBinary = entries.TrueForAll(IsBinary);
        bool isSquare = body.Count == layout.Size || (!table.Sample.IsWholeFile && body.Count < layout.Size);
        bool isWide = layout.Size > WidestEdge;
        bool matches = layout.HasRowLabels && labels is not null && body.TrueForAll(row => labels.Contains(row[0]));
        bool isTwoSided = layout.HasRowLabels && labels is not null && !labels.Contains(body[0][0]);
        bool hasWordRows = layout.HasRowLabels && Cells.IsWord(body[0][0]);
        if (!isSquare && !isWide && !IsCover && !table.IsForced && !layout.IsCounted && !matches && !isTwoSided)
            return null;

        Reading reading = Create(layout, Prior, isTwoSided && !IsCover)
            .Weigh(Strong, !body.TrueForAll(FitsWidth) || !entries.TrueForAll(row => IsBinary(row) || row.All(Cells.IsEntry)))
            .Weigh(-Math.Min(Reading.Decisive, body.Count * layout.Size) - (isWide ? Strong : 0), isBinary)
            .Weigh(isBinary && isSquare ? -Strong - Reading.Margin : isWide ? -Prior : 0, layout.IsCounted)
            .Weigh(-Reading.Margin - (isBinary ? Strong : 0) - 3 * Math.Min(body.Count, MostRowsCounted), matches && body.Count <= layout.Size)
            .Weigh(-Reading.Decisive, hasWordRows && labels is not null && _rows[0][0].Length == 0)
            .Weigh(-Reading.Margin, isTwoSided && hasWordRows && isWide)
            .Weigh(Strong, layout.HasRowLabels && !hasWordRows && !matches && _rows[0][0].Length > 0)
            .Weigh(_rows[0].StartsWithNumbers ? Reading.Margin : isBinary ? -Weak : Weak, labels is not null && !layout.HasRowLabels)
            .Weigh(Weak, layout.Size < WidestEdge && !isBinary && !layout.HasRowLabels)
            .Weigh(2 * Reading.Decisive, labels is not null && !matches && NamesOtherColumns(labels));
        bool wantsValues = table.Draft.Rule?.Columns.All(name => name.Equals("value", StringComparison.OrdinalIgnoreCase)) == true;
        reading.Weigh(-Prior, wantsValues && (isWide || labels is not null));
        if (IsCover)
            return reading.Weigh(-Strong - Weak, isBinary && (layout.Size > 2 || labels is not null));
        if (isTwoSided)
            return reading;
        reading.Weigh(isSquare ? -Math.Min(layout.Size, MostRowsCounted) : body.Count < layout.Size ? Weak : Strong + Reading.Margin);
        return body.Count is > 1 and var count && count <= layout.Size ? reading.Weigh(-Regularity(body, offset, isBinary)) : reading;
    }

    /// <summary>The evidence of a constant diagonal and of symmetry, as far as the rows go.</summary>
    private static double Regularity(List<SampleRow> body, int offset, bool isBinary)
    {
        int size = Math.Min(body.Count, MostRowsCounted);
        IEnumerable<int> all = Enumerable.Range(0, body.Count);
        bool hasDiagonal = Cells.AreDiagonal(all.Select(row => body[row][offset + row]));
        bool isSymmetric = all.All(row => all.All(column => body[row][offset + column] == body[column][offset + row]));
        double agreements = (hasDiagonal ? size : 0) + (isSymmetric ? size * (size - 1) / 2 : 0);
        return Math.Min(Reading.Decisive, agreements * (isBinary ? 0.5 : 2));
    }

    private bool NamesOtherColumns(string[] labels)
    {
        bool namesEdges = ColumnNames.FindEnds(_rows[0].Texts) is not null || table.WantedNames.Any(name => TableColumns.IndexOf(labels, name) >= 0);
        return labels.Length <= 2 * MostRowsCounted && (CoordinateNames.NamePlaces(labels) || namesEdges);
    }

    private Reading Create(MatrixLayout layout, double cost, bool needsCover = false)
    {
        string[] names = layout.ColumnLabels is { } labels ? [.. layout.HasRowLabels ? [""] : Array.Empty<string>(), .. labels] : [];
        string name = layout.HasRowLabels ? "a matrix with a name before each row" : "a matrix";
        return new Reading(GraphFormat.Matrix, name, titles, layout.FirstRow, () => new MatrixReader(table.Draft, layout).Read())
        {
            Cost = cost,
            RoleOf = column => column == 0 && layout.HasRowLabels ? ColumnRole.Name : ColumnRole.Value,
            Flag = needsCover ? "--cover --format matrix" : "--format matrix",
            Columns = new TableColumns(table.Draft.Lines, table.Sample, names, layout.FirstRow),
            Objection = !needsCover ? null
                : "the rows and the columns of this matrix name different things; with --cover the rows are the candidates, "
                + "with --transpose too the columns are, and --where \"value<=NUMBER\" sets their reach; "
                + "or give the ends of edges with --columns",
        };
    }
}
