using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DomSet.Bits;

namespace DomSet.Graphs;

/// <summary>
/// Items by keys that are not negative, the highest first, where keys within about 1% count as equal and the latest goes
/// first. Beyond the cache that is many times faster than a heap. An item may be in it several times.
/// </summary>
internal sealed class BucketQueue
{
    /// <summary>Of a key in single precision, these leave the exponent and 6 more bits.</summary>
    private const int DroppedBits = 17;

    /// <summary>Sorting an item takes about as long as passing over so many words of a set.</summary>
    private const int WordsPerSortedItem = 20;
    private readonly List<int>?[] _buckets = new List<int>?[1 << (31 - DroppedBits)];
    private int _highest = -1;

    /// <summary>Whether a key would be in a lower bucket than the last item was.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsBelowLast(double key) => BucketOf(key) < _highest;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Push(int item, double key)
    {
        int bucket = BucketOf(key);
        (_buckets[bucket] ??= []).Add(item);
        _highest = Math.Max(_highest, bucket);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryPop(out int item)
    {
        for (item = -1; _highest >= 0; _highest--)
        {
            if (_buckets[_highest] is not { Count: > 0 } bucket)
                continue;
            item = bucket[^1];
            bucket.RemoveAt(bucket.Count - 1);
            return true;
        }

        return false;
    }

    /// <summary>Takes all items of the highest bucket, in ascending order. Returns none once the queue is empty.</summary>
    /// <param name="marks">An empty set with room for all items, which must be distinct. It is left empty.</param>
    public Span<int> TakeHighest(ulong[] marks)
    {
        while (_highest >= 0 && _buckets[_highest] is not { Count: > 0 })
            _highest--;
        if (_highest < 0)
            return [];
        Span<int> items = CollectionsMarshal.AsSpan(_buckets[_highest]);
        _buckets[_highest] = null;
        if (items.Length * WordsPerSortedItem < marks.Length)
        {
            items.Sort();
            return items;
        }

        foreach (int item in items)
            Bitset.Add(marks, item);
        Bitset.List(marks, items);
        Array.Clear(marks);
        return items;
    }
    private static int BucketOf(double key) => BitConverter.SingleToInt32Bits((float)key) >> DroppedBits;
}
