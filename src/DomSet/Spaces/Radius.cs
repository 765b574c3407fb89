namespace DomSet.Spaces;

/// <summary>How far a member reaches, inclusive, in a space's own distance.</summary>
/// <param name="Distance">Finite.</param>
/// <param name="Slack">
/// What reading coordinates and subtracting them can be off by, relative to them. Only a radius that a user states has any.
/// </param>
internal readonly record struct Radius(double Distance, double Slack = 0)
{
    /// <summary>Reaches all that can be reached at any distance.</summary>
    public static Radius Unlimited { get; } = new(1e300);

    /// <summary>The most that counts as within it, between coordinates of up to this magnitude.</summary>
    public double LimitAt(double magnitude) => Distance + Slack * (Distance + magnitude);
}
