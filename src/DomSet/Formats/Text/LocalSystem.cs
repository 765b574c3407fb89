using System.Globalization;

namespace DomSet.Formats;

/// <summary>
/// Names a plane or a space that is nowhere on the globe, in the well-known text that GIS programs read. GeoJSON without a
/// system is in degrees.
/// </summary>
internal static class LocalSystem
{
    private const string Plane = "LOCAL_CS[\"plane\"";
    private const string Space = "LOCAL_CS[\"space\"";
    private const string Unit = ",UNIT[\"unit\",";

    /// <param name="hasHeights">Whether a third coordinate counts.</param>
    /// <param name="metres">In its unit, if that is known.</param>
    public static string NameOf(bool hasHeights, double? metres) =>
        (hasHeights ? Space : Plane) + (metres is null ? "]" : FormattableString.Invariant($"{Unit}{metres}]]"));

    public static bool Is(string? system) => system?.StartsWith("LOCAL_CS[", StringComparison.Ordinal) == true;

    public static bool HasHeights(string? system) => system?.StartsWith(Space, StringComparison.Ordinal) == true;

    public static double? UnitOf(string? system) => Is(system) && system!.Split(Unit) is [_, var rest]
        && double.TryParse(rest.TrimEnd(']'), CultureInfo.InvariantCulture, out double metres) && double.IsNormal(metres)
        && metres > 0
        ? metres
        : null;
}
