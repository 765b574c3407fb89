using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>Finds the two columns of an edge list's ends, and accounts for the columns that this leaves unused.</summary>
internal sealed class EndChoice
{
    private const int MostColumnsCompared = 12;

    /// <summary>The overlap from which two columns look like ends.</summary>
    private const double OverlapOfEnds = 0.3;
    private const double SharesNames = 10;
    private const double PairedByHeader = 5;
    private const double NotFirst = 3;

    private readonly Table _table;
    private readonly TableColumns _columns;
    private readonly bool _isKnown;
    private readonly bool _isPaired;
    private readonly Ends? _rival;
    private readonly string? _objection;

    public EndChoice(Table table, TableColumns columns, bool hasNameRow)
    {
        _table = table;
        _columns = columns;
        Ends? known = Chosen(out _objection) ?? Named(hasNameRow) ?? BesideArrows(hasNameRow);
        _isKnown = known is not null;

        // The first two columns past any index, unless they are unlike ends and the header pairs two others.
        int first = Math.Min(columns.IndexColumns, Math.Max(0, columns.Width - 2));
        var usual = new Ends(first, first + 1);
        List<Ends> paired = _isKnown ? [] : ColumnNames.FindMarkedPairs(columns.Names);
        Ends = known ?? usual;
        if (paired.Exists(pair => pair != usual))
        {
            List<Ends> ranked = [.. paired.Prepend(usual).Distinct().OrderBy(CostOf)];
            Ends = ranked[0];
            _rival = CostOf(ranked[1]) < CostOf(Ends) + Reading.Margin ? ranked[1] : null;
        }

        _isPaired = paired.Contains(Ends);

        double CostOf(Ends ends)
        {
            bool sharesNames = columns[ends.From].Overlap(columns[ends.To]) > 0;
            double place = ends != usual ? NotFirst : sharesNames ? -SharesNames : 0;
            return new EndSigns(columns, ends).Cost + place - (paired.Contains(ends) ? PairedByHeader : 0)
                - (columns[ends.From].IsMostlyWords ? 1 : 0);
        }
    }

    public Ends Ends { get; }

    private ColumnProfile From => _columns[Ends.From];

    private ColumnProfile To => _columns[Ends.To];

    private IEnumerable<int> Unused => Indices.Range(0, Math.Min(_columns.Width, MostColumnsCompared))
        .Where(column => RoleOf(column) == ColumnRole.Unused && !_columns[column].Values.All(Cells.IsTick));

    public void Weigh(Reading reading)
    {
        reading.Objection = _objection;
        if (_rival is not null)
            reading.Doubts.Add(EndSigns.Rivalry(Ends, _rival));
        if (TwoSides() is { } sides)
            reading.Doubts.Add(sides);
        reading.Weigh(Reading.Decisive, _columns.Body is [var first, ..] && first[Ends.From].Length == 0);
        if (_table.Options.Columns is null && SharedName() is { } shared)
            reading.Doubts.Add(shared);
        if (_isKnown)
            return;
        var signs = new EndSigns(_columns, Ends);
        reading.Objection = signs.Objection;
        if (_isPaired)
            return;
        bool isPlainList = _columns.Names.Length == 0 && _table.IsNamedAsEdgeList;
        string? doubt = signs.Doubt ?? Coordinates() ?? (isPlainList ? null : signs.TableOfVertices());
        if (_columns.Width > 2)
            doubt ??= (isPlainList ? null : BetterColumns()) ?? FurtherName();
        reading.Weigh(signs.Cost);
        if (doubt is not null)
            reading.Doubt(_table.Draft.IsCover ? NotFirst : 0, doubt);
    }

    public ColumnRole RoleOf(int column)
    {
        bool isTested = _table.Draft.Rule?.Columns.Any(name => _columns.TryFind(name) == column
            || (_columns.Names.Length == 0 && _columns.Width == 3 && EdgeRule.NamesTheValue(name))) == true;
        return Ends.Has(column) ? ColumnRole.End
            : isTested ? ColumnRole.Value
            : column < _columns.IndexColumns ? ColumnRole.RowIndex : ColumnRole.Unused;
    }

    private Ends? Chosen(out string? objection)
    {
        objection = null;
        if (_table.Options.Columns is not [string from, string to])
            return null;
        objection = _columns.FaultOf(from, "--columns") ?? _columns.FaultOf(to, "--columns");
        if (objection is not null)
            return Ends.FirstTwo;
        var ends = new Ends(_columns.TryFind(from), _columns.TryFind(to));
        objection = ends.From == ends.To ? "--columns names one column twice" : null;
        return ends;
    }

    private Ends? Named(bool hasNameRow)
    {
        if (FamilyColumns.Find(_columns) is { } family)
            return family.Individuals;
        Ends? ends = ColumnNames.FindEnds(_columns.Names);

        // Times and places also have a start and an end, and a comment between blanks may be prose.
        bool areMeasures = ends is not null && ends != Ends.FirstTwo && _columns[ends.From].HasFractions
            && _columns[ends.To].HasFractions;
        return areMeasures || (!hasNameRow && _table.Sample.Delimiter == Fields.Blanks && _columns.Width > 3) ? null : ends;
    }

    private Ends? BesideArrows(bool hasNameRow)
    {
        static bool HasArrow(SampleRow row) => row.Texts is [_, "->" or "--" or "-" or "<->" or "=>", _, ..];
        return !hasNameRow && _columns.Body.Count > 0 && _columns.Body.TrueForAll(HasArrow) ? new Ends(0, 2) : null;
    }

    /// <summary>
    /// Distances from each of some things to each of some others are a siting problem, and hardly ever a graph.
    /// </summary>
    private string? TwoSides()
    {
        const double NearlyAll = 0.9;
        if (_table.Draft is not { Rule: not null, IsCover: false, Directed: false })
            return null;
        bool isGrid = Math.Min(From.Values.Count, To.Values.Count) > 1 && From.Overlap(To) == 0
            && _columns.Body.Count >= NearlyAll * From.Values.Count * To.Values.Count;
        return isGrid
            ? "no name stands at both ends, but all were read as vertices to dominate; "
                + "if the first are to cover the second, add --cover"
            : null;
    }

    /// <summary>
    /// One name beside different cells of a further pair of columns, such as a position on two chromosomes.
    /// </summary>
    private string? SharedName()
    {
        if (FamilyColumns.Find(_columns)?.Individuals == Ends)
            return null;
        foreach (Ends pair in ColumnNames.FindMarkedPairs(_columns.Names))
        {
            bool isOther = !Ends.Has(pair.From) && !Ends.Has(pair.To) && _columns[pair.From].IsMostlyWords;
            string? name = !isOther ? null : _columns.Body.GroupBy(row => row[Ends.From], row => row[pair.From])
                .FirstOrDefault(cells => cells.Where(cell => cell.Length > 0).Distinct().Count() > 1)?.Key;
            if (name is not null)
            {
                return $"{Graphs.SafeText.ForMessage(name)} was read as one vertex, but column {_columns.Describe(pair.From)} "
                    + "differs beside it; if that is part of its name, join the two, or else settle it with --columns";
            }
        }

        return null;
    }

    private string? Coordinates()
    {
        bool hasPlaces = CoordinateNames.NamePlaces(_columns.Names)
            || _columns.Body.Take(1).Any(row => row.Texts.Any(WellKnownText.Matches));
        return hasPlaces || _table.IsNamed(".points", ".xy")
            ? EndSigns.Both(Ends, "the table seems to hold coordinates; --radius reads it as points, and --columns as edges")
            : null;
    }

    /// <summary>A row number, a layer or a kind of link, where two other columns look more like ends.</summary>
    private string? BetterColumns()
    {
        const int FewestRows = 3;
        int rows = _columns.Body.Count;

        // The head of a long sorted list has few first ends too.
        bool IsClass(ColumnProfile end) => end.Values.Count <= Math.Max(1, rows / FewestRows)
            && (_table.Sample.IsWholeFile || !end.IsAscending || _columns.Width > 3);
        bool isIndex = From.IsIndex;
        int odd = isIndex || From.IsCounting || IsClass(From) ? Ends.From : Ends.To;
        if (!isIndex && (rows < FewestRows || !(_columns[odd].IsCounting || IsClass(_columns[odd]) || From.Overlap(To) == 0)))
            return null;
        bool mayBeStar = _columns[odd].Values.Count == 1 && (From.IsDistinct || To.IsDistinct);
        double needed = OverlapOfEnds * (EndSigns.MayBeTree(_columns, Ends) ? 3 : mayBeStar ? 2 : 1);
        needed = Math.Max(needed, From.Overlap(To) + OverlapOfEnds / 2);
        int[] others = [Ends.From, Ends.To, .. Unused];
        Ends? better = others.SelectMany(from => others.Where(to => to > from).Select(to => new Ends(from, to)))
            .Where(pair => _columns[pair.From].Overlap(_columns[pair.To]) >= needed || (isIndex && FollowsIndex(pair)))
            .Where(pair => pair != Ends && !_columns[pair.To].HasFractions)
            .FirstOrDefault(pair => new EndSigns(_columns, pair).Doubt is null);
        string finding = isIndex || _columns[odd].IsCounting ? $"column {odd + 1} counts the rows"
            : IsClass(_columns[odd]) ? $"column {odd + 1} hardly varies" : "they share no name";
        return better is null ? null : $"{finding}: {EndSigns.Rivalry(Ends, better)}";
    }

    /// <summary>Whether the first column could number the rows of this pair, rather than start a weighted path.</summary>
    private bool FollowsIndex(Ends pair) =>
        pair.From == Ends.To && !_columns.HasPrintedAttributes && !ColumnNames.IsMeasure(_columns.NameOf(pair.To))
        && (!To.IsCounting || _columns[pair.To].IsCounting || _columns.Width > RowWidths.WeightedEdge);

    /// <summary>In "test, file, line", it takes two columns to name the thing to cover.</summary>
    private string? FurtherName()
    {
        if (!_table.Draft.IsCover || _columns.HasPrintedAttributes)
            return null;
        int[] names = [.. Unused.Where(column =>
            _columns[column] is { HasFractions: false, Values.Count: > 1 } && !ColumnNames.IsMeasure(_columns.NameOf(column)))];
        return names.Length > 0
            ? EndSigns.Both(Ends, $"column {names[0] + 1} could be part of a name; "
                + "join it to that name, or settle it with --columns")
            : null;
    }
}
