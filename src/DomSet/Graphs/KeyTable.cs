using System.Globalization;

namespace DomSet.Graphs;

/// <summary>Numbers a caller's keys in order of first appearance.</summary>
internal sealed class KeyTable<TKey>
    where TKey : notnull
{
    private readonly Dictionary<TKey, int> _indices;
    private readonly List<TKey> _keys = [];

    public KeyTable(IEnumerable<TKey>? first, IEqualityComparer<TKey>? comparer)
    {
        _indices = new Dictionary<TKey, int>(comparer);
        Keys = _keys.AsReadOnly();
        foreach (TKey key in first ?? [])
            Add(key);
    }

    public IReadOnlyList<TKey> Keys { get; }

    public int Add(TKey key)
    {
        if (_indices.TryGetValue(key ?? throw new ArgumentException("A key is null."), out int index))
            return index;
        _indices.Add(key, _keys.Count);
        _keys.Add(key);
        return _keys.Count - 1;
    }

    /// <summary>A key's number, or -1.</summary>
    public int Find(TKey key) => _indices.GetValueOrDefault(key, -1);

    public int Require(TKey key, string noun) => Find(key) is >= 0 and int index
        ? index
        : throw new ArgumentException($"The cover has no {noun} {SafeText.ForMessage(TextOf(key))}.");

    /// <summary>The keys' texts if they all differ, and otherwise numbers.</summary>
    public VertexLabels ToLabels()
    {
        string[] texts = [.. _keys.Select(TextOf)];
        bool areNames = !texts.Contains("") && texts.Distinct(StringComparer.Ordinal).Count() == texts.Length;
        return areNames ? new VertexLabels(texts) : VertexLabels.Unnamed(texts.Length);
    }

    private static string TextOf(TKey key) => Convert.ToString(key, CultureInfo.InvariantCulture) ?? "";
}
