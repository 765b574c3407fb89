using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>
/// Weighs one layout of a matrix. The evidence is entries of 0 and 1, a square shape, a constant diagonal, symmetry,
/// and row labels that repeat the header's.
/// </summary>
internal sealed class MatrixEvidence(Table table, int titles, MatrixLayout layout)
{
    private const double Prior = 12;
    private const double Strong = 10;
    private const double Weak = 4;
    private const double PerMatchingLabel = 3;
    private const int MostRowsCounted = 6;
    private const int MostColumnsLooked = 200;

    /// <summary>An edge with a weight has three cells, so only wider rows speak for a matrix by themselves.</summary>
    private const int WidestEdge = 3;
    private const int WidestWithoutStrayCell = 6;

    private const string TwoSided =
        "the rows and the columns of this matrix name different things; with --cover the rows are the candidates, "
        + "with --transpose too the columns are, and --where \"value<=NUMBER\" sets their reach; "
        + "or give the ends of edges with --columns";

    private readonly SampleRow _head = table.Sample.Rows[titles];
    private readonly List<SampleRow> _body = table.Sample.Rows[layout.FirstRow..];
    private readonly string[]? _labels = layout.ColumnLabels;
    private readonly int _offset = layout.HasRowLabels ? 1 : 0;

    private bool IsCover => table.Draft.IsCover;

    private bool IsWide => layout.Size > WidestEdge;

    private bool IsSquare => _body.Count == layout.Size || (!table.Sample.IsWholeFile && _body.Count < layout.Size);

    private bool HasBothLabels => layout.HasRowLabels && _labels is not null;

    private bool IsTwoSided => HasBothLabels && !NamesColumn(_body[0]);

    public Reading? Assess()
    {
        if (_body.Count == 0)
        {
            bool isEmptyMatrix = layout.DeclaredEdges is { } edges && _head.Width == 1 && (layout.Size == 0 || edges > 0);
            return isEmptyMatrix ? Create(-Strong, needsCover: false) : null;
        }

        int smallestSize = layout.IsCounted || table.IsForced ? 1 : 2;
        if (!HasEntries() || !HasUsableLabels() || layout.Size < smallestSize)
            return null;
        List<string[]> entries = _body.ConvertAll(EntriesOf);
        if (entries.TrueForAll(row => row.Length == 0) && _head[0].Length > 0)
            return null;
        bool labelsMatch = HasBothLabels && _body.TrueForAll(NamesColumn);
        if (!(IsSquare || IsWide || IsCover || table.IsForced || layout.IsCounted || labelsMatch || IsTwoSided))
            return null;

        bool isBinary = entries.TrueForAll(IsBinary);
        bool hasFaults = !_body.TrueForAll(FitsWidth) || !entries.TrueForAll(row => IsBinary(row) || row.All(Cells.IsEntry));
        Reading reading = Create(Prior, needsCover: IsTwoSided && !IsCover).Weigh(Strong, hasFaults);
        WeighEntries(reading, isBinary);
        WeighLabels(reading, isBinary, labelsMatch);
        WeighCounting(reading);
        if (IsCover)
            return reading.Weigh(-Strong - Weak, isBinary && (layout.Size > 2 || _labels is not null));
        return IsTwoSided ? reading : reading.Weigh(CostOfShape() - Regularity(isBinary));
    }

    private static bool IsBinary(string[] entries) =>
        entries.Count(cell => !Cells.IsTick(cell)) <= (entries.Length > WidestWithoutStrayCell ? 1 : 0);

    private string[] EntriesOf(SampleRow row) => row.Texts[_offset..Math.Min(row.Width, MostColumnsLooked)];

    private bool NamesColumn(SampleRow row) => _labels?.Contains(row[0]) == true;

    private bool FitsWidth(SampleRow row)
    {
        bool mayEndEmpty = HasBothLabels && table.Sample.Delimiter != Fields.Blanks;
        return row.Width == layout.Size + _offset || (mayEndEmpty && row.Width < layout.Size + _offset);
    }

    /// <summary>A wide row of 0 and 1 is no edge, so a wrong length is the reader's to report.</summary>
    private bool HasEntries()
    {
        string[] first = EntriesOf(_body[0]);
        bool isWideBinary = first.Length > WidestEdge && IsBinary(first);
        bool mayMisfit = layout.IsCounted && (isWideBinary || table.IsForced);
        return (isWideBinary || first.All(Cells.IsEntry)) && (FitsWidth(_body[0]) || mayMisfit);
    }

    private bool HasUsableLabels()
    {
        if (_labels is { } labels)
        {
            bool areEntries = labels.All(label => Cells.TickValue(label) is not null);
            if (areEntries || labels.Contains("") || labels.Distinct().Count() < labels.Length)
                return false;
        }

        // A repeated row label in a sure matrix is the reader's to report.
        bool isSure = IsWide && NamesColumn(_body[0]) && _body[0].Width == layout.Size + 1;
        return !layout.HasRowLabels || isSure || new ColumnProfile(_body, 0).IsDistinct;
    }

    private void WeighEntries(Reading reading, bool isBinary)
    {
        bool wantsValues =
            table.Draft.Rule?.Columns.All(name => name.Equals("value", StringComparison.OrdinalIgnoreCase)) == true;
        double ticks = Math.Min(Reading.Decisive, _body.Count * layout.Size) + (IsWide ? Strong : 0);
        double counts = isBinary && IsSquare ? Strong + Reading.Margin : IsWide ? Prior : 0;
        reading.Weigh(-ticks, isBinary)
            .Weigh(-counts, layout.IsCounted)
            .Weigh(Weak, layout.Size < WidestEdge && !isBinary && !layout.HasRowLabels)
            .Weigh(-Prior, wantsValues && (IsWide || _labels is not null));
    }

    private void WeighLabels(Reading reading, bool isBinary, bool labelsMatch)
    {
        bool hasWordRows = layout.HasRowLabels && Cells.IsWord(_body[0][0]);
        bool hasEmptyCorner = _head[0].Length == 0;
        double matching = Reading.Margin + (isBinary ? Strong : 0) + PerMatchingLabel * Math.Min(_body.Count, MostRowsCounted);
        double headerAlone = _head.StartsWithNumbers ? Reading.Margin : isBinary ? -Weak : Weak;
        reading.Weigh(-matching, labelsMatch && _body.Count <= layout.Size)
            .Weigh(-Reading.Decisive, hasWordRows && HasBothLabels && hasEmptyCorner)
            .Weigh(-Reading.Margin, hasWordRows && IsTwoSided && IsWide)
            .Weigh(Strong, layout.HasRowLabels && !hasWordRows && !labelsMatch && !hasEmptyCorner)
            .Weigh(headerAlone, _labels is not null && !layout.HasRowLabels)
            .Weigh(2 * Reading.Decisive, _labels is not null && !labelsMatch && NamesOtherColumns(_labels));
    }

    /// <summary>
    /// Pandas heads the columns of an array 0, 1, 2 and so on, and numbers its rows so. Entries seldom count.
    /// </summary>
    private void WeighCounting(Reading reading)
    {
        if (table.Options.HasHeader is not null || (IsSquare && !IsCover && Regularity(isBinary: false) >= Reading.Margin))
            return;
        bool hasNumberedHead = _labels is not null && !layout.HasRowLabels && Count(_labels);
        bool areOthersUnlike = _body.Exists(row => row.Texts.Any(Cells.HasFraction));
        reading.Weigh(-Reading.Margin - Weak, hasNumberedHead && areOthersUnlike);
        if (_labels is null && Count(EntriesOf(_body[0])))
            reading.Doubts.Add(DoubtfulRow.Warning(_body[0].Line, asHeader: false));
        if (!layout.HasRowLabels && Count([.. _body.Select(row => row[0])]))
            reading.Doubts.Add("column 1 was read as entries, but it counts the rows; delete it, or give it an empty name");

        static bool Count(string[] cells) => cells.Length >= WidestEdge && Cells.Count(cells[0]) is (0 or 1) and long first
            && cells.Index().All(cell => Cells.Count(cell.Item) == first + cell.Index);
    }

    private double CostOfShape() =>
        IsSquare ? -Math.Min(layout.Size, MostRowsCounted) : _body.Count < layout.Size ? Weak : Strong + Reading.Margin;

    /// <summary>The evidence of a constant diagonal and of symmetry, as far as the rows go.</summary>
    private double Regularity(bool isBinary)
    {
        if (_body.Count < 2 || _body.Count > layout.Size)
            return 0;
        int size = Math.Min(_body.Count, MostRowsCounted);
        IEnumerable<int> all = Indices.Range(0, _body.Count);
        bool hasDiagonal = Cells.AreDiagonal(all.Select(row => Entry(row, row)));
        bool isSymmetric = all.All(row => all.All(column => Entry(row, column) == Entry(column, row)));
        double agreements = (hasDiagonal ? size : 0) + (isSymmetric ? size * (size - 1) / 2 : 0);
        return Math.Min(Reading.Decisive, agreements * (isBinary ? 0.5 : 2));

        string Entry(int row, int column) => _body[row][_offset + column];
    }

    private bool NamesOtherColumns(string[] labels)
    {
        bool isWanted = table.WantedNames.Any(name => TableColumns.IndexOf(labels, name) >= 0);
        bool namesEdges = isWanted || ColumnNames.FindEnds(_head.Texts) is not null;
        return labels.Length <= 2 * MostRowsCounted && (namesEdges || CoordinateNames.NamePlaces(labels));
    }

    private Reading Create(double cost, bool needsCover)
    {
        string[] names = HasBothLabels ? ["", .. _labels!] : _labels ?? [];
        string name = layout.HasRowLabels ? "a matrix with a name before each row" : "a matrix";
        return new Reading(GraphFormat.Matrix, name, titles, layout.FirstRow, Read)
        {
            Cost = cost,
            RoleOf = column => column == 0 && layout.HasRowLabels ? ColumnRole.Name : ColumnRole.Value,
            Flag = needsCover ? "--cover --format matrix" : "--format matrix",
            Columns = new TableColumns(table.Draft.Lines, table.Sample, names, layout.FirstRow),
            Objection = needsCover ? TwoSided : null,
        };

        GraphFile Read() => new MatrixReader(table.Draft, layout).Read();
    }
}
