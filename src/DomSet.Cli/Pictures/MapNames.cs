using System.Numerics;

namespace DomSet.Cli.Pictures;

/// <summary>Names vertices, the busiest members first. A name takes the first side on which it covers nothing.</summary>
internal sealed class MapNames
{
    public const int LongestName = 28;

    private const int MostVerticesAllNamed = 60;
    private const int MostMembersNamed = 40;
    private const float FontSize = 13;
    private const float LetterWidth = 0.6f * FontSize;
    private const float LineHeight = 1.1f * FontSize;
    private const float Baseline = 0.35f * FontSize;
    private const float Gap = 3;

    private readonly Roles _roles;
    private readonly List<Box> _taken;
    private readonly List<(int Vertex, string Name, Vector2 Middle)> _names = [];

    public MapNames(Scene scene, Vector2[] places, Func<int, float> radiusOf)
    {
        _roles = scene.Roles;
        int[] members = _roles.Busiest.Length <= MostMembersNamed ? _roles.Busiest : [];
        int[] named = places.Length <= MostVerticesAllNamed
            ? [.. _roles.Busiest.Union(Enumerable.Range(0, places.Length))]
            : members;
        _taken = [.. named.Select(vertex => new Box(places[vertex], new Vector2(radiusOf(vertex))))];
        foreach (int vertex in named)
            Place(vertex, Shortening.Of(scene.Graph.GetLabel(vertex), LongestName), places[vertex], radiusOf(vertex));
    }

    /// <summary>Whether the map gives each member's whole name.</summary>
    public bool NamesAllMembers =>
        _names.Count(name => _roles.IsMember(name.Vertex) && !name.Name.StartsWith('…')) == _roles.Busiest.Length;

    public void Draw(Svg svg)
    {
        svg.Add($"<g class=\"names\" font-size=\"{FontSize}\" text-anchor=\"middle\" stroke=\"#fff\" stroke-width=\"3\" ")
            .Raw("stroke-linejoin=\"round\" paint-order=\"stroke\">\n");
        foreach ((int vertex, string name, Vector2 middle) in _names)
        {
            (string color, string weight) = _roles.IsMember(vertex) ? (Svg.Ink, "600") : (Svg.Muted, "400");
            svg.Add($"<text x=\"{middle.X}\" y=\"{middle.Y + Baseline}\" fill=\"{color}\" ")
                .Add($"font-weight=\"{weight}\">{name}</text>\n");
        }

        svg.Raw("</g>\n");
    }

    private void Place(int vertex, string name, Vector2 place, float radius)
    {
        Vector2 half = new Vector2(LetterWidth * name.Length, LineHeight) / 2;
        Vector2 reach = half + new Vector2(radius + Gap);
        Vector2[] sides = [new(0, -reach.Y), new(0, reach.Y), new(reach.X, 0), new(-reach.X, 0)];
        if (sides.Select(side => new Box(place + side, half)).FirstOrDefault(IsFree) is not { } box)
            return;
        _taken.Add(box);
        _names.Add((vertex, name, box.Middle));
    }

    private bool IsFree(Box box) =>
        box.Middle.X >= box.Half.X && box.Middle.X <= MapDrawing.Width - box.Half.X && !_taken.Exists(box.Overlaps);

    private sealed record Box(Vector2 Middle, Vector2 Half)
    {
        public bool Overlaps(Box other) => Vector2.LessThanAll(Vector2.Abs(other.Middle - Middle), other.Half + Half);
    }
}
