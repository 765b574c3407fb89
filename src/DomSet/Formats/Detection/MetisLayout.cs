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
}
