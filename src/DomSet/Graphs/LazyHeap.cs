using System.Numerics;
using System.Runtime.CompilerServices;

namespace DomSet.Graphs;

/// <summary>
/// A binary heap for lazy greedy, in which only the top's key changes. An entry is one number: the bits of a key that is
/// not negative, with the item in place of the last few. So the lowest item goes first among keys that are all but equal.
/// </summary>
/// <param name="entries">Room for all that are added, and one more.</param>
/// <param name="itemCount">The items are below this.</param>
internal ref struct LazyHeap(Span<ulong> entries, int itemCount)
{
    private readonly Span<ulong> _entries = entries;
    private readonly ulong _itemMask = BitOperations.RoundUpToPowerOf2((ulong)itemCount + 1) - 1;

    public int Count { get; private set; }

    public readonly int Top => (int)(~_entries[0] & _itemMask);

    /// <summary>Before <see cref="Order"/>.</summary>
    public void Add(int item, double key) => _entries[Count++] = EntryOf(item, key);

    public void Order()
    {
        _entries[Count] = 0;
        for (int place = Count / 2 - 1; place >= 0; place--)
            Sink(place, _entries[place]);
    }

    /// <summary>Gives the top its present key. Returns false if that is still the one that it had.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool TryLower(double key)
    {
        ulong entry = EntryOf(Top, key);
        if (entry >= _entries[0])
            return false;
        Sink(0, entry);
        return true;
    }

    public int Pop()
    {
        int top = Top;
        ulong last = _entries[--Count];
        _entries[Count] = 0;
        Sink(0, last);
        return top;
    }

    private readonly ulong EntryOf(int item, double key) => (BitConverter.DoubleToUInt64Bits(key) | _itemMask) ^ (uint)item;

    /// <summary>A 0 after the last entry saves asking whether there is a second child.</summary>
    private readonly void Sink(int place, ulong entry)
    {
        Span<ulong> entries = _entries;
        for (int child = 2 * place + 1; child < Count; child = 2 * place + 1)
        {
            child += entries[child + 1] > entries[child] ? 1 : 0;
            if (entries[child] < entry)
                break;
            entries[place] = entries[child];
            place = child;
        }

        entries[place] = entry;
    }
}
