using System.Runtime.CompilerServices;

namespace DomSet.Bits;

/// <summary>A fixed bitset of twice another's length.</summary>
internal readonly struct Doubled<THalf>(THalf low, THalf high) : IFixedBits<Doubled<THalf>>
    where THalf : struct, IFixedBits<THalf>
{
    private readonly THalf _low = low;
    private readonly THalf _high = high;

    public static int Capacity => 2 * THalf.Capacity;

    public bool IsEmpty
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (_low | _high).IsEmpty;
    }

    public int Count
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _low.Count + _high.Count;
    }

    public int First
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _low.IsEmpty ? THalf.Capacity + _high.First : _low.First;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Doubled<THalf> operator &(Doubled<THalf> left, Doubled<THalf> right) =>
        new(left._low & right._low, left._high & right._high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Doubled<THalf> operator |(Doubled<THalf> left, Doubled<THalf> right) =>
        new(left._low | right._low, left._high | right._high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Doubled<THalf> operator -(Doubled<THalf> left, Doubled<THalf> right) =>
        new(left._low - right._low, left._high - right._high);

    public static Doubled<THalf> Of(int index) => new(THalf.Of(index), THalf.Of(index - THalf.Capacity));

    public int List(int[] destination, int count = 0, int offset = 0) =>
        _high.List(destination, _low.List(destination, count, offset), offset + THalf.Capacity);
}
