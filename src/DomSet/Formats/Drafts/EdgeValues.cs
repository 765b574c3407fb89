using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>
/// A number that a file gives its pairs. If nearly all pairs have one, it is a table of distances or similarities, and
/// its graph is complete until a threshold is given. Only the whole file shows that.
/// </summary>
/// <param name="Name">What --where would call the number.</param>
/// <param name="FewestVertices">Below this, a complete graph is no surprise.</param>
internal sealed record EdgeValues(string Name, int FewestVertices)
{
    // The more a layout says "graph" by itself, the more it takes to doubt it.
    public const int FewestInMatrix = 3;
    public const int FewestInPairTable = 4;
    public const int FewestInGraphFormat = 10;

    private const double NearlyAll = 0.9;

    /// <summary>Whether no sampled name stands at both ends, as with sites and the places that they serve.</summary>
    public bool HasTwoSides { get; init; }

    /// <summary>The table's columns, as a message shows them.</summary>
    public string? Found { get; init; }

    public string DoubtAboutHops =>
        $"--centers counts hops, and ignores the pairs' values; --length {SafeText.ForMessage(Name)} measures by those";

    public string? DoubtAbout(Graph graph)
    {
        double count = graph.VertexCount;
        if (count < FewestVertices)
            return null;
        string flags = $"--where {SafeText.ForMessage(Name + "<=NUMBER")}, or with >=, keeps the close ones";
        string doubt = $"nearly all pairs have a value, and each was read as an edge; {flags}";
        if (Found is not null)
            doubt += $"; {Found}";

        if (graph.IsCover)
            return FillsBothSides(graph.EdgeCount, graph.CandidateCount, count) ? doubt : null;
        if (graph.EdgeCount >= NearlyAll * count * (count - 1) / 2 && IsNearlyComplete(graph))
            return doubt;
        if (HasTwoSides && FillsBothSides(graph.EdgeCount, graph.MaxDegree, count))
            return $"{doubt}; if the first ends are to cover the second, add --cover";
        return null;
    }

    private static bool FillsBothSides(long pairs, double oneSide, double both) =>
        Math.Min(oneSide, both - oneSide) >= 2 && both > FewestInPairTable
            && pairs >= NearlyAll * oneSide * (both - oneSide);

    private static bool IsNearlyComplete(Graph graph) =>
        !graph.IsDirected || graph.EdgeCount >= NearlyAll * graph.VertexCount * (graph.VertexCount - 1.0);
}
