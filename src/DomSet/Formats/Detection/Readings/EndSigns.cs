namespace DomSet.Formats;

/// <summary>The signs in two columns that they are not the ends of edges. Each rule returns its doubt, or null.</summary>
internal sealed class EndSigns(TableColumns columns, Ends ends)
{
    /// <summary>In fewer rows, any pattern may be chance.</summary>
    private const int FewestRows = 4;
    private const int FewestRowsOfClasses = 20;
    private const double CostOfDoubt = 10;
    private const double CostOfIndex = 4;
    private const string Settles = "--columns settles it";

    private readonly List<SampleRow> _rows = columns.Body;

    /// <summary>Why these cannot be the ends, or null.</summary>
    public string? Objection => SplitBrackets() ?? DegreesAsEnds() ?? FractionsAtBothEnds();

    /// <summary>The strongest doubt, or null.</summary>
    public string? Doubt => FractionsAtOneEnd() ?? MeasureAsEnd() ?? MostlyLoops() ?? MostlyRepeats() ?? Ticks();

    /// <summary>What the cells say against them. A header that speaks against them is no less a header for that.</summary>
    public double Cost => AreUnlikeNames ? CostOfDoubt : IsIndexBeforeNames ? CostOfIndex : 0;

    private bool AreUnlikeNames =>
        (SplitBrackets() ?? FractionsAtBothEnds()) is not null || (Doubt is { } doubt && doubt != MeasureAsEnd());

    private bool IsIndexBeforeNames => From.IsCounting && To.IsMostlyWords && columns.Width > 2;

    private ColumnProfile From => columns[ends.From];

    private ColumnProfile To => columns[ends.To];

    public static string Both(Ends ends, string finding) =>
        $"columns {ends.From + 1} and {ends.To + 1} were read as the ends, but {finding}";

    public static string Rivalry(Ends ends, Ends rival) =>
        Both(ends, $"{rival.From + 1} and {rival.To + 1} could be; {Settles}");

    /// <summary>
    /// A weighted tree lists each vertex once, with a parent that has a row too, and small weights look like vertices.
    /// </summary>
    public static bool MayBeTree(TableColumns columns, Ends ends)
    {
        Dictionary<string, int> numbers = columns[ends.From].Values.Union(columns[ends.To].Values).Append("").Index()
            .ToDictionary(name => name.Item, name => name.Index);
        var parts = Graphs.DisjointSets.Singletons(new int[numbers.Count]);
        foreach (SampleRow row in columns.Body)
        {
            if (!parts.Union(numbers[row[ends.From]], numbers[row[ends.To]]))
                return false;
        }

        return numbers.Count == columns.Body.Count + 2 && columns[ends.From].Overlap(columns[ends.To]) > 0;
    }

    /// <summary>Ids with their labels or classes: one row a vertex, and nothing that links two.</summary>
    public string? TableOfVertices()
    {
        bool hasLabels = From.IsCounting && To.IsMostlyWords && _rows.Count >= FewestRows - 1;
        bool hasClasses = From.IsCounting && _rows.Count >= FewestRowsOfClasses && !To.IsAscending
            && To.Values.Count * FewestRowsOfClasses <= 2 * _rows.Count;
        bool isHeadedSo = columns.NameOf(ends.From).ToUpperInvariant() is "ID" && From.IsDistinct;
        return hasLabels || hasClasses || isHeadedSo
            ? One(ends.From, $"it numbers the rows, as in a table of vertices; {Settles}")
            : null;
    }

    private static bool HasOpenBracket(string name) =>
        name is ['(' or '[' or '{', ..] or [.., ')' or ']' or '}']
        && name.Count(letter => letter is '(' or '[' or '{') != name.Count(letter => letter is ')' or ']' or '}');

    private static string One(int column, string finding) => $"column {column + 1} was read as an end, but {finding}";

    private bool IsMost(int count) => 2 * count > _rows.Count;

    /// <summary>Printed tuples and lists, such as "(1, 2)", which the delimiter cuts in the middle.</summary>
    private string? SplitBrackets() =>
        IsMost(_rows.Count(row => HasOpenBracket(row[ends.From]) || HasOpenBracket(row[ends.To])))
            ? "the names would start or end with half a pair of brackets; "
                + "remove the brackets, or say with --columns that they are meant"
            : null;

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
        const double OverlapOfNames = 0.15;
        return From.HasFractions && To.HasFractions && From.Overlap(To) < OverlapOfNames && _rows.Count > 1
            ? "both ends would be decimal numbers; "
                + "use --radius for points, --format matrix for a matrix, or --columns to choose the ends"
            : null;
    }

    /// <summary>A distance that stands before or between the names.</summary>
    private string? FractionsAtOneEnd() => From.HasFractions == To.HasFractions
        ? null
        : One(From.HasFractions ? ends.From : ends.To, $"it holds decimal numbers; {Settles}, or --radius if these are points");

    private string? MeasureAsEnd()
    {
        int column = ColumnNames.IsMeasure(columns.NameOf(ends.From)) ? ends.From : ends.To;
        return ColumnNames.IsMeasure(columns.NameOf(column)) && columns[column].IsNumeric
            ? One(column, $"its name is that of a measure; {Settles}")
            : null;
    }

    private string? MostlyLoops() => _rows.Count >= FewestRows && IsMost(_rows.Count(row => row[ends.From] == row[ends.To]))
        ? Both(ends, $"most rows are loops; {Settles}")
        : null;

    private string? Ticks()
    {
        bool AreTicks(SampleRow row) => row.Width > 2 && Cells.IsTick(row[ends.From]) && Cells.IsTick(row[ends.To]);
        return _rows.Count >= FewestRows - 1 && _rows.Skip(1).All(AreTicks)
            ? Both(ends, $"they hold only 0 and 1; {Settles}, or --format matrix")
            : null;
    }

    private string? MostlyRepeats()
    {
        // There are at least as many pairs as names at one end.
        if (!IsMost(_rows.Count - Math.Max(From.Values.Count, To.Values.Count)))
            return null;
        int repeats = _rows.Count - _rows.Select(row => $"{row[ends.From]}\n{row[ends.To]}").Distinct().Count();
        return _rows.Count >= FewestRows && IsMost(repeats) ? Both(ends, $"most rows repeat an earlier pair; {Settles}") : null;
    }
}
