using DomSet.Diagnostics;
using DomSet.Formats;
using DomSet.Graphs;

namespace DomSet;

/// <summary>A graph together with how its file was read. Files may be gzip, zip or tar.</summary>
public sealed class GraphFile
{
    private readonly List<string> _warnings;

    internal GraphFile(Graph graph, string name, string description, List<string> warnings) =>
        (Graph, Name, Description, _warnings) = (graph, name, description, warnings);

    /// <summary>The graph.</summary>
    public Graph Graph { get; }

    /// <summary>The file, followed by the archive entry and the graph's number where there are several.</summary>
    public string Name { get; }

    /// <summary>The format that it was read as.</summary>
    public GraphFormat Format { get; internal init; }

    /// <summary>How it was read, for people: layout, encoding and packaging. The wording may change.</summary>
    public string Description { get; }

    /// <summary>How many loops were dropped.</summary>
    public long LoopCount { get; internal init; }

    /// <summary>
    /// How many entries repeated an earlier edge, beyond the two that a matrix or adjacency list has for each.
    /// </summary>
    public long RepeatedEdgeCount { get; internal init; }

    /// <summary>
    /// One weight per candidate if <see cref="ReadOptions.ReadVertexWeights"/> was set, or if the file is an OR-Library
    /// cover with its costs; otherwise null.
    /// </summary>
    public IReadOnlyList<double>? VertexWeights { get; internal init; }

    /// <summary>Doubts about the file, such as a wrong count in its header or a second plausible reading.</summary>
    public IReadOnlyList<string> Warnings => _warnings.ConvertAll(Wording.Of);

    /// <summary>
    /// The problem that the file holds: its graph or set cover, with any <see cref="VertexWeights"/> or centers.
    /// </summary>
    public Problem Problem => new(Graph) { Weights = Centers is null ? VertexWeights : null, Centers = Centers };

    internal int? Centers { get; init; }

    /// <summary>The columns that were read as the ends or the coordinates, for people.</summary>
    internal string[] Columns { get; init; } = [];

    internal TableAccount? Account { get; init; }

    internal string EncodingName { get; init; } = "";

    internal Positions? Positions { get; init; }

    /// <summary>In the unit of its distances, if it tells that.</summary>
    internal double? MetresPerUnit { get; init; }
    /// <summary>Per node, if they were asked for.</summary>
    internal Dictionary<int, Dictionary<string, string>>? Attributes { get; init; }

    internal FirstEdges? FirstEdges { get; init; }

    /// <summary>Whether the table has signs of being no edge list at all.</summary>
    internal bool IsDoubtful { get; set; }

    /// <summary>Reads the first graph of a file, and warns if there are more.</summary>
    /// <exception cref="GraphFormatException">The content cannot be read as a graph.</exception>
    /// <exception cref="InsufficientMemoryException">The graph would not fit in memory.</exception>
    public static GraphFile Read(string path, ReadOptions? options = null)
    {
        using FileStream stream = InputFile.Open(path);
        return Read(stream, options, path);
    }

    /// <summary>
    /// Reads the first graph of a stream, which stays open. Messages call the stream by <paramref name="name"/>.
    /// </summary>
    public static GraphFile Read(Stream stream, ReadOptions? options = null, string name = "input")
    {
        ArgumentNullException.ThrowIfNull(stream);
        using var phase = new Phase("read");
        return new FirstGraph(options ?? new ReadOptions()).Read(stream, name);
    }

    /// <summary>
    /// The same for a stream that allows only asynchronous reads, such as a request's body. It is parsed as it arrives, on a
    /// thread of its own. <see cref="ReadOptions.CancellationToken"/> also ends a wait for the stream.
    /// </summary>
    public static Task<GraphFile> ReadAsync(Stream stream, ReadOptions? options = null, string name = "input")
    {
        ArgumentNullException.ThrowIfNull(stream);
        CancellationToken cancellation = options?.CancellationToken ?? default;
        return Task.Factory.StartNew(() => Read(new AsyncSource(stream, cancellation), options, name),
            cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    /// <summary>Reads every graph of a file, one at a time.</summary>
    public static IEnumerable<GraphFile> ReadAll(string path, ReadOptions? options = null)
    {
        using FileStream stream = InputFile.Open(path);
        foreach (GraphFile file in ReadAll(stream, options, path))
            yield return file;
    }

    /// <summary>Reads every graph of a stream, one at a time. The stream stays open.</summary>
    public static IEnumerable<GraphFile> ReadAll(Stream stream, ReadOptions? options = null, string name = "input")
    {
        ArgumentNullException.ThrowIfNull(stream);
        options ??= new ReadOptions();
        return Unpacker.Entries(stream, name, options).SelectMany(entry => GraphReaders.Read(entry, options))
            .Select(graph => graph());
    }

    /// <summary>The same file for a picture, with names and places that its graph was read without.</summary>
    internal GraphFile With(Graph graph, Positions? positions) =>
        new(graph, Name, Description, _warnings) { Positions = positions };

    internal void Warn(string warning) => _warnings.Add(warning);
}
