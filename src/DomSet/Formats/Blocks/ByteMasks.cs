using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace DomSet.Formats;

/// <summary>Compares 64 bytes at a time.</summary>
internal static class ByteMasks
{
    /// <summary>Bit i is set if the byte at <paramref name="offset"/> + i equals <paramref name="value"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Equal(ref byte text, nuint offset, byte value)
    {
        if (Vector512.IsHardwareAccelerated)
            return Vector512.Equals(Vector512.LoadUnsafe(ref text, offset), Vector512.Create(value)).ExtractMostSignificantBits();
        return Equal32(ref text, offset, value) | (ulong)Equal32(ref text, offset + 32, value) << 32;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Equal32(ref byte text, nuint offset, byte value)
    {
        if (Vector256.IsHardwareAccelerated)
            return Vector256.Equals(Vector256.LoadUnsafe(ref text, offset), Vector256.Create(value)).ExtractMostSignificantBits();
        return Vector128.Equals(Vector128.LoadUnsafe(ref text, offset), Vector128.Create(value)).ExtractMostSignificantBits()
            | Vector128.Equals(Vector128.LoadUnsafe(ref text, offset + 16), Vector128.Create(value)).ExtractMostSignificantBits() << 16;
    }
}
