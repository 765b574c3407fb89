namespace DomSet;

/// <summary>How a graph file is read.</summary>
public sealed record ReadOptions
{
    /// <summary>The format. By default the content decides.</summary>
    public GraphFormat Format { get; init; }

    /// <summary>
    /// Whether the first row of an edge list is a header (column names, or counts) rather than an edge. By default the content
    /// decides.
    /// </summary>
    public bool? HasHeader { get; init; }

    /// <summary>Whether to read <see cref="GraphFile.VertexWeights"/>. Then a missing or bad weight is an error.</summary>
    public bool ReadVertexWeights { get; init; }

    /// <summary>Direction, representation and memory limit of the graph.</summary>
    public GraphOptions Graph { get; init; } = new();

    /// <summary>The most threads to read with. The default, 0, is one per processor.</summary>
    public int Threads { get; init; }

    /// <summary>Told how many bytes of the source have been read, possibly on another thread.</summary>
    public IProgress<long>? Progress { get; init; }

    /// <summary>The most vertices. The default is also the highest possible value.</summary>
    public int MaxVertices { get; init; } = GraphBuilder.MaxVertices;

    /// <summary>The most vertices that a header may declare beyond two for each edge in the file.</summary>
    public int MaxUnlistedVertices { get; init; } = 10_000_000;

    /// <summary>The most bytes on one line.</summary>
    public int MaxLineLength { get; init; } = 256 << 20;

    /// <summary>The deepest nesting of GML lists or XML elements.</summary>
    public int MaxNesting { get; init; } = 200;

    /// <summary>The most bytes that a compressed file may unpack to.</summary>
    public long MaxUnpackedBytes { get; init; } = 64L << 30;

    /// <summary>Opens the compressions that the base library lacks, given their name: xz, bzip2 or zstd.</summary>
    internal Func<string, Stream, Stream>? Decompressor { get; init; }

    /// <summary>The bytes that a worker takes at a time. With 0, every line takes the careful path.</summary>
    internal int BlockSize { get; init; } = 256 << 10;

    /// <summary>Below this input size, compiling the vector tokenizer and starting threads cost more than they save.</summary>
    internal long SmallInputBytes { get; init; } = 2 << 20;
}
