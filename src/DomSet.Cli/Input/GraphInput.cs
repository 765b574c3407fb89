using System.CommandLine;
using DomSet.Cli.Commands;
using DomSet.Formats;

namespace DomSet.Cli;

/// <summary>The options that say how a graph file is read, and the reading itself.</summary>
internal sealed class GraphInput(ToolCommand command, bool offersDirection = true)
{
    private readonly Option<string> _format =
        command.Value("--format", "F",
            "Read the graph as pace, dimacs, edgelist, csv, mtx, metis, matrix, adjlist, pajek, gml, graphml, graph6 or sparse6. By default its content decides.");
    private readonly Option<string> _header =
        command.Value("--header", "yes|no", "Whether the first row of an edge list is a header rather than an edge.");
    private readonly Option<bool>? _directed = offersDirection
        ? command.Flag("--directed", "Keep the direction of edges: a vertex dominates its successors.")
        : null;
    private readonly Option<string> _threads = command.Value("--threads", "N", "The most threads to use. Default: one per processor.");

    public static bool IsStandardInput(string? path) => path is null or "-";

    public static string NameOf(string? path) => IsStandardInput(path) ? "standard input" : path!;

    public static Stream Open(string? path) => IsStandardInput(path) ? Console.OpenStandardInput() : InputFile.Open(path!);

    public ReadOptions Options(ParseResult parsed) => new()
    {
        Format = parsed.GetFormat(_format),
        HasHeader = parsed.GetChoice(_header, ["no", "yes"]) is { } header ? header == 1 : null,
        Graph = new GraphOptions { Directed = _directed is not null && parsed.Has(_directed) },
        Threads = (int)(parsed.GetWhole(_threads, 1) ?? 0),
        Decompressor = Decompressors.Open,
    };

    /// <summary>Reads the first graph of a file or of standard input, and prints its warnings.</summary>
    public static GraphFile Read(string? path, ReadOptions options)
    {
        if (path is null && !Console.IsInputRedirected)
            Terminal.Note("domset: reading a graph from the keyboard; end it with Ctrl-D, or name a file");
        GraphFile file;
        using (Stream stream = Open(path))
        {
            long length = stream.CanSeek ? stream.Length : 0;
            using StatusLine? status = length is > 0 and < 1 << 20 ? null : StatusLine.Open(length);
            try
            {
                file = GraphFile.Read(stream, options with { Progress = status }, NameOf(path));
            }
            catch (InsufficientMemoryException error)
            {
                throw new InsufficientMemoryException($"{NameOf(path)}: {error.Message}", error);
            }
        }

        Terminal.Warn(file);
        return file;
    }

    /// <summary>Reads a file that names vertices of the graph.</summary>
    public static T ReadBeside<T>(Graph graph, string path, Func<VertexFileReader, T> read)
    {
        using Stream stream = Open(path);
        return VertexFileReader.Read(graph, stream, NameOf(path), new ReadOptions { Decompressor = Decompressors.Open }, read);
    }
}
