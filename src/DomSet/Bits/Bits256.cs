using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace DomSet.Bits;

internal readonly struct Bits256(Vector256<ulong> words) : IFixedBits<Bits256>
{
    private readonly Vector256<ulong> _words = words;

    public static int Capacity => 256;

    public bool IsEmpty
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _words == Vector256<ulong>.Zero;
    }

    public int Count
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => BitOperations.PopCount(_words[0]) + BitOperations.PopCount(_words[1])
            + BitOperations.PopCount(_words[2]) + BitOperations.PopCount(_words[3]);
    }

    public int First
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            uint empty = Vector256.Equals(_words, Vector256<ulong>.Zero).ExtractMostSignificantBits();
            int word = BitOperations.TrailingZeroCount(~empty);
            return (word << 6) + BitOperations.TrailingZeroCount(_words[word]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 operator &(Bits256 left, Bits256 right) => new(left._words & right._words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 operator |(Bits256 left, Bits256 right) => new(left._words | right._words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bits256 operator -(Bits256 left, Bits256 right) => new(Vector256.AndNot(left._words, right._words));

    public static Bits256 Of(int index) =>
        (uint)index < Capacity ? new Bits256(Vector256<ulong>.Zero.WithElement(index >> 6, 1UL << index)) : default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int List(int[] destination, int count = 0, int offset = 0)
    {
        uint filled = (~Vector256.Equals(_words, Vector256<ulong>.Zero)).ExtractMostSignificantBits();
        for (; filled != 0; filled &= filled - 1)
        {
            int word = BitOperations.TrailingZeroCount(filled);
            for (ulong bits = _words[word]; bits != 0; bits &= bits - 1)
                destination[count++] = offset + (word << 6) + BitOperations.TrailingZeroCount(bits);
        }

        return count;
    }
}
