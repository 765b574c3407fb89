namespace DomSet.Formats;

/// <summary>
/// PACE and DIMACS: "c" comments and a line "p kind n m". PACE edges are "u v"; DIMACS has "e u v", arcs "a u v w"
/// and vertex weights "n v w".
/// </summary>
internal sealed class ProblemLineReader(GraphDraft draft) : ICarefulReader
{
    public const string PairsAsEdges =
        "the header says 'p hs' (hitting set), but every set is a pair; the pairs were read as edges";

    private readonly LineReader _lines = draft.Lines;
    private bool _isHittingSet;
    private byte _tag;

    public bool AcceptsPlainLines => draft.TakesPlainEdges;

    public static bool IsComment(ReadOnlySpan<byte> line) =>
        Fields.IsBlankOrComment(line) || (Fields.Trim(line)[0] | 0x20) == 'c';

    public GraphFile Read()
    {
        while (_lines.NextContent() && IsComment(_lines.Line))
        {
        }

        var header = new Fields(_lines.Line);
        if (!Fields.Is(header.Next(), "p") || header.Next() is not { IsEmpty: false } word)
            throw _lines.Expected("a header such as 'p ds VERTICES EDGES'", _lines.Line);
        bool dimacs = Fields.Is(word, "edge") || Fields.Is(word, "edges") || Fields.Is(word, "col") || Fields.Is(word, "sp");
        if (Fields.Is(word, "cnf") || Fields.Is(word, "wcnf"))
            throw _lines.Error("this is a formula in DIMACS CNF, which DomSet does not read").AsNoGraph();
        _isHittingSet = Fields.Is(word, "hs");
        long vertices = draft.Count(header.Next(), "the number of vertices");
        long declared = draft.Count(header.Next(), "the number of edges");
        ReadOptions options = draft.Options;
        if (options.Format == GraphFormat.HittingSet
            || (_isHittingSet && options is { Format: GraphFormat.Automatic, ExpectsGraph: false }))
        {
            bool mayBeGraph = options.Format == GraphFormat.Automatic && !options.Cover && _lines.Input.IsNamed(".gr");
            return HittingSetReader.Read(draft, vertices, declared, mayBeGraph);
        }

        draft.Declare(vertices, declared);
        draft.Rule?.BindValue(new NumberSpelling());

        // The first edge shows which form the others have.
        while (draft.ListedEdges == 0 && _lines.Next())
            ReadLine(_lines.Line);
        var shape = new EdgeLineShape(_tag, Fields.Loose, 1, draft.VertexCount,
            _isHittingSet ? EdgeLineTail.Nothing : EdgeLineTail.Anything);
        BlockPipeline.Run(_lines, draft.Options, this, () => new EdgeBlockParser(shape, this, draft));

        dimacs |= _tag != 0;
        long given = draft.ListedEdges;
        if (given < declared && (!dimacs || given == 0))
            throw _lines.Error($"the header declares {declared} edges, but the file ends after {given}: it is cut off");
        if (given != declared)
        {
            draft.Warnings.Add(
                $"the header declares {declared} edges, but the file has {given}"
                + (given < declared && 2 * given != declared ? "; it may be cut off" : ""));
        }

        if (_isHittingSet)
            draft.Warnings.Add(PairsAsEdges);
        return dimacs ? draft.Finish(GraphFormat.Dimacs, "DIMACS") : draft.Finish(GraphFormat.Pace, "PACE");
    }

    public void ReadLine(ReadOnlySpan<byte> line)
    {
        if (IsComment(line))
            return;
        var fields = new Fields(line);
        ReadOnlySpan<byte> first = fields.Next();
        switch (first.Length == 1 ? first[0] | 0x20 : 0)
        {
            case 'p':
                throw _lines.Error("a second 'p' header; a PACE or DIMACS file holds one graph");
            case 'n':
                int vertex = draft.Vertex(fields.Next());
                draft.Weights?.Set(vertex, new Fields(fields.Rest, Fields.Blanks).Next());
                return;
            case 'd' or 'v' or 'x':
                // DIMACS geometry and generator parameters.
                return;
            case 'e' or 'a':
                _tag = first[0];
                first = fields.Next();
                break;
        }

        int from = draft.Vertex(first);
        int to = draft.Vertex(fields.Next());
        draft.Rule?.SetValue(new Fields(fields.Rest, Fields.Blanks).Next());
        draft.Add(from, to, undirected: false);
        if (_isHittingSet && fields.Next(out _))
        {
            throw _lines.Error("this is a hitting-set instance ('p hs') with a set of more than two elements, "
                + "not a graph; --format hgr reads it");
        }
    }
}
