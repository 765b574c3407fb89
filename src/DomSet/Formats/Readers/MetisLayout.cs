namespace DomSet.Formats;

/// <summary>A METIS header.</summary>
internal sealed record MetisLayout(long HeaderLine, long Vertices, long Edges)
{
    public bool HasSizes { get; init; }

    /// <summary>How many weights each vertex has.</summary>
    public int VertexWeights { get; init; }

    public bool HasEdgeWeights { get; init; }

    /// <summary>Whether this file's blank lines are only spacing. In the format, they are isolated vertices.</summary>
    public bool SkipsBlankLines { get; init; }

    /// <summary>Whether loops and repeats are allowed, and the header may count each edge at both ends.</summary>
    public bool IsMultigraph { get; init; }

    public bool FitsEntries(long entries) => entries == 2 * Edges || (IsMultigraph && entries == Edges);
}
