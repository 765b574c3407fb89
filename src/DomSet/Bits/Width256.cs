using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace DomSet.Bits;

/// <summary>AVX2.</summary>
internal readonly struct Width256 : IVectorWidth<Vector256<ulong>>
{
    public static int Words => Vector256<ulong>.Count;

    public static Vector256<ulong> Broadcast(ulong word) => Vector256.Create(word);

    public static Vector256<ulong> Load(ref ulong source, nint offset) => Vector256.LoadUnsafe(ref source, (nuint)offset);

    public static void Store(Vector256<ulong> value, ref ulong destination, nint offset) =>
        value.StoreUnsafe(ref destination, (nuint)offset);

    public static Vector256<ulong> And(Vector256<ulong> left, Vector256<ulong> right) => left & right;

    public static Vector256<ulong> AndNot(Vector256<ulong> left, Vector256<ulong> right) => Vector256.AndNot(left, right);

    public static Vector256<ulong> Or(Vector256<ulong> left, Vector256<ulong> right) => left | right;

    public static Vector256<ulong> Xor(Vector256<ulong> left, Vector256<ulong> right) => left ^ right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<ulong> Majority(Vector256<ulong> first, Vector256<ulong> second, Vector256<ulong> third) =>
        (first & second) | ((first ^ second) & third);

    public static bool IsZero(Vector256<ulong> value) => value == Vector256<ulong>.Zero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<ulong> AddBitCounts(Vector256<ulong> totals, Vector256<ulong> value)
    {
        Vector256<byte> bitsInNibble = Vector256.Create(
            0x0302020102010100UL, 0x0403030203020201UL,
            0x0302020102010100UL, 0x0403030203020201UL).AsByte();
        Vector256<byte> nibble = Vector256.Create((byte)0x0F);
        Vector256<byte> counts = Avx2.Shuffle(bitsInNibble, value.AsByte() & nibble)
            + Avx2.Shuffle(bitsInNibble, (value >>> 4).AsByte() & nibble);
        return totals + Avx2.SumAbsoluteDifferences(counts, Vector256<byte>.Zero).AsUInt64();
    }

    public static Vector256<ulong> Double(Vector256<ulong> value) => value + value;

    public static Vector256<ulong> Subtract(Vector256<ulong> left, Vector256<ulong> right) => left - right;

    public static uint SignBits(Vector256<ulong> value) => value.ExtractMostSignificantBits();

    public static ulong Sum(Vector256<ulong> value) => Vector256.Sum(value);

    public static Vector256<ulong> BroadcastHalfWord(in int value) => Vector256.Create(value).AsUInt64();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<ulong> MultiplyAddBytes(Vector256<ulong> unsignedBytes, Vector256<ulong> signedBytes,
        Vector256<ulong> sums) =>
        (sums.AsInt16() + Avx2.MultiplyAddAdjacent(unsignedBytes.AsByte(), signedBytes.AsSByte())).AsUInt64();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<ulong> SumHalvesLess(Vector256<ulong> value, Vector256<ulong> limits) =>
        (((value.AsInt32() + (value.AsInt32() << 16)) >>> 16) - limits.AsInt32()).AsUInt64();
}
