using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace DomSet.Bits;

/// <summary>The bit kernels for one instruction set. The first span of each call sets the length.</summary>
internal abstract class KernelSet(string name)
{
    /// <summary>Rows that <see cref="Accumulate"/> reads are padded to a multiple of this, the widest vector.</summary>
    public const int PaddingWords = 8;

    /// <summary>The entries of a block for <see cref="LanesWithin"/>.</summary>
    public const int BlockLanes = 16;

    public static KernelSet Active { get; } = Supported().First();

    public string Name => name;

    public abstract PairKernels Pairs { get; }

    /// <summary>What this machine can run, widest first.</summary>
    public static IEnumerable<KernelSet> Supported()
    {
        // IsHardwareAccelerated is false on processors that slow down under 512-bit code.
        if (Vector512.IsHardwareAccelerated && Avx512BW.IsSupported)
            yield return new VectorKernels<Width512, Vector512<ulong>>("avx512");
        if (Avx2.IsSupported)
            yield return new VectorKernels<Width256, Vector256<ulong>>("avx2");
        if (Ssse3.IsSupported || AdvSimd.Arm64.IsSupported)
            yield return new VectorKernels<Width128, Vector128<ulong>>(Ssse3.IsSupported ? "ssse3" : "neon");
        yield return new VectorKernels<ScalarWidth, ulong>("scalar");
    }

    /// <summary>Counts the bits of <paramref name="bits"/> that are not in <paramref name="excluded"/>.</summary>
    public abstract int CountAndNot(ReadOnlySpan<ulong> bits, ReadOnlySpan<ulong> excluded);

    /// <summary>
    /// Whether any bit is in both. Against the vertices of cover count 1, this is the private-neighbour check.
    /// </summary>
    public abstract bool Intersects(ReadOnlySpan<ulong> left, ReadOnlySpan<ulong> right);

    /// <summary>
    /// A block holds a cost for each lane, then the low words of their masks, then the high words. Bit i of the result is
    /// set if cost i, plus the number of wanted bits that mask i lacks, is at most the limit. All are below 2^63.
    /// </summary>
    public abstract uint LanesWithin(ReadOnlySpan<ulong> block, ulong wantedLow, ulong wantedHigh, ulong limit);

    public abstract void And(Span<ulong> target, ReadOnlySpan<ulong> other);

    public abstract void AndNot(Span<ulong> target, ReadOnlySpan<ulong> other);

    public abstract void Or(Span<ulong> target, ReadOnlySpan<ulong> other);

    /// <summary>
    /// Adds the chosen rows of <paramref name="matrix"/> to one counter per column, or subtracts them.
    /// Plane p of <paramref name="planes"/> holds bit p of every counter. The matrix's last row must be zero.
    /// </summary>
    public abstract void Accumulate(Span<ulong> planes, ReadOnlySpan<ulong> matrix, int stride, ReadOnlySpan<int> rows,
        bool subtract);
}
