namespace DomSet.Formats;

/// <summary>Which columns of a table hold its points.</summary>
/// <param name="Columns">The table.</param>
/// <param name="Axes">Latitude and longitude, or two or three coordinates.</param>
/// <param name="IsOnGlobe">Whether they are degrees.</param>
/// <param name="NameColumns">The columns that may name the points, the best first.</param>
internal sealed record PointLayout(TableColumns Columns, int[] Axes, bool IsOnGlobe, int[] NameColumns)
{
    /// <summary>The number of points, if a first line gives it.</summary>
    public long? DeclaredCount { get; init; }

    /// <summary>The most cells that a row may have. More mean that a name or a number was split.</summary>
    public int Width => Columns.Names.Length > 0 ? Columns.Names.Length : Columns.Body.FirstOrDefault()?.Width ?? 0;

    public NumberSpelling Spelling => Columns.SpellingOf(Axes, neverGroups: IsOnGlobe);
}
