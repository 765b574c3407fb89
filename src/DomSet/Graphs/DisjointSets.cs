using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DomSet.Graphs;

/// <summary>Union-find over a caller's memory. A root holds minus its set's size.</summary>
internal readonly ref struct DisjointSets(Span<int> parents)
{
    private readonly Span<int> _parents = parents;

    public static DisjointSets Singletons(Span<int> memory)
    {
        MemoryMarshal.AsBytes(memory).Fill(byte.MaxValue);
        return new DisjointSets(memory);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(int item)
    {
        while (_parents[item] >= 0)
        {
            int parent = _parents[item];
            if (_parents[parent] >= 0)
                _parents[item] = _parents[parent];
            item = parent;
        }

        return item;
    }

    /// <summary>A hint that this item's set will soon be asked for.</summary>
    public void Expect(int item) => Bits.Prefetch.At<int>(_parents, item);

    /// <summary>Joins two sets, and returns false if they were one already.</summary>
    public bool Union(int first, int second)
    {
        (first, second) = (Find(first), Find(second));
        if (first == second)
            return false;
        if (_parents[first] > _parents[second])
            (first, second) = (second, first);
        _parents[first] += _parents[second];
        _parents[second] = first;
        return true;
    }
}
