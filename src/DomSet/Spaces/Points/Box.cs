using System.Runtime.CompilerServices;

namespace DomSet.Spaces;

/// <summary>
/// The box around some places of a tree. Rounding never turns an order around, so its distances enclose those that
/// <see cref="Point.SquaredDistance"/> gives for its points.
/// </summary>
internal readonly record struct Box(Point Low, Point High, int Start, int End)
{
    public int Count => End - Start;

    public double Magnitude => Math.Max(Low.Magnitude, High.Magnitude);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double SquaredToNearest(Point point) => point.SquaredDistance(Point.Min(High, Point.Max(Low, point)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double SquaredToFarthest(Point point) => SquaredSpan(point, point);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double SquaredToNearest(in Box other)
    {
        Point start = Point.Min(High, other.High);
        return start.SquaredDistance(Point.Max(start, Point.Max(Low, other.Low)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double SquaredToFarthest(in Box other) => SquaredSpan(other.Low, other.High);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double SquaredSpan(Point low, Point high)
    {
        double x = double.MaxNative(High.X - low.X, high.X - Low.X);
        double y = double.MaxNative(High.Y - low.Y, high.Y - Low.Y);
        double z = double.MaxNative(High.Z - low.Z, high.Z - Low.Z);
        return x * x + y * y + z * z;
    }
}
