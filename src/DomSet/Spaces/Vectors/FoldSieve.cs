using System.Numerics;
using System.Runtime.CompilerServices;
using DomSet.Bits;

namespace DomSet.Spaces;

/// <summary>
/// Sifts fingerprints by counts of differing bits. Two with a and b bits are within r only if at most (a + b)·r / (2 − r)
/// bits differ. A sketch folds the words into fewer by XOR (Baldi and others, 2008), which can only hide differences. It
/// opens with its reach, which is more than its part of what may differ.
/// </summary>
internal sealed class FoldSieve(Fingerprints space, double limit, int words)
    : TiledSieve<long>(1 + words, PairKernels.Active.DifferenceColumns)
{
    private const double StepsPerWord = 0.07;

    private readonly double _reachPerBit = limit / (2 - limit);

    public override double StepsPerPair => StepsPerWord * (1 + words);

    protected override int Limit => 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Distance(int first, int second)
    {
        ReadOnlySpan<long> left = this[first];
        ReadOnlySpan<long> right = this[second];
        int differing = 0;
        for (int word = 1; word < left.Length; word++)
            differing += BitOperations.PopCount((ulong)(left[word] ^ right[word]));
        return differing;
    }

    public override double ReachOf(int sketch) => this[sketch][0];

    /// <summary>The commonest bits, as many as a member has. A majority would leave sparse rows an empty center.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Center(int sketch, ReadOnlySpan<int> members)
    {
        // A key has a bit's count above its number.
        long[] keys = [.. Enumerable.Range(0, 64 * words).Select(bit => (long)bit)];
        long total = 0;
        foreach (int member in members)
        {
            ReadOnlySpan<long> folded = this[member][1..];
            for (int word = 0; word < folded.Length; word++)
            {
                for (long rest = folded[word]; rest != 0; rest &= rest - 1, total++)
                    keys[64 * word + BitOperations.TrailingZeroCount(rest)] += 1L << 32;
            }
        }

        Array.Sort(keys);
        Span<long> center = this[sketch];
        center.Clear();
        foreach (long key in keys.AsSpan(keys.Length - (int)(total / members.Length)))
            center[1 + (int)key / 64] |= 1L << (int)key;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Sketch(ReadOnlySpan<int> vertices, int first)
    {
        foreach (int vertex in vertices)
        {
            Span<long> sketch = this[first++];
            sketch.Clear();
            sketch[0] = (long)(_reachPerBit * space.CountOf(vertex)) + 1;
            ReadOnlySpan<ulong> row = space[vertex];
            for (int word = 0; word < row.Length; word++)
                sketch[1 + word % words] ^= (long)row[word];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void WriteColumn(ReadOnlySpan<long> sketch, Span<long> strip, int width)
    {
        for (int entry = 0; entry < sketch.Length; entry++)
            strip[entry * width] = sketch[entry];
    }

    protected override int Compare(ReadOnlySpan<long> rows, ReadOnlySpan<long> panel, int limit, Span<long> tile) =>
        PairKernels.Active.SiftDifferences(rows, panel, limit, tile);
}
