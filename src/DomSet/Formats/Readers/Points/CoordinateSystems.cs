using DomSet.Graphs;
using DomSet.Spaces;

namespace DomSet.Formats;

/// <summary>Knows the commonest coordinate systems by their EPSG codes, and tells degrees from planar coordinates.</summary>
internal static class CoordinateSystems
{
    /// <summary>
    /// Coordinates that all lie this near to the origin are likelier a unit square than the Gulf of Guinea.
    /// </summary>
    private const double NearOrigin = 2;

    /// <summary>A radius of fewer metres than this is likelier meant in another unit.</summary>
    private const double SmallRadius = 10;

    public static long CodeOf(string? system) =>
        system is null ? -1 : Cells.Count(system[(system.LastIndexOfAny([':', '/']) + 1)..]);

    /// <summary>The metres in a unit of a projected system, if that is known and true on the ground.</summary>
    public static double? UnitOf(string? system) => CodeOf(system) switch
    {
        // UTM on WGS 84, ETRS89, NAD83, GDA94, GDA2020 and SIRGAS.
        (>= 32601 and <= 32660) or (>= 32701 and <= 32760) or (>= 25828 and <= 25838) or (>= 26901 and <= 26923) => 1,
        (>= 28348 and <= 28358) or (>= 7846 and <= 7859) or (>= 31971 and <= 31985) => 1,

        // National and continental grids.
        27700 or 2154 or 2056 or 21781 or 28992 or 31370 or 2180 or 3006 or 3067 or 2157 or 2193 or 3414 or 2326 => 1,
        3035 or 5070 or 3310 or 3005 or 3577 or (>= 31466 and <= 31469) => 1,

        // The state planes on NAD83, of which some states count in international feet.
        (>= 2222 and <= 2224) or (>= 2251 and <= 2253) or 2256 or 2265 or 2266 or 2269 or 2270 or 2273 or (>= 2280 and <= 2282) =>
            (double)LengthUnits.Foot,
        (>= 2225 and <= 2289) or (>= 3433 and <= 3438) => LengthUnits.SurveyFoot,
        _ => LocalSystem.UnitOf(system),
    };

    /// <summary>Moves rows of x and y to the globe if they are degrees, and warns where that is a guess.</summary>
    /// <param name="rows">Euclidean.</param>
    /// <param name="system">What the file names, or null.</param>
    /// <param name="draft">For the options and the warnings.</param>
    /// <param name="saysDegrees">Whether the format has degrees unless it names another system.</param>
    public static void Settle(RowStore rows, string? system, GraphDraft draft, bool saysDegrees)
    {
        Metric? chosen = draft.Options.Metric;
        int offGlobe = rows.FindOffGlobe();
        bool isInDegrees = chosen is not null ? chosen == Metric.Sphere
            : LocalSystem.Is(system) ? false
            : system is not null ? IsGeographic(system) || (UnitOf(system) is null && offGlobe < 0 && Guess(rows, draft))
            : offGlobe < 0 && (saysDegrees || Guess(rows, draft));
        if (isInDegrees && offGlobe >= 0)
            throw draft.Lines.ErrorAt(0, $"point {offGlobe + 1} is no longitude and latitude in degrees, in that order");
        if (isInDegrees)
        {
            rows.MoveToGlobe();
        }
        else if (saysDegrees && system is null && chosen is null)
        {
            draft.Warnings.Add(
                $"point {offGlobe + 1} is no longitude and latitude in degrees, and the file names no other system, "
                + "so all were read as points in a plane; --metric euclidean settles it");
        }
        else if (DoubtAboutScale(system) is { } doubt)
        {
            draft.Warnings.Add(doubt);
        }
    }

    public static string? DoubtAboutScale(string? system) => CodeOf(system) is 3857 or 900913 or 3395
        ? $"{SafeText.ForMessage(system!)} is a Mercator projection, whose distances are too long away from the equator; "
            + "for true ones, save the points in EPSG:4326"
        : null;

    /// <summary>
    /// People think of a radius in metres. This says why planar coordinates may have another unit, or is null.
    /// </summary>
    public static string? DoubtAboutUnit(PointSet points, ReadOptions options)
    {
        const double FootPrecision = 0.001;
        if (!LocalSystem.Is(points.SystemName)
            && LookLikeDegrees(points.Rows, options.Radius / (options.RadiusIsInMetres ? points.Unit ?? 1 : 1)))
        {
            string subject = options.Radius is null ? "the points" : "the radius spans all points, which";
            return $"{subject} look like degrees; for metres on the globe, call the columns lat and lon, or add --metric sphere";
        }

        if (options.Radius is null || options.RadiusIsInMetres)
            return null;
        if (Math.Abs((points.Unit ?? 0) - LengthUnits.SurveyFoot) < FootPrecision)
            return "the coordinates are in feet, and so is a --radius without a unit; a unit such as 500m or 500ft settles it";
        if (points is { Unit: null, SystemName: { } system } && CodeOf(system) is not (-1 or 3857 or 900913 or 3395))
        {
            return $"--radius is in the unit of {SafeText.ForMessage(system)}, which DomSet does not know, and which may be feet; "
                + "--metric euclidean settles it";
        }

        return points.Unit is null && LookLikeStatePlane(points.Rows)
            ? "the coordinates look like feet on a state plane, and --radius is in their unit; "
                + "call the columns x_ft and y_ft and give the radius a unit, or add --metric euclidean"
            : null;
    }

    /// <summary>Two numbers without names do not say which is the latitude, unless one is too large for it.</summary>
    public static bool AreSwappable(RowStore rows) => rows.Count > 0 && rows.LargestSecond <= Point.HighestLatitude;

    public static string? DoubtAboutOrder(RowStore rows) =>
        AreSwappable(rows)
            ? "the first number of each row was read as the latitude, and the second as the longitude; "
                + "--columns names the latitude first, as in 2,1"
            : null;

    /// <summary>
    /// The American state planes put a region farther east of their origin than UTM and most national grids can.
    /// </summary>
    private static bool LookLikeStatePlane(RowStore rows)
    {
        const double FarthestInUtm = 900_000;
        const double WidestState = 2_000_000;
        if (rows is not { Metric: Metric.Euclidean, Dimensions: 2 or 3, Doubles.IsEmpty: false })
            return false;
        (double west, double east) = SpanOf(rows, axis: 0);
        return west > FarthestInUtm && east - west < Math.Min(west, WidestState) && SpanOf(rows, axis: 1).Low > 0;
    }

    /// <summary>
    /// Degrees under the names x and y make a radius in metres span all points, or put centers on a stretched map.
    /// </summary>
    private static bool LookLikeDegrees(RowStore rows, double? radius)
    {
        const double TownSpan = 3;
        const double TownLatitude = 10;
        if (rows is not { Metric: Metric.Euclidean, Dimensions: 2 or 3, Doubles.IsEmpty: false })
            return false;

        // A third column may be a height in metres.
        (double Low, double High)[] spans = [SpanOf(rows, axis: 0), SpanOf(rows, axis: 1)];
        if (spans.Any(span => Math.Max(-span.Low, span.High) > 180) || AreWhole(rows))
            return false;
        double diagonal = double.Hypot(spans[0].High - spans[0].Low, spans[1].High - spans[1].Low);
        return radius is null
            ? diagonal < TownSpan && Math.Abs(spans[1].Low) is > TownLatitude and < 90 - TownLatitude
            : radius > 1 && radius > 2 * diagonal;
    }

    private static bool Guess(RowStore rows, GraphDraft draft)
    {
        ReadOptions options = draft.Options;
        bool isPlanar = AreWhole(rows) || Math.Max(MagnitudeOf(0), MagnitudeOf(1)) <= NearOrigin;
        isPlanar &= !options.RadiusIsInMetres;
        if (rows.Count > 0 && (isPlanar || (options.Radius < SmallRadius && !options.RadiusIsInMetres)))
        {
            string reading = isPlanar ? "points in a plane" : "degrees, with the radius in metres";
            draft.Warnings.Add($"the coordinates were read as {reading}; --metric euclidean or --metric sphere settles it");
        }

        return !isPlanar;

        double MagnitudeOf(int axis) => Math.Max(-SpanOf(rows, axis).Low, SpanOf(rows, axis).High);
    }

    private static bool AreWhole(RowStore rows)
    {
        foreach (double value in rows.Doubles)
        {
            if (!double.IsInteger(value))
                return false;
        }

        return true;
    }

    private static (double Low, double High) SpanOf(RowStore rows, int axis)
    {
        double low = double.PositiveInfinity;
        double high = double.NegativeInfinity;
        ReadOnlySpan<double> values = rows.Doubles;
        for (int index = axis; index < values.Length; index += rows.Dimensions)
        {
            low = double.MinNative(low, values[index]);
            high = double.MaxNative(high, values[index]);
        }

        return (low, high);
    }

    /// <summary>WGS 84, and the datums of the continents, which differ from it by a few metres.</summary>
    private static bool IsGeographic(string system) => system.EndsWith("CRS84", StringComparison.OrdinalIgnoreCase)
        || CodeOf(system) is 4326 or 4979 or 4269 or 4267 or 4258 or 4283 or 7844 or 4674 or 4490 or 4612 or 6668
            or 4167 or 4617;
}
