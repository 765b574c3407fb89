using System.Runtime.CompilerServices;

namespace DomSet.Spaces;

/// <summary>
/// A place in space. Places on the globe are kept so too, and the date line and the poles are then nothing special.
/// </summary>
internal readonly record struct Point(double X, double Y, double Z)
{
    /// <summary>The Earth's mean radius in metres.</summary>
    public const double EarthRadius = 6_371_008.8;

    /// <summary>Beyond this coordinate, a squared distance would overflow.</summary>
    public const double Highest = 1e150;
    public const int HighestLatitude = 90;
    public const int HighestLongitude = 360;

    public double this[int axis]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => axis == 0 ? X : axis == 1 ? Y : Z;
    }

    /// <summary>In degrees, of a place on the globe.</summary>
    public double Latitude => 180 * double.Atan2Pi(Z, double.Hypot(X, Y));

    public double Longitude => 180 * double.Atan2Pi(Y, X);

    /// <summary>The largest coordinate, whatever its sign.</summary>
    public double Magnitude => Math.Max(Math.Abs(X), Math.Max(Math.Abs(Y), Math.Abs(Z)));

    public static Point OnGlobe(double latitude, double longitude)
    {
        (double north, double across) = double.SinCosPi(latitude / 180);
        (double east, double ahead) = double.SinCosPi(longitude / 180);
        return new Point(EarthRadius * across * ahead, EarthRadius * across * east, EarthRadius * north);
    }

    /// <summary>The straight distance between two places that are so far apart along the globe.</summary>
    public static double Chord(double metres) =>
        2 * EarthRadius * Math.Sin(Math.Min(metres / (2 * EarthRadius), Math.PI / 2));

    /// <summary>The way along the globe between two places that are so far apart in a straight line.</summary>
    public static double Arc(double chord) => 2 * EarthRadius * Math.Asin(Math.Min(1, chord / (2 * EarthRadius)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Point Min(Point first, Point second) =>
        new(double.MinNative(first.X, second.X), double.MinNative(first.Y, second.Y), double.MinNative(first.Z, second.Z));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Point Max(Point first, Point second) =>
        new(double.MaxNative(first.X, second.X), double.MaxNative(first.Y, second.Y), double.MaxNative(first.Z, second.Z));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double SquaredDistance(Point other)
    {
        double x = X - other.X;
        double y = Y - other.Y;
        double z = Z - other.Z;
        return x * x + y * y + z * z;
    }
}
