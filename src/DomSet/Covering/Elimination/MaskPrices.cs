using System.Runtime.CompilerServices;

namespace DomSet.Covering;

/// <summary>What the elements behind a mask's bits cost when bought alone.</summary>
internal sealed class MaskPrices
{
    /// <summary>The share of the elements that may be cheaper than the unit.</summary>
    private const int CheapShareDivisor = 4;

    private readonly long[] _prices = new long[Mask.Bits];
    private readonly long[] _sorted = new long[Mask.Bits];

    public int Count { get; private set; }

    public Mask All { get; private set; }

    /// <summary>Whether every element costs the unit.</summary>
    public bool IsUniform { get; private set; }

    /// <summary>
    /// A price that the <see cref="Dear"/> elements all reach, so that counting those gives a lower bound.
    /// </summary>
    public long Unit { get; private set; }

    public Mask Dear { get; private set; }

    public void Clear()
    {
        Count = 0;
        All = default;
        IsUniform = true;
    }

    /// <summary>Adds an element whose price is above 0, and returns its bit.</summary>
    public Mask Add(long price)
    {
        Mask bit = Mask.Bit(Count);
        _prices[Count++] = price;
        IsUniform &= price == _prices[0];
        All |= bit;
        return bit;
    }

    /// <summary>To be called after the last element is added.</summary>
    public void Close()
    {
        Unit = Count == 0 ? 1 : _prices[0];
        Dear = All;
        if (IsUniform)
            return;
        _prices.AsSpan(0, Count).CopyTo(_sorted);
        _sorted.AsSpan(0, Count).Sort();
        Unit = _sorted[Count / CheapShareDivisor];
        for (int place = 0; place < Count; place++)
        {
            if (_prices[place] < Unit)
                Dear = Dear.Without(Mask.Bit(place));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Of(Mask elements) => IsUniform ? Unit * elements.Count : elements.Sum(_prices);
}
