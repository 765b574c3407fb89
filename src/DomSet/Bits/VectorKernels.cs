using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DomSet.Bits;

/// <summary>
/// Every kernel, once, over a register width. They are compiled optimised at first use, because
/// ahead-of-time code cannot hold the wide instructions and a solve ends before tiering would help.
/// </summary>
internal sealed class VectorKernels<TWidth, TVector>(string name) : KernelSet(name)
    where TWidth : struct, IVectorWidth<TVector>
    where TVector : struct
{
    private const int RowsPerBatch = 7;
    private const int PrefetchWords = 512;

    public override PairKernels Pairs => new VectorPairKernels<TWidth, TVector>();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int CountAndNot(ReadOnlySpan<ulong> bits, ReadOnlySpan<ulong> excluded)
    {
        ref ulong left = ref MemoryMarshal.GetReference(bits);
        ref ulong right = ref MemoryMarshal.GetReference(excluded[..bits.Length]);
        nint index = 0, length = bits.Length, step = TWidth.Words;
        TVector totals = default;
        if (step > 1 && length >= 8 * step)
        {
            // Harley-Seal: x64 has no vector popcount, so fold four vectors into carries and count only those.
            TVector ones = default, twos = default, fours = default;
            for (; index + 4 * step <= length; index += 4 * step)
            {
                PrefetchAhead(bits, index);
                TVector low = FullAdd(ref ones, Difference(ref left, ref right, index),
                    Difference(ref left, ref right, index + step));
                TVector high = FullAdd(ref ones, Difference(ref left, ref right, index + 2 * step),
                    Difference(ref left, ref right, index + 3 * step));
                fours = TWidth.AddBitCounts(fours, FullAdd(ref twos, low, high));
            }

            totals = TWidth.AddBitCounts(TWidth.Double(TWidth.AddBitCounts(TWidth.Double(fours), twos)), ones);
        }

        for (; index + step <= length; index += step)
            totals = TWidth.AddBitCounts(totals, Difference(ref left, ref right, index));
        int count = (int)TWidth.Sum(totals);
        for (; index < length; index++)
            count += BitOperations.PopCount(Unsafe.Add(ref left, index) & ~Unsafe.Add(ref right, index));
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Intersects(ReadOnlySpan<ulong> left, ReadOnlySpan<ulong> right)
    {
        ref ulong first = ref MemoryMarshal.GetReference(left);
        ref ulong second = ref MemoryMarshal.GetReference(right[..left.Length]);
        int index = 0;
        for (; index + TWidth.Words <= left.Length; index += TWidth.Words)
        {
            if (!TWidth.IsZero(TWidth.And(TWidth.Load(ref first, index), TWidth.Load(ref second, index))))
                return true;
        }

        ulong tail = 0;
        for (; index < left.Length; index++)
            tail |= left[index] & right[index];
        return tail != 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override uint LanesWithin(ReadOnlySpan<ulong> block, ulong wantedLow, ulong wantedHigh, ulong limit)
    {
        ref ulong words = ref MemoryMarshal.GetReference(block[..(3 * BlockLanes)]);
        TVector low = TWidth.Broadcast(wantedLow);
        TVector high = TWidth.Broadcast(wantedHigh);
        TVector pastLimit = TWidth.Broadcast(limit + 1);
        uint lanes = 0;
        for (int lane = 0; lane < BlockLanes; lane += TWidth.Words)
        {
            TVector totals = TWidth.AddBitCounts(TWidth.Load(ref words, lane),
                TWidth.AndNot(low, TWidth.Load(ref words, BlockLanes + lane)));
            if (wantedHigh != 0)
                totals = TWidth.AddBitCounts(totals, TWidth.AndNot(high, TWidth.Load(ref words, 2 * BlockLanes + lane)));
            lanes |= TWidth.SignBits(TWidth.Subtract(totals, pastLimit)) << lane;
        }

        return lanes;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void And(Span<ulong> target, ReadOnlySpan<ulong> other) => Mask(target, other, 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void AndNot(Span<ulong> target, ReadOnlySpan<ulong> other) => Mask(target, other, ulong.MaxValue);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Or(Span<ulong> target, ReadOnlySpan<ulong> other)
    {
        ref ulong first = ref MemoryMarshal.GetReference(target);
        ref ulong second = ref MemoryMarshal.GetReference(other[..target.Length]);
        int index = 0;
        for (; index + TWidth.Words <= target.Length; index += TWidth.Words)
            TWidth.Store(TWidth.Or(TWidth.Load(ref first, index), TWidth.Load(ref second, index)), ref first, index);
        for (; index < target.Length; index++)
            target[index] |= other[index];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Accumulate(Span<ulong> planes, ReadOnlySpan<ulong> matrix, int stride, ReadOnlySpan<int> rows,
        bool subtract)
    {
        if (stride % PaddingWords != 0 || planes.Length < 3 * stride || planes.Length % stride != 0)
            throw new ArgumentException("Counters need at least three whole, padded planes.", nameof(planes));

        // A borrow is the carry of the complemented counter, so one loop does both.
        TVector flip = TWidth.Broadcast(subtract ? ulong.MaxValue : 0);
        ref ulong counters = ref MemoryMarshal.GetReference(planes);
        for (; !rows.IsEmpty; rows = rows[Math.Min(RowsPerBatch, rows.Length)..])
        {
            ref ulong row0 = ref RowOrZero(matrix, stride, rows, 0);
            ref ulong row1 = ref RowOrZero(matrix, stride, rows, 1);
            ref ulong row2 = ref RowOrZero(matrix, stride, rows, 2);
            ref ulong row3 = ref RowOrZero(matrix, stride, rows, 3);
            ref ulong row4 = ref RowOrZero(matrix, stride, rows, 4);
            ref ulong row5 = ref RowOrZero(matrix, stride, rows, 5);
            ref ulong row6 = ref RowOrZero(matrix, stride, rows, 6);
            for (nint word = 0; word < stride; word += TWidth.Words)
            {
                // Seven rows make one three-bit number per column, which then ripples through the planes once.
                TVector ones = TWidth.Load(ref row0, word);
                TVector twos = FullAdd(ref ones, TWidth.Load(ref row1, word), TWidth.Load(ref row2, word));
                TVector second = FullAdd(ref ones, TWidth.Load(ref row3, word), TWidth.Load(ref row4, word));
                TVector third = FullAdd(ref ones, TWidth.Load(ref row5, word), TWidth.Load(ref row6, word));
                TVector fours = FullAdd(ref twos, second, third);
                TVector carry = AddToPlane(ref counters, word, ones, default, flip);
                carry = AddToPlane(ref counters, word + stride, twos, carry, flip);
                carry = AddToPlane(ref counters, word + 2 * stride, fours, carry, flip);
                for (nint offset = word + 3 * stride; offset < planes.Length; offset += stride)
                {
                    TVector plane = TWidth.Load(ref counters, offset);
                    TWidth.Store(TWidth.Xor(plane, carry), ref counters, offset);
                    carry = TWidth.And(TWidth.Xor(plane, flip), carry);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void PrefetchAhead(ReadOnlySpan<ulong> bits, nint index)
    {
        // Matrices are swept row after row, so what lies ahead is wanted even past this row's end. One hint per cache
        // line of a step.
        Prefetch.At(bits, index + PrefetchWords);
        if (TWidth.Words >= 4)
            Prefetch.At(bits, index + PrefetchWords + PaddingWords);
        if (TWidth.Words >= 8)
        {
            Prefetch.At(bits, index + PrefetchWords + 2 * PaddingWords);
            Prefetch.At(bits, index + PrefetchWords + 3 * PaddingWords);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Mask(Span<ulong> target, ReadOnlySpan<ulong> mask, ulong flip)
    {
        ref ulong first = ref MemoryMarshal.GetReference(target);
        ref ulong second = ref MemoryMarshal.GetReference(mask[..target.Length]);
        int index = 0;
        for (; index + TWidth.Words <= target.Length; index += TWidth.Words)
        {
            TWidth.Store(TWidth.And(TWidth.Load(ref first, index),
                TWidth.Xor(TWidth.Load(ref second, index), TWidth.Broadcast(flip))),
                ref first, index);
        }

        for (; index < target.Length; index++)
            target[index] &= mask[index] ^ flip;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref ulong RowOrZero(ReadOnlySpan<ulong> matrix, int stride, ReadOnlySpan<int> rows, int position) =>
        ref MemoryMarshal.GetReference(matrix.Slice(position < rows.Length
            ? rows[position] * stride
            : matrix.Length - stride, stride));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Difference(ref ulong left, ref ulong right, nint index) =>
        TWidth.AndNot(TWidth.Load(ref left, index), TWidth.Load(ref right, index));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector FullAdd(ref TVector sum, TVector first, TVector second)
    {
        TVector carry = TWidth.Majority(first, second, sum);
        sum = TWidth.Xor(TWidth.Xor(first, second), sum);
        return carry;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector AddToPlane(ref ulong planes, nint offset, TVector addend, TVector carry, TVector flip)
    {
        TVector plane = TWidth.Load(ref planes, offset);
        TWidth.Store(TWidth.Xor(TWidth.Xor(addend, carry), plane), ref planes, offset);
        return TWidth.Majority(addend, carry, TWidth.Xor(plane, flip));
    }
}
