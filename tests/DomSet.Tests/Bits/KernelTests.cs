using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using DomSet.Bits;
using DomSet.Graphs;

namespace DomSet.Tests;

public class KernelTests
{
    [Fact]
    public void TheActiveInstructionSetIsTheExpectedOne()
    {
        // CI sets this for each run. Elsewhere the widest set that the runtime reports must be in use.
        string widest = Vector512.IsHardwareAccelerated ? "avx512"
            : Avx2.IsSupported ? "avx2"
            : Ssse3.IsSupported ? "ssse3"
            : AdvSimd.IsSupported ? "neon" : "scalar";
        string expected = Environment.GetEnvironmentVariable("DOMSET_EXPECTED_INSTRUCTION_SET") ?? widest;
        Assert.Equal(expected, Solver.InstructionSet);
    }

    [Fact]
    public void WordKernelsMatchPlainLoopsAtEveryLengthAndStayInBounds()
    {
        var random = new Random(1);
        foreach (KernelSet kernels in KernelSet.Supported())
        {
            for (int length = 0; length <= 140; length++)
            {
                ulong[] left = Words(random, length + 2), right = Words(random, length + 2);
                Range inner = 1..(length + 1);
                Assert.Equal(left[inner].Zip(right[inner], (a, b) => (int)ulong.PopCount(a & ~b)).Sum(),
                    kernels.CountAndNot(left.AsSpan(inner), right.AsSpan(1)));
                Assert.Equal(64 * length,
                    kernels.CountAndNot(Enumerable.Repeat(ulong.MaxValue, length).ToArray(), new ulong[length]));
                AssertInPlace(kernels.And, (a, b) => a & b);
                AssertInPlace(kernels.AndNot, (a, b) => a & ~b);
                AssertInPlace(kernels.Or, (a, b) => a | b);

                void AssertInPlace(Action<Span<ulong>, ReadOnlySpan<ulong>> kernel, Func<ulong, ulong, ulong> plain)
                {
                    ulong[] target = [.. left];
                    kernel(target.AsSpan(inner), right.AsSpan(1));
                    Assert.Equal([left[0], .. left[inner].Zip(right[inner], plain), left[^1]], target);
                }
            }
        }
    }

    [Fact]
    public void IntersectsFindsOneCommonBitInAnyWord()
    {
        foreach (KernelSet kernels in KernelSet.Supported())
        {
            for (int length = 0; length <= 35; length++)
            {
                ulong[] left = Words(new Random(length), length + 1), right = [.. left.Select(word => ~word)];
                for (int word = 0; word <= length; word++)
                {
                    right[word] |= left[word] & (0 - left[word]);
                    Assert.Equal(word < length, kernels.Intersects(left.AsSpan(0, length), right));
                    right[word] = ~left[word];
                }
            }
        }
    }

    [Fact]
    public void LanesWithinCountsWhatEachMaskLacks() => Property.Randoms.Check(300, random =>
    {
        const int Lanes = KernelSet.BlockLanes;
        ulong offset = random.Pick(0UL, 1UL << 40, 1UL << 62);
        ulong[] block = [.. Enumerable.Range(0, Lanes).Select(_ => offset + (ulong)random.Next(20)),
            .. Words(random, 2 * Lanes)];
        ulong[] wanted = Words(random, 2);
        ulong limit = offset + (ulong)random.Next(30, 55);
        uint expected = 0;
        for (int lane = 0; lane < Lanes; lane++)
        {
            ulong lacking = ulong.PopCount(wanted[0] & ~block[Lanes + lane])
                + ulong.PopCount(wanted[1] & ~block[2 * Lanes + lane]);
            expected |= block[lane] + lacking <= limit ? 1u << lane : 0;
        }

        Assert.All(KernelSet.Supported(),
            kernels => Assert.Equal(expected, kernels.LanesWithin(block, wanted[0], wanted[1], limit)));
    });

    [Fact]
    public void SlicedCountersAddAndSubtractRows() => Property.Randoms.Check(60, random =>
    {
        int columns = random.Pick(1, 63, 64, 65, 511, 512, 513, 1100), rowCount = random.Next(1, 40);
        var rows = new BitRows(rowCount, columns);
        for (int row = 0; row < rowCount; row++)
            Bitset.Of(columns, random.Subset(columns, 0.6)).CopyTo(rows[row]);
        int[] added = random.Subset(rowCount, 0.8), removed = [.. added.Where(_ => random.Next(3) == 0)];
        int[] counts = [.. Enumerable.Range(0, columns)
            .Select(column => added.Except(removed).Count(row => rows.Contains(row, column)))];
        foreach (KernelSet kernels in KernelSet.Supported())
        {
            var counters = new SlicedCounters(new ulong[SlicedCounters.WordsFor(rowCount, rows.Stride)], rows.Stride);
            var loaded = new SlicedCounters(new ulong[counters.Planes.Length], rows.Stride);
            kernels.Accumulate(counters.Planes, rows.Words, rows.Stride, added, subtract: false);
            kernels.Accumulate(counters.Planes, rows.Words, rows.Stride, removed, subtract: true);
            loaded.Load(counts);
            Assert.Equal(loaded.Planes.ToArray(), counters.Planes.ToArray());

            ulong[] some = Bitset.Create(columns);
            Bitset.Fill(some, columns);
            counters.KeepAtLeast(some, 3);
            Assert.Equal(Enumerable.Range(0, columns).Where(column => counts[column] >= 3), Bitset.ToArray(some));
            Bitset.Fill(some, columns);
            Assert.Equal(counts.Max(), counters.KeepHighest(some));
            Assert.Equal(Enumerable.Range(0, columns).Where(column => counts[column] == counts.Max()), Bitset.ToArray(some));
        }
    });

    [Fact]
    public void TransposingMovesEveryBitAcrossTileBorders() => Property.Randoms.Check(25, random =>
    {
        int height = random.Pick(1, 64, 511, 513, 1100), width = random.Pick(1, 65, 512, 700, height);
        var rows = new BitRows(height, width);
        (int Row, int Column)[] bits =
            [.. Enumerable.Range(0, 2000).Select(_ => (random.Next(height), random.Next(width))).Distinct()];
        Array.ForEach(bits, bit => Bitset.Add(rows[bit.Row], bit.Column));
        BitRows transposed = rows.Transpose();
        Assert.Equal(bits.Length, Bitset.Count(transposed.Words));
        Assert.All(bits, bit => Assert.True(transposed.Contains(bit.Column, bit.Row)));
        if (height == width)
        {
            ulong[] union = [.. rows.Words.ToArray().Zip(transposed.Words.ToArray(), (a, b) => a | b)];
            rows.Symmetrize();
            Assert.Equal(union, rows.Words.ToArray());
        }
    });

    [Fact]
    public void LaneMasksCompareEachLane() => Property.Randoms.Check(20, random =>
    {
        int[] values = [.. Enumerable.Range(0, 64).Select(_ => random.Next(-2, 3))],
            limits = [.. values.Select(_ => random.Next(-2, 3))];
        Assert.Equal(Enumerable.Range(0, 64).Where(lane => values[lane] <= limits[lane]),
            Bitset.ToArray([LaneMasks.AtMost(values, limits)]));
    });

    private static ulong[] Words(Random random, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => (ulong)random.NextInt64() << 1 ^ (ulong)random.Next())];
}
