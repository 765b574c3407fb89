using System.Text;
using System.Xml;
using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>GraphML, with or without its namespace. Vertices go by their ids, and nested graphs are flattened into their outermost one.</summary>
internal static class GraphMLReader
{
    public static IEnumerable<Func<GraphFile>> Read(GraphDraft first)
    {
        using var xml = new XmlInput(first.Lines, first.Options.MaxNesting);
        GraphDraft? draft = null;
        string? weightKey = null, defaultWeight = null;
        bool inWeightKey = false;
        while (xml.Next())
        {
            if (xml.Reader is { NodeType: XmlNodeType.Element, Depth: 0 } && !xml.IsElement("graphml"))
                throw first.Lines.Error($"this is XML, but its root is {SafeText.ForMessage(xml.Reader.LocalName)} and not graphml");
            if (xml.IsElement("key"))
            {
                inWeightKey = xml.Reader.GetAttribute("for") is null or "node" or "all"
                    && "weight".Equals(xml.Reader.GetAttribute("attr.name") ?? xml.Reader.GetAttribute("id"), StringComparison.OrdinalIgnoreCase);
                weightKey = inWeightKey ? xml.Required("id") : weightKey;
            }
            else if (xml.IsElement("default") && inWeightKey)
            {
                defaultWeight = xml.Content();
            }
            else if (xml.IsElement("graph") && xml.Reader.Depth == 1)
            {
                draft = draft?.Following() ?? first;
                if (defaultWeight is not null && first.Options.ReadVertexWeights)
                    draft.DefaultWeight = GraphDraft.Weight(first.Lines, Encoding.UTF8.GetBytes(defaultWeight));
                yield return ReadGraph(xml, draft, weightKey);
            }
        }

        if (draft is null)
            throw first.Lines.ErrorAt(0, "the file has no <graph>");
    }

    private static Func<GraphFile> ReadGraph(XmlInput xml, GraphDraft draft, string? weightKey)
    {
        var nodes = new DeclaredNodes(draft);
        var openNodes = new Stack<(int Vertex, int Depth)>();
        bool undirected = "undirected".Equals(xml.Reader.GetAttribute("edgedefault"), StringComparison.OrdinalIgnoreCase);
        int dataDepth = int.MaxValue;
        for (bool open = !xml.Reader.IsEmptyElement; open && xml.Next() && xml.Reader.Depth > 1;)
        {
            // What a <data> element holds is another tool's business, even if it is called node.
            if (xml.Reader.NodeType != XmlNodeType.Element || xml.Reader.Depth > dataDepth)
                continue;
            dataDepth = xml.IsElement("data") ? xml.Reader.Depth : int.MaxValue;
            while (openNodes.Count > 0 && openNodes.Peek().Depth >= xml.Reader.Depth)
                openNodes.Pop();
            if (xml.IsElement("node"))
            {
                openNodes.Push((nodes.Declare(xml.Required("id")), xml.Reader.Depth));
            }
            else if (xml.IsElement("edge"))
            {
                draft.Add(nodes.Mention(xml.Required("source")), nodes.Mention(xml.Required("target")),
                    xml.Reader.GetAttribute("directed") is { } directed ? directed is "false" or "0" : undirected);
            }
            else if (xml.IsElement("hyperedge"))
            {
                throw draft.Lines.Error("hyperedges are not supported");
            }
            else if (xml.IsElement("data") && weightKey is not null && xml.Reader.GetAttribute("key") == weightKey
                && openNodes.TryPeek(out (int Vertex, int Depth) node) && node.Depth + 1 == dataDepth)
            {
                draft.SetWeight(node.Vertex, Encoding.UTF8.GetBytes(xml.Content()));
            }
        }

        VertexLabels labels = nodes.Finish();
        return () => draft.Finish(GraphFormat.GraphML, "GraphML", labels);
    }
}
