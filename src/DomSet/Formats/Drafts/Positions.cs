using System.Globalization;
using DomSet.Spaces;

namespace DomSet.Formats;

/// <summary>Where the file puts its vertices, for a picture.</summary>
/// <param name="Points">Per vertex.</param>
/// <param name="IsOnGlobe">Whether they are places in metres from the Earth's centre.</param>
/// <param name="Radius">Within which points were joined, if they were.</param>
internal sealed record Positions(Point[] Points, bool IsOnGlobe, double? Radius = null)
{
    public static Positions Of(PointSpace places, double? radius) =>
        new([.. Enumerable.Range(0, places.VertexCount).Select(vertex => places[vertex])], places.IsOnGlobe, radius);

    /// <summary>Gathers the node attributes that are coordinates. They count only if every vertex has them.</summary>
    internal sealed class Collector
    {
        private readonly Dictionary<int, double> _x = [];
        private readonly Dictionary<int, double> _y = [];
        private readonly Dictionary<int, double> _longitudes = [];
        private readonly Dictionary<int, double> _latitudes = [];

        public void Set(int vertex, string name, string value)
        {
            // Graphviz has both in one.
            if (name == "pos" && value.TrimEnd('!').Split(',') is [string x, string y, ..])
            {
                Set(vertex, "x", x);
                Set(vertex, "y", y);
            }

            Dictionary<int, double>? axis = name.ToLowerInvariant() switch
            {
                "x" => _x,
                "y" => _y,
                "lon" or "lng" or "long" or "longitude" => _longitudes,
                "lat" or "latitude" => _latitudes,
                _ => null,
            };
            if (axis is not null && double.TryParse(value, CultureInfo.InvariantCulture, out double number)
                && Math.Abs(number) < Point.Highest)
            {
                axis[vertex] = number;
            }
        }

        public Positions? Finish(int count)
        {
            if (count == 0)
                return null;
            if (_latitudes.Count == count && _longitudes.Count == count)
                return OnGlobe(_latitudes, _longitudes);
            if (_x.Count != count || _y.Count != count)
                return null;
            return AreDegreesOfATown()
                ? OnGlobe(_y, _x)
                : new Positions([.. Enumerable.Range(0, count).Select(vertex => new Point(_x[vertex], _y[vertex], 0))],
                    IsOnGlobe: false);
        }

        private static Positions OnGlobe(Dictionary<int, double> latitudes, Dictionary<int, double> longitudes) =>
            new([.. Enumerable.Range(0, latitudes.Count)
                .Select(vertex => Point.OnGlobe(latitudes[vertex], longitudes[vertex]))], IsOnGlobe: true);

        /// <summary>OSMnx calls degrees x and y. A small patch far from the origin is hardly anything else.</summary>
        private bool AreDegreesOfATown() =>
            _x.Values.All(x => Math.Abs(x) <= 180) && _y.Values.All(y => Math.Abs(y) is > 10 and < 80)
                && _y.Values.Max() - _y.Values.Min() < 3;
    }
}
