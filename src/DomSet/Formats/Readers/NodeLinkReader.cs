using System.Text.Json;
using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>
/// Node-link JSON: lists of "nodes" and of "links" or "edges", at the top or within "graph", "graphs" or "elements".
/// Links may come first, and may name a node by its id, by its name or, as in early D3, by its place in the list. So
/// their ends are kept as they are written, and matched with the nodes at the end.
/// </summary>
internal sealed class NodeLinkReader(JsonInput json, GraphDraft draft)
{
    private readonly DeclaredNodes _nodes = new(draft);
    private readonly NameTable _ends = new(draft);
    private readonly List<long> _linesOfEnds = [];
    private readonly List<string> _ids = [];
    private readonly Dictionary<int, string> _names = [];

    /// <summary>The entries of NetworkX's "adjacency" that came before the nodes, each with its node's place.</summary>
    private readonly List<(int Place, JsonItem Neighbor)> _earlyNeighbors = [];
    private bool _hasLinks;
    private bool _hasIds;
    private bool _endsArePlaces = true;
    private bool? _isDirected;

    /// <summary>NetworkX writes users' attributes beside its own keys, and has no direction for single links.</summary>
    private bool _isOfNetworkX;

    private bool IsEmpty => !_hasLinks && _ids.Count == 0;

    public static IEnumerable<Func<GraphFile>> Read(GraphDraft first)
    {
        var json = new JsonInput(first.Lines, first.Options.MaxNesting);
        var whole = new NodeLinkReader(json, first);
        GraphDraft? listed = null;
        json.Next();
        bool isObject = json.Type == JsonTokenType.StartObject;
        if (json.Type == JsonTokenType.StartArray)
            whole.ReadList(isOfNodes: null);
        while (isObject && json.NextProperty() is { } name)
        {
            if (name != "graphs" || json.Type != JsonTokenType.StartArray || !whole.IsEmpty)
            {
                whole.ReadProperty(name);
                continue;
            }

            while (json.Next())
            {
                listed = listed?.Following() ?? first;
                var reader = new NodeLinkReader(json, listed);
                reader.ReadContainer();
                yield return reader.Finish;
            }
        }

        json.Next();
        if (listed is null)
            yield return whole.Finish;
    }

    private GraphFile Finish()
    {
        if (!_hasLinks)
        {
            throw draft.Lines.ErrorAt(0, "the JSON has no list of \"links\" or \"edges\", so it is no node-link graph; "
                + "save a table as CSV, or as a list of records with a \"source\" and a \"target\"").AsNoGraph();
        }

        _earlyNeighbors.ForEach(entry => AddNeighbor(entry.Place, entry.Neighbor));
        int[] vertices = MatchEnds();
        VertexLabels labels = _nodes.Finish();
        if (!_hasIds && _ids.Count > 0 && draft.Options.Names is null)
            labels = DeclaredNodes.NamesOrNull(draft, _names) ?? labels;
        draft.Renumber(draft.VertexCount, end => vertices[end]);
        if (_isDirected == false && !draft.ListsBothEnds)
            draft.MakeEdgesUndirected();
        return draft.Finish(GraphFormat.Json, "node-link JSON", labels);
    }

    private void ReadContainer()
    {
        if (json.Type != JsonTokenType.StartObject)
            throw draft.Lines.Error("expected a graph, as an object with \"nodes\" and \"edges\"");
        while (json.NextProperty() is { } name)
            ReadProperty(name);
    }

    private void ReadProperty(string name)
    {
        _isOfNetworkX |= name == "multigraph";
        switch (name.ToLowerInvariant(), json.Type)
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
            case ("adjacency", JsonTokenType.StartArray) when !_hasLinks && (_isOfNetworkX || IsEmpty):
                ReadAdjacency();
                break;
            case ("hyperedges", JsonTokenType.StartArray):
                throw draft.Lines.Error("hyperedges are not supported");
            case ("elements", JsonTokenType.StartArray):
                ReadList(isOfNodes: null);
                break;
            case ("graph" or "elements", JsonTokenType.StartObject) when name != "graph" || (IsEmpty && !_isOfNetworkX):
                ReadContainer();
                break;
            case ("directed", JsonTokenType.True or JsonTokenType.False):
                _isDirected ??= json.Type == JsonTokenType.True;
                break;
            case ("options", JsonTokenType.StartObject):
                Dictionary<string, string> options = [];
                json.ReadValues(options);
                _isDirected ??= options.GetValueOrDefault("type") == "undirected" ? false : null;
                break;
            default:
                json.Skip();
                break;
        }
    }

    private void ReadList(bool? isOfNodes)
    {
        var item = new JsonItem(json, draft.Lines);
        while (json.Next())
        {
            item.Read(mayBePair: isOfNodes != true);
            if (isOfNodes ?? IsNode(item))
                AddNode(item);
            else
                AddLink(item);
        }
    }

    /// <summary>In a list of both kinds, Cytoscape's "group" tells them apart, or else the ends do.</summary>
    private static bool IsNode(JsonItem item)
    {
        bool hasStrayEnd = item.Id is null && item.Find("source", "from") is not null;
        return item.Own("group") == "nodes" && item.Own("source") is null
            || (item.Own("group") != "edges" && !item.IsPair && item.Ends is null && !hasStrayEnd);
    }

    private void ReadNodesById()
    {
        var item = new JsonItem(json, draft.Lines);
        while (json.NextProperty() is { } id)
        {
            item.Read(mayBePair: false);
            item.SetId(id);
            AddNode(item);
        }
    }

    /// <summary>For each node in turn, the list of its neighbours. Other programs keep a matrix under this name.</summary>
    private void ReadAdjacency()
    {
        for (int place = 0; json.Next(); place++)
        {
            bool isList = json.Type == JsonTokenType.StartArray;
            if (!isList)
                json.Skip();
            while (isList && json.Next())
            {
                if (json.Type != JsonTokenType.StartObject)
                {
                    json.Skip();
                    continue;
                }

                var neighbor = new JsonItem(json, draft.Lines);
                neighbor.Read(mayBePair: false);
                _hasLinks = draft.ListsBothEnds = true;
                if (_ids.Count == 0)
                    _earlyNeighbors.Add((place, neighbor));
                else
                    AddNeighbor(place, neighbor);
            }
        }
    }

    private void AddNeighbor(int place, JsonItem neighbor)
    {
        if (place >= _ids.Count || neighbor.Id is not { } id)
            throw draft.Lines.Error("\"adjacency\" needs one list for each node, and an \"id\" for each neighbour");
        AddEdge(_ids[place], id, neighbor, undirected: false);
    }

    private void AddNode(JsonItem item)
    {
        string? id = item.Id;
        if (_ids.Count > 0 && _hasIds != id is not null)
            throw draft.Lines.Error("some nodes have an \"id\", and others have none");
        _hasIds = id is not null;
        _ids.Add(id ?? $"{_nodes.Count}");
        int vertex = _nodes.Declare(_ids[^1]);
        if (item.Name is { } other)
            _names[vertex] = other;
        if (_nodes.WantsAttributes)
            _nodes.SetAttributes(vertex, item.Values.ToDictionary());
    }

    private void AddLink(JsonItem item)
    {
        _hasLinks = true;
        if (item.Ends is not var (from, to))
        {
            string role = item.Find("source", "from") is null ? "source" : "target";
            throw draft.Lines.Error($"the link that ends here has no \"{role}\"");
        }

        _endsArePlaces &= from.IsPlace && to.IsPlace;
        bool saysUndirected = item.Own("undirected") == "true" || item.Own("directed") == "false";
        AddEdge(from.Text, to.Text, item, saysUndirected && !_isOfNetworkX && _isDirected != false);
    }

    private void AddEdge(string from, string to, JsonItem item, bool undirected)
    {
        if (draft.WantsAttributes)
        {
            foreach ((string name, string value) in item.Values)
                draft.SetEdgeAttribute(name, value);
        }

        draft.Add(AddEnd(from), AddEnd(to), undirected);
    }

    private int AddEnd(string text)
    {
        int end = _ends.Add(text);
        if (end == _linesOfEnds.Count)
            _linesOfEnds.Add(draft.Lines.Number);
        return end;
    }

    /// <summary>The vertex of each end as it was written.</summary>
    private int[] MatchEnds()
    {
        string[] ends = _ends.ToArray();
        if (_ids.Count == 0)
            return [.. ends.Select(_nodes.Add)];
        int[] vertices = [.. ends.Select(_nodes.Find)];
        if (Array.TrueForAll(vertices, vertex => vertex < 0))
        {
            bool namesDiffer = _names.Values.Distinct().Count() == _names.Count;
            Dictionary<string, int> byName = namesDiffer
                ? _names.ToDictionary(entry => entry.Value, entry => entry.Key)
                : [];
            vertices = [.. ends.Select(end => _endsArePlaces ? Place(end) : byName.GetValueOrDefault(end, -1))];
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
