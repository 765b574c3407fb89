using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DomSet.Bits;

/// <summary>
/// The pair kernels, once, over a register width. A tile of products is 4 rows by 3 registers: its 12 sums, the 3 columns
/// and a row's entry fill the 16 registers of AVX2, and keep the multipliers of wider processors busy too.
/// </summary>
internal sealed class VectorPairKernels<TWidth, TVector> : PairKernels
    where TWidth : struct, IVectorWidth<TVector>
    where TVector : struct
{
    private const int Registers = 3;
    private const ulong SignsOfTwoSingles = 0x8000_0000_8000_0000;

    public override int ProductColumns => Registers * 2 * TWidth.Words;

    public override int DifferenceColumns => TWidth.Words;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int SiftProducts(ReadOnlySpan<float> rows, ReadOnlySpan<float> panel, Span<float> tile)
    {
        int length = panel.Length / ProductColumns;
        ref ulong target = ref WordsOf<float>(tile[..(TileRows * ProductColumns)]);
        for (int index = 0; rows.Length >= TileRows * length; index++, rows = rows[(TileRows * length)..])
        {
            if (Multiply(ref MemoryMarshal.GetReference(rows), ref WordsOf(panel), length, ref target))
                return index;
        }

        return -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int SiftDifferences(ReadOnlySpan<long> rows, ReadOnlySpan<long> panel, Span<long> tile)
    {
        int length = panel.Length / DifferenceColumns;
        ref ulong target = ref WordsOf<long>(tile[..(TileRows * DifferenceColumns)]);
        for (int index = 0; rows.Length >= TileRows * length; index++, rows = rows[(TileRows * length)..])
        {
            if (Differ(ref WordsOf(rows), ref WordsOf(panel), length, ref target))
                return index;
        }

        return -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Multiply(ref float row, ref ulong column, int length, ref ulong target)
    {
        Sums first = default, second = default, third = default, fourth = default;
        for (; length > 0; length--)
        {
            var columns = new Sums(TWidth.Load(ref column, 0), TWidth.Load(ref column, TWidth.Words),
                TWidth.Load(ref column, 2 * TWidth.Words));
            first.Add(row, columns);
            second.Add(Unsafe.Add(ref row, 1), columns);
            third.Add(Unsafe.Add(ref row, 2), columns);
            fourth.Add(Unsafe.Add(ref row, 3), columns);
            row = ref Unsafe.Add(ref row, TileRows);
            column = ref Unsafe.Add(ref column, Registers * TWidth.Words);
        }

        TVector any = TWidth.Or(TWidth.Or(first.Union, second.Union), TWidth.Or(third.Union, fourth.Union));
        if (TWidth.IsZero(TWidth.And(any, TWidth.Broadcast(SignsOfTwoSingles))))
            return false;
        first.Store(ref target, 0);
        second.Store(ref target, 1);
        third.Store(ref target, 2);
        fourth.Store(ref target, 3);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Differ(ref ulong row, ref ulong column, int length, ref ulong target)
    {
        TVector allowed = TWidth.Subtract(default, TWidth.Load(ref column, 0));
        TVector first = TWidth.Subtract(allowed, TWidth.Broadcast(row));
        TVector second = TWidth.Subtract(allowed, TWidth.Broadcast(Unsafe.Add(ref row, 1)));
        TVector third = TWidth.Subtract(allowed, TWidth.Broadcast(Unsafe.Add(ref row, 2)));
        TVector fourth = TWidth.Subtract(allowed, TWidth.Broadcast(Unsafe.Add(ref row, 3)));
        for (; length > 1; length--)
        {
            row = ref Unsafe.Add(ref row, TileRows);
            column = ref Unsafe.Add(ref column, TWidth.Words);
            TVector words = TWidth.Load(ref column, 0);
            first = AddDifferences(first, row, words);
            second = AddDifferences(second, Unsafe.Add(ref row, 1), words);
            third = AddDifferences(third, Unsafe.Add(ref row, 2), words);
            fourth = AddDifferences(fourth, Unsafe.Add(ref row, 3), words);
        }

        if (TWidth.SignBits(TWidth.Or(TWidth.Or(first, second), TWidth.Or(third, fourth))) == 0)
            return false;
        TWidth.Store(first, ref target, 0);
        TWidth.Store(second, ref target, TWidth.Words);
        TWidth.Store(third, ref target, 2 * TWidth.Words);
        TWidth.Store(fourth, ref target, 3 * TWidth.Words);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref ulong WordsOf<T>(ReadOnlySpan<T> values) =>
        ref Unsafe.As<T, ulong>(ref MemoryMarshal.GetReference(values));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector AddDifferences(TVector totals, ulong word, TVector words) =>
        TWidth.AddBitCounts(totals, TWidth.Xor(TWidth.Broadcast(word), words));

    /// <summary>One row of a tile.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private struct Sums(TVector left, TVector middle, TVector right)
    {
        private TVector _left = left;
        private TVector _middle = middle;
        private TVector _right = right;

        public readonly TVector Union
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => TWidth.Or(TWidth.Or(_left, _middle), _right);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(in float entry, Sums columns)
        {
            TVector factor = TWidth.BroadcastSingle(entry);
            _left = TWidth.MultiplyAddSingles(factor, columns._left, _left);
            _middle = TWidth.MultiplyAddSingles(factor, columns._middle, _middle);
            _right = TWidth.MultiplyAddSingles(factor, columns._right, _right);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Store(ref ulong tile, int row)
        {
            TWidth.Store(_left, ref tile, Registers * row * TWidth.Words);
            TWidth.Store(_middle, ref tile, (Registers * row + 1) * TWidth.Words);
            TWidth.Store(_right, ref tile, (Registers * row + 2) * TWidth.Words);
        }
    }
}
