namespace DomSet.Cli.Pictures;

/// <summary>Says what the marks of a map stand for, in as many rows as its width needs.</summary>
internal sealed class Legend
{
    private const int RowHeight = 22;
    private const int FontSize = 12;
    private const double LetterWidth = 7.2;
    private const int MarkWidth = 20;
    private const int Gap = 16;
    private const int DotRadius = 4;
    private const int ShadeWidth = 8;

    private readonly double _width;
    private readonly List<Action<Svg>> _keys = [];
    private double _x;
    private double _y = RowHeight / 2.0;

    public Legend(Scene scene, MapDrawing map, double width)
    {
        _width = width;
        foreach (Role role in Enum.GetValues<Role>().OrderDescending())
        {
            int count = scene.Roles.CountOf(role);
            string label = $"{scene.Roles.Describe(role)}: {Captions.Number(count)}";
            if (count == 0)
                continue;
            if (map.HasDots(role))
                Add(MarkWidth, label, (svg, x, y) => DrawDot(svg, Dot.Of(role), x, y));
            else if (role >= Role.Unchosen)
                AddRemark($"{label}, too many to draw");
            else
                Add(ShadeWidth * (DensityMap.Shades + 1), label, (svg, x, y) => DrawShades(svg, role == Role.Served, x, y));
        }

        if (map.Density is null && scene.Backbone.Any())
            Add(MarkWidth, "edge between members", DrawEdge);
        if (map.Density is { } density)
            AddRemark($"darkest: {Captions.Number(density.Most)} in a cell");
        if (map.Density is null && scene is { ShowsEdges: false, Map.Radius: null })
            AddRemark("other pairs are not drawn");
    }

    public int Height => (int)_y + RowHeight / 2;

    public void Draw(Svg svg, double left, double top)
    {
        svg.Add($"<g class=\"legend\" transform=\"translate({left} {top})\">\n");
        _keys.ForEach(key => key(svg));
        svg.Raw("</g>\n");
    }

    private static void DrawDot(Svg svg, Dot dot, double x, double y) => svg
        .Add($"<circle cx=\"{x + 2 * DotRadius}\" cy=\"{y}\" r=\"{dot.Size * DotRadius}\" ")
        .Add($"fill=\"{dot.Fill}\" stroke=\"{dot.Outline}\"/>\n");

    private static void DrawEdge(Svg svg, double x, double y) =>
        svg.Add($"<path d=\"M{x} {y}h{4 * DotRadius}\" stroke=\"{Svg.Member}\" stroke-width=\"3\"/>\n");

    private static void DrawShades(Svg svg, bool isServed, double x, double y)
    {
        for (int shade = 0; shade < DensityMap.Shades; shade++)
        {
            svg.Add($"<rect x=\"{x + shade * ShadeWidth}\" y=\"{y - FontSize / 2.0}\" width=\"{ShadeWidth}\" ")
                .Add($"height=\"{FontSize}\" fill=\"{DensityMap.ColorOf(shade, isServed)}\"/>\n");
        }
    }

    private void AddRemark(string text) => Add(0, text, (_, _, _) => { });

    private void Add(int markWidth, string label, Action<Svg, double, double> drawMark)
    {
        double width = markWidth + LetterWidth * label.Length;
        if (_x > 0 && _x + width > _width)
            (_x, _y) = (0, _y + RowHeight);
        (double x, double y) = (_x, _y);
        _keys.Add(svg => drawMark(svg, x, y));
        _keys.Add(svg => svg.Text(x + markWidth, y + FontSize / 3.0, label, FontSize));
        _x += width + Gap;
    }
}
