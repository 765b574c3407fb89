using System.Numerics;
using System.Runtime.CompilerServices;
using DomSet.Graphs;

namespace DomSet.Covering;

/// <summary>
/// A lower bound for a graph in two passes, for where a packing finds few vertices that are far apart. Each vertex gets a
/// whole price, and a vertex's load is the sum of the prices that it dominates. The loads of a dominating set add up to all
/// prices at least, so it has no fewer members than the heaviest loads need for that. Any prices give a true bound. They
/// give a good one if the loads come out even, so a vertex is cheap where its neighbours have high degrees.
/// Degrees and prices are single bytes, which keeps the random reads of a large graph in cache.
/// </summary>
internal static class LoadBound
{
    /// <summary>Above this mean degree, equal prices do almost as well, and need no pass.</summary>
    private const int HighestDegreeToPrice = 64;

    // Degrees count with an exponent that grows with their mean over their spread.
    private const double ExponentPerEvenness = 1.6;
    private const int ExponentOffset = -2;
    private const int LowestExponent = 2;
    private const int HighestExponent = 12;

    private const int TypicalPrice = 64;
    private const int VerticesPerJob = 1 << 17;

    public static long Of(SparseRows graph, int threads)
    {
        int count = graph.RowCount;
        long meanSize = 1 + graph.EntryCount / Math.Max(1, count);
        if (meanSize > HighestDegreeToPrice)
        {
            var sizes = new Histogram(meanSize);
            for (int vertex = 0; vertex < count; vertex++)
                sizes.Add(graph.Length(vertex) + 1);
            return sizes.FewestToReach(count);
        }

        byte[] prices = Prices(graph, threads);
        var loads = new Histogram(meanSize * TypicalPrice);
        long total = 0;
        ForRanges(count, threads, (start, end) =>
        {
            var part = new Histogram(meanSize * TypicalPrice);
            Interlocked.Add(ref total, AddLoads(graph, prices, start, end, part));
            lock (loads)
                loads.Add(part);
        });
        return loads.FewestToReach(total);
    }

    private static void ForRanges(int count, int threads, Action<int, int> work) =>
        Workers.Run(count / VerticesPerJob + 1, threads,
            job => work(job * VerticesPerJob, (int)Math.Min(count, (job + 1L) * VerticesPerJob)));

    private static byte[] Prices(SparseRows graph, int threads)
    {
        byte[] sizes = new byte[graph.RowCount];
        int[] counts = new int[byte.MaxValue + 1];
        for (int vertex = 0; vertex < sizes.Length; vertex++)
        {
            sizes[vertex] = (byte)Math.Min(graph.Length(vertex) + 1, byte.MaxValue);
            counts[sizes[vertex]]++;
        }

        float[] pulls = Pulls(counts);
        byte[] prices = new byte[sizes.Length];
        ForRanges(sizes.Length, threads, (start, end) => SetPrices(graph, sizes, pulls, prices.AsSpan(start..end), start));
        return prices;
    }

    /// <summary>Per size of a neighbourhood, how much it lowers prices. A vertex's pulls add up to 1 on average.</summary>
    private static float[] Pulls(int[] counts)
    {
        double Sum(Func<int, double> value)
        {
            double sum = 0;
            for (int size = 0; size < counts.Length; size++)
                sum += counts[size] * value(size);
            return sum;
        }

        double vertices = Math.Max(1, Sum(_ => 1));
        double mean = Sum(size => size) / vertices;
        double spread = Math.Sqrt(Sum(size => (size - mean) * (size - mean)) / vertices) + double.Epsilon;
        int exponent = (int)Math.Clamp(Math.Round(ExponentPerEvenness * mean / spread) + ExponentOffset, LowestExponent,
            HighestExponent);
        double meanSum = Sum(size => size * Math.Pow(size, exponent)) / vertices;
        float[] pulls = new float[counts.Length];
        for (int size = 0; size < pulls.Length; size++)
            pulls[size] = (float)(Math.Pow(size, exponent) / meanSum);
        return pulls;
    }

    private static void SetPrices(SparseRows graph, byte[] sizes, float[] pulls, Span<byte> prices, int start)
    {
        for (int index = 0; index < prices.Length; index++)
        {
            float pull = pulls[sizes[start + index]];
            foreach (int neighbor in graph[start + index])
                pull += pulls[sizes[neighbor]];
            prices[index] = (byte)Math.Min(TypicalPrice / pull, byte.MaxValue);
        }
    }

    /// <summary>Returns the sum of these vertices' own prices.</summary>
    private static long AddLoads(SparseRows graph, byte[] prices, int start, int end, Histogram loads)
    {
        long total = 0;
        for (int vertex = start; vertex < end; vertex++)
        {
            long load = prices[vertex];
            total += load;
            foreach (int neighbor in graph[vertex])
                load += prices[neighbor];
            loads.Add(load);
        }

        return total;
    }

    /// <summary>Loads in buckets that are about a hundredth of a typical one wide.</summary>
    private sealed class Histogram(long typical)
    {
        private const int BucketCount = 512;
        private const int TypicalBucket = 128;

        private readonly int _shift = BitOperations.Log2((ulong)(typical / TypicalBucket));
        private readonly Bucket[] _buckets = new Bucket[BucketCount];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(long load) => _buckets[Math.Min(load >> _shift, BucketCount - 1)].Add(1, load, load);

        public void Add(Histogram other)
        {
            for (int index = 0; index < BucketCount; index++)
                _buckets[index].Add(other._buckets[index].Count, other._buckets[index].Sum, other._buckets[index].Highest);
        }

        /// <summary>No fewer loads than this add up to the total.</summary>
        public long FewestToReach(long total)
        {
            long taken = 0;
            for (int index = BucketCount - 1; index >= 0 && total > 0; index--)
            {
                Bucket bucket = _buckets[index];
                taken += bucket.Sum < total ? bucket.Count : (total + bucket.Highest - 1) / bucket.Highest;
                total -= bucket.Sum;
            }

            return taken;
        }
    }

    private struct Bucket
    {
        public long Count;
        public long Sum;
        public long Highest;

        public void Add(long count, long sum, long highest)
        {
            Count += count;
            Sum += sum;
            Highest = Math.Max(Highest, highest);
        }
    }
}
