namespace DomSet.Formats;

/// <summary>The units of length that a radius or a column's name may have, in metres.</summary>
internal static class LengthUnits
{
    public const decimal Foot = 0.3048m;
    public const double SurveyFoot = 1200.0 / 3937;

    public static decimal? Of(string word) => word switch
    {
        "m" or "metre" or "metres" or "meter" or "meters" => 1,
        "km" or "kilometre" or "kilometres" or "kilometer" or "kilometers" => 1000,
        "mi" or "mile" or "miles" => 5280 * Foot,
        "ft" or "foot" or "feet" => Foot,
        _ => null,
    };

    /// <summary>The one unit that all these names have, as in "x (km)" or "length_m"; or null.</summary>
    public static double? OfColumns(IEnumerable<string> names) =>
        names.Select(OfColumn).Distinct().Take(2).ToList() is [{ } unit] ? (double)unit : null;

    private static decimal? OfColumn(string name)
    {
        List<string> words = ColumnNames.Words(name);
        return words.Select(Of).LastOrDefault(unit => unit is not null) ?? (words.Contains("utm") ? 1 : null);
    }
}
