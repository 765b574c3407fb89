namespace DomSet.Cli.Pictures;

/// <summary>How a role is drawn. No two differ by their colour alone.</summary>
/// <param name="Size">Its radius, in that of a plain vertex.</param>
/// <param name="Fill">The colour within.</param>
/// <param name="Outline">The colour around it.</param>
internal sealed record Dot(float Size, string Fill, string Outline)
{
    public const float MemberSize = 1.75f;

    public static Dot Of(Role role) => role switch
    {
        Role.Bystander => new Dot(0.75f, Svg.Faint, "none"),
        Role.Served => new Dot(1, Svg.Served, "none"),
        Role.Unserved => new Dot(1, "#fff", Svg.Ink),
        Role.Unchosen => new Dot(1.4f, "#fbe3c9", Svg.Member),
        Role.Required => new Dot(MemberSize, Svg.Ink, Svg.Member),
        _ => new Dot(MemberSize, Svg.Member, Svg.Ink),
    };
}
