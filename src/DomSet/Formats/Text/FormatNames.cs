namespace DomSet.Formats;

/// <summary>What the formats are called in flags, in JSON and in file names.</summary>
internal static class FormatNames
{
    /// <summary>Indexed by <see cref="GraphFormat"/>.</summary>
    public static ReadOnlySpan<string> All => Names;

    private static readonly string[] Names =
    [
        "auto", "pace", "dimacs", "edgelist", "csv", "mtx", "metis", "matrix", "adjlist", "pajek", "gml", "graphml",
        "graph6", "sparse6", "hgr", "scp", "rail", "sif", "gexf", "json", "dot", "matpower", "xlsx", "geojson",
        "tsplib", "npy", "coverage",
    ];

    public static string Of(GraphFormat format) => Names[(int)format];

    /// <summary>The lower-case extension, looking through a closing .gz.</summary>
    public static string Extension(string path) =>
        Path.GetExtension(path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path).ToLowerInvariant();

    public static GraphFormat FromExtension(string path) => Extension(path) switch
    {
        ".gr" => GraphFormat.Pace,
        ".col" or ".clq" or ".dimacs" => GraphFormat.Dimacs,
        ".txt" or ".edges" or ".edgelist" or ".el" or ".tsv" => GraphFormat.EdgeList,
        ".csv" => GraphFormat.Csv,
        ".mtx" => GraphFormat.MatrixMarket,
        ".graph" or ".metis" => GraphFormat.Metis,
        ".matrix" => GraphFormat.Matrix,
        ".graphml" => GraphFormat.GraphML,
        _ => throw new NotSupportedException(
            $"The extension of {path} names no format that can be written: "
                + "use .gr, .col, .edges, .csv, .mtx, .graph, .matrix or .graphml, or name the format."),
    };
}
