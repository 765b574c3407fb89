using System.Globalization;
using System.Text.RegularExpressions;

namespace DomSet.Formats;

/// <summary>A column of geometries as GIS programs and databases write them. A height is no part of a place.</summary>
internal sealed partial class WellKnownText
{
    /// <summary>What PostGIS has put before the points, or null.</summary>
    public string? SystemName { get; private set; }

    /// <summary>Most cells are spared the expression, whose loading is a tenth of a small run.</summary>
    public static bool Matches(string cell) =>
        (cell.Contains('(') || cell.Contains("EMPTY", StringComparison.OrdinalIgnoreCase)) && Geometry().IsMatch(cell);

    /// <summary>Says what to do about lines and polygons.</summary>
    public static string Refusal(string kind) =>
        $"this is a {kind}, and only points can be read; save the shapes' centroids "
        + "as points (in QGIS: Vector, Geometry Tools, Centroids), or their neighbours or distances as a table of pairs";

    public void Read(string cell, LineReader lines, List<double> values)
    {
        Match match = Geometry().Match(cell);
        string kind = match.Groups["kind"].Value.ToUpperInvariant();
        string body = match.Groups["body"].Value;
        if (match.Success && !(kind == "POINT" || (kind == "MULTIPOINT" && !body.Contains(','))))
            throw lines.Error(Refusal(kind));
        string[] numbers = body.Split(['(', ')', ' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        if (numbers.Length is < 2 or > 4 || !body.EndsWith(')') || !TryAdd(numbers[0]) || !TryAdd(numbers[1]))
            throw lines.Expected("a place such as POINT (13.4 52.5)", System.Text.Encoding.UTF8.GetBytes(cell));
        if (match.Groups["system"] is not { Success: true } system)
            return;
        if ((SystemName ??= $"EPSG:{system.Value}") != $"EPSG:{system.Value}")
            throw lines.Error($"this point is in EPSG:{system.Value}, but those above it are in {SystemName}");

        bool TryAdd(string number)
        {
            bool isNumber = double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
            values.Add(value);
            return isNumber;
        }
    }

    // Blanks are never given back, or a run of them would be split in every way.
    [GeneratedRegex(@"^\s*(SRID=(?<system>[0-9]{1,9});\s*)?(?<kind>(MULTI)?(POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)"
        + @"(?>\s*)(Z|M|ZM)?(?>\s*)(?<body>\(.*|EMPTY)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.Singleline)]
    private static partial Regex Geometry();
}
