using System.Numerics;
using System.Runtime.CompilerServices;

namespace DomSet.Covering;

/// <summary>A set of a table's boundary elements, one bit each.</summary>
internal readonly record struct Mask(ulong Low, ulong High)
{
    public const int Bits = 128;
    public const int WordBits = 64;

    public bool IsEmpty => (Low | High) == 0;

    public int Count
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => BitOperations.PopCount(Low) + BitOperations.PopCount(High);
    }

    public int Hash
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (int)((Low + High * 0xC2B2AE3D27D4EB4F) * 0x9E3779B97F4A7C15 >> 32);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Mask operator |(Mask left, Mask right) => new(left.Low | right.Low, left.High | right.High);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Mask operator &(Mask left, Mask right) => new(left.Low & right.Low, left.High & right.High);

    public static Mask Bit(int place) => place < WordBits ? new Mask(1UL << place, 0) : new Mask(0, 1UL << place);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Mask Without(Mask other) => new(Low & ~other.Low, High & ~other.High);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Is(Mask other) => ((Low ^ other.Low) | (High ^ other.High)) == 0;

    /// <summary>The sum of the values at the set bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Sum<T>(T[] values)
        where T : struct, IAdditionOperators<T, T, T>
    {
        T sum = default;
        for (ulong bits = Low; bits != 0; bits &= bits - 1)
            sum += values[BitOperations.TrailingZeroCount(bits)];
        for (ulong bits = High; bits != 0; bits &= bits - 1)
            sum += values[WordBits + BitOperations.TrailingZeroCount(bits)];
        return sum;
    }

    /// <summary>The union of the images of the set bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Mask Map(Mask[] images)
    {
        Mask union = default;
        for (ulong bits = Low; bits != 0; bits &= bits - 1)
            union |= images[BitOperations.TrailingZeroCount(bits)];
        for (ulong bits = High; bits != 0; bits &= bits - 1)
            union |= images[WordBits + BitOperations.TrailingZeroCount(bits)];
        return union;
    }
}
