using System.Text.Json;

namespace DomSet.Cli.Serving;

/// <summary>The data that the parent has sent, by its number, until the parent drops it.</summary>
internal sealed class Holdings
{
    private readonly Dictionary<long, HeldData> _held = [];

    public HeldData Of(JsonElement description)
    {
        long id = description.GetProperty("id").GetInt64();
        return _held.GetValueOrDefault(id) ?? (_held[id] = new HeldData(description));
    }

    public void Drop(long id) => _held.Remove(id);

    public void Drop(JsonElement header)
    {
        if (!header.TryGetProperty("drop", out JsonElement ids))
            return;
        foreach (JsonElement id in ids.EnumerateArray())
            Drop(id.GetInt64());
    }

    /// <summary>Returns whether there were any.</summary>
    public bool ForgetGraphs()
    {
        bool hadAny = false;
        foreach (HeldData data in _held.Values)
            hadAny |= data.ForgetGraph();
        return hadAny;
    }
}
