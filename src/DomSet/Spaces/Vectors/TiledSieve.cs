using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using DomSet.Bits;
using DomSet.Graphs;

namespace DomSet.Spaces;

/// <summary>
/// A sieve on one of the <see cref="PairKernels"/>. The sketches are stored once, and each job copies its own:
/// <code>
/// rows      | a0 a1 a2 ... | b0 b1 b2 ... | ...      a block stays in the second cache
/// a panel   | p0 q0 r0 ... | p1 q1 r1 ... | ...      one panel stays in the first
/// </code>
/// </summary>
/// <param name="length">The entries of a sketch.</param>
/// <param name="panelColumns">The kernel's.</param>
internal abstract class TiledSieve<T>(int length, int panelColumns) : Sieve
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private const int TileRows = PairKernels.TileRows;
    private const int BlockRows = 256;
    private const int RowsPerJob = 2048;

    /// <summary>Under this limit every pair passes, and its number still has room for that of a list.</summary>
    private const int RankingLimit = 1 << 19;

    private T[] _sketches = [];

    /// <summary>What the kernel takes from its numbers, so that those of near pairs are negative.</summary>
    protected abstract int Limit { get; }

    private (int Entries, int Columns) PanelShape => (length, panelColumns);

    protected Span<T> this[int sketch] => _sketches.AsSpan(sketch * length, length);

    public override void Fill(int[] vertices, int centers, int threads)
    {
        _sketches = GC.AllocateUninitializedArray<T>(checked((vertices.Length + centers) * length));
        InJobs(vertices.Length, threads, (first, count) => Sketch(vertices.AsSpan(first, count), first));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Sift(IEnumerable<ReadOnlyMemory<int>> rows, ReadOnlySpan<int> columns, PassVisitor visit)
    {
        using var panels = new Panels(this, columns);
        T[] block = ArrayPool<T>.Shared.Rent(BlockRows * length);
        var tile = new T[TileRows * panelColumns];
        foreach (ReadOnlyMemory<int> run in rows)
        {
            for (int first = 0; first < run.Length; first += BlockRows)
            {
                Checkpoint.Check();
                ReadOnlySpan<int> own = run.Span.Slice(first, Math.Min(BlockRows, run.Length - first));
                ReadOnlySpan<T> gathered = Gather(own, block);
                for (int panel = 0; panel < panels.Count; panel++)
                    SiftPanel(own, gathered, columns[(panel * panelColumns)..], panels[panel], tile, visit);
            }
        }

        ArrayPool<T>.Shared.Return(block);
    }

    public override ushort[] Rank(int[] rows, int[] centers, int count, int threads)
    {
        ushort[] nearest = new ushort[rows.Length * count];
        using var panels = new Panels(this, centers);
        InJobs(rows.Length, threads, (first, own) =>
            Rank(rows.AsSpan(first, own), panels, centers.Length, nearest.AsSpan(first * count, own * count)));
        return nearest;
    }

    /// <summary>Writes the sketches from this one on. Several threads may call it.</summary>
    protected abstract void Sketch(ReadOnlySpan<int> vertices, int first);

    /// <summary>Writes a sketch as a column, with one entry in each row of a panel.</summary>
    protected abstract void WriteColumn(ReadOnlySpan<T> sketch, Span<T> strip, int width);

    protected abstract int Compare(ReadOnlySpan<T> rows, ReadOnlySpan<T> panel, int limit, Span<T> tile);

    private static int Ceiling(int count, int size) => (count + size - 1) / size;

    private static void InJobs(int count, int threads, Action<int, int> job) =>
        Workers.Run(Ceiling(count, RowsPerJob), threads, index =>
        {
            Checkpoint.Check();
            job(index * RowsPerJob, Math.Min(RowsPerJob, count - index * RowsPerJob));
        });

    /// <summary>Bit i is set if number i is negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Negatives(ReadOnlySpan<T> numbers)
    {
        ulong bits = 0;
        int index = 0;
        for (; index + Vector128<T>.Count <= numbers.Length; index += Vector128<T>.Count)
            bits |= (ulong)Vector128.Create(numbers[index..]).ExtractMostSignificantBits() << index;
        for (; index < numbers.Length; index++)
            bits |= (T.IsNegative(numbers[index]) ? 1UL : 0) << index;
        return bits;
    }

    /// <summary>The least of some different keys that is above the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static T NextAbove(T last, ReadOnlySpan<T> keys)
    {
        // Those up to the last wrap around to the top.
        T shift = T.MinValue - last - T.One;
        var shifts = new Vector<T>(shift);
        var even = new Vector<T>(T.MaxValue);
        Vector<T> odd = even;
        ReadOnlySpan<Vector<T>> vectors = MemoryMarshal.Cast<T, Vector<T>>(keys);
        for (int index = 1; index < vectors.Length; index += 2)
        {
            even = Vector.Min(even, vectors[index - 1] + shifts);
            odd = Vector.Min(odd, vectors[index] + shifts);
        }

        even = Vector.Min(even, odd);
        T least = T.MaxValue;
        for (int lane = 0; lane < Vector<T>.Count; lane++)
            least = T.Min(least, even[lane]);
        return least - shift;
    }

    /// <summary>Copies some sketches, and repeats the last until its tile is full.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<T> Gather(ReadOnlySpan<int> rows, T[] block)
    {
        int count = Ceiling(rows.Length, TileRows) * TileRows;
        for (int row = 0; row < count; row++)
            this[rows[Math.Min(row, rows.Length - 1)]].CopyTo(block.AsSpan(row * length));
        return block.AsSpan(0, count * length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SiftPanel(ReadOnlySpan<int> rows, ReadOnlySpan<T> gathered, ReadOnlySpan<int> columns,
        ReadOnlySpan<T> panel, T[] tile, PassVisitor visit)
    {
        int limit = Limit;
        int width = Math.Min(panelColumns, columns.Length);
        for (int first = 0; Compare(gathered[(first * length)..], panel, limit, tile) is >= 0 and int skipped;)
        {
            first += skipped * TileRows;
            for (int row = 0; row < TileRows && first + row < rows.Length; row++)
            {
                ulong passed = Negatives(tile.AsSpan(row * panelColumns, panelColumns)) & (ulong.MaxValue >> (64 - width));
                for (; passed != 0; passed &= passed - 1)
                    visit(rows[first + row], columns[BitOperations.TrailingZeroCount(passed)]);
            }

            first += TileRows;
        }
    }

    /// <summary>A key is a distance with the center's place in its lowest bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rank(ReadOnlySpan<int> rows, Panels panels, int centers, Span<ushort> nearest)
    {
        int count = nearest.Length / rows.Length;
        int step = 2 * Vector<T>.Count;
        int stride = Ceiling(panels.Count * panelColumns, step) * step;
        var keys = new T[TileRows * stride];
        var places = new T[stride];
        var block = new T[TileRows * length];
        var tile = new T[TileRows * panelColumns];
        for (int place = 0; place < stride; place++)
            places[place] = T.CreateTruncating(place);
        for (int first = 0; first < rows.Length; first += TileRows)
        {
            int own = Math.Min(TileRows, rows.Length - first);
            ReadOnlySpan<T> gathered = Gather(rows.Slice(first, own), block);
            for (int panel = 0; panel < panels.Count; panel++)
            {
                Compare(gathered, panels[panel], RankingLimit, tile);
                for (int row = 0; row < own; row++)
                    tile.AsSpan(row * panelColumns, panelColumns).CopyTo(keys.AsSpan(row * stride + panel * panelColumns));
            }

            for (int row = 0; row < own; row++)
                Select(keys.AsSpan(row * stride, stride), places, centers, nearest.Slice((first + row) * count, count));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Select(Span<T> keys, ReadOnlySpan<T> places, int centers, Span<ushort> nearest)
    {
        Span<Vector<T>> vectors = MemoryMarshal.Cast<T, Vector<T>>(keys);
        ReadOnlySpan<Vector<T>> placeVectors = MemoryMarshal.Cast<T, Vector<T>>(places);
        for (int index = 0; index < vectors.Length; index++)
            vectors[index] = (vectors[index] << ListBits) | placeVectors[index];
        keys[centers..].Fill(T.MaxValue);
        T key = T.MinValue;
        for (int rank = 0; rank < nearest.Length; rank++)
        {
            key = NextAbove(key, keys);
            nearest[rank] = (ushort)Math.Min(int.CreateTruncating(key) & ((1 << ListBits) - 1), centers - 1);
        }
    }

    /// <summary>Some columns, packed at the start of a cache line. The last is repeated until its panel is full.</summary>
    private sealed class Panels : IDisposable
    {
        private const int LineBytes = 64;

        private readonly T[] _entries;
        private readonly int _start;
        private readonly int _size;
        private GCHandle _pin;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public Panels(TiledSieve<T> sieve, ReadOnlySpan<int> columns)
        {
            (int entries, int width) = sieve.PanelShape;
            Count = Ceiling(columns.Length, width);
            _size = entries * width;
            _entries = ArrayPool<T>.Shared.Rent(Count * _size + LineBytes);
            _pin = GCHandle.Alloc(_entries, GCHandleType.Pinned);
            _start = (int)(-_pin.AddrOfPinnedObject() & (LineBytes - 1)) / Unsafe.SizeOf<T>();

            // Copies alone wait for memory side by side, where writing each column in turn would wait for each.
            T[] block = ArrayPool<T>.Shared.Rent(BlockRows * entries);
            for (int panel = 0; panel < Count; panel++)
            {
                ReadOnlySpan<int> own = columns.Slice(panel * width, Math.Min(width, columns.Length - panel * width));
                ReadOnlySpan<T> gathered = sieve.Gather(own, block);
                for (int column = 0; column < width; column++)
                {
                    sieve.WriteColumn(gathered.Slice(Math.Min(column, own.Length - 1) * entries, entries),
                        _entries.AsSpan(_start + panel * _size + column), width);
                }
            }

            ArrayPool<T>.Shared.Return(block);
        }

        public int Count { get; }

        public ReadOnlySpan<T> this[int panel] => _entries.AsSpan(_start + panel * _size, _size);

        public void Dispose()
        {
            _pin.Free();
            ArrayPool<T>.Shared.Return(_entries);
        }
    }
}
