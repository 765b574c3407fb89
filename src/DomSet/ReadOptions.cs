using System.Text;
using DomSet.Formats;
using DomSet.Graphs;

namespace DomSet;

/// <summary>How a graph file is read.</summary>
public sealed record ReadOptions
{
    /// <summary>The format. By default the content decides.</summary>
    public GraphFormat Format { get; init; }

    /// <summary>
    /// Whether the first row of an edge list is a header (column names, or counts) rather than an edge. By default the
    /// content decides.
    /// </summary>
    public bool? HasHeader { get; init; }

    /// <summary>
    /// The two ends of an edge, each by its name in the header or by its number from 1. In a table of points, the two or
    /// three coordinates. "2-65" stands for those columns. By default the header and the content decide.
    /// </summary>
    public IReadOnlyList<string>? Columns { get; init; }

    /// <summary>
    /// Conditions that an edge must all meet, such as "distance&lt;=500": a column or edge attribute, one of &lt;=, &lt;,
    /// &gt;=, &gt;, = and !=, and a value. The vertices of other rows stay. A matrix entry is called "value".
    /// </summary>
    public IReadOnlyList<string>? Where { get; init; }

    /// <summary>
    /// Reads a table of points, and joins those within this distance, inclusive: in metres for latitude and longitude, and
    /// otherwise in the coordinates' unit. With <see cref="Length"/>, it is a distance along the edges of a graph.
    /// </summary>
    public double? Radius { get; init; }

    /// <summary>Whether the radius is in metres whatever the file's own unit, which the file must then tell.</summary>
    public bool RadiusIsInMetres { get; init; }

    /// <summary>
    /// In place of a radius: keeps the file's distances for so many <see cref="Problem.Centers"/>. A table is read as
    /// points if it shows coordinates, and otherwise as a graph.
    /// </summary>
    public int? Centers { get; init; }

    /// <summary>With a radius or centers: each row of a table or array is a vector, and this is their distance.</summary>
    public Metric? Metric { get; init; }

    /// <summary>
    /// With a radius or centers: the path of a second file, whose points are the candidates of a set cover.
    /// </summary>
    public string? Sites { get; init; }

    /// <summary>
    /// With a radius or centers: the column or edge attribute that holds each edge's length. With <see cref="Where"/> alone,
    /// it says which member is a target's nearest.
    /// </summary>
    public string? Length { get; init; }

    /// <summary>
    /// The path of a list of all vertices, also those that a table of pairs leaves out. In a set cover those are things to
    /// cover. "PATH#COLUMN" takes the rows in which that column is true.
    /// </summary>
    public string? Vertices { get; init; }

    /// <summary>
    /// Reads a set cover: each pair's first end, or each matrix row, is a candidate that covers the other.
    /// </summary>
    public bool Cover { get; init; }

    /// <summary>Swaps the two ends of each pair, or the rows and columns of a matrix.</summary>
    public bool Transpose { get; init; }

    /// <summary>The column of a table of points, or the node attribute, that names the vertices.</summary>
    public string? Names { get; init; }

    /// <summary>
    /// The encoding of text without a byte-order mark. By default it is UTF-8, or else Windows-1252 with a warning.
    /// </summary>
    public Encoding? Encoding { get; init; }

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

    /// <summary>The deepest nesting of lists, elements or subgraphs in GML, XML, JSON and DOT.</summary>
    public int MaxNesting { get; init; } = 200;

    /// <summary>The most bytes that a compressed file may unpack to.</summary>
    public long MaxUnpackedBytes { get; init; } = 64L << 30;

    /// <summary>
    /// Ends the reading with an <see cref="OperationCanceledException"/>. It is looked at between blocks of the input, so a
    /// stream that blocks must be closed as well.
    /// </summary>
    public CancellationToken CancellationToken { get; init; }

    /// <summary>Opens the compressions that the base library lacks, given their name: xz, bzip2 or zstd.</summary>
    internal Func<string, Stream, Stream>? Decompressor { get; init; }

    /// <summary>Turns a workbook into its sheets, each as a table in text.</summary>
    internal Func<InputEntry, ReadOptions, IEnumerable<InputEntry>>? SheetReader { get; init; }

    /// <summary>Whether a "p hs" file is taken for the graph of its pairs, whatever it is called.</summary>
    internal bool ExpectsGraph { get; init; }

    /// <summary>The bytes that a worker takes at a time. With 0, every line takes the careful path.</summary>
    internal int BlockSize { get; init; } = 128 << 10;

    /// <summary>
    /// Below this input size, compiling the vector tokenizer and starting threads cost more than they save.
    /// </summary>
    internal long SmallInputBytes { get; init; } = 2 << 20;

    /// <summary>Whether coordinates are kept for a picture.</summary>
    internal bool KeepsPositions { get; init; }

    /// <summary>Whether the pairs' values are dropped, as no answer will name the nearest members.</summary>
    internal bool DropsValues { get; init; }

    /// <summary>Whether the points' other columns are dropped, as no answer will be GeoJSON.</summary>
    internal bool DropsProperties { get; init; }

    /// <summary>Whether the nodes' attributes are kept, for a file that is read as a table of them.</summary>
    internal bool KeepsAttributes { get; init; }

    /// <summary>Reads the names of <see cref="Vertices"/>, given which are known and a list for warnings.</summary>
    internal Func<Func<string, bool>, List<string>, IEnumerable<string>>? VertexReader =>
        Vertices is { } path ? (isKnown, warnings) => VertexListReader.Read(path, this, isKnown, warnings) : null;

    internal bool WantsPoints => (Radius is not null || Metric is not null || Sites is not null) && Length is null;

    /// <summary>Whether the file decides between points and a graph.</summary>
    internal bool MayWantPoints => Centers is not null && Length is null && EdgeFlag is null;

    /// <summary>What has asked for points.</summary>
    internal string PointFlag => Radius is not null ? "--radius" : "--centers";

    private string? EdgeFlag =>
        Cover ? "--cover" : Transpose ? "--transpose" : Graph.Directed ? "--directed" : Where is { Count: > 0 }
            ? "--where" : null;

    /// <summary>Why there are too many columns or too few, or null. A range counts only once it is spelled out.</summary>
    internal string? ColumnFault
    {
        get
        {
            bool takesPoints = WantsPoints || MayWantPoints;
            int most = Metric is not (null or DomSet.Metric.Sphere) ? int.MaxValue : takesPoints ? 3 : 2;
            bool fits = Columns is null
                || (Columns.Count >= (takesPoints ? 1 : 2) && Columns.Count <= most && !Columns.Any(string.IsNullOrEmpty));
            return fits ? null : $"--columns takes two names or numbers{(takesPoints ? ", or three" : "")}, as in 2,3";
        }
    }

    /// <summary>Refuses options that contradict each other.</summary>
    internal void Validate()
    {
        if ((uint)Format >= FormatNames.All.Length)
            throw Refusal($"{Format} is not a format.");
        if (Radius is { } radius && !(radius >= 0 && double.IsFinite(radius)))
            throw Refusal("--radius must be finite and not negative");
        if (Metric is < DomSet.Metric.Euclidean or > DomSet.Metric.Sphere)
            throw Refusal($"{Metric} is not a metric.");
        if (Centers < 1 || (Centers is not null && Radius is not null))
            throw Refusal("--centers takes a number from 1, in place of --radius");
        string? dependent = this switch
        {
            { Sites: not null } => "--sites",
            { Length: not null, Where: not { Count: > 0 } } => "--length",
            { Metric: not null } => "--metric",
            _ => null,
        };
        if (Radius is null && Centers is null && dependent is not null)
            throw Refusal($"{dependent} needs --radius or --centers");
        if (Metric is not null && Length is not null)
            throw Refusal("--metric is about vectors, and cannot be combined with --length");
        if (ColumnFault is { } fault && !Columns!.Any(ColumnRanges.IsRange))
            throw Refusal(fault);
        if (Sites is not null && Length is not null)
        {
            throw Refusal("--sites cannot be combined with --length; "
                + "use --exclude for vertices that are no sites");
        }

        if (Radius is not null && Cover && Length is null)
        {
            throw Refusal("--radius with --cover needs --length, the column of the distances; for points, use --sites");
        }

        if (WantsPoints && EdgeFlag is { } flag)
            throw Refusal($"{flag} is about edges, and cannot be combined with {PointFlag} on points");
    }

    private static ArgumentException Refusal(string message) => new(Wording.Of(message));
}
