using System.Runtime.CompilerServices;

namespace DomSet.Graphs;

/// <summary>
/// Items by keys that are not negative, the highest first, where keys within about 1% count as equal and the latest goes
/// first. Beyond the cache that is many times faster than a heap. An item may be in it several times.
/// </summary>
internal sealed class BucketQueue
{
    /// <summary>Of a key in single precision, these leave the exponent and 6 more bits.</summary>
    private const int DroppedBits = 17;

    private readonly Stack<int>?[] _buckets = new Stack<int>?[1 << (31 - DroppedBits)];
    private int _highest = -1;

    /// <summary>Whether a key would be in a lower bucket than the last item was.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsBelowLast(double key) => BucketOf(key) < _highest;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Push(int item, double key)
    {
        int bucket = BucketOf(key);
        (_buckets[bucket] ??= []).Push(item);
        _highest = Math.Max(_highest, bucket);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryPop(out int item)
    {
        for (item = -1; _highest >= 0; _highest--)
        {
            if (_buckets[_highest]?.TryPop(out item) == true)
                return true;
        }

        return false;
    }

    private static int BucketOf(double key) => BitConverter.SingleToInt32Bits((float)key) >> DroppedBits;
}
