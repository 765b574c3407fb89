namespace DomSet.Formats;

/// <summary>How a row of a table holds its numbers.</summary>
internal enum RowForm
{
    /// <summary>One in each of some columns.</summary>
    Columns,

    /// <summary>In one cell, as POINT (x y).</summary>
    WellKnownText,

    /// <summary>In one cell, as [0.1, 0.2].</summary>
    List,

    /// <summary>In one cell, as 0110.</summary>
    Bits,
}

/// <summary>Which columns of a table hold its points or vectors.</summary>
/// <param name="Columns">The table.</param>
/// <param name="Axes">The columns of the numbers. On the globe, the latitude is first.</param>
/// <param name="Metric">Well-known text is Euclidean until all of it has been seen.</param>
/// <param name="Names">The columns that may name the points, the best first.</param>
internal sealed record PointLayout(TableColumns Columns, int[] Axes, Metric Metric, List<PointNames.Source> Names)
{
    public RowForm Form { get; init; }

    /// <summary>Whether nothing but their order says which column is the latitude.</summary>
    public bool GuessesLatitude { get; init; }

    /// <summary>The number of points, if a first line gives it.</summary>
    public long? DeclaredCount { get; init; }

    /// <summary>The most cells that a row may have. More mean that a name or a number was split.</summary>
    public int Width => Columns.Names.Length > 0 ? Columns.Names.Length : Columns.Body.FirstOrDefault()?.Width ?? 0;

    public NumberSpelling Spelling => Columns.SpellingOf(Axes, neverGroups: Metric == Metric.Sphere);
}
