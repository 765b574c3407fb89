namespace DomSet.Formats;

/// <summary>Gephi's GEXF. Vertices go by their labels, nested nodes are flattened, and times are ignored.</summary>
internal sealed class GexfReader(XmlInput xml, GraphDraft draft)
{
    private static readonly string[] OwnEdgeAttributes = ["weight", "label", "kind", "type"];

    private readonly DeclaredNodes _nodes = new(draft);
    private readonly AttributeKeys _nodeKeys = new();
    private readonly AttributeKeys _edgeKeys = new();
    private bool _undirected;

    public static GraphFile Read(GraphDraft draft)
    {
        using var xml = new XmlInput(draft.Lines, draft.Options.MaxNesting);
        xml.RequireRoot("gexf");
        GexfReader? reader = null;
        while (xml.NextChild(0))
        {
            if (!xml.IsElement("graph"))
                continue;
            if (reader is not null)
                throw draft.Lines.Error("a second <graph>; a GEXF file holds one");
            bool isUndirected = IsUndirected(xml.Reader.GetAttribute("defaultedgetype")) ?? true;
            reader = new GexfReader(xml, draft) { _undirected = isUndirected };
            reader.ReadParts();
        }

        xml.ReadToEnd();
        if (reader is null)
            throw draft.Lines.ErrorAt(0, "the file has no <graph>");
        return draft.Finish(GraphFormat.Gexf, "GEXF", reader._nodes.Finish());
    }

    /// <summary>Null for any other word: NetworkX puts a user's attribute "type" in the same place.</summary>
    private static bool? IsUndirected(string? type) => type?.ToLowerInvariant() switch
    {
        "directed" => false,
        "undirected" or "mutual" => true,
        _ => null,
    };

    private void ReadParts()
    {
        for (int depth = xml.Reader.Depth; xml.NextChild(depth);)
            ReadPart();
    }

    private void ReadPart()
    {
        if (xml.IsElement("nodes") || xml.IsElement("edges"))
            ReadParts();
        else if (xml.IsElement("attributes"))
            ReadDeclarations();
        else if (xml.IsElement("node"))
            ReadNode();
        else if (xml.IsElement("edge"))
            ReadEdge();
    }

    private void ReadDeclarations()
    {
        bool forEdges = xml.Reader.GetAttribute("class") == "edge";
        for (int depth = xml.Reader.Depth; xml.NextChild(depth);)
            (forEdges ? _edgeKeys : _nodeKeys).Read(xml, xml.Reader.GetAttribute("title"), !forEdges, forEdges);
    }

    private void ReadNode()
    {
        int vertex = _nodes.Declare(xml.Required("id"));
        Dictionary<string, string> values = _nodeKeys.NodeDefaults();
        string? label = xml.Reader.GetAttribute("label");
        if (label is not null)
            values["label"] = label;
        ReadContent(values, _nodeKeys);
        _nodes.SetLabel(vertex, label ?? DeclaredNodes.ValueOf(values, "label"));
        _nodes.SetAttributes(vertex, values);
    }

    private void ReadEdge()
    {
        int from = _nodes.Mention(xml.Required("source"));
        int to = _nodes.Mention(xml.Required("target"));
        bool undirected = IsUndirected(xml.Reader.GetAttribute("type")) ?? _undirected;
        Dictionary<string, string> values = _edgeKeys.EdgeDefaults();
        foreach (string name in OwnEdgeAttributes)
        {
            if (xml.Reader.GetAttribute(name) is { } value)
                values[name] = value;
        }

        ReadContent(values, _edgeKeys);

        // The format gives an edge the weight 1 unless it says otherwise, and Gephi relies on that.
        if (draft.Rule is not null && !_edgeKeys.DeclaresInOtherCase("weight"))
            values.TryAdd("weight", "1");
        foreach ((string name, string value) in values.Where(_ => draft.WantsAttributes))
            draft.SetEdgeAttribute(name, value);
        draft.Add(from, to, undirected);
    }

    private void ReadContent(Dictionary<string, string> values, AttributeKeys keys)
    {
        for (int depth = xml.Reader.Depth; xml.NextChild(depth);)
        {
            if (xml.IsElement("attvalues"))
            {
                ReadContent(values, keys);
            }
            else if (xml.IsElement("attvalue"))
            {
                values[keys.NameOf(xml.Reader.GetAttribute("for") ?? xml.Required("id"))] =
                    xml.Reader.GetAttribute("value") ?? "";
            }
            else if (xml.IsElement("position") && draft.Options.KeepsPositions)
            {
                values["pos"] = $"{xml.Reader.GetAttribute("x")},{xml.Reader.GetAttribute("y")}";
            }
            else
            {
                ReadPart();
            }
        }
    }
}
