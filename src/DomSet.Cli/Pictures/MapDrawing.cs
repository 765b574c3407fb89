using System.Numerics;
using DomSet.Spaces;

namespace DomSet.Cli.Pictures;

/// <summary>
/// Draws a map in layers: the density of many points, the members' radii, the edges, each vertex's link to its dominator,
/// the edges between members, vertices and names.
/// </summary>
internal sealed class MapDrawing
{
    public const int Width = 1000;

    private const int LowestHeight = 320;
    private const int HighestHeight = 800;
    private const int Margin = 44;
    private const int MostVerticesAsDots = 60_000;
    private const int MostPointsAsDots = 20_000;
    private const int MostDotsOverDensity = 5_000;
    private const string RadiusColor = "#e69f00";
    private const string LinkColor = "#5b9fcf";

    private readonly Scene _scene;
    private readonly Map _map;
    private readonly Vector2[] _places;
    private readonly float _scale;

    /// <summary>The radius of a plain vertex.</summary>
    private readonly float _dot;

    /// <summary>The same for members and sites, which stay visible among any number of vertices if they are few.</summary>
    private readonly float _candidateDot;

    public MapDrawing(Scene scene, Map map)
    {
        _scene = scene;
        _map = map;
        Vector2 low = map.Places.Aggregate(Vector2.Min);
        Vector2 high = map.Places.Aggregate(Vector2.Max);
        foreach (int member in Roles.Busiest)
        {
            low = Vector2.Min(low, map.Places[member] - new Vector2(map.Radius ?? 0));
            high = Vector2.Max(high, map.Places[member] + new Vector2(map.Radius ?? 0));
        }

        Vector2 extent = Vector2.Max(high - low, new Vector2(1e-6f));
        _scale = Math.Min((Width - 2 * Margin) / extent.X, (HighestHeight - 2 * Margin) / extent.Y);
        Height = (int)Math.Max(LowestHeight, extent.Y * _scale + 2 * Margin);
        Vector2 middle = new Vector2(Width, Height) / 2;
        _places = Array.ConvertAll(map.Places, place => (place - (low + high) / 2) * _scale + middle);
        _dot = DotAmong(_places.Length);
        _candidateDot = Math.Max(_dot, DotAmong(Roles.Busiest.Length + Roles.CountOf(Role.Unchosen)) / 2);
        if (_places.Length > (scene.Graph.Space is PointSpace ? MostPointsAsDots : MostVerticesAsDots))
            Density = new DensityMap(_places, Roles, Width, Height);
        Names = new MapNames(scene, _places, vertex => RadiusOf(Roles[vertex]));
    }

    public int Height { get; }

    /// <summary>What stands for the targets where they are too many for a dot each.</summary>
    public DensityMap? Density { get; }

    public MapNames Names { get; }

    private Roles Roles => _scene.Roles;

    public bool HasDots(Role role) => Density is null || (role >= Role.Unchosen && Roles.CountOf(role) <= MostDotsOverDensity);

    public void Draw(Svg svg)
    {
        Density?.Draw(svg);
        if (_map.Radius is { } radius && HasDots(Role.Member))
            DrawRadii(svg, radius * _scale);
        if (Density is null)
            DrawEdges(svg);
        foreach (Role role in Enum.GetValues<Role>().Where(HasDots))
            DrawVertices(svg, role);
        Names.Draw(svg);
    }

    /// <summary>A bar of a round length, for the input's own coordinates.</summary>
    public void DrawScale(Svg svg, double y)
    {
        const int Right = Width - 24;
        if (_map.Unit == 0)
            return;
        double most = Width / 6.0 / _scale * _map.Unit;
        double power = Math.Pow(10, Math.Floor(Math.Log10(most)));
        double length = power * (most / power >= 5 ? 5 : most / power >= 2 ? 2 : 1);
        string label = _map.IsOnGlobe ? Captions.Metres(length) : Captions.Number(length);
        double pixels = length / _map.Unit * _scale;
        svg.Add($"<path d=\"M{Right - pixels} {y - 5}v5h{pixels}v-5\" fill=\"none\" stroke=\"{Svg.Muted}\"/>\n");
        svg.Text(Right - pixels / 2, y - 6, label, size: 12, anchor: "middle");
    }

    private float DotAmong(int count) => Math.Clamp(0.09f * MathF.Sqrt((float)Width * Height / count), 0.7f, 6);

    private float RadiusOf(Role role) => Dot.Of(role).Size * (role >= Role.Unchosen ? _candidateDot : _dot);

    private void DrawRadii(Svg svg, float radius)
    {
        // The shades of a density map must stay what the legend says.
        double opacity = Density is null ? 0.12 : 0.04;
        svg.Add($"<g class=\"radii\" fill=\"{RadiusColor}\" fill-opacity=\"{opacity}\" stroke=\"{RadiusColor}\" ")
            .Add($"stroke-opacity=\"0.8\" stroke-width=\"{Math.Min(1.2, _candidateDot / 3)}\">\n");
        foreach (int member in Roles.Busiest)
            svg.Add($"<circle cx=\"{_places[member].X}\" cy=\"{_places[member].Y}\" r=\"{radius}\"/>\n");
        svg.Raw("</g>\n");
    }

    private void DrawEdges(Svg svg)
    {
        const int MostLinksWithinRadii = 1000;
        const float ThinnestBackbone = 1.8f;
        float thinnest = Math.Min(1, 0.4f * _dot);
        if (_scene.ShowsEdges)
            DrawLines(svg, "edges", _scene.Graph.GetEdges(), Svg.Faint, Math.Max(thinnest, _dot / 4.5f));

        // Among edges, a link over several hops would be taken for one. Within radii, many would hide the points.
        Problem problem = _scene.Problem;
        bool areHops = problem.Graph.Space is null && (problem.Distance > 1 || problem.Centers is not null);
        bool misleads = _scene.ShowsEdges && (areHops || problem.Largest);
        if (_map.Radius is null ? !misleads : _places.Length <= MostLinksWithinRadii)
            DrawLines(svg, "links", _scene.Links, LinkColor, Math.Max(thinnest, _dot / 2.6f));
        if (_scene is { ShowsEdges: true, Graph: { IsDirected: true, IsCover: false } })
            DrawArrowheads(svg);
        DrawLines(svg, "backbone", _scene.Backbone, Svg.Member, Math.Max(ThinnestBackbone, 0.8f * _candidateDot));
    }

    /// <summary>Past the middle of each arc, so that the two directions of a pair stay apart.</summary>
    private void DrawArrowheads(Svg svg)
    {
        const float Along = 0.7f;
        const float LengthPerWidth = 3;
        svg.Add($"<path class=\"arrows\" fill=\"{Svg.Muted}\" d=\"");
        foreach ((int from, int to) in _scene.Graph.GetEdges().Where(arc => _places[arc.From] != _places[arc.To]))
        {
            Vector2 tip = Vector2.Lerp(_places[from], _places[to], Along);
            Vector2 back = 2 * _dot * Vector2.Normalize(_places[from] - _places[to]);
            Vector2 aside = new Vector2(-back.Y, back.X) / LengthPerWidth;
            (Vector2 left, Vector2 right) = (tip + back + aside, tip + back - aside);
            svg.Add($"M{tip.X} {tip.Y}L{left.X} {left.Y}L{right.X} {right.Y}z");
        }

        svg.Raw("\"/>\n");
    }

    private void DrawLines(Svg svg, string kind, IEnumerable<(int From, int To)> lines, string color, float width)
    {
        svg.Add($"<path class=\"lines {kind}\" fill=\"none\" stroke=\"{color}\" stroke-width=\"{width}\" d=\"");
        foreach ((int from, int to) in lines)
            svg.Add($"M{_places[from].X} {_places[from].Y}L{_places[to].X} {_places[to].Y}");
        svg.Raw("\"/>\n");
    }

    private void DrawVertices(Svg svg, Role role)
    {
        var dot = Dot.Of(role);
        float radius = RadiusOf(role);
        svg.Add($"<g class=\"vertices\" data-role=\"{Roles.Describe(role)}\" style=\"--dot:{radius}px\" ")
            .Add($"fill=\"{dot.Fill}\" stroke=\"{dot.Outline}\" stroke-width=\"{radius / dot.Size / 4}\">\n");
        foreach (int vertex in Roles.WithRole(role))
        {
            int dominator = Roles.IsMember(vertex) ? vertex : role == Role.Served ? Roles.Dominators[vertex] : -1;
            svg.Add($"<circle id=\"v{vertex}\" data-by=\"{dominator}\" ");
            if (Roles.IsMember(vertex))
                svg.Add($"data-serves=\"{Roles.ServedBy(vertex)}\" ");
            svg.Add($"cx=\"{_places[vertex].X}\" cy=\"{_places[vertex].Y}\" r=\"{radius}\">")
                .Add($"<title>{_scene.Graph.GetLabel(vertex)}</title></circle>\n");
        }

        svg.Raw("</g>\n");
    }
}
