using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>Knows what people call coordinates.</summary>
internal static class CoordinateNames
{
    private static readonly string[] Latitudes =
        ["lat", "latitude", "latitud", "latitudine", "lattitude", "latdd", "intptlat", "breite", "breitengrad"];

    private static readonly string[] Longitudes =
    [
        "lon", "long", "lng", "longitude", "longitud", "longitudine", "longtitude", "londd", "longdd", "intptlon",
        "intptlong", "länge", "laenge", "längengrad",
    ];

    /// <summary>Words that may stand beside an axis, as in POINT_X or "x (m)".</summary>
    private static readonly string[] AxisFillers =
        ["coord", "coords", "coordinate", "point", "pos", "position", "loc", "centroid", "utm", "m", "km", "ft", "mm"];

    private static readonly string[][] Axes =
        [["x", "xcoord", "easting", "east"], ["y", "ycoord", "northing", "north"], ["z", "zcoord"]];

    public static bool IsLatitude(string name) => ColumnNames.Words(name).Exists(Latitudes.Contains);

    public static bool IsLongitude(string name) => ColumnNames.Words(name).Exists(Longitudes.Contains);

    /// <summary>The columns of latitude and longitude, of each as many as there are.</summary>
    public static (int[] Latitudes, int[] Longitudes) FindDegrees(string[] names) =>
        (Surest(names, IsLatitude), Surest(names, IsLongitude));

    public static bool NamePlaces(string[] names) => FindDegrees(names) is ([_, ..], [_, ..]) || FindAxes(names).Length > 0;

    /// <summary>The columns of x, y and perhaps z; or none.</summary>
    public static int[] FindAxes(string[] names)
    {
        int[] columns = Array.ConvertAll(Axes, axis => Array.FindLastIndex(names, name => IsAxis(name, axis)));
        return columns[0] < 0 || columns[1] < 0 ? [] : [.. columns.Where(column => column >= 0)];
    }

    private static bool IsAxis(string name, string[] axis) =>
        ColumnNames.Words(name).FindAll(word => !AxisFillers.Contains(word)) is [var word] && axis.Contains(word);

    /// <summary>A column called "long" goes before one called "long name".</summary>
    private static int[] Surest(string[] names, Func<string, bool> matches)
    {
        int[] columns = [.. Indices.Range(0, names.Length).Where(column => matches(names[column]))];
        int[] alone = Array.FindAll(columns, column => ColumnNames.Words(names[column]).Count == 1);
        return alone.Length > 0 ? alone : columns;
    }
}
