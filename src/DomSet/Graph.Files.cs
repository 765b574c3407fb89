using DomSet.Formats;

namespace DomSet;

public sealed partial class Graph
{
    /// <summary>
    /// Reads the first graph of a file. <see cref="GraphFile"/> also tells how it was read, with any warnings and costs.
    /// Here a "p hs" file must be a graph, all of whose sets are pairs, unless the format is given.
    /// </summary>
    /// <exception cref="GraphFormatException">The content cannot be read as a graph.</exception>
    /// <exception cref="InsufficientMemoryException">The graph would not fit in memory.</exception>
    public static Graph Read(string path, ReadOptions? options = null) => GraphFile.Read(path, AsGraph(options)).Graph;

    /// <summary>Reads the first graph of a stream, which stays open.</summary>
    public static Graph Read(Stream stream, ReadOptions? options = null) => GraphFile.Read(stream, AsGraph(options)).Graph;

    /// <summary>
    /// Writes the graph, and replaces the file only once that has succeeded. A name that ends in .gz is compressed.
    /// </summary>
    /// <exception cref="NotSupportedException">The format cannot be written, or cannot hold this graph.</exception>
    public void Write(string path, GraphFormat format = GraphFormat.Automatic)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        format = format == GraphFormat.Automatic ? FormatNames.FromExtension(path) : format;
        AtomicFile.Write(path, stream => Write(stream, format));
    }

    /// <summary>Writes the graph to a stream, which stays open.</summary>
    public void Write(Stream stream, GraphFormat format)
    {
        ArgumentNullException.ThrowIfNull(stream);
        var output = new TextOutput(stream);
        GraphWriters.Write(this, format, output);
        output.Flush();
    }

    private static ReadOptions AsGraph(ReadOptions? options) => (options ?? new ReadOptions()) with { ExpectsGraph = true };
}
