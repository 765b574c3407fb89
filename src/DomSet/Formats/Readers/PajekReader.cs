using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>Pajek networks and projects: *Vertices, then any number of *Arcs, *Edges, *Arcslist, *Edgeslist and *Matrix sections.</summary>
internal sealed class PajekReader(GraphDraft draft)
{
    private readonly LineReader _lines = draft.Lines;
    private readonly Dictionary<int, string> _labels = [];
    private string _section = "";
    private int _firstMode;
    private int _matrixRow;

    private int MatrixRows => _firstMode > 0 ? _firstMode : draft.VertexCount;

    public static IEnumerable<Func<GraphFile>> Read(GraphDraft draft)
    {
        PajekReader? network = null;
        bool inAttachment = false;
        while (draft.Lines.NextContent())
        {
            string? keyword = Fields.Trim(draft.Lines.Line)[0] == '*' ? Fields.Text(new Fields(draft.Lines.Line).Next()).ToLowerInvariant() : null;
            if (keyword is "*network" or "*partition" or "*vector" or "*permutation" or "*cluster" or "*hierarchy")
            {
                inAttachment = keyword != "*network";
            }
            else if (keyword == "*vertices" && !inAttachment)
            {
                if (network is not null)
                {
                    yield return network.Close();
                    draft = draft.Following();
                }

                network = new PajekReader(draft);
                network.ReadVertexCount();
            }
            else if (!inAttachment)
            {
                (network ?? throw draft.Lines.Expected("*Vertices", draft.Lines.Line)).ReadLine(keyword);
            }
        }

        yield return (network ?? throw draft.Lines.Error("the file has no *Vertices section")).Close();
    }

    private void ReadVertexCount()
    {
        var fields = new Fields(_lines.Line);
        fields.Next();
        draft.Declare(draft.Count(fields.Next(), "the number of vertices"));
        _firstMode = Fields.TryCount(fields.Next(), out long firstMode) && firstMode < draft.VertexCount ? (int)firstMode : 0;
        _section = "*vertices";
    }

    private void ReadLine(string? keyword)
    {
        if (keyword is not null)
        {
            RequireWholeMatrix();
            (_section, _matrixRow) = (keyword, 0);
            if (keyword is not ("*arcs" or "*edges" or "*arcslist" or "*edgeslist" or "*matrix"))
                throw _lines.Expected("*Arcs, *Edges, *Arcslist, *Edgeslist or *Matrix", _lines.Line);
            return;
        }

        var fields = new Fields(_lines.Line);
        if (_section == "*matrix")
        {
            ReadMatrixRow(fields);
            return;
        }

        // An edge may start with the number of its relation, as in "2: 1 3".
        ReadOnlySpan<byte> first = fields.Next();
        int vertex = draft.Vertex(first is [.., (byte)':'] ? fields.Next() : first);
        if (_section == "*vertices")
        {
            var rest = new Fields(fields.Rest, fields.Rest is [(byte)'"', ..] ? Fields.Loose : Fields.Blanks);
            string label = Fields.Text(rest.Next());
            if (rest.IsUnclosed)
                throw _lines.Error("a quote is never closed");
            if (label.Length > 0 && !_labels.TryAdd(vertex, label))
                throw _lines.Error($"vertex {vertex + 1} is declared twice");
            draft.ListedVertices++;
            return;
        }

        bool undirected = _section is "*edges" or "*edgeslist";
        if (_section is "*arcs" or "*edges")
            draft.Add(vertex, draft.Vertex(fields.Next()), undirected);
        while (_section is "*arcslist" or "*edgeslist" && fields.Next(out ReadOnlySpan<byte> neighbor))
            draft.Add(vertex, draft.Vertex(neighbor), undirected);
    }

    /// <summary>In a two-mode network, the rows are the first mode and the columns the second.</summary>
    private void ReadMatrixRow(Fields fields)
    {
        if (_matrixRow == MatrixRows)
            throw _lines.Error($"the matrix has more than {MatrixRows} rows");
        draft.ListsBothEnds = _firstMode == 0;
        for (int column = _firstMode; column < draft.VertexCount; column++)
        {
            ReadOnlySpan<byte> field = fields.Next();
            if (!Fields.TryNumber(field, out double value))
                throw _lines.Expected($"a number in column {column - _firstMode + 1}", field);
            if (value != 0)
                draft.Add(_matrixRow, column, undirected: _firstMode > 0);
        }

        _matrixRow++;
        if (fields.Next(out _))
            throw _lines.Error($"the row has more than {draft.VertexCount - _firstMode} entries");
    }

    private void RequireWholeMatrix()
    {
        if (_section == "*matrix" && _matrixRow < MatrixRows)
            throw _lines.Error($"the matrix ends after {_matrixRow} of {MatrixRows} rows: it is cut off");
    }

    private Func<GraphFile> Close()
    {
        RequireWholeMatrix();
        if (_section == "*vertices" && draft.VertexCount > 1)
            draft.Warnings.Add("there is no section of edges or arcs; the file may be cut off");
        VertexLabels? labels = DeclaredNodes.FromLabels(draft, _labels);
        return () => draft.Finish(GraphFormat.Pajek, "Pajek", labels);
    }
}
