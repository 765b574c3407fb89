using System.Runtime.CompilerServices;

namespace DomSet.Search;

/// <summary>A set of small numbers, in no order, with constant-time add, remove and random choice.</summary>
internal sealed class IndexedList(int capacity)
{
    private readonly int[] _items = new int[capacity];
    private readonly int[] _places = new int[capacity];

    public int Count { get; private set; }

    public ReadOnlySpan<int> Items => _items.AsSpan(0, Count);

    public int this[int place] => _items[place];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int item) => _items[_places[item] = Count++] = item;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int item)
    {
        int last = _items[--Count];
        _items[_places[last] = _places[item]] = last;
    }
}
