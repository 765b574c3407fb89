using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace DomSet.Bits;

/// <summary>Transposes 64 × 64 bit blocks by swapping ever smaller quadrants.</summary>
internal static class BitTranspose
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Block(Span<ulong> block)
    {
        ref ulong rows = ref MemoryMarshal.GetReference(block[..64]);
        SwapQuadrants(ref rows, 32, 0x00000000FFFFFFFF);
        SwapQuadrants(ref rows, 16, 0x0000FFFF0000FFFF);
        SwapQuadrants(ref rows, 8, 0x00FF00FF00FF00FF);
        SwapQuadrants(ref rows, 4, 0x0F0F0F0F0F0F0F0F);
        SwapQuadrants(ref rows, 2, 0x3333333333333333);
        for (int row = 0; row < 64; row += 2)
        {
            ulong changed = ((Unsafe.Add(ref rows, row) >> 1) ^ Unsafe.Add(ref rows, row + 1)) & 0x5555555555555555;
            Unsafe.Add(ref rows, row) ^= changed << 1;
            Unsafe.Add(ref rows, row + 1) ^= changed;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SwapQuadrants(ref ulong rows, int size, ulong mask)
    {
        for (nuint row = 0; row < 64; row = (row + (nuint)size + 2) & ~(nuint)size)
        {
            Vector128<ulong> upper = Vector128.LoadUnsafe(ref rows, row);
            Vector128<ulong> lower = Vector128.LoadUnsafe(ref rows, row + (nuint)size);
            Vector128<ulong> changed = ((upper >>> size) ^ lower) & Vector128.Create(mask);
            (upper ^ (changed << size)).StoreUnsafe(ref rows, row);
            (lower ^ changed).StoreUnsafe(ref rows, row + (nuint)size);
        }
    }
}
