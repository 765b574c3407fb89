using System.Runtime.CompilerServices;
using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>
/// GraphML, with or without its namespace. Vertices go by their ids, and nested graphs are flattened into their
/// outermost one.
/// </summary>
internal sealed class GraphMLReader(XmlInput xml, GraphDraft draft, AttributeKeys keys, PlainElements? plain)
{
    private readonly DeclaredNodes _nodes = new(draft);

    public static IEnumerable<Func<GraphFile>> Read(GraphDraft first)
    {
        PlainElements? plain = null;
        bool needsData = first.Rule is not null || first.WantsNodeAttributes;
        bool isCareful = needsData || first.Options.BlockSize == 0 || first.Lines.IsFullyBuffered;
        using var xml = new XmlInput(first.Lines, first.Options.MaxNesting,
            isCareful ? null : bytes => plain = new PlainElements(bytes));
        var keys = new AttributeKeys();
        GraphDraft? draft = null;
        xml.RequireRoot("graphml");
        while (xml.NextChild(0))
        {
            if (xml.IsElement("key"))
            {
                string? owner = xml.Reader.GetAttribute("for");
                keys.Read(xml, xml.Reader.GetAttribute("attr.name"), forNodes: owner is null or "node" or "all",
                    forEdges: owner is null or "edge" or "all");
            }
            else if (xml.IsElement("graph"))
            {
                draft = draft?.Following() ?? first;
                yield return new GraphMLReader(xml, draft, keys, plain).ReadOutermost();
            }
        }

        xml.ReadToEnd();
        if (draft is null)
            throw first.Lines.ErrorAt(0, "the file has no <graph>");
    }

    private Func<GraphFile> ReadOutermost()
    {
        ReadGraph(undirected: false);
        VertexLabels labels = _nodes.Finish();
        return () => draft.Finish(GraphFormat.GraphML, "GraphML", labels);
    }

    /// <summary>A nested graph has the direction of the one around it, unless it names its own.</summary>
    private void ReadGraph(bool undirected)
    {
        if (xml.Reader.GetAttribute("edgedefault") is { } direction)
            undirected = direction.Equals("undirected", StringComparison.OrdinalIgnoreCase);
        for (int depth = xml.Reader.Depth; xml.NextChild(depth);)
        {
            if (xml.IsElement("edge"))
                ReadEdge(undirected);
            else if (xml.IsElement("node"))
                ReadNode(undirected);
            else if (xml.IsElement("graph"))
                ReadGraph(undirected);
            else if (plain is not null && xml.IsElement(plain.Marker))
                ReadRun(plain.Take(Cells.Count(xml.Required("n"))), undirected);
            else if (xml.IsElement("hyperedge"))
                throw draft.Lines.Error("hyperedges are not supported");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadRun(PlainElements.Run run, bool undirected)
    {
        long firstLine = draft.Lines.Number;
        NameBatch names = run.Block.Names;
        for (int index = run.First; index < run.End; index++)
        {
            (int name, int line, bool isEdge) = run.Block[index];
            draft.Lines.Number = firstLine + line;
            if (isEdge)
                draft.Add(_nodes.Mention(names, name), _nodes.Mention(names, name + 1), undirected);
            else
                _nodes.Declare(names, name);
        }
    }

    private void ReadNode(bool undirected)
    {
        int vertex = _nodes.Declare(xml.Required("id"));
        Dictionary<string, string>? values = _nodes.WantsAttributes ? keys.NodeDefaults() : null;
        ReadContent(values, undirected);
        if (values is not null)
            _nodes.SetAttributes(vertex, values);
    }

    private void ReadEdge(bool undirected)
    {
        int from = _nodes.Mention(xml.Required("source"));
        int to = _nodes.Mention(xml.Required("target"));
        bool isUndirected = xml.Reader.GetAttribute("directed") is { } directed ? directed is "false" or "0" : undirected;
        Dictionary<string, string>? values = draft.WantsAttributes ? keys.EdgeDefaults() : null;
        ReadContent(values, undirected);
        if (values is not null)
        {
            foreach ((string name, string value) in values)
                draft.SetEdgeAttribute(name, value);
        }

        draft.Add(from, to, isUndirected);
    }

    /// <summary>What a data element holds besides text is another tool's business, even if it is called node.</summary>
    private void ReadContent(Dictionary<string, string>? values, bool undirected)
    {
        for (int depth = xml.Reader.Depth; xml.NextChild(depth);)
        {
            if (xml.IsElement("graph"))
                ReadGraph(undirected);
            else if (values is not null && xml.IsElement("data") && xml.Reader.GetAttribute("key") is { } key)
                values[keys.NameOf(key)] = xml.Content();
        }
    }
}
