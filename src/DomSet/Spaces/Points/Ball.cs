using System.Runtime.CompilerServices;

namespace DomSet.Spaces;

/// <summary>
/// The points within a radius of one. The larger of two points sets the slack, so they agree on each other.
/// </summary>
internal readonly struct Ball
{
    private readonly Radius _radius;
    private readonly double _doubt;

    public Ball(Point center, Radius radius)
    {
        Center = center;
        _radius = radius;
        Inner = SquaredLimit(radius, center.Magnitude);
        Outer = OuterOf(radius, center.Magnitude);
        _doubt = Outer - Inner;
    }

    public Point Center { get; }

    /// <summary>Every point up to this squared distance is inside.</summary>
    public double Inner { get; }

    /// <summary>None beyond this is.</summary>
    public double Outer { get; }

    /// <summary>The same for all centres up to a magnitude.</summary>
    public static double OuterOf(Radius radius, double magnitude) =>
        SquaredLimit(radius, magnitude) * (1 + 8 * radius.Slack);

    /// <summary>1 for a point inside, and otherwise 0, for loops that must not branch on it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Holds(Point point)
    {
        double squared = Center.SquaredDistance(point);
        if (Math.Abs(squared - Inner) > _doubt)
            return squared < Inner ? 1 : 0;
        return squared <= Math.Max(Inner, SquaredLimit(_radius, point.Magnitude)) ? 1 : 0;
    }

    private static double SquaredLimit(Radius radius, double magnitude)
    {
        double limit = radius.LimitAt(magnitude);
        return limit * limit;
    }
}
