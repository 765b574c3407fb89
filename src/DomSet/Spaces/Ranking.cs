using System.Runtime.CompilerServices;

namespace DomSet.Spaces;

/// <summary>Keeps the few items with the lowest keys.</summary>
internal sealed class Ranking(int size)
{
    private readonly double[] _keys = new double[size];
    private readonly int[] _items = new int[size];

    /// <summary>The last of them, or -1 while there are too few.</summary>
    public int Last => _items[^1];

    public double LastKey => _keys[^1];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Clear()
    {
        for (int rank = 0; rank < _keys.Length; rank++)
        {
            _keys[rank] = double.PositiveInfinity;
            _items[rank] = -1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Offer(int item, double key)
    {
        int rank = _keys.Length - 1;
        if (key >= _keys[rank])
            return;
        for (; rank > 0 && _keys[rank - 1] > key; rank--)
        {
            _keys[rank] = _keys[rank - 1];
            _items[rank] = _items[rank - 1];
        }

        _keys[rank] = key;
        _items[rank] = item;
    }
}
