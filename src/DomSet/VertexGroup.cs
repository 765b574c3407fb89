namespace DomSet;

/// <summary>Vertices that are counted together, such as those of a district.</summary>
/// <param name="Name">For messages and answers.</param>
/// <param name="Vertices">Its candidates count as members, and its targets toward its coverage.</param>
public sealed record VertexGroup(string Name, IReadOnlyList<int> Vertices)
{
    /// <summary>The fewest members among its vertices.</summary>
    public int Min { get; init; }

    /// <summary>The most members among its vertices.</summary>
    public int? Max { get; init; }

    /// <summary>
    /// The fraction of its targets' demand that must be covered. If any group has one, and the problem has no budget or
    /// coverage, nothing more need be covered.
    /// </summary>
    public double? Coverage { get; init; }

    /// <summary>As it should stand in a message.</summary>
    internal string Mention => $"group {Graphs.SafeText.ForMessage(Name)}";
}
