using System.Numerics;
using System.Runtime.CompilerServices;

namespace DomSet.Bits;

/// <summary>One word at a time, for machines without vectors.</summary>
internal readonly struct ScalarWidth : IVectorWidth<ulong>
{
    public static int Words => 1;

    public static ulong Broadcast(ulong word) => word;

    public static ulong Load(ref ulong source, nint offset) => Unsafe.Add(ref source, offset);

    public static void Store(ulong value, ref ulong destination, nint offset) => Unsafe.Add(ref destination, offset) = value;

    public static ulong And(ulong left, ulong right) => left & right;

    public static ulong AndNot(ulong left, ulong right) => left & ~right;

    public static ulong Or(ulong left, ulong right) => left | right;

    public static ulong Xor(ulong left, ulong right) => left ^ right;

    public static ulong Majority(ulong first, ulong second, ulong third) => (first & second) | ((first ^ second) & third);

    public static bool IsZero(ulong value) => value == 0;

    public static ulong AddBitCounts(ulong totals, ulong value) => totals + (ulong)BitOperations.PopCount(value);

    public static ulong Double(ulong value) => value + value;

    public static ulong Subtract(ulong left, ulong right) => left - right;

    public static uint SignBits(ulong value) => (uint)(value >> 63);

    public static ulong Sum(ulong value) => value;

    public static ulong BroadcastHalfWord(in int value) => (uint)value * 0x1_0000_0001UL;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong MultiplyAddBytes(ulong unsignedBytes, ulong signedBytes, ulong sums)
    {
        ulong result = 0;
        for (int shift = 0; shift < 64; shift += 16)
        {
            int low = (byte)(unsignedBytes >> shift) * (sbyte)(signedBytes >> shift);
            int high = (byte)(unsignedBytes >> (shift + 8)) * (sbyte)(signedBytes >> (shift + 8));
            result |= (ulong)(ushort)((int)(sums >> shift) + low + high) << shift;
        }

        return result;
    }

    public static ulong SumHalvesLess(ulong value, ulong limits)
    {
        uint low = (ushort)(value + (value >> 16)) - (uint)limits;
        uint high = (ushort)((value >> 32) + (value >> 48)) - (uint)(limits >> 32);
        return ((ulong)high << 32) | low;
    }
}
