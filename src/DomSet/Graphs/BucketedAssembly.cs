using System.Numerics;
using System.Runtime.CompilerServices;

namespace DomSet.Graphs;

/// <summary>
/// Builds CSR arrays that are larger than the cache, where putting each arc straight into its row waits for memory twice.
/// Arcs first go to buckets of consecutive rows, within the final array, and each bucket is then sorted in cache.
/// <code>
/// an arc in its bucket:   | row within the bucket | target |
/// </code>
/// </summary>
internal sealed class BucketedAssembly
{
    /// <summary>A bucket and its copy should fit the second-level cache.</summary>
    private const int EntriesPerBucket = 1 << 15;
    private const int MostRowBits = 13;

    /// <summary>
    /// From this row length on, a pass by the targets' top bits costs less than it saves the insertion sort.
    /// </summary>
    private const int PresortedFromLength = 6;
    private const int PresortBits = 11;
    private const int JobsPerThread = 8;

    private readonly ArraySegment<Edge>[] _chunks;
    private readonly bool _directed;
    private readonly int _targetBits;
    private readonly int _rowBits;
    private readonly int[] _offsets;
    private readonly int[] _items;

    /// <summary>Per bucket, its first entry; and once it is sorted, how many are left without loops and repeats.</summary>
    private readonly int[] _starts;
    private readonly int[] _kept;

    private BucketedAssembly(int vertexCount, ArraySegment<Edge>[] chunks, bool directed, int entries)
    {
        _chunks = chunks;
        _directed = directed;
        _targetBits = BitOperations.Log2((uint)vertexCount) + 1;
        int rowsPerBucket = (int)Math.Min(1 << MostRowBits, (long)EntriesPerBucket * vertexCount / entries);
        _rowBits = Math.Min(32 - _targetBits, BitOperations.Log2((uint)rowsPerBucket));
        _offsets = GC.AllocateUninitializedArray<int>(vertexCount + 1);
        _items = GC.AllocateUninitializedArray<int>(entries);
        _kept = new int[((vertexCount - 1) >> _rowBits) + 1];
        _starts = new int[_kept.Length + 1];
    }

    public static SparseRows Build(int vertexCount, ArraySegment<Edge>[] chunks, bool directed, int entries, int threads)
    {
        var assembly = new BucketedAssembly(vertexCount, chunks, directed, entries);
        threads = Workers.Available(threads);
        assembly.Distribute(threads);
        int jobs = threads * JobsPerThread;
        Workers.Run(jobs, threads, job => assembly.SortBuckets(job, jobs));
        assembly.CloseGaps();
        return new SparseRows(assembly._offsets, assembly._items, vertexCount);
    }

    /// <summary>
    /// Each part of the chunks has its own stretch of every bucket, so that threads write without meeting.
    /// </summary>
    private void Distribute(int parts)
    {
        int[][] cursors = new int[parts][];
        Workers.Run(parts, parts, part => cursors[part] = Count(ChunksOf(part, parts)));
        for (int bucket = 0; bucket < _kept.Length; bucket++)
        {
            int next = _starts[bucket];
            foreach (int[] cursor in cursors)
            {
                int count = cursor[bucket];
                cursor[bucket] = next;
                next += count;
            }

            _starts[bucket + 1] = next;
        }

        Workers.Run(parts, parts, part => Scatter(ChunksOf(part, parts), cursors[part]));
    }

    /// <summary>A part's share of the edges, in their order.</summary>
    private List<ArraySegment<Edge>> ChunksOf(int part, int parts)
    {
        long total = _items.Length / (_directed ? 1 : 2);
        long first = total * part / parts;
        long end = total * (part + 1) / parts;
        var share = new List<ArraySegment<Edge>>();
        foreach (ArraySegment<Edge> chunk in _chunks)
        {
            if (first < chunk.Count && end > 0)
                share.Add(chunk[(int)Math.Max(first, 0)..(int)Math.Min(end, chunk.Count)]);
            first -= chunk.Count;
            end -= chunk.Count;
        }

        return share;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Count(List<ArraySegment<Edge>> chunks)
    {
        int[] counts = new int[_kept.Length];
        int rowBits = _rowBits;
        int backward = _directed ? 0 : 1;
        foreach (ArraySegment<Edge> chunk in chunks)
        {
            Checkpoint.Check();
            foreach (Edge edge in chunk.AsSpan())
            {
                counts[edge.From >> rowBits]++;
                counts[edge.To >> rowBits] += backward;
            }
        }

        return counts;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scatter(List<ArraySegment<Edge>> chunks, int[] cursors)
    {
        int[] items = _items;
        int rowBits = _rowBits;
        int targetBits = _targetBits;
        int rowMask = (1 << rowBits) - 1;
        bool directed = _directed;
        foreach (ArraySegment<Edge> chunk in chunks)
        {
            Checkpoint.Check();
            foreach (Edge edge in chunk.AsSpan())
            {
                items[cursors[edge.From >> rowBits]++] = (edge.From & rowMask) << targetBits | edge.To;
                if (!directed)
                    items[cursors[edge.To >> rowBits]++] = (edge.To & rowMask) << targetBits | edge.From;
            }
        }
    }

    private void SortBuckets(int job, int jobs)
    {
        int[] copy = [];
        int[] counts = new int[(1 << Math.Max(MostRowBits, PresortBits)) + 1];
        int end = (int)((long)_kept.Length * (job + 1) / jobs);
        for (int bucket = (int)((long)_kept.Length * job / jobs); bucket < end; bucket++)
        {
            Checkpoint.Check();
            Span<int> arcs = _items.AsSpan(_starts[bucket].._starts[bucket + 1]);
            if (copy.Length < arcs.Length)
                copy = GC.AllocateUninitializedArray<int>(arcs.Length + arcs.Length / 8);
            if (arcs.Length >> _rowBits >= PresortedFromLength && _targetBits >= PresortBits)
                CountingSort(arcs, copy, counts, _targetBits - PresortBits, PresortBits);
            else
                arcs.CopyTo(copy);
            CountingSort(copy.AsSpan(0, arcs.Length), arcs, counts, _targetBits, _rowBits);
            _kept[bucket] = SortRows(bucket, arcs, counts);
        }
    }

    /// <summary>A stable sort by some bits. It leaves each key's end in <paramref name="ends"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void CountingSort(ReadOnlySpan<int> source, Span<int> target, Span<int> ends, int shift, int bits)
    {
        int mask = (1 << bits) - 1;
        ends = ends[..(mask + 2)];
        ends.Clear();
        foreach (int arc in source)
            ends[(arc >>> shift & mask) + 1]++;
        for (int key = 1; key < ends.Length; key++)
            ends[key] += ends[key - 1];
        foreach (int arc in source)
            target[ends[arc >>> shift & mask]++] = arc;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int SortRows(int bucket, Span<int> arcs, ReadOnlySpan<int> ends)
    {
        int targetMask = (1 << _targetBits) - 1;
        int firstVertex = bucket << _rowBits;
        int rows = Math.Min(1 << _rowBits, _offsets.Length - 1 - firstVertex);
        int start = 0;
        int kept = 0;
        for (int row = 0; row < rows; row++)
        {
            Span<int> targets = arcs[start..ends[row]];
            start = ends[row];
            int vertex = firstVertex + row;
            _offsets[vertex] = _starts[bucket] + kept;
            CsrAssembly.SortRow(targets);
            int previous = -1;
            foreach (int arc in targets)
            {
                int target = arc & targetMask;
                if (target != previous && target != vertex)
                    arcs[kept++] = target;
                previous = target;
            }
        }

        return kept;
    }

    /// <summary>Moves the buckets together, over the room that loops and repeats have left.</summary>
    private void CloseGaps()
    {
        int filled = 0;
        for (int bucket = 0; bucket < _kept.Length; filled += _kept[bucket++])
        {
            int gap = _starts[bucket] - filled;
            if (gap == 0)
                continue;
            Array.Copy(_items, _starts[bucket], _items, filled, _kept[bucket]);
            int firstVertex = bucket << _rowBits;
            foreach (ref int offset in _offsets.AsSpan(firstVertex,
                Math.Min(1 << _rowBits, _offsets.Length - 1 - firstVertex)))
            {
                offset -= gap;
            }
        }

        _offsets[^1] = filled;
    }
}
