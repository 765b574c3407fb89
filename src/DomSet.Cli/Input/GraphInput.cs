using System.CommandLine;
using System.Text;
using DomSet.Cli.Commands;
using DomSet.Formats;

namespace DomSet.Cli;

/// <summary>The options that say how a graph file is read, and the reading itself.</summary>
internal sealed class GraphInput(ToolCommand command, bool offersDirection = true, bool offersCenters = false)
{
    private readonly Option<string> _format = command.Value("--format", "F",
        "Read the file as pace, dimacs, edgelist, csv, mtx, metis, matrix, adjlist, pajek, gml, graphml, graph6, sparse6, "
        + "hgr, scp, rail, sif, gexf, json, dot, matpower, xlsx, geojson, tsplib, npy or coverage. "
        + "By default its content decides.");
    private readonly Option<string> _header =
        command.Value("--header", "yes|no", "Whether the first row of a table is a header.");
    private readonly Option<string> _columns = command.Value("--columns", "A,B",
        "The two ends of an edge, by header name or by number from 1. For points, the coordinates. 2-65 is a range.");
    private readonly Option<string> _where = command.Repeatable("--where", "\"COLUMN<=NUMBER\"",
        "Only such rows are edges; "
            + "also <, >=, >, = and !=. COLUMN may be an edge attribute, or 'value' in a matrix. Repeatable.");
    private readonly Option<string> _radius = command.Value("--radius", "R",
        "The file holds points, and those within R are neighbours: in metres for lat and lon, or else in their own unit. "
            + "Where that is known, R may end in m, km, mi or ft.");
    private readonly Option<string>? _centers = offersCenters
        ? command.Value("--centers", "K",
        "In place of --radius: at most K members, with the farthest target as near as can be.")
        : null;
    private readonly Option<string> _metric = command.Value("--metric", "M",
        "Each row is a vector, at the distance euclidean, cosine or tanimoto (1 less the similarity), or sphere for degrees.");
    private readonly Option<string> _sites =
        command.Value("--sites", "FILE", "With --radius or --centers: the candidates are the points of this second file.");
    private readonly Option<string> _length = command.Value("--length", "NAME",
        "With --radius or --centers: the file is a graph, and distances are measured along its edges, "
            + "whose lengths are in this column or attribute. With --cover, each row is one distance.");
    private readonly Option<bool> _cover =
        command.Flag("--cover",
            "Set cover: each row's first end, or each row of a matrix, is a candidate that covers the other.");
    private readonly Option<string> _vertices =
        command.Value("--vertices", "FILE", "All vertices, also those that a table of pairs leaves out.");
    private readonly Option<bool> _transpose = command.Flag("--transpose", "Swap the two ends.");
    private readonly Option<string> _names =
        command.Value("--names", "NAME", "The column of points, or the node attribute, that names the vertices.");
    private readonly Option<string> _encoding =
        command.Value("--encoding", "NAME", "The code page of text that is not Unicode, such as windows-1251.");
    private readonly Option<bool>? _directed = offersDirection
        ? command.Flag("--directed", "Keep the direction of edges: a vertex dominates its successors.")
        : null;
    private readonly Option<string> _threads =
        command.Value("--threads", "N", "The most threads to use. Default: one per processor.");

    private static string EndOfInput => OperatingSystem.IsWindows() ? "Ctrl-Z and Enter" : "Ctrl-D";

    public static bool IsStandardInput(string? path) => path is null or "-";

    public static string NameOf(string? path) => IsStandardInput(path) ? "standard input" : path!;

    public static Stream Open(string? path) => IsStandardInput(path) ? Console.OpenStandardInput() : InputFile.Open(path!);

    public ReadOptions Options(ParseResult parsed)
    {
        (double? radius, bool isInMetres) = parsed.GetLength(_radius);
        var options = new ReadOptions
        {
            Format = parsed.GetFormat(_format),
            HasHeader = parsed.GetChoice(_header, ["no", "yes"]) is { } header ? header == 1 : null,
            Columns = parsed.GetValue(_columns) is { } columns
                ? Cells.Split(Encoding.UTF8.GetBytes(columns), (byte)',')
                : null,
            Where = parsed.GetAll(_where),
            Radius = radius,
            RadiusIsInMetres = isInMetres,
            Centers = _centers is null ? null : (int?)parsed.GetWhole(_centers, 1),
            Metric = (Metric?)parsed.GetChoice(_metric, ["euclidean", "cosine", "tanimoto", "sphere"]),
            Sites = parsed.GetValue(_sites),
            Length = parsed.GetValue(_length),
            Vertices = parsed.GetValue(_vertices),
            Cover = parsed.Has(_cover),
            Transpose = parsed.Has(_transpose),
            Names = parsed.GetValue(_names),
            Encoding = parsed.GetEncoding(_encoding),
            Graph = new GraphOptions { Directed = _directed is not null && parsed.Has(_directed) },
            Threads = (int)(parsed.GetWhole(_threads, 1) ?? 0),
            DropsValues = true,
            DropsProperties = true,
            Decompressor = Decompressors.Open,
            SheetReader = Workbooks.Sheets,
        };
        options.Validate();
        return options;
    }

    /// <summary>Reads the first graph of a file or of standard input, and prints its warnings.</summary>
    public static GraphFile Read(string? path, ReadOptions options)
    {
        if (path is null && !Console.IsInputRedirected)
            Terminal.Note($"domset: reading a graph from the keyboard; end it with {EndOfInput}, or name a file");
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

        // Counting edges that are not stored takes a moment, which a time limit should know of.
        _ = file.Graph.RoughEdgeCount;
        Terminal.Warn(file);
        return file;
    }

    /// <summary>Reads a file that names vertices of the graph, and passes on its warnings.</summary>
    public static T ReadBeside<T>(Graph graph, string path, ReadOptions options, Func<VertexFiles, Stream, string, T> read,
        Action<string> warn)
    {
        (string file, string? column) = ColumnPath.Of(path);
        using Stream stream = Open(file);
        var files = new VertexFiles(graph, options) { Column = column };
        T result = read(files, stream, NameOf(file));
        foreach (string warning in files.Warnings)
            warn(warning);
        return result;
    }
}
