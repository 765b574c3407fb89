using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>
/// Pajek networks and projects: *Vertices, then any number of *Arcs, *Edges, *Arcslist, *Edgeslist and *Matrix
/// sections.
/// </summary>
internal sealed class PajekReader(GraphDraft draft)
{
    private static readonly string[] Attachments = ["*partition", "*vector", "*permutation", "*cluster", "*hierarchy"];
    private static readonly string[] EdgeSections = ["*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix"];

    private readonly LineReader _lines = draft.Lines;
    private readonly Dictionary<int, string> _labels = [];
    private string _section = "";
    private int _firstMode;
    private int _matrixRow;
    private bool _hasEdgeSection;

    private int MatrixRows => _firstMode > 0 ? _firstMode : draft.VertexCount;

    /// <summary>Whether a word is the keyword of a network, or of another part with which a project may open.</summary>
    public static bool OpensPart(ReadOnlySpan<byte> word)
    {
        string keyword = Fields.Text(word).ToLowerInvariant();
        return keyword is "*vertices" or "*network" || Attachments.Contains(keyword);
    }

    public static IEnumerable<Func<GraphFile>> Read(GraphDraft draft)
    {
        PajekReader? network = null;
        bool inAttachment = false;
        while (draft.Lines.NextContent())
        {
            string? keyword = Fields.Trim(draft.Lines.Line)[0] == '*'
                ? Fields.Text(new Fields(draft.Lines.Line).Next()).ToLowerInvariant()
                : null;
            if (keyword == "*network" || Attachments.Contains(keyword))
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
            else if (!inAttachment && (network is not null || keyword is null || EdgeSections.Contains(keyword)))
            {
                (network ?? throw draft.Lines.Expected("*Vertices", draft.Lines.Line)).ReadLine(keyword);
            }
        }

        yield return (network ?? throw draft.Lines.Error("the file has no *Vertices section of a network").AsNoGraph())
            .Close();
    }

    private void ReadVertexCount()
    {
        var fields = new Fields(_lines.Line);
        fields.Next();
        draft.Declare(draft.Count(fields.Next(), "the number of vertices"));
        _firstMode = Fields.TryCount(fields.Next(), out long firstMode) && firstMode < draft.VertexCount
            ? (int)firstMode
            : 0;
        _section = "*vertices";
        draft.Rule?.BindValue(new NumberSpelling());
    }

    private void ReadLine(string? keyword)
    {
        if (keyword is not null)
        {
            RequireWholeMatrix();
            _section = keyword;
            _matrixRow = 0;
            _hasEdgeSection |= EdgeSections.Contains(keyword);
            return;
        }

        // A keyword that we do not know is a remark, unless rows follow it, which could be edges.
        if (_section != "*vertices" && !EdgeSections.Contains(_section))
        {
            if (char.IsAsciiDigit((char)Fields.Trim(_lines.Line)[0]))
            {
                throw _lines.Error($"rows under {SafeText.ForMessage(_section)}, where *Arcs, "
                    + "*Edges, *Arcslist, *Edgeslist or *Matrix is expected");
            }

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
        bool undirected = _section is "*edges" or "*edgeslist";
        if (_section == "*vertices")
        {
            ReadLabel(vertex, Fields.Trim(fields.Rest));
        }
        else if (_section is "*arcs" or "*edges")
        {
            int other = draft.Vertex(fields.Next());
            ReadOnlySpan<byte> value = new Fields(fields.Rest, Fields.Blanks).Next();
            AddEdge(vertex, other, Fields.TryNumber(value, out _) ? value : "1"u8, undirected);
        }
        else
        {
            // In a list, a minus gives the link the value -1.
            while (fields.Next(out ReadOnlySpan<byte> neighbor))
            {
                AddEdge(vertex, draft.Vertex(neighbor.TrimStart((byte)'-')), neighbor[0] == '-' ? "-1"u8 : "1"u8,
                    undirected);
            }
        }
    }

    private void AddEdge(int from, int to, ReadOnlySpan<byte> value, bool undirected)
    {
        draft.Rule?.SetValue(value);
        if (draft.Values is null && !value.SequenceEqual("1"u8))
            draft.Values = new EdgeValues("value", EdgeValues.FewestInGraphFormat);
        draft.Add(from, to, undirected);
    }

    /// <summary>A label ends with its line, so one whose quote is never closed harms no other.</summary>
    private void ReadLabel(int vertex, ReadOnlySpan<byte> text)
    {
        var rest = new Fields(text, text is [(byte)'"', ..] ? Fields.Loose : Fields.Blanks);
        ReadOnlySpan<byte> field = rest.Next();
        string label = rest.IsUnclosed ? _lines.Decode(field[1..]) : _lines.Text(field);
        if (rest.IsUnclosed)
            draft.Warnings.Add($"line {_lines.Number} has a quote that is never closed, so its label runs to the line's end");
        if (label.Length > 0 && !_labels.TryAdd(vertex, label) && _labels[vertex] != label)
            throw _lines.Error($"vertex {vertex + 1} is declared twice, with different labels");
        draft.ListedVertices++;

        // Pajek counts y downwards.
        draft.Coordinates?.Set(vertex, "x", Fields.Text(rest.Next()));
        draft.Coordinates?.Set(vertex, "y", "-" + Fields.Text(rest.Next()));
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
            if (value == 0 && draft.Rule?.HasConditions != true)
                continue;
            draft.Rule?.SetValue(field);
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
        if (!_hasEdgeSection && draft.VertexCount > 1)
            draft.Warnings.Add("there is no section of edges or arcs; the file may be cut off");
        VertexLabels? labels = DeclaredNodes.NamesOrNull(draft, _labels);
        return () => draft.Finish(GraphFormat.Pajek, "Pajek", labels);
    }
}
