using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace DomSet.Bits;

/// <summary>Compares 64 numbers at a time.</summary>
internal static class LaneMasks
{
    /// <summary>Bit i is set if values[i] is at most limits[i].</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong AtMost(ReadOnlySpan<int> values, ReadOnlySpan<int> limits)
    {
        ref int left = ref MemoryMarshal.GetReference(values[..64]);
        ref int right = ref MemoryMarshal.GetReference(limits[..64]);
        ulong mask = 0;
        if (Vector512.IsHardwareAccelerated)
        {
            for (int lane = 0; lane < 64; lane += 16)
            {
                mask |= Vector512.LessThanOrEqual(Vector512.LoadUnsafe(ref left, (nuint)lane),
                    Vector512.LoadUnsafe(ref right, (nuint)lane))
                    .ExtractMostSignificantBits() << lane;
            }
        }
        else if (Vector256.IsHardwareAccelerated)
        {
            for (int lane = 0; lane < 64; lane += 8)
            {
                mask |= (ulong)Vector256.LessThanOrEqual(Vector256.LoadUnsafe(ref left, (nuint)lane),
                    Vector256.LoadUnsafe(ref right, (nuint)lane))
                    .ExtractMostSignificantBits() << lane;
            }
        }
        else
        {
            for (int lane = 0; lane < 64; lane += 4)
            {
                mask |= (ulong)Vector128.LessThanOrEqual(Vector128.LoadUnsafe(ref left, (nuint)lane),
                    Vector128.LoadUnsafe(ref right, (nuint)lane))
                    .ExtractMostSignificantBits() << lane;
            }
        }

        return mask;
    }
}
