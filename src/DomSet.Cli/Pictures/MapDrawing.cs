using System.Numerics;

namespace DomSet.Cli.Pictures;

/// <summary>
/// Draws the graph in layers: the members' radii, the edges, each vertex's link to its dominator, vertices and names.
/// </summary>
internal sealed class MapDrawing
{
    public const int Width = 1000;

    private const int LowestHeight = 320;
    private const int HighestHeight = 800;
    private const int Margin = 44;
    private const int MostEdges = 60_000;
    private const int MostNamed = 60;
    private const float NameSize = 13;
    private const int LongestName = 28;

    private readonly Scene _scene;
    private readonly Map _map;
    private readonly Vector2[] _places;
    private readonly bool[] _isMember;
    private readonly float _scale;
    private readonly float _dot;

    public MapDrawing(Scene scene, Map map)
    {
        _scene = scene;
        _map = map;
        _isMember = new bool[map.Places.Length];
        Vector2 low = map.Places.Aggregate(Vector2.Min);
        Vector2 high = map.Places.Aggregate(Vector2.Max);
        foreach (int member in scene.Solution.Vertices)
        {
            _isMember[member] = true;
            low = Vector2.Min(low, map.Places[member] - new Vector2(map.Radius ?? 0));
            high = Vector2.Max(high, map.Places[member] + new Vector2(map.Radius ?? 0));
        }

        Vector2 extent = Vector2.Max(high - low, new Vector2(1e-6f));
        _scale = Math.Min((Width - 2 * Margin) / extent.X, (HighestHeight - 2 * Margin) / extent.Y);
        Height = (int)Math.Max(LowestHeight, extent.Y * _scale + 2 * Margin);
        _places = Array.ConvertAll(map.Places,
            place => (place - (low + high) / 2) * _scale + new Vector2(Width, Height) / 2);
        _dot = Math.Clamp(0.09f * MathF.Sqrt((float)Width * Height / _places.Length), 0.7f, 6);
    }

    public int Height { get; }

    private Graph Graph => _scene.Graph;

    public void Draw(Svg svg)
    {
        if (_map.Radius is { } radius)
            DrawRadii(svg, radius * _scale);
        else if (Graph.RoughEdgeCount.Count <= MostEdges)
            DrawLines(svg, Graph.GetEdges(), "#aab1bc", _dot / 4.5f);
        if (_scene.Problem.Distance == 1)
        {
            IEnumerable<(int, int)> links = _scene.Dominators.Index()
                .Where(link => link.Item >= 0 && link.Item != link.Index);
            DrawLines(svg, links, "#5b9fcf", _dot / 2.6f);
        }

        DrawVertices(svg, members: false);
        DrawVertices(svg, members: true);
        DrawNames(svg);
    }

    /// <summary>A bar of a round length, for the input's own coordinates.</summary>
    public void DrawScale(Svg svg, double y)
    {
        if (_map.Unit == 0)
            return;
        double most = Width / 6.0 / _scale * _map.Unit;
        double power = Math.Pow(10, Math.Floor(Math.Log10(most)));
        double length = power * (most / power >= 5 ? 5 : most / power >= 2 ? 2 : 1);
        string metric = length >= 1000 ? $"{Scene.Number(length / 1000)} km" : $"{Scene.Number(length)} m";
        string label = _map.IsOnGlobe ? metric : Scene.Number(length);
        double pixels = length / _map.Unit * _scale;
        svg.Add($"<path d=\"M{Width - 24 - pixels} {y - 5}v5h{pixels}v-5\" fill=\"none\" stroke=\"{Svg.Muted}\"/>\n");
        svg.Text(Width - 24 - pixels / 2, y - 6, label, size: 12, anchor: "middle");
    }

    private void DrawRadii(Svg svg, float radius)
    {
        svg.Add($"<g class=\"radii\" fill=\"#e69f00\" fill-opacity=\"0.12\" stroke=\"#e69f00\" stroke-opacity=\"0.6\" stroke-width=\"{_dot / 5}\">\n");
        foreach (int member in _scene.Solution.Vertices)
            svg.Add($"<circle cx=\"{_places[member].X}\" cy=\"{_places[member].Y}\" r=\"{radius}\"/>\n");
        svg.Raw("</g>\n");
    }

    private void DrawLines(Svg svg, IEnumerable<(int From, int To)> lines, string color, float width)
    {
        svg.Add($"<path class=\"lines\" fill=\"none\" stroke=\"{color}\" stroke-width=\"{Math.Max(width, Math.Min(1, 0.4 * _dot))}\" d=\"");
        foreach ((int from, int to) in lines)
            svg.Add($"M{_places[from].X} {_places[from].Y}L{_places[to].X} {_places[to].Y}");
        svg.Raw("\"/>\n");
    }

    /// <summary>A vertex that nothing dominates, such as a site that was not chosen, is hollow.</summary>
    private void DrawVertices(Svg svg, bool members)
    {
        float radius = members ? 1.75f * _dot : _dot;
        svg.Add($"<g class=\"vertices\" style=\"--dot:{radius}px\" fill=\"{(members ? Svg.Member : Svg.Served)}\" ")
            .Add($"stroke=\"{(members ? Svg.Ink : "none")}\" stroke-width=\"{_dot / 4}\">\n");
        for (int vertex = 0; vertex < _places.Length; vertex++)
        {
            if (_isMember[vertex] != members)
                continue;
            int dominator = members ? vertex : _scene.Dominators[vertex];
            svg.Add($"<circle id=\"v{vertex}\" data-by=\"{dominator}\" cx=\"{_places[vertex].X}\" cy=\"{_places[vertex].Y}\" r=\"{radius}\"");
            if (dominator < 0)
                svg.Add($" fill=\"#fff\" stroke=\"{Svg.Muted}\"");
            svg.Add($"><title>{Graph.GetLabel(vertex)}</title></circle>\n");
        }

        svg.Raw("</g>\n");
    }

    /// <summary>Members choose first. A name takes the first side on which it covers no vertex and no other name.</summary>
    private void DrawNames(Svg svg)
    {
        int[] named = _places.Length <= MostNamed
            ? [.. Enumerable.Range(0, _places.Length).OrderByDescending(vertex => _isMember[vertex])]
            : _scene.Solution.Size <= MostNamed / 2 ? [.. _scene.Solution.Members] : [];
        List<(Vector2 Middle, Vector2 Half)> taken = [.. named.Select(vertex => (_places[vertex], new Vector2(_dot)))];
        svg.Add($"<g class=\"names\" font-size=\"{NameSize}\" text-anchor=\"middle\" stroke=\"#fff\" stroke-width=\"3\" ")
            .Raw("stroke-linejoin=\"round\" paint-order=\"stroke\">\n");
        foreach (int vertex in named)
        {
            string name = Shortening.Of(Graph.GetLabel(vertex), LongestName);
            var half = new Vector2(0.29f * NameSize * name.Length, 0.55f * NameSize);
            Vector2 reach = half + new Vector2((_isMember[vertex] ? 1.75f : 1) * _dot + 3);
            Vector2[] sides = [new(0, -reach.Y), new(0, reach.Y), new(reach.X, 0), new(-reach.X, 0)];
            foreach (Vector2 middle in sides.Select(side => _places[vertex] + side).Where(middle => IsFree(middle, half))
                .Take(1).ToArray())
            {
                taken.Add((middle, half));
                svg.Add($"<text x=\"{middle.X}\" y=\"{middle.Y + 0.35f * NameSize}\" fill=\"{(_isMember[vertex] ? Svg.Ink : Svg.Muted)}\" ")
                    .Add($"font-weight=\"{(_isMember[vertex] ? 600 : 400)}\">{name}</text>\n");
            }
        }

        svg.Raw("</g>\n");

        bool IsFree(Vector2 middle, Vector2 half) => middle.X >= half.X && middle.X <= Width - half.X
            && !taken.Exists(box => Vector2.LessThanAll(Vector2.Abs(box.Middle - middle), box.Half + half));
    }
}
