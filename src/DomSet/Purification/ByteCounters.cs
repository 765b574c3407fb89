using System.Runtime.InteropServices;
using DomSet.Graphs;

namespace DomSet.Purification;

internal readonly ref struct ByteCounters(Span<byte> values) : ICounters<ByteCounters>
{
    private const int FitsInCache = 1 << 17;

    private readonly Span<byte> _values = values;

    public int this[int vertex]
    {
        get => _values[vertex];
        set => _values[vertex] = (byte)value;
    }

    /// <summary>Whether a graph is beyond the cache, and a byte holds any count over a closed neighbourhood.</summary>
    public static bool Suit(Adjacency graph) => graph.RowCount > FitsInCache && graph.MaxLength < byte.MaxValue;

    public static ByteCounters Create(int count, Scratch scratch) =>
        new(MemoryMarshal.AsBytes(scratch.Numbers(count / sizeof(int) + 1))[..count]);

    public void Add(int vertex, int amount) => _values[vertex] += (byte)amount;

    public int Find(int value, int start) =>
        _values[start..].IndexOf((byte)value) is >= 0 and int distance ? start + distance : -1;

    public void Clear() => _values.Clear();

    public void CopyTo(ByteCounters other) => _values.CopyTo(other._values);
}
