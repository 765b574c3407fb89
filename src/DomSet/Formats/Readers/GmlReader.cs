using DomSet.Graphs;
using Kind = DomSet.Formats.GmlTokenizer.Kind;

namespace DomSet.Formats;

/// <summary>
/// GML: nested lists of keys and values. Of a graph's lists, we read its nodes and edges with their plain values.
/// </summary>
internal sealed class GmlReader(GraphDraft first)
{
    private readonly LineReader _lines = first.Lines;
    private readonly GmlTokenizer _tokens = new(first.Lines);

    public IEnumerable<Func<GraphFile>> Read()
    {
        GraphDraft? draft = null;
        while (NextPair(depth: 0) is var (key, value))
        {
            if (Is(key, "graph") && value is null)
                yield return ReadGraph(draft = draft?.Following() ?? first);
            else if (value is null)
                SkipList(1);
        }

        if (draft is null)
            throw _lines.Error("the file has no 'graph [ ... ]'");
    }

    private Func<GraphFile> ReadGraph(GraphDraft draft)
    {
        var nodes = new DeclaredNodes(draft);
        Dictionary<string, string> own = [];
        while (NextPair(1) is var (key, value))
        {
            if (value is not null)
                own[key] = value;
            else if (Is(key, "edge"))
                AddEdge(ReadValues(), nodes, draft);
            else if (Is(key, "node"))
                AddNode(ReadValues(), nodes);
            else
                SkipList(2);
        }

        // The direction may stand anywhere in the list.
        if (DeclaredNodes.ValueOf(own, "directed") is null or "0")
            draft.MakeEdgesUndirected();
        VertexLabels labels = nodes.Finish();
        return () => draft.Finish(GraphFormat.Gml, "GML", labels);
    }

    private static bool Is(string key, string word) => key.Equals(word, StringComparison.OrdinalIgnoreCase);

    /// <summary>Ids are numbers, so 01 is 1.</summary>
    private static string Plain(string id) => Cells.Count(id) >= 0 ? $"{Cells.Count(id)}" : id;

    /// <summary>A node that no edge names needs no id.</summary>
    private static void AddNode(Dictionary<string, string> values, DeclaredNodes nodes)
    {
        string? id = DeclaredNodes.ValueOf(values, "id");
        int vertex = nodes.Declare(string.IsNullOrEmpty(id) ? $"node {nodes.Count + 1} without id" : Plain(id));
        nodes.SetLabel(vertex, DeclaredNodes.ValueOf(values, "label"));
        nodes.SetAttributes(vertex, values);
    }

    private void AddEdge(Dictionary<string, string> values, DeclaredNodes nodes, GraphDraft draft)
    {
        int from = nodes.Mention(Required(values, "source"));
        int to = nodes.Mention(Required(values, "target"));
        foreach ((string name, string value) in values.Where(_ => draft.WantsAttributes))
            draft.SetEdgeAttribute(name, value);
        draft.Add(from, to, undirected: false);
    }

    private string Required(Dictionary<string, string> values, string key) =>
        DeclaredNodes.ValueOf(values, key) is { Length: > 0 } value
            ? Plain(value)
            : throw _lines.Error($"the list that ends here has no '{key}'");

    private Dictionary<string, string> ReadValues()
    {
        var values = new Dictionary<string, string>();
        while (NextPair(2) is var (key, value))
        {
            if (value is null && Is(key, "graphics") && first.Options.KeepsPositions)
                ReadGraphics(values);
            else if (value is null)
                SkipList(3);
            else if (!values.TryAdd(key, value) && key is "id" or "source" or "target")
                throw _lines.Error($"'{key}' is given twice");
        }

        return values;
    }

    private void ReadGraphics(Dictionary<string, string> values)
    {
        while (NextPair(3) is var (key, value))
        {
            if (value is null)
                SkipList(4);
            else if (Is(key, "x") || Is(key, "y"))
                values.TryAdd(key, value);
        }
    }

    private void SkipList(int depth)
    {
        for (int outer = depth; depth >= outer;)
        {
            if (depth > first.Options.MaxNesting)
                throw _lines.Error($"lists are nested deeper than the limit of {first.Options.MaxNesting}");
            depth += NextPair(depth) switch { null => -1, (_, null) => 1, _ => 0 };
        }
    }

    /// <summary>A key with its value, which is null if a list opens; or null at the end of the current list.</summary>
    private (string Key, string? Value)? NextPair(int depth)
    {
        Kind kind = _tokens.Next();
        if (kind == (depth == 0 ? Kind.End : Kind.Close))
            return null;
        if (kind != Kind.Word)
            throw _lines.Error(kind == Kind.End ? "the file ends within a list: it is cut off" : "expected a key");
        string key = _tokens.Text;
        return _tokens.Next() switch
        {
            Kind.Open => (key, null),
            Kind.Word or Kind.Quoted => (key, _tokens.Text),
            _ => throw _lines.Error($"key {SafeText.ForMessage(key)} has no value"),
        };
    }
}
