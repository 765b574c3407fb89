using System.Numerics;

namespace DomSet.Cli.Pictures;

/// <summary>Places in a plane, with y downwards.</summary>
/// <param name="Places">Per vertex.</param>
internal sealed record Map(Vector2[] Places)
{
    /// <summary>Within which points were joined, in the places' unit.</summary>
    public float? Radius { get; init; }

    /// <summary>
    /// How many of the input's units, which on the globe are metres, make one of the places'. 0 for a layout.
    /// </summary>
    public double Unit { get; init; }

    public bool IsOnGlobe { get; init; }
}
