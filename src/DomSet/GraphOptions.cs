using DomSet.Graphs;

namespace DomSet;

/// <summary>How a graph is built.</summary>
public sealed record GraphOptions
{
    /// <summary>Whether an edge from u to v is an arc, along which only u dominates v.</summary>
    public bool Directed { get; init; }

    /// <summary>The storage to use.</summary>
    public GraphRepresentation Representation { get; init; }

    /// <summary>The most bytes that the graph may need. The default is three quarters of what the process may use.</summary>
    public long? MemoryLimit { get; init; }

    internal RepresentationRule Rule =>
        Representation is >= GraphRepresentation.Automatic and <= GraphRepresentation.BitMatrix
        ? new RepresentationRule(Representation, new MemoryCap(MemoryLimit))
        : throw new ArgumentException($"{Representation} is not a representation.");
}
