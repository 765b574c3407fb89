using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace DomSet.Bits;

/// <summary>AVX-512.</summary>
internal readonly struct Width512 : IVectorWidth<Vector512<ulong>>
{
    public static int Words => Vector512<ulong>.Count;

    public static Vector512<ulong> Broadcast(ulong word) => Vector512.Create(word);

    public static Vector512<ulong> Load(ref ulong source, nint offset) => Vector512.LoadUnsafe(ref source, (nuint)offset);

    public static void Store(Vector512<ulong> value, ref ulong destination, nint offset) =>
        value.StoreUnsafe(ref destination, (nuint)offset);

    public static Vector512<ulong> And(Vector512<ulong> left, Vector512<ulong> right) => left & right;

    public static Vector512<ulong> AndNot(Vector512<ulong> left, Vector512<ulong> right) => Vector512.AndNot(left, right);

    public static Vector512<ulong> Or(Vector512<ulong> left, Vector512<ulong> right) => left | right;

    public static Vector512<ulong> Xor(Vector512<ulong> left, Vector512<ulong> right) => left ^ right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<ulong> Majority(Vector512<ulong> first, Vector512<ulong> second, Vector512<ulong> third) =>
        Avx512F.TernaryLogic(first, second, third, 0xE8);

    public static bool IsZero(Vector512<ulong> value) => value == Vector512<ulong>.Zero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<ulong> AddBitCounts(Vector512<ulong> totals, Vector512<ulong> value)
    {
        Vector512<byte> bitsInNibble = Vector512.Create(
            0x0302020102010100UL, 0x0403030203020201UL,
            0x0302020102010100UL, 0x0403030203020201UL,
            0x0302020102010100UL, 0x0403030203020201UL,
            0x0302020102010100UL, 0x0403030203020201UL).AsByte();
        Vector512<byte> nibble = Vector512.Create((byte)0x0F);
        Vector512<byte> counts = Avx512BW.Shuffle(bitsInNibble, value.AsByte() & nibble)
            + Avx512BW.Shuffle(bitsInNibble, (value >>> 4).AsByte() & nibble);
        return totals + Avx512BW.SumAbsoluteDifferences(counts, Vector512<byte>.Zero).AsUInt64();
    }

    public static Vector512<ulong> Double(Vector512<ulong> value) => value + value;

    public static Vector512<ulong> Subtract(Vector512<ulong> left, Vector512<ulong> right) => left - right;

    public static uint SignBits(Vector512<ulong> value) => (uint)value.ExtractMostSignificantBits();

    public static ulong Sum(Vector512<ulong> value) => Vector512.Sum(value);

    public static Vector512<ulong> BroadcastHalfWord(in int value) => Vector512.Create(value).AsUInt64();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<ulong> MultiplyAddBytes(Vector512<ulong> unsignedBytes, Vector512<ulong> signedBytes,
        Vector512<ulong> sums) =>
        (sums.AsInt16() + Avx512BW.MultiplyAddAdjacent(unsignedBytes.AsByte(), signedBytes.AsSByte())).AsUInt64();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<ulong> SumHalvesLess(Vector512<ulong> value, Vector512<ulong> limits) =>
        (((value.AsInt32() + (value.AsInt32() << 16)) >>> 16) - limits.AsInt32()).AsUInt64();
}
