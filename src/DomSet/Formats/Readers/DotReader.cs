using System.Text;
using DomSet.Graphs;
using Attributes = System.Collections.Generic.Dictionary<string, string>;

namespace DomSet.Formats;

/// <summary>
/// Graphviz DOT. Vertices go by their ids, subgraphs are flattened, and an edge to one goes to each of its nodes.
/// </summary>
internal sealed class DotReader(DotTokenizer tokens, GraphDraft draft)
{
    private readonly DeclaredNodes _nodes = new(draft);

    /// <summary>A node's attributes may be set again and again, so they count only at the end.</summary>
    private readonly Dictionary<int, Attributes> _nodeAttributes = [];

    /// <summary>A strict graph has each edge once, and a repeat changes its attributes. Null unless those are tested.</summary>
    private Dictionary<(int From, int To, bool Undirected), Attributes>? _strictEdges;

    private bool OpensSubgraph => tokens.IsKeyword("subgraph") || tokens.Is("{");

    public static IEnumerable<Func<GraphFile>> Read(GraphDraft first)
    {
        var tokens = new DotTokenizer(first.Lines);
        tokens.Next();
        GraphDraft? draft = null;
        do
        {
            draft = draft?.Following() ?? first;
            yield return new DotReader(tokens, draft).ReadGraph();
            if (tokens.Is(";"))
                tokens.Next();
        }
        while (tokens.Type != DotTokenizer.Kind.End);
    }

    private Func<GraphFile> ReadGraph()
    {
        bool isStrict = tokens.IsKeyword("strict");
        if (isStrict)
            tokens.Next();
        _strictEdges = isStrict && draft.Rule is not null ? [] : null;
        if (!tokens.IsKeyword("graph") && !tokens.IsKeyword("digraph"))
            throw Expected("'graph' or 'digraph'");
        tokens.Next();
        if (tokens.IsName)
            ReadName();
        ReadBlock(new DotScope(outer: null));

        foreach ((int vertex, Attributes attributes) in _nodeAttributes)
            _nodes.SetAttributes(vertex, attributes);
        foreach (((int from, int to, bool undirected), Attributes attributes) in _strictEdges ?? [])
            AddEdge(from, to, undirected, attributes);
        VertexLabels labels = _nodes.Finish();
        return () => draft.Finish(GraphFormat.Dot, "DOT", labels);
    }

    private void ReadBlock(DotScope scope)
    {
        if (scope.Depth >= draft.Options.MaxNesting
            || !System.Runtime.CompilerServices.RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw draft.Lines.Error($"subgraphs are nested deeper than the limit of {draft.Options.MaxNesting}");
        }

        Require("{");
        while (!Take("}"))
        {
            if (!Take(";") && !Take(","))
                ReadStatement(scope);
        }
    }

    private void ReadStatement(DotScope scope)
    {
        if (tokens.IsKeyword("node") || tokens.IsKeyword("edge") || tokens.IsKeyword("graph"))
        {
            Attributes defaults =
                tokens.IsKeyword("node") ? scope.OwnNodeDefaults : tokens.IsKeyword("edge") ? scope.OwnEdgeDefaults : [];
            tokens.Next();
            ReadAttributes(defaults);
            return;
        }

        bool isSubgraph = OpensSubgraph;
        List<ICollection<int>> groups = [ReadGroup(scope)];
        List<bool> undirected = [];
        while (tokens.Is("--") || tokens.Is("->"))
        {
            undirected.Add(tokens.Is("--"));
            tokens.Next();
            groups.Add(ReadGroup(scope));
        }

        Attributes attributes = [];
        ReadAttributes(attributes);
        if (groups.Count == 1 && !isSubgraph)
        {
            foreach (int vertex in groups[0])
                SetNodeAttributes(vertex, attributes);
        }

        for (int index = 1; index < groups.Count; index++)
        {
            foreach (int from in groups[index - 1])
            {
                foreach (int to in groups[index])
                    StateEdge(from, to, undirected[index - 1], scope, attributes);
            }
        }
    }

    private void StateEdge(int from, int to, bool undirected, DotScope scope, Attributes stated)
    {
        (int, int, bool) key = undirected ? (Math.Min(from, to), Math.Max(from, to), true) : (from, to, false);
        Attributes? attributes = draft.WantsAttributes ? _strictEdges?.GetValueOrDefault(key) ?? scope.EdgeDefaults() : null;
        foreach ((string name, string value) in stated)
            attributes?[name] = value;
        if (_strictEdges is null)
            AddEdge(from, to, undirected, attributes);
        else
            _strictEdges[key] = attributes!;
    }

    private void AddEdge(int from, int to, bool undirected, Attributes? attributes)
    {
        foreach ((string name, string value) in attributes ?? Enumerable.Empty<KeyValuePair<string, string>>())
            draft.SetEdgeAttribute(name, value);
        draft.Add(from, to, undirected);
    }

    /// <summary>
    /// A subgraph's nodes, or nodes between commas; or none, if this is a graph attribute such as "rankdir=LR".
    /// </summary>
    private ICollection<int> ReadGroup(DotScope scope)
    {
        if (OpensSubgraph)
            return ReadSubgraph(scope);
        var vertices = new List<int>();
        do
        {
            string id = ReadName();
            if (vertices.Count == 0 && Take("="))
            {
                ReadName();
                break;
            }

            vertices.Add(AddNode(id, scope));

            // A port and a compass point say only where an edge is drawn.
            while (Take(":"))
                ReadName();
        }
        while (Take(",") && tokens.IsName);
        return vertices;
    }

    private HashSet<int> ReadSubgraph(DotScope outer)
    {
        if (tokens.IsKeyword("subgraph"))
            tokens.Next();
        DotScope scope = outer.Open(tokens.IsName ? ReadName() : null);

        // "subgraph name" alone stands for what it held before.
        if (tokens.Is("{") || scope.Members.Count == 0)
            ReadBlock(scope);
        if (outer.Depth > 0)
            outer.Members.UnionWith(scope.Members);
        return scope.Members;
    }

    private int AddNode(string id, DotScope scope)
    {
        if (id.Length == 0)
            throw draft.Lines.Error("a node's name is empty");
        int known = _nodes.Count;
        int vertex = _nodes.Add(id);
        if (vertex == known && _nodes.WantsAttributes)
            SetNodeAttributes(vertex, scope.NodeDefaults());
        if (scope.Depth > 0)
            scope.Members.Add(vertex);
        return vertex;
    }

    private void SetNodeAttributes(int vertex, Attributes attributes)
    {
        if (!_nodes.WantsAttributes)
            return;
        _nodeAttributes.TryAdd(vertex, []);
        foreach ((string name, string value) in attributes)
            _nodeAttributes[vertex][name] = name == "label" ? Escaping.FromDot(value) : value;
    }

    private void ReadAttributes(Attributes attributes)
    {
        while (Take("["))
        {
            while (!Take("]"))
            {
                if (Take(",") || Take(";"))
                    continue;
                string name = ReadName();
                attributes[name] = Take("=") ? ReadName() : "true";
            }
        }
    }

    /// <summary>Quoted parts may be joined with a plus.</summary>
    private string ReadName()
    {
        var name = new StringBuilder();
        do
        {
            if (!tokens.IsName)
                throw Expected("a name");
            name.Append(tokens.Text);
            tokens.Next();
        }
        while (Take("+"));
        return name.ToString();
    }

    private bool Take(string sign)
    {
        if (!tokens.Is(sign))
            return false;
        tokens.Next();
        return true;
    }

    private void Require(string sign)
    {
        if (!Take(sign))
            throw Expected($"'{sign}'");
    }

    private GraphFormatException Expected(string wanted) => tokens.Type == DotTokenizer.Kind.End
        ? draft.Lines.Error($"the file ends where {wanted} should be: it is cut off")
        : draft.Lines.Error($"expected {wanted}, but found {SafeText.ForMessage(tokens.Text)}");
}
