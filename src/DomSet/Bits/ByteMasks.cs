using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace DomSet.Bits;

/// <summary>Compares many bytes at a time.</summary>
internal static class ByteMasks
{
    /// <summary>Bit i is set if the byte at <paramref name="offset"/> + i equals <paramref name="value"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Equal(ref byte text, nuint offset, byte value)
    {
        if (Vector512.IsHardwareAccelerated)
        {
            return Vector512.Equals(Vector512.LoadUnsafe(ref text, offset), Vector512.Create(value))
                .ExtractMostSignificantBits();
        }

        return Equal32(ref text, offset, value) | (ulong)Equal32(ref text, offset + 32, value) << 32;
    }

    /// <summary>The next place of one of two bytes or of a line end. The text must end with a line end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int NextOfAny(ReadOnlySpan<byte> text, int place, byte first, byte second)
    {
        for (; Vector128.IsHardwareAccelerated && place + Vector128<byte>.Count <= text.Length; place += Vector128<byte>.Count)
        {
            Vector128<byte> bytes = Vector128.Create(text[place..]);
            Vector128<byte> found = Equal16(bytes, first) | Equal16(bytes, second)
                | Equal16(bytes, (byte)'\n') | Equal16(bytes, (byte)'\r');
            if (found != Vector128<byte>.Zero)
                return place + BitOperations.TrailingZeroCount(found.ExtractMostSignificantBits());
        }

        while (text[place] != first && text[place] != second && text[place] is not ((byte)'\n' or (byte)'\r'))
            place++;
        return place;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Equal16(Vector128<byte> bytes, byte value) =>
        Vector128.Equals(bytes, Vector128.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Equal32(ref byte text, nuint offset, byte value)
    {
        if (Vector256.IsHardwareAccelerated)
        {
            return Vector256.Equals(Vector256.LoadUnsafe(ref text, offset), Vector256.Create(value))
                .ExtractMostSignificantBits();
        }

        return Vector128.Equals(Vector128.LoadUnsafe(ref text, offset), Vector128.Create(value)).ExtractMostSignificantBits()
            | Vector128.Equals(Vector128.LoadUnsafe(ref text, offset + 16), Vector128.Create(value))
                .ExtractMostSignificantBits() << 16;
    }
}
