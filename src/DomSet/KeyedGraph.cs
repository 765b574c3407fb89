using DomSet.Graphs;

namespace DomSet;

/// <summary>A graph between the caller's own keys. <see cref="Graph.FromKeys"/> builds it.</summary>
/// <typeparam name="TKey">What names a vertex, such as a string, a Guid or an object.</typeparam>
public sealed class KeyedGraph<TKey>
    where TKey : notnull
{
    private readonly KeyTable<TKey> _keys;

    internal KeyedGraph(Graph graph, KeyTable<TKey> keys)
    {
        Graph = graph;
        _keys = keys;
    }

    /// <summary>The graph to solve. Its labels are the keys' texts, if those all differ.</summary>
    public Graph Graph { get; }

    /// <summary>Per vertex, its key, in order of first appearance.</summary>
    public IReadOnlyList<TKey> Keys => _keys.Keys;

    /// <summary>The vertex that has a key, or -1.</summary>
    public int IndexOf(TKey key) => _keys.Find(key);

    /// <summary>The members of an answer for this graph, as keys.</summary>
    public IReadOnlyList<TKey> KeysOf(Solution solution)
    {
        ArgumentNullException.ThrowIfNull(solution);
        return Array.ConvertAll(solution.MemberArray, member => Keys[Graph.Checked(member)]);
    }
}
