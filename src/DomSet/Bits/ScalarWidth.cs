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

    public static ulong BroadcastSingle(in float value) => Unsafe.BitCast<Vector2, ulong>(new Vector2(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong MultiplyAddSingles(ulong left, ulong right, ulong addend) =>
        Unsafe.BitCast<Vector2, ulong>(Singles(left) * Singles(right) + Singles(addend));

    private static Vector2 Singles(ulong word) => Unsafe.BitCast<ulong, Vector2>(word);
}
