using System.Text.Json;
using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>
/// Node-link JSON: lists of "nodes" and of "links" or "edges", at the top or within "graph" or "elements". Links may come
/// first, and may name a node by its id, by its name or, as in early D3, by its place in the list. So their ends are
/// kept as they are written, and matched with the nodes at the end.
/// </summary>
internal sealed class NodeLinkReader(GraphDraft draft)
{
    private static readonly string[] IdNames = ["id", "key"];
    private static readonly string[] OtherNames = ["name", "label"];

    private readonly JsonInput _json = new(draft.Lines, draft.Options.MaxNesting);
    private readonly DeclaredNodes _nodes = new(draft, goesByLabels: false);
    private readonly NameTable _ends = new(draft);
    private readonly List<long> _linesOfEnds = [];
    private readonly Dictionary<int, string> _names = [];
    private readonly Dictionary<string, string> _values = [];
    private bool _hasNodes;
    private bool _hasLinks;
    private bool _hasIds;
    private bool _endsAreNumbers = true;
    private bool _saysUndirected;

    public GraphFile Read()
    {
        _json.Next();
        if (_json.Type == JsonTokenType.StartArray)
            ReadList(isOfNodes: null);
        else if (_json.Type == JsonTokenType.StartObject)
            ReadContainer();
        _json.Next();
        if (!_hasLinks)
        {
            throw draft.Lines.ErrorAt(0, "the JSON has no list of \"links\" or \"edges\", so it is no node-link graph")
                .AsNoGraph();
        }

        int[] vertices = MatchEnds();
        VertexLabels labels = _nodes.Finish();
        if (!_hasIds && _hasNodes && draft.Options.Names is null)
            labels = DeclaredNodes.NamesOrNull(draft, _names) ?? labels;
        draft.Renumber(draft.VertexCount, end => vertices[end]);
        if (_saysUndirected)
            draft.MakeEdgesUndirected();
        return draft.Finish(GraphFormat.Json, "node-link JSON", labels);
    }

    private void ReadContainer()
    {
        while (_json.NextProperty() is { } name)
        {
            switch (name.ToLowerInvariant(), _json.Type)
            {
                case ("nodes" or "vertices", JsonTokenType.StartArray):
                    ReadList(isOfNodes: true);
                    break;
                case ("nodes", JsonTokenType.StartObject):
                    ReadNodesById();
                    break;
                case ("links" or "edges", JsonTokenType.StartArray):
                    _hasLinks = true;
                    ReadList(isOfNodes: false);
                    break;
                case ("elements", JsonTokenType.StartArray):
                    ReadList(isOfNodes: null);
                    break;
                case ("graph" or "elements", JsonTokenType.StartObject):
                    ReadContainer();
                    break;
                case ("directed", JsonTokenType.True or JsonTokenType.False):
                    _saysUndirected = _json.Type == JsonTokenType.False;
                    break;
                default:
                    _json.Skip();
                    break;
            }
        }
    }

    /// <summary>In a list of both kinds, what has a source is a link.</summary>
    private void ReadList(bool? isOfNodes)
    {
        while (_json.Next())
        {
            _values.Clear();
            bool isPair = _json.Type == JsonTokenType.StartArray && isOfNodes != true;
            if (isPair)
                ReadPair();
            else if (_json.Type == JsonTokenType.StartObject)
                ReadValues();
            else
                _values["id"] = Identity();

            if (isOfNodes ?? !(isPair || _values.ContainsKey("source") || _values.ContainsKey("from")))
                AddNode();
            else
                AddLink();
        }
    }

    private void ReadNodesById()
    {
        while (_json.NextProperty() is { } id)
        {
            _values.Clear();
            if (_json.Type == JsonTokenType.StartObject)
                ReadValues();
            else
                _json.Skip();
            _values["id"] = id;
            AddNode();
        }
    }

    /// <summary>[from, to], perhaps with a weight or attributes.</summary>
    private void ReadPair()
    {
        for (int place = 0; _json.Next(); place++)
        {
            if (place < 2)
            {
                _values[place == 0 ? "source" : "target"] = End();
            }
            else if (_json.Type == JsonTokenType.StartObject)
            {
                ReadValues();
            }
            else if (place == 2 && !_json.IsOpening)
            {
                _values["weight"] = _json.Text;
            }
            else
            {
                throw draft.Lines.Error("a link is a list of two ends and perhaps a weight; "
                    + "a matrix or lists of neighbours must be saved as CSV");
            }
        }
    }

    private void ReadValues()
    {
        while (_json.NextProperty() is { } name)
        {
            if (name is "source" or "target" or "from" or "to")
                _values[name] = End();
            else if (name is "id")
                _values[name] = Identity();
            else if (_json.Type == JsonTokenType.StartObject && name is "data" or "attributes" or "properties" or "metadata")
                ReadValues();
            else if (_json.IsOpening)
                _json.Skip();
            else if (_json.Type != JsonTokenType.Null)
                _values[name] = _json.Text;
        }
    }

    private string End()
    {
        _endsAreNumbers &= _json.Type is JsonTokenType.Number or JsonTokenType.StartObject;
        return Identity();
    }

    /// <summary>A value as a name. NetworkX writes a tuple as a list, and D3 replaces a link's end by its node.</summary>
    private string Identity()
    {
        if (!_json.IsOpening)
            return _json.Type == JsonTokenType.Null ? "" : _json.Text;
        var parts = new List<string>();
        if (_json.Type == JsonTokenType.StartArray)
        {
            while (_json.Next())
                parts.Add(Identity());
            return $"({string.Join(", ", parts)})";
        }

        string? id = null;
        while (_json.NextProperty() is { } name)
        {
            if (name == "id" || (name == "index" && id is null))
                id = Identity();
            else
                _json.Skip();
        }

        return id ?? "";
    }

    private string? FirstOf(params string[] names) =>
        names.Select(name => _values.GetValueOrDefault(name)).FirstOrDefault(value => !string.IsNullOrEmpty(value));

    private void AddNode()
    {
        string? id = FirstOf(IdNames);
        if (_hasNodes && _hasIds != id is not null)
            throw draft.Lines.Error("some nodes have an \"id\", and others have none");
        _hasNodes = true;
        _hasIds = id is not null;
        int vertex = _nodes.Declare(id ?? $"{_nodes.Count}");
        if (FirstOf(OtherNames) is { } other)
            _names[vertex] = other;
        foreach ((string name, string value) in _values)
            _nodes.SetAttribute(vertex, name, value);
    }

    private void AddLink()
    {
        _hasLinks = true;
        int from = AddEnd(FirstOf("source", "from"), "source");
        int to = AddEnd(FirstOf("target", "to"), "target");
        foreach ((string name, string value) in _values.Where(_ => draft.WantsAttributes))
            draft.SetEdgeAttribute(name, value);
        draft.Add(from, to, undirected: false);
    }

    private int AddEnd(string? text, string role)
    {
        int end = _ends.Add(text ?? throw draft.Lines.Error($"the link that ends here has no \"{role}\""));
        if (end == _linesOfEnds.Count)
            _linesOfEnds.Add(draft.Lines.Number);
        return end;
    }

    /// <summary>The vertex of each end as it was written.</summary>
    private int[] MatchEnds()
    {
        string[] ends = _ends.ToArray();
        if (!_hasNodes)
            return [.. ends.Select(_nodes.Add)];
        int[] vertices = [.. ends.Select(_nodes.Find)];
        if (Array.TrueForAll(vertices, vertex => vertex < 0))
        {
            bool namesDiffer = _names.Values.Distinct().Count() == _names.Count;
            Dictionary<string, int> byName = namesDiffer
                ? _names.ToDictionary(entry => entry.Value, entry => entry.Key)
                : [];
            vertices = [.. ends.Select(end => _endsAreNumbers ? Place(end) : byName.GetValueOrDefault(end, -1))];
        }

        int unknown = Array.IndexOf(vertices, -1);
        if (unknown >= 0)
        {
            throw draft.Lines.ErrorAt(_linesOfEnds[unknown],
                $"a link names node {SafeText.ForMessage(ends[unknown])}, which is never declared");
        }

        return vertices;

        int Place(string end) => Cells.Count(end) < _nodes.Count ? (int)Cells.Count(end) : -1;
    }
}
