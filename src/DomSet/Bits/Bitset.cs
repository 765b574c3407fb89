using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DomSet.Bits;

/// <summary>Sets of indices as spans of words: index i is bit i % 64 of word i / 64.</summary>
internal static class Bitset
{
    /// <summary>The words for so many bits, padded to whole vectors. Padding bits stay zero.</summary>
    public static int WordsFor(int bits) =>
        (int)((Math.Max(bits,
            1) + 64L * KernelSet.PaddingWords - 1) / (64 * KernelSet.PaddingWords)) * KernelSet.PaddingWords;

    public static ulong[] Create(int bits) => new ulong[WordsFor(bits)];

    public static ulong[] Of(int bits, ReadOnlySpan<int> indices)
    {
        ulong[] words = Create(bits);
        foreach (int index in indices)
            Add(words, index);
        return words;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Contains(ReadOnlySpan<ulong> words, int index) => (words[index >> 6] >> index & 1) != 0;

    /// <summary>The bit as 0 or 1, for loops that must not branch on it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Bit(ReadOnlySpan<ulong> words, int index) => (int)(words[index >> 6] >> index) & 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(Span<ulong> words, int index) => words[index >> 6] |= 1UL << index;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Remove(Span<ulong> words, int index) => words[index >> 6] &= ~(1UL << index);

    /// <summary>Makes the set hold exactly the indices below <paramref name="count"/>.</summary>
    public static void Fill(Span<ulong> words, int count)
    {
        MemoryMarshal.AsBytes(words[..(count >> 6)]).Fill(byte.MaxValue);
        words[(count >> 6)..].Clear();
        if ((count & 63) != 0)
            words[count >> 6] = (1UL << count) - 1;
    }

    public static int Count(ReadOnlySpan<ulong> words)
    {
        int count = 0;
        foreach (ulong word in words)
            count += BitOperations.PopCount(word);
        return count;
    }

    /// <summary>The lowest index from <paramref name="start"/> on, or -1.</summary>
    public static int Next(ReadOnlySpan<ulong> words, int start)
    {
        ulong mask = ulong.MaxValue << start;
        for (int word = start >> 6; word < words.Length; word++, mask = ulong.MaxValue)
        {
            if ((words[word] & mask) != 0)
                return (word << 6) + BitOperations.TrailingZeroCount(words[word] & mask);
        }

        return -1;
    }

    /// <summary>Writes the indices in ascending order and returns them.</summary>
    public static Span<int> List(ReadOnlySpan<ulong> words, Span<int> destination) => List(words, words, 0, destination);

    /// <summary>Like the plain form, for the indices in <paramref name="mask"/> XOR <paramref name="flip"/>.</summary>
    public static Span<int> List(ReadOnlySpan<ulong> words, ReadOnlySpan<ulong> mask, ulong flip, Span<int> destination)
    {
        int count = 0;
        for (int word = 0; word < words.Length; word++)
        {
            for (ulong bits = words[word] & (mask[word] ^ flip); bits != 0; bits &= bits - 1)
                destination[count++] = (word << 6) + BitOperations.TrailingZeroCount(bits);
        }

        return destination[..count];
    }

    public static int[] ToArray(ReadOnlySpan<ulong> words)
    {
        int[] indices = new int[Count(words)];
        List(words, indices);
        return indices;
    }

    /// <summary>Narrows a short, padded set to what another has too, and returns whether anything is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool KeepCommon(Span<ulong> set, ReadOnlySpan<ulong> other)
    {
        Span<Vector<ulong>> vectors = MemoryMarshal.Cast<ulong, Vector<ulong>>(set);
        ReadOnlySpan<Vector<ulong>> others = MemoryMarshal.Cast<ulong, Vector<ulong>>(other);
        Vector<ulong> any = default;
        for (int index = 0; index < vectors.Length; index++)
        {
            vectors[index] &= others[index];
            any |= vectors[index];
        }

        return any != default;
    }
}
