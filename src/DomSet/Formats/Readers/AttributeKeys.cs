namespace DomSet.Formats;

/// <summary>
/// The attributes that a GraphML or GEXF file declares. NetworkX declares a name once for each type that it has.
/// </summary>
internal sealed class AttributeKeys
{
    private readonly Dictionary<string, string> _names = [];
    private readonly Dictionary<string, string> _nodeDefaults = [];
    private readonly Dictionary<string, string> _edgeDefaults = [];

    /// <summary>Reads the declaration at which the input stands.</summary>
    public void Read(XmlInput xml, string? name, bool forNodes, bool forEdges)
    {
        string id = xml.Reader.GetAttribute("id") ?? name ?? "";
        _names[id] = name ??= id;
        for (int depth = xml.Reader.Depth; xml.NextChild(depth);)
        {
            if (!xml.IsElement("default"))
                continue;
            string value = xml.Content();
            if (forNodes)
                _nodeDefaults[name] = value;
            if (forEdges)
                _edgeDefaults[name] = value;
        }
    }

    public string NameOf(string id) => _names.GetValueOrDefault(id, id);

    public bool DeclaresInOtherCase(string name) =>
        _names.Values.Any(other => other != name && other.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>The values that a node starts with.</summary>
    public Dictionary<string, string> NodeDefaults() => new(_nodeDefaults);

    public Dictionary<string, string> EdgeDefaults() => new(_edgeDefaults);
}
