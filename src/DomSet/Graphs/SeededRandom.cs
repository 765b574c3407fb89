using System.Runtime.CompilerServices;

namespace DomSet.Graphs;

/// <summary>SplitMix64. Unlike <see cref="Random"/>, its sequence is ours to keep the same on every runtime.</summary>
internal sealed class SeededRandom(long seed)
{
    private ulong _state = Mix((ulong)seed);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextBits() => Mix(_state += 0x9E3779B97F4A7C15);

    /// <summary>A number from 0 up to, but without, <paramref name="bound"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next(int bound) => (int)Math.BigMul(NextBits(), (ulong)bound, out _);

    public long Next(long bound) => (long)Math.BigMul(NextBits(), (ulong)bound, out _);

    /// <summary>A number above 0 and at most 1.</summary>
    public double NextUnit() => ((NextBits() >> 11) + 1) * (1.0 / (1UL << 53));

    public SeededRandom Fork() => new((long)NextBits());

    public void Shuffle(Span<int> items)
    {
        for (int index = items.Length - 1; index > 0; index--)
        {
            int other = Next(index + 1);
            (items[index], items[other]) = (items[other], items[index]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }
}
