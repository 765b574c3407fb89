using System.Numerics;

namespace DomSet.Cli.Pictures;

/// <summary>Shades the cells of a grid by their number of points: blue where most are served, and else grey.</summary>
internal sealed class DensityMap
{
    public const int Shades = 6;

    private const int CellSize = 4;

    private static readonly string[] Blues = ["#d4e7f3", "#a9cfe7", "#74b1d8", "#3a90c4", "#0a6aa5", "#07426b"];
    private static readonly string[] Greys = ["#e3e5e9", "#c9ced6", "#a6adb8", "#7f8895", "#566070", "#2c333c"];

    private readonly int _columns;
    private readonly int[] _counts;
    private readonly int[] _served;

    public DensityMap(Vector2[] places, Roles roles, int width, int height)
    {
        _columns = width / CellSize + 1;
        _counts = new int[_columns * (height / CellSize + 1)];
        _served = new int[_counts.Length];
        for (int vertex = 0; vertex < places.Length; vertex++)
        {
            if (roles[vertex] == Role.Unchosen)
                continue;
            int cell = (int)places[vertex].Y / CellSize * _columns + (int)places[vertex].X / CellSize;
            _counts[cell]++;
            if (roles[vertex] == Role.Served || roles.IsMember(vertex))
                _served[cell]++;
        }

        Most = _counts.Max();
    }

    /// <summary>The points in the fullest cell.</summary>
    public int Most { get; }

    public static string ColorOf(int shade, bool isServed) => (isServed ? Blues : Greys)[shade];

    public void Draw(Svg svg)
    {
        svg.Raw("<g class=\"density\" shape-rendering=\"crispEdges\">\n");
        IEnumerable<int> filled = Enumerable.Range(0, _counts.Length).Where(cell => _counts[cell] > 0);
        foreach (IGrouping<string, int> cells in filled.GroupBy(ColorOfCell))
        {
            svg.Add($"<path fill=\"{cells.Key}\" d=\"");
            foreach (int cell in cells)
                svg.Add($"M{cell % _columns * CellSize} {cell / _columns * CellSize}h{CellSize}v{CellSize}h-{CellSize}z");
            svg.Raw("\"/>\n");
        }

        svg.Raw("</g>\n");
    }

    /// <summary>The scale is logarithmic, so that villages still show beside a city.</summary>
    private string ColorOfCell(int cell)
    {
        int shade = (int)(Shades * Math.Log(_counts[cell]) / Math.Log(Most + 1));
        return ColorOf(shade, isServed: 2 * _served[cell] > _counts[cell]);
    }
}
