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
    private const ulong SignsOfHalfWords = 0x8000_0000_8000_0000;
    private const ulong LowHalves = 0x0000_FFFF_0000_FFFF;

    public override int ProductColumns => Registers * 2 * TWidth.Words;

    public override int DifferenceColumns => TWidth.Words;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int SiftProducts(ReadOnlySpan<int> rows, ReadOnlySpan<int> panel, int limit, Span<int> tile)
    {
        int length = panel.Length / ProductColumns;
        ref ulong target = ref WordsOf<int>(tile[..(TileRows * ProductColumns)]);
        for (int index = 0; rows.Length >= TileRows * length; index++, rows = rows[(TileRows * length)..])
        {
            if (Multiply(ref MemoryMarshal.GetReference(rows), ref WordsOf(panel), length, limit, ref target))
                return index;
        }

        return -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int SiftDifferences(ReadOnlySpan<long> rows, ReadOnlySpan<long> panel, int limit, Span<long> tile)
    {
        int length = panel.Length / DifferenceColumns;
        ref ulong target = ref WordsOf<long>(tile[..(TileRows * DifferenceColumns)]);
        for (int index = 0; rows.Length >= TileRows * length; index++, rows = rows[(TileRows * length)..])
        {
            if (Differ(ref WordsOf(rows), ref WordsOf(panel), length, limit, ref target))
                return index;
        }

        return -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Multiply(ref int row, ref ulong column, nint length, int limit, ref ulong target)
    {
        var opening = Sums.Load(ref column);
        Sums first = opening.OpenedBy(row);
        Sums second = opening.OpenedBy(Unsafe.Add(ref row, length));
        Sums third = opening.OpenedBy(Unsafe.Add(ref row, 2 * length));
        Sums fourth = opening.OpenedBy(Unsafe.Add(ref row, 3 * length));
        for (nint entry = 1; entry < length; entry++)
        {
            row = ref Unsafe.Add(ref row, 1);
            column = ref Unsafe.Add(ref column, Registers * TWidth.Words);
            var columns = Sums.Load(ref column);
            first.Add(row, columns);
            second.Add(Unsafe.Add(ref row, length), columns);
            third.Add(Unsafe.Add(ref row, 2 * length), columns);
            fourth.Add(Unsafe.Add(ref row, 3 * length), columns);
        }

        TVector limits = TWidth.BroadcastHalfWord(limit);
        first.Close(limits);
        second.Close(limits);
        third.Close(limits);
        fourth.Close(limits);
        TVector any = TWidth.Or(TWidth.Or(first.Union, second.Union), TWidth.Or(third.Union, fourth.Union));
        if (TWidth.IsZero(TWidth.And(any, TWidth.Broadcast(SignsOfHalfWords))))
            return false;
        first.Store(ref target, 0);
        second.Store(ref target, 1);
        third.Store(ref target, 2);
        fourth.Store(ref target, 3);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Differ(ref ulong row, ref ulong column, nint length, int limit, ref ulong target)
    {
        TVector allowed = TWidth.Subtract(TWidth.Broadcast((ulong)-(long)limit), TWidth.Load(ref column, 0));
        TVector first = TWidth.Subtract(allowed, TWidth.Broadcast(row));
        TVector second = TWidth.Subtract(allowed, TWidth.Broadcast(Unsafe.Add(ref row, length)));
        TVector third = TWidth.Subtract(allowed, TWidth.Broadcast(Unsafe.Add(ref row, 2 * length)));
        TVector fourth = TWidth.Subtract(allowed, TWidth.Broadcast(Unsafe.Add(ref row, 3 * length)));
        for (nint entry = 1; entry < length; entry++)
        {
            row = ref Unsafe.Add(ref row, 1);
            column = ref Unsafe.Add(ref column, TWidth.Words);
            TVector words = TWidth.Load(ref column, 0);
            first = AddDifferences(first, row, words);
            second = AddDifferences(second, Unsafe.Add(ref row, length), words);
            third = AddDifferences(third, Unsafe.Add(ref row, 2 * length), words);
            fourth = AddDifferences(fourth, Unsafe.Add(ref row, 3 * length), words);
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
        public static Sums Load(ref ulong column) =>
            new(TWidth.Load(ref column, 0), TWidth.Load(ref column, TWidth.Words), TWidth.Load(ref column, 2 * TWidth.Words));

        /// <summary>These first entries of the columns, with that of a row in their low halves.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly Sums OpenedBy(in int entry)
        {
            TVector mask = TWidth.Broadcast(LowHalves);
            TVector low = TWidth.And(TWidth.BroadcastHalfWord(entry), mask);
            return new Sums(TWidth.Or(TWidth.AndNot(_left, mask), low), TWidth.Or(TWidth.AndNot(_middle, mask), low),
                TWidth.Or(TWidth.AndNot(_right, mask), low));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(in int entry, Sums columns)
        {
            TVector factors = TWidth.BroadcastHalfWord(entry);
            _left = TWidth.MultiplyAddBytes(columns._left, factors, _left);
            _middle = TWidth.MultiplyAddBytes(columns._middle, factors, _middle);
            _right = TWidth.MultiplyAddBytes(columns._right, factors, _right);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Close(TVector limits)
        {
            _left = TWidth.SumHalvesLess(_left, limits);
            _middle = TWidth.SumHalvesLess(_middle, limits);
            _right = TWidth.SumHalvesLess(_right, limits);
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
