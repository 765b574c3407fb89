using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>Where an edge list's rows start, and what they look like.</summary>
internal sealed class EdgeListLayout
{
    /// <summary>With fewer words among the ends, a word is more likely a fault than a name.</summary>
    private const double ShareOfWords = 0.1;

    public EdgeListLayout(TableSample sample, TableColumns columns, Ends ends, EdgeListDeclarations declared)
    {
        Sample = sample;
        Columns = columns;
        Ends = ends;
        Declared = declared;
        List<SampleRow> body = columns.Body;
        Width = body.Count > 0 ? body.Max(row => row.Width) : 2;
        HasTextNames = body.Count(row => IsText(row[ends.From]) || IsText(row[ends.To])) > ShareOfWords * body.Count;
        TypeColumn = TableColumns.IndexOf(columns.Names, "type");
    }

    public TableSample Sample { get; }

    public TableColumns Columns { get; }

    public Ends Ends { get; }

    public EdgeListDeclarations Declared { get; }

    /// <summary>Whether column names stand above the rows.</summary>
    public bool HasNameRow { get; init; }

    /// <summary>The most columns in a sampled row.</summary>
    public int Width { get; }

    public bool HasTextNames { get; }

    /// <summary>Gephi's column that says Directed or Undirected, or -1.</summary>
    public int TypeColumn { get; }

    /// <summary>
    /// The end that has 7.0 where the other has 7, or -1. Pandas writes a column so once it has had a missing value.
    /// </summary>
    public int FindFloatEnd()
    {
        if (HasOnly(Ends.From, ".0") && HasOnly(Ends.To, ""))
            return Ends.From;
        return HasOnly(Ends.To, ".0") && HasOnly(Ends.From, "") ? Ends.To : -1;

        bool HasOnly(int column, string suffix) => Columns[column].Values.Count > 0 && Columns[column].Values.All(cell =>
            cell.EndsWith(suffix, StringComparison.Ordinal) && Cells.Count(cell[..^suffix.Length]) >= 0);
    }

    /// <summary>A further column that only says yes or no, and so may say which rows are edges at all; or -1.</summary>
    public int FindSwitch() => Indices.Range(0, Columns.Names.Length).Skip(Columns.IndexColumns).FirstOrDefault(column =>
        !Ends.Has(column) && Columns[column] is { IsDistinct: false, Values: { Count: 2 } values } && values.All(Cells.IsTick)
            && values.Count(cell => Cells.Truth(cell) == false) == 1, -1);

    /// <summary>The first sampled row with an end that is no small number.</summary>
    public SampleRow? FindFirstName() => Columns.Body.Find(row => IsName(row[Ends.From]) || IsName(row[Ends.To]));

    /// <summary>A further column of numbers that vary, best one that is named like a measure; or null.</summary>
    public EdgeValues? FindValues()
    {
        int[] numeric = [.. Indices.Range(0, Width).Skip(Columns.IndexColumns)
            .Where(column => !Ends.Has(column) && Columns[column] is { IsNumeric: true, Values.Count: > 1 })];
        if (numeric.Length == 0)
            return null;
        int best = numeric.FirstOrDefault(column => ColumnNames.IsMeasure(Columns.NameOf(column)), numeric[0]);
        return new EdgeValues(Columns.NameOf(best), EdgeValues.FewestInPairTable)
        {
            HasTwoSides = Columns[Ends.From].Overlap(Columns[Ends.To]) == 0,
            Found = Columns.ToString(),
        };
    }

    private static bool IsName(string cell) =>
        cell is ['0', _, ..] || (cell.Length > 0 && Cells.Count(cell) is < 0 or >= Graphs.VertexLabels.SmallNumbers);

    private static bool IsText(string cell) => cell.Length > 0 && !Cells.IsNumber(cell);
}
