using System.Text.Json;

namespace DomSet.Formats;

/// <summary>
/// One node or link of a JSON graph. Its own keys give the structure. What stands within "attributes", "properties" or
/// "metadata" belongs to the user, and counts as structure only where the item has none of its own.
/// </summary>
internal sealed class JsonItem(JsonInput json, LineReader lines)
{
    private readonly Dictionary<string, Value> _own = [];

    /// <summary>Cytoscape keeps ids and ends among the user's values, in "data".</summary>
    private readonly Dictionary<string, Value> _data = [];
    private readonly Dictionary<string, Value> _attributes = [];

    /// <summary>Whether it is a list such as [from, to].</summary>
    public bool IsPair { get; private set; }

    public string? Id => Find("id", "key");

    public string? Name => Find("name", "label");

    /// <summary>Both ends, from the outermost keys that give both; or null.</summary>
    public (Value From, Value To)? Ends => EndsIn(_own) ?? EndsIn(_data) ?? EndsIn(_attributes);

    /// <summary>All plain values. One of the user's goes before a key of the same name.</summary>
    public IEnumerable<(string Name, string Text)> Values =>
        _own.Where(entry => !_data.ContainsKey(entry.Key)).Concat(_data)
            .Where(entry => !_attributes.ContainsKey(entry.Key)).Concat(_attributes)
            .Select(entry => (entry.Key, entry.Value.Text));

    public string? Own(string key) => _own.TryGetValue(key, out Value value) ? value.Text : null;

    public void SetId(string id) => _own["id"] = new Value(id, IsPlace: false);

    /// <summary>The first of these keys that has a text, from the outermost keys that have one.</summary>
    public string? Find(params ReadOnlySpan<string> keys) =>
        TextIn(_own, keys) ?? TextIn(_data, keys) ?? TextIn(_attributes, keys);

    /// <summary>Reads the value at which the input stands.</summary>
    /// <param name="mayBePair">Whether a list is a link, rather than the tuple that names a node.</param>
    public void Read(bool mayBePair)
    {
        _own.Clear();
        _data.Clear();
        _attributes.Clear();
        IsPair = mayBePair && json.Type == JsonTokenType.StartArray;
        if (IsPair)
            ReadPair();
        else if (json.Type == JsonTokenType.StartObject)
            ReadObject(_own);
        else
            _own["id"] = ReadReference();
    }

    private static string? TextIn(Dictionary<string, Value> values, ReadOnlySpan<string> keys)
    {
        foreach (string key in keys)
        {
            if (values.GetValueOrDefault(key).Text is { Length: > 0 } text)
                return text;
        }

        return null;
    }

    private static (Value, Value)? EndsIn(Dictionary<string, Value> values)
    {
        return Pair("source", "target") ?? Pair("from", "to") ?? Pair("source", "to") ?? Pair("from", "target");

        (Value, Value)? Pair(string from, string to) =>
            TextIn(values, [from]) is null || TextIn(values, [to]) is null ? null : (values[from], values[to]);
    }

    /// <summary>[from, to], perhaps with a weight or attributes.</summary>
    private void ReadPair()
    {
        for (int place = 0; json.Next(); place++)
        {
            if (place < 2)
            {
                _own[place == 0 ? "source" : "target"] = ReadReference();
            }
            else if (json.Type == JsonTokenType.StartObject)
            {
                ReadObject(_attributes);
            }
            else if (place == 2 && !json.IsOpening)
            {
                _attributes["weight"] = new Value(json.Text, IsPlace: false);
            }
            else
            {
                throw lines.Error("a link is a list of two ends and perhaps a weight; "
                    + "a matrix or lists of neighbours must be saved as CSV");
            }
        }
    }

    private void ReadObject(Dictionary<string, Value> values)
    {
        while (json.NextProperty() is { } name)
        {
            bool isObject = json.Type == JsonTokenType.StartObject;
            if (name is "source" or "target" or "from" or "to" or "id")
                values[name] = ReadReference();
            else if (isObject && name is "data" or "attributes" or "properties" or "metadata")
                ReadObject(name == "data" && values == _own ? _data : _attributes);
            else if (json.IsOpening)
                json.Skip();
            else if (json.Type != JsonTokenType.Null)
                values[name] = new Value(json.Text, IsPlace: false);
        }
    }

    private Value ReadReference()
    {
        bool isPlace = json.Type is JsonTokenType.Number or JsonTokenType.StartObject;
        return new Value(ReadName(), isPlace);
    }

    /// <summary>NetworkX writes a tuple as a list, and D3 replaces a link's end by its node.</summary>
    private string ReadName()
    {
        if (!json.IsOpening)
            return json.Type == JsonTokenType.Null ? "" : json.Text;
        if (json.Type == JsonTokenType.StartArray)
        {
            var parts = new List<string>();
            while (json.Next())
                parts.Add(ReadName());
            return $"({string.Join(", ", parts)})";
        }

        string? id = null;
        while (json.NextProperty() is { } name)
        {
            if (name == "id" || (name == "index" && id is null))
                id = ReadName();
            else
                json.Skip();
        }

        return id ?? "";
    }

    /// <param name="Text">As a name.</param>
    /// <param name="IsPlace">Whether it could be a node's place in their list.</param>
    internal readonly record struct Value(string Text, bool IsPlace);
}
