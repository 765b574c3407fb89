using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace DomSet.Bits;

/// <summary>SSSE3 on x64, NEON on Arm.</summary>
internal readonly struct Width128 : IVectorWidth<Vector128<ulong>>
{
    public static int Words => Vector128<ulong>.Count;

    public static Vector128<ulong> Broadcast(ulong word) => Vector128.Create(word);

    public static Vector128<ulong> Load(ref ulong source, nint offset) => Vector128.LoadUnsafe(ref source, (nuint)offset);

    public static void Store(Vector128<ulong> value, ref ulong destination, nint offset) =>
        value.StoreUnsafe(ref destination, (nuint)offset);

    public static Vector128<ulong> And(Vector128<ulong> left, Vector128<ulong> right) => left & right;

    public static Vector128<ulong> AndNot(Vector128<ulong> left, Vector128<ulong> right) => Vector128.AndNot(left, right);

    public static Vector128<ulong> Or(Vector128<ulong> left, Vector128<ulong> right) => left | right;

    public static Vector128<ulong> Xor(Vector128<ulong> left, Vector128<ulong> right) => left ^ right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<ulong> Majority(Vector128<ulong> first, Vector128<ulong> second, Vector128<ulong> third) =>
        (first & second) | ((first ^ second) & third);

    public static bool IsZero(Vector128<ulong> value) => value == Vector128<ulong>.Zero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<ulong> AddBitCounts(Vector128<ulong> totals, Vector128<ulong> value)
    {
        if (AdvSimd.IsSupported)
        {
            return AdvSimd.AddPairwiseWideningAndAdd(totals,
                AdvSimd.AddPairwiseWidening(AdvSimd.AddPairwiseWidening(AdvSimd.PopCount(value.AsByte()))));
        }

        Vector128<byte> bitsInNibble = Vector128.Create(0x0302020102010100UL, 0x0403030203020201UL).AsByte();
        Vector128<byte> nibble = Vector128.Create((byte)0x0F);
        Vector128<byte> counts = Ssse3.Shuffle(bitsInNibble, value.AsByte() & nibble)
            + Ssse3.Shuffle(bitsInNibble, (value >>> 4).AsByte() & nibble);
        return totals + Ssse3.SumAbsoluteDifferences(counts, Vector128<byte>.Zero).AsUInt64();
    }

    public static Vector128<ulong> Double(Vector128<ulong> value) => value + value;

    public static Vector128<ulong> Subtract(Vector128<ulong> left, Vector128<ulong> right) => left - right;

    public static uint SignBits(Vector128<ulong> value) => value.ExtractMostSignificantBits();

    public static ulong Sum(Vector128<ulong> value) => Vector128.Sum(value);

    public static Vector128<ulong> BroadcastHalfWord(in int value) => Vector128.Create(value).AsUInt64();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<ulong> MultiplyAddBytes(Vector128<ulong> unsignedBytes, Vector128<ulong> signedBytes,
        Vector128<ulong> sums)
    {
        if (Ssse3.IsSupported)
            return (sums.AsInt16() + Ssse3.MultiplyAddAdjacent(unsignedBytes.AsByte(), signedBytes.AsSByte())).AsUInt64();
        Vector128<short> low = (unsignedBytes.AsInt16() & Vector128.Create((short)0xFF)) * (signedBytes.AsInt16() << 8 >> 8);
        Vector128<short> high = (unsignedBytes.AsInt16() >>> 8) * (signedBytes.AsInt16() >> 8);
        return (sums.AsInt16() + low + high).AsUInt64();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<ulong> SumHalvesLess(Vector128<ulong> value, Vector128<ulong> limits) =>
        (((value.AsInt32() + (value.AsInt32() << 16)) >>> 16) - limits.AsInt32()).AsUInt64();
}
