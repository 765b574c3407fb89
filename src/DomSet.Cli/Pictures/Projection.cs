using System.Numerics;
using DomSet.Formats;
using DomSet.Spaces;

namespace DomSet.Cli.Pictures;

/// <summary>Flattens the input's coordinates, with north or y at the top.</summary>
internal static class Projection
{
    /// <summary>Beyond this many metres, the projection would turn a radius into a shape that is no circle.</summary>
    private const double WidestWithCircles = 8_000_000;

    public static Map Of(Positions positions)
    {
        Point[] flat = positions.IsOnGlobe ? Flatten(positions.Points) : positions.Points;
        Point low = flat.Aggregate(Point.Min);
        Point high = flat.Aggregate(Point.Max);
        double extent = Math.Max(high.X - low.X, high.Y - low.Y);
        double unit = extent > 0 ? extent : Math.Max(positions.Radius ?? 1, double.Epsilon);
        bool hasCircles = positions.IsOnGlobe ? extent <= WidestWithCircles : low.Z == high.Z;
        return new Map(Array.ConvertAll(flat,
            point => new Vector2((float)((point.X - low.X) / unit), (float)((high.Y - point.Y) / unit))))
        {
            Radius = hasCircles && positions.Radius is { } radius ? (float)Math.Min(radius / unit, 2) : null,
            Unit = unit,
            IsOnGlobe = positions.IsOnGlobe,
        };
    }

    /// <summary>Azimuthal equidistant, around the places' middle: the date line and the poles are nothing special.</summary>
    private static Point[] Flatten(Point[] places)
    {
        var middle = new Point(places.Sum(place => place.X), places.Sum(place => place.Y), places.Sum(place => place.Z));
        (double sinLongitude, double cosLongitude) = Math.SinCos(Math.Atan2(middle.Y, middle.X));
        (double sinLatitude, double cosLatitude) = Math.SinCos(Math.Atan2(middle.Z, double.Hypot(middle.X, middle.Y)));
        return Array.ConvertAll(places, place =>
        {
            double ahead = cosLongitude * place.X + sinLongitude * place.Y;
            double east = cosLongitude * place.Y - sinLongitude * place.X;
            double north = cosLatitude * place.Z - sinLatitude * ahead;
            double up = cosLatitude * ahead + sinLatitude * place.Z;
            double aside = double.Hypot(east, north);
            double stretch = aside > 0 ? Point.EarthRadius * Math.Atan2(aside, up) / aside : 0;
            return new Point(stretch * east, stretch * north, 0);
        });
    }
}
