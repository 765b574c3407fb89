namespace DomSet.Formats;

/// <summary>What a point's file says of it beside its place, for an answer to keep.</summary>
/// <param name="Values">Each name with its value as JSON.</param>
/// <param name="Id">A GeoJSON feature's own id, as JSON.</param>
internal sealed record PointProperties(List<(string Name, string Json)> Values, string? Id = null);
