using System.Text;
using DomSet.Graphs;
using Attributes = System.Collections.Generic.Dictionary<string, string>;

namespace DomSet.Formats;

/// <summary>
/// Graphviz DOT. Vertices go by their ids, subgraphs are flattened, and an edge to one goes to each of its nodes.
/// </summary>
internal sealed class DotReader(DotTokenizer tokens, GraphDraft draft)
{
    private readonly DeclaredNodes _nodes = new(draft, goesByLabels: false);

    /// <summary>A node's attributes may be set again and again, so they count only at the end.</summary>
    private readonly Dictionary<int, Attributes> _nodeAttributes = [];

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
        if (tokens.IsKeyword("strict"))
            tokens.Next();
        if (!tokens.IsKeyword("graph") && !tokens.IsKeyword("digraph"))
            throw Expected("'graph' or 'digraph'");
        tokens.Next();
        if (tokens.IsName)
            ReadName();
        ReadBlock(new Scope([], [], null, Depth: 0));

        foreach ((int vertex, Attributes attributes) in _nodeAttributes)
        {
            foreach ((string name, string value) in attributes)
                _nodes.SetAttribute(vertex, name, value);
        }

        VertexLabels labels = _nodes.Finish();
        return () => draft.Finish(GraphFormat.Dot, "DOT", labels);
    }

    private void ReadBlock(Scope scope)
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

    private void ReadStatement(Scope scope)
    {
        if (tokens.IsKeyword("node") || tokens.IsKeyword("edge") || tokens.IsKeyword("graph"))
        {
            Attributes defaults =
                tokens.IsKeyword("node") ? scope.NodeDefaults : tokens.IsKeyword("edge") ? scope.EdgeDefaults : [];
            tokens.Next();
            ReadAttributes(defaults);
            return;
        }

        List<List<int>> groups = [ReadGroup(scope)];
        List<bool> undirected = [];
        while (tokens.Is("--") || tokens.Is("->"))
        {
            undirected.Add(tokens.Is("--"));
            tokens.Next();
            groups.Add(ReadGroup(scope));
        }

        Attributes attributes = groups.Count > 1 && draft.WantsAttributes ? new(scope.EdgeDefaults) : [];
        ReadAttributes(attributes);
        if (groups.Count == 1)
            groups[0].ForEach(vertex => SetNodeAttributes(vertex, attributes));
        for (int index = 1; index < groups.Count; index++)
            AddEdges(groups[index - 1], groups[index], attributes, undirected[index - 1]);
    }

    private void AddEdges(List<int> sources, List<int> targets, Attributes attributes, bool undirected)
    {
        foreach (int from in sources)
        {
            foreach (int to in targets)
            {
                foreach ((string name, string value) in attributes.Where(_ => draft.WantsAttributes))
                    draft.SetEdgeAttribute(name, value);
                draft.Add(from, to, undirected);
            }
        }
    }

    /// <summary>
    /// A subgraph's nodes, or nodes between commas; or none, if this is a graph attribute such as "rankdir=LR".
    /// </summary>
    private List<int> ReadGroup(Scope scope)
    {
        if (tokens.IsKeyword("subgraph") || tokens.Is("{"))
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

    private List<int> ReadSubgraph(Scope outer)
    {
        if (tokens.IsKeyword("subgraph"))
            tokens.Next();
        if (tokens.IsName)
            ReadName();
        HashSet<int> members = [];
        ReadBlock(new Scope(new(outer.NodeDefaults), new(outer.EdgeDefaults), members, outer.Depth + 1));
        outer.Members?.UnionWith(members);
        return [.. members];
    }

    private int AddNode(string id, Scope scope)
    {
        if (id.Length == 0)
            throw draft.Lines.Error("a node's name is empty");
        int known = _nodes.Count;
        int vertex = _nodes.Add(id);
        if (vertex == known)
            SetNodeAttributes(vertex, scope.NodeDefaults);
        scope.Members?.Add(vertex);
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

    /// <summary>
    /// The graph or a subgraph, with the attributes that it gives to what follows, and a subgraph's nodes.
    /// </summary>
    private sealed record Scope(Attributes NodeDefaults, Attributes EdgeDefaults, HashSet<int>? Members, int Depth);
}
