namespace DomSet.Formats;

/// <summary>The signs that two columns are not the ends of edges. Each rule returns its doubt, or null.</summary>
internal sealed class EndSigns(TableColumns columns, Ends ends, bool isWholeFile)
{
    /// <summary>In fewer rows, any pattern may be chance.</summary>
    private const int FewestRows = 4;
    private const int FewestRowsOfClasses = 20;
    private const int MostColumnsCompared = 12;

    /// <summary>The overlap from which two columns look like ends.</summary>
    private const double OverlapOfEnds = 0.3;
    private const double OverlapAgainstStar = 0.6;
    private const double OverlapAgainstTree = 0.9;

    private const string Settles = "--columns settles it";

    private readonly List<SampleRow> _rows = columns.Body;

    private ColumnProfile From => columns[ends.From];

    private ColumnProfile To => columns[ends.To];

    /// <summary>Why these cannot be the ends, or null.</summary>
    public string? Objection => SplitBrackets() ?? DegreesAsEnds() ?? FractionsAtBothEnds();

    /// <summary>The strongest doubt, or null.</summary>
    public string? Doubt => FractionsAtOneEnd() ?? MeasureAsEnd() ?? AxesAsEnds() ?? BetterColumns() ?? MostlyLoops()
        ?? MostlyRepeats() ?? TableOfVertices();

    /// <summary>For columns that a header pairs, such as CHR_A and CHR_B: whether their cells speak against it.</summary>
    public bool AreNoNames =>
        From.HasFractions || To.HasFractions || MostlyLoops() is not null || MostlyRepeats() is not null;

    private static bool HasOpenBracket(string name) =>
        name is ['(' or '[' or '{', ..] or [.., ')' or ']' or '}']
        && name.Count(letter => letter is '(' or '[' or '{') != name.Count(letter => letter is ')' or ']' or '}');

    private bool IsMost(int count) => 2 * count > _rows.Count;

    private string NameOf(int column) => columns.Names.ElementAtOrDefault(column) ?? "";

    private string Both(string finding) => $"columns {ends.From + 1} and {ends.To + 1} were read as the ends, but {finding}";

    private static string One(int column, string finding) => $"column {column + 1} was read as an end, but {finding}";

    /// <summary>Printed tuples and lists, such as "(1, 2)", which the delimiter cuts in the middle.</summary>
    private string? SplitBrackets() => IsMost(_rows.Count(row => HasOpenBracket(row[ends.From]) || HasOpenBracket(row[ends.To])))
        ? "the names would start or end with half a pair of brackets; "
            + "remove the brackets, or say with --columns that they are meant"
        : null;

    /// <summary>Tables of places.</summary>
    private string? DegreesAsEnds()
    {
        (int[] latitudes, int[] longitudes) = CoordinateNames.FindDegrees(columns.Names);
        bool hasBoth = latitudes.Length > 0 && longitudes.Length > 0;
        return hasBoth && latitudes.Concat(longitudes).Any(ends.Has)
            ? "this is a table of places, not of edges; --radius joins those within so many metres"
            : null;
    }

    /// <summary>Bare coordinates, or the values of a matrix. Names such as 2.1 come back at the other end.</summary>
    private string? FractionsAtBothEnds()
    {
        bool nameEachOther = From.Overlap(To) >= OverlapOfEnds / 2 || _rows.Count < 2;
        return From.HasFractions && To.HasFractions && !nameEachOther
            ? "both ends would be decimal numbers; "
                + "use --radius for points, --format matrix for a matrix, or --columns to choose the ends"
            : null;
    }

    /// <summary>A distance that stands before or between the names.</summary>
    private string? FractionsAtOneEnd()
    {
        if (From.HasFractions == To.HasFractions)
            return null;
        return One(From.HasFractions ? ends.From : ends.To,
            $"it holds decimal numbers; {Settles}, or --radius if these are points");
    }

    private string? MeasureAsEnd()
    {
        int column = ColumnNames.IsMeasure(NameOf(ends.From)) ? ends.From : ends.To;
        return ColumnNames.IsMeasure(NameOf(column)) && columns[column].IsNumeric
            ? One(column, $"its name is that of a measure; {Settles}")
            : null;
    }

    /// <summary>Points with whole coordinates, or with further columns before them.</summary>
    private string? AxesAsEnds()
    {
        (int[] latitudes, int[] longitudes) = CoordinateNames.FindDegrees(columns.Names);
        int[] axes = CoordinateNames.FindAxes(columns.Names);
        bool hasCoordinates = axes.Length > 0 || (latitudes.Length > 0 && longitudes.Length > 0);
        return hasCoordinates && (axes.Any(ends.Has) || From.IsDistinct)
            ? Both("the table has coordinates; --radius reads it as points, and --columns as edges")
            : null;
    }

    /// <summary>A row number, a layer or a chromosome before the true ends, which share far more names.</summary>
    private string? BetterColumns()
    {
        int odd = IsIndexOrClass(ends.From) ? ends.From : ends.To;
        if (_rows.Count < FewestRows - 1 || !IsIndexOrClass(odd))
            return null;
        bool mayBeStar = columns[odd].Values.Count == 1 && (From.IsDistinct || To.IsDistinct);
        double needed = MayBeTree() ? OverlapAgainstTree : mayBeStar ? OverlapAgainstStar : OverlapOfEnds;
        needed = Math.Max(needed, From.Overlap(To) + OverlapOfEnds / 2);
        int width = Math.Min(columns.Width, MostColumnsCompared);
        for (int from = 0; from < width; from++)
        {
            for (int to = from + 1; to < width; to++)
            {
                var other = new EndSigns(columns, new Ends(from, to), isWholeFile);
                if (from != odd && to != odd && columns[from].Overlap(columns[to]) >= needed && !other.AreNoNames)
                {
                    string finding = columns[odd].IsCounting ? "it counts the rows" : "it hardly varies";
                    return One(odd, $"{finding}, and columns {from + 1} and {to + 1} look more like ends; {Settles}");
                }
            }
        }

        return null;
    }

    /// <summary>
    /// A weighted tree lists each vertex once, with a parent that has a row too, and small weights look like vertices.
    /// </summary>
    private bool MayBeTree() => !_rows.Exists(row => row[ends.From] == row[ends.To])
        && Math.Min(To.Values.Except(From.Values).Count(), From.Values.Except(To.Values).Count()) <= 1
        && From.Overlap(To) > 0;

    private bool IsIndexOrClass(int column)
    {
        ColumnProfile profile = columns[column];

        // The head of a long sorted list has few first ends too.
        bool mayBeSorted = !isWholeFile && profile.IsAscending && columns.Width <= 3;
        return profile.IsCounting || (profile.Values.Count <= Math.Max(1, _rows.Count / 3) && !mayBeSorted);
    }

    private string? MostlyLoops() => _rows.Count >= FewestRows && IsMost(_rows.Count(row => row[ends.From] == row[ends.To]))
        ? Both($"most rows are loops; {Settles}")
        : null;

    private string? MostlyRepeats()
    {
        int repeats = _rows.Count - _rows.Select(row => $"{row[ends.From]}\n{row[ends.To]}").Distinct().Count();
        return _rows.Count >= FewestRows && IsMost(repeats) ? Both($"most rows repeat an earlier pair; {Settles}") : null;
    }

    /// <summary>Ids with their labels or classes: one row a vertex, and nothing that links two.</summary>
    private string? TableOfVertices()
    {
        bool hasLabels = From.IsCounting && To.IsMostlyWords && _rows.Count >= FewestRows - 1;
        bool hasClasses = From.IsCounting && _rows.Count >= FewestRowsOfClasses && !To.IsAscending
            && To.Values.Count * FewestRowsOfClasses <= 2 * _rows.Count;
        bool isHeadedSo = NameOf(ends.From).ToUpperInvariant() is "ID" && From.IsDistinct && columns.Names.Length > 1;
        return hasLabels || hasClasses || isHeadedSo
            ? One(ends.From, $"it numbers the rows, as in a table of vertices; {Settles}")
            : null;
    }
}
