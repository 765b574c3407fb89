using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using DomSet.Bits;

namespace DomSet.Formats;

/// <summary>
/// The steps that turn four edge lines into eight numbers. One vector holds lines 0 and 2, and another 1 and 3. Without
/// AVX2, the runtime does each step on the two halves.
/// </summary>
internal static class EdgeLines
{
    public const int PerStep = 4;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> Load(ref byte text, nuint first, nuint second) =>
        Vector256.Create(Vector128.LoadUnsafe(ref text, first), Vector128.LoadUnsafe(ref text, second));

    /// <summary>A bit for each byte that is no digit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint NonDigits(Vector256<byte> lines) =>
        Vector256.AddSaturate(lines - Vector256.Create((byte)'0'), Vector256.Create((byte)(128 - 10)))
            .ExtractMostSignificantBits();

    /// <summary>Zero where a byte is within its range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> Faults(Vector256<byte> lines, Vector256<byte> least, Vector256<byte> spread) =>
        Vector256.SubtractSaturate(lines - least, spread);

    /// <summary>The digits' values, with each number at the end of its own 8 bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> Align(Vector256<byte> lines, Vector256<byte> shuffle)
    {
        Vector256<byte> digits = lines & Vector256.Create((byte)0xF);
        return Avx2.IsSupported
            ? Avx2.Shuffle(digits, shuffle)
            : Vector256.Create(Vector128.ShuffleNative(digits.GetLower(), shuffle.GetLower()),
                Vector128.ShuffleNative(digits.GetUpper(), shuffle.GetUpper()));
    }

    /// <summary>In the order of the lines.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<uint> Numbers(Vector256<byte> even, Vector256<byte> odd)
    {
        if (Avx2.IsSupported)
        {
            Vector256<short> quads = Avx2.PackUnsignedSaturate(QuadsByAvx2(even), QuadsByAvx2(odd)).AsInt16();
            return Avx2.MultiplyAddAdjacent(quads, Vector256.Create(1 << 16 | 10_000).AsInt16()).AsUInt32();
        }

        return Vector256.Create(Numbers(even.GetLower(), odd.GetLower()), Numbers(even.GetUpper(), odd.GetUpper()));
    }

    /// <summary>
    /// Lists where lines start, after the line ends in a stretch of text, and returns how many. Both arrays have 64 spare
    /// places.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int ListStarts(ref byte text, int from, int to, ref int starts)
    {
        nuint count = 0;
        for (int offset = from; offset < to; offset += 64)
        {
            ulong ends = ByteMasks.Equal(ref text, (uint)offset, (byte)'\n');
            ulong returns = ByteMasks.Equal(ref text, (uint)offset, (byte)'\r');
            if (returns != 0)
                ends |= returns & ~ByteMasks.Equal(ref text, (uint)offset + 1, (byte)'\n');
            ref int next = ref Unsafe.Add(ref starts, count);
            count += (uint)BitOperations.PopCount(ends);

            // Writing more than there are saves a branch that no processor could foresee.
            do
            {
                ends = TakeFour(ends, offset + 1, ref next);
                ends = TakeFour(ends, offset + 1, ref Unsafe.Add(ref next, 4));
                next = ref Unsafe.Add(ref next, 8);
            }
            while (ends != 0);
        }

        return (int)count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong TakeFour(ulong bits, int offset, ref int places)
    {
        places = offset + BitOperations.TrailingZeroCount(bits);
        Unsafe.Add(ref places, 1) = offset + BitOperations.TrailingZeroCount(bits &= bits - 1);
        Unsafe.Add(ref places, 2) = offset + BitOperations.TrailingZeroCount(bits &= bits - 1);
        Unsafe.Add(ref places, 3) = offset + BitOperations.TrailingZeroCount(bits &= bits - 1);
        return bits & (bits - 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> QuadsByAvx2(Vector256<byte> digits)
    {
        Vector256<short> pairs = Avx2.MultiplyAddAdjacent(digits, Vector256.Create((short)(1 << 8 | 10)).AsSByte());
        return Avx2.MultiplyAddAdjacent(pairs, Vector256.Create(1 << 16 | 100).AsInt16());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<uint> Numbers(Vector128<byte> first, Vector128<byte> second)
    {
        Vector128<uint> quads = Vector128.Narrow(Quads(first), Quads(second)).AsUInt32();
        return (quads & Vector128.Create(0xFFFFu)) * 10_000 + (quads >>> 16);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<uint> Quads(Vector128<byte> digits)
    {
        Vector128<ushort> pairs = (digits.AsUInt16() * (10 << 8 | 1)) >>> 8;
        return (pairs.AsUInt32() * (100u << 16 | 1)) >>> 16;
    }
}
