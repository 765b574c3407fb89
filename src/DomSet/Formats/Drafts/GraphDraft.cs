using System.Runtime.CompilerServices;
using DomSet.Bits;
using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>
/// One graph while it is read: what every format's reader fills in, and the checks that they share. Conditions,
/// lengths, transposing and covers are applied here, so that they mean the same in every format.
/// </summary>
internal sealed partial class GraphDraft
{
    private readonly int _ordinal;
    private PairList? _pairs;
    private CoverSides? _sides;

    /// <summary>A copy of the edges with their values, where those say which member is nearest.</summary>
    private readonly PairList? _valued;
    private long _declarationLine;
    private long _mirrored;
    private long _mirroredLoops;
    private long _rejected;

    public GraphDraft(LineReader lines, ReadOptions options, int ordinal = 1)
    {
        Lines = lines;
        Options = options;
        Flags = new FlagUse(options);
        _ordinal = ordinal;
        Edges = new EdgeCollector(options.Graph.Directed, options.Graph.Rule);
        if (options.Where is { Count: > 0 } || options.Length is not null)
            Rule = new EdgeRule(lines, options);
        if (HasPaths)
            _pairs = new PairList(options.Graph.Rule.Memory, keepsLengths: true);
        else if (KeepsValues && !options.Cover)
            _valued = new PairList(options.Graph.Rule.Memory, keepsLengths: true);
        TakesPlainEdges = Rule is null && !options.Transpose;
        if (options.Cover)
            MakeCover();
        if (options.ReadVertexWeights)
            Weights = new DraftWeights(lines);
    }

    public LineReader Lines { get; }

    public ReadOptions Options { get; private set; }

    public FlagUse Flags { get; }

    /// <summary>Whether distances run along the pairs.</summary>
    public bool HasPaths => Options.Length is not null && (Options.Radius is not null || Options.Centers is not null);

    public bool Directed => Options.Graph.Directed;

    public bool IsCover => _sides is not null;

    public EdgeCollector Edges { get; private set; }

    public FirstEdges First { get; } = new();

    /// <summary>Null unless edges are tested or measured.</summary>
    public EdgeRule? Rule { get; }

    /// <summary>Null unless weights are wanted.</summary>
    public DraftWeights? Weights { get; set; }

    /// <summary>Whether each pair is an edge as it stands, so that a block parser may add it.</summary>
    public bool TakesPlainEdges { get; private set; }

    /// <summary>How many edges the file has listed so far. One that became two arcs counts once.</summary>
    public long ListedEdges => (_pairs?.Pairs.Length ?? Edges.Given) - _mirrored + _rejected;

    public List<string> Warnings { get; } = [];

    public int VertexCount { get; set; }

    /// <summary>Vertices that have a line or a bit of their own, and so are more than a claim in a header.</summary>
    public long ListedVertices { get; set; }

    /// <summary>Whether the format names each undirected edge at both of its ends.</summary>
    public bool ListsBothEnds { get; set; }

    private bool KeepsValues => Rule is { HasMeasure: true } && !HasPaths && !Options.DropsValues;

    /// <summary>Spells out the ranges among the chosen columns.</summary>
    public void ExpandColumns(int width, Func<string, bool> isName)
    {
        if (Options.Columns?.Any(ColumnRanges.IsRange) != true)
            return;
        Options = Options with { Columns = ColumnRanges.Expand(Options.Columns, width, isName) };
        if (Options.ColumnFault is { } fault)
            throw Lines.ErrorAt(0, fault);
    }

    /// <summary>The next graph of the same file.</summary>
    public GraphDraft Following() => new(Lines, Options, _ordinal + 1);

    /// <summary>Makes the pairs those of a set cover, whatever the options say.</summary>
    public void MakeCover()
    {
        TakesPlainEdges = false;
        _sides ??= new CoverSides();
        _pairs ??= new PairList(Options.Graph.Rule.Memory, keepsLengths: KeepsValues);
    }

    /// <summary>Takes a header's counts. The edge count is trusted only as far as the file's length bears it out.</summary>
    public void Declare(long vertexCount, long edgeCount = 0)
    {
        RequireVertices(vertexCount);
        _declarationLine = Lines.Number;
        VertexCount = (int)vertexCount;
        Edges.Expect(VertexCount, TakesPlainEdges ? Math.Min(edgeCount, (Lines.Input.Length ?? 0) / 4) : 0);
    }

    /// <summary>Takes the size of a matrix. In a cover all its rows and columns count, also those without a pair.</summary>
    public void DeclareSides(long rows, long columns, long edgeCount = 0)
    {
        Declare(Math.Max(rows, columns), edgeCount);
        _sides?.AddRanges((int)(Options.Transpose ? columns : rows), (int)(Options.Transpose ? rows : columns));
    }

    /// <summary>Notes a vertex that is the first end of a row without a second.</summary>
    public void AddFirstEnd(int vertex) => AddSide(vertex, isCandidate: !Options.Transpose);

    public void AddSecondEnd(int vertex) => AddSide(vertex, isCandidate: Options.Transpose);

    /// <summary>In a cover, notes a thing to cover that no pair names.</summary>
    public void AddElement(int vertex) => _sides?.AddElement(vertex);

    public void RequireVertices(long vertexCount)
    {
        int limit = Math.Min(Options.MaxVertices, GraphBuilder.MaxVertices);
        if (vertexCount > limit)
            throw Lines.Error($"the graph has more vertices than the limit of {limit}");
    }

    public long Count(ReadOnlySpan<byte> field, string meaning) =>
        Fields.TryCount(field, out long count) ? count : throw Lines.Expected(meaning, field);

    /// <summary>The index of a vertex that the file numbers from 1.</summary>
    public int Vertex(ReadOnlySpan<byte> field) => Index(field, VertexCount, "vertex");

    /// <summary>The index of one of <paramref name="count"/> things that the file numbers from 1.</summary>
    public int Index(ReadOnlySpan<byte> field, long count, string noun)
    {
        if (Fields.TryCount(field, out long number) && number >= 1 && number <= count)
            return (int)number - 1;
        throw Lines.Expected(count == 0 ? $"no {noun}, as there is none" : $"a {noun} from 1 to {count}", field);
    }

    /// <summary>
    /// Adds an edge if it passes the <see cref="Rule"/>, whose slots must be filled. One that the file calls undirected
    /// becomes two arcs in a directed graph.
    /// </summary>
    public void Add(int from, int to, bool undirected) => AddPair(from, to, undirected && Directed && !IsCover);

    /// <summary>Adds an entry of a matrix that stores only one triangle. It stands for its mirror image too.</summary>
    public void AddSymmetric(int row, int column) => AddPair(row, column, Directed || IsCover);

    /// <summary>Adds what a block parser has found.</summary>
    public void AddPlain(ReadOnlySpan<Edge> edges)
    {
        for (int index = 0; index < edges.Length && First.HasRoom; index++)
            First.Note(edges[index].From, edges[index].To);
        Edges.Add(edges);
    }

    public void AddPlainRow(int from, ReadOnlySpan<ulong> neighbors)
    {
        for (int to = First.HasRoom ? Bitset.Next(neighbors, 0) : -1; to >= 0 && First.HasRoom; to = Bitset.Next(neighbors, to + 1))
            First.Note(from, to);
        Edges.AddRow(from, neighbors);
    }

    /// <summary>For formats that may say only at their end that all edges are undirected.</summary>
    public void MakeEdgesUndirected()
    {
        if (!Directed || IsCover)
            return;
        _mirrored = _pairs?.Pairs.Length ?? Edges.Given;
        _mirroredLoops = Edges.Loops;
        _pairs?.Mirror();
        _valued?.Mirror();
        Edges = Edges.Mirrored();
    }

    /// <summary>Gives the vertices so far new numbers. A count of 0 means that more vertices may follow.</summary>
    public void Renumber(int vertexCount, Func<int, int> map)
    {
        Edges = Edges.Renumber(vertexCount, map);
        _pairs?.Renumber(map);
        _valued?.Renumber(map);
        _sides?.Renumber(map);
        First.Renumber(map, map);
    }

    private void AddSide(int vertex, bool isCandidate)
    {
        if (isCandidate)
            _sides?.AddCandidate(vertex);
        else
            _sides?.AddElement(vertex);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddPair(int from, int to, bool bothWays)
    {
        if (TakesPlainEdges && !bothWays && First.IsSettled)
            Edges.Add(from, to);
        else
            AddByOptions(from, to, bothWays);
    }

    private void AddByOptions(int from, int to, bool bothWays)
    {
        AddFirstEnd(from);
        AddSecondEnd(to);
        double length = 0;
        if (Rule?.Accepts(out length) == false)
        {
            _rejected++;
            return;
        }

        if (Options.Transpose)
            (from, to) = (to, from);
        First.Note(from, to);
        Store(from, to, length);
        if (!bothWays)
            return;
        Store(to, from, length);
        _mirrored++;
        _mirroredLoops += from == to ? 1 : 0;
    }

    private void Store(int from, int to, double length)
    {
        _valued?.Add(from, to, length);
        if (_pairs is null)
            Edges.Add(from, to);
        else
            _pairs.Add(from, to, length);
    }
}
