using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DomSet.Graphs;

namespace DomSet.Spaces;

/// <summary>Which rows of numbers each metric takes, and the space that they make.</summary>
internal static class VectorRules
{
    /// <summary>Below this, a sum of squares would vanish.</summary>
    private const double Lowest = 1e-140;
    private const int MostPointDimensions = 3;
    private const int ValuesPerJob = 1 << 20;
    /// <summary>What is wrong with a row, as in "row 7 is all zeros"; or null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static string? FaultOf<T>(ReadOnlySpan<T> row, Metric metric)
        where T : unmanaged, INumberBase<T>
    {
        double largest = 0;
        for (int index = metric == Metric.Tanimoto ? 0 : SkipUsable(row, ref largest); index < row.Length; index++)
        {
            double value = double.CreateTruncating(row[index]);
            if (!(Math.Abs(value) <= Point.Highest))
                return Has(value, index, "which is no usable number");
            if (metric == Metric.Tanimoto && value * value != value)
                return Has(value, index, "but a fingerprint has only 0 and 1");
            largest = double.MaxNative(largest, Math.Abs(value));
        }

        if (metric == Metric.Sphere)
            return FaultOfPlace(double.CreateTruncating(row[0]), double.CreateTruncating(row[1]));
        return metric != Metric.Euclidean && largest < Lowest ? "is all zeros, and so has no similarity to anything" : null;
    }

    /// <summary>The first row that has a fault, or null.</summary>
    public static (int Row, string Fault)? FirstFault<T>(ReadOnlyMemory<T> rows, int dimensions, Metric metric, int threads)
        where T : unmanaged, INumberBase<T>
    {
        int count = rows.Length / dimensions;
        int perJob = Math.Max(1, ValuesPerJob / dimensions);
        var faults = new (int Row, string Fault)?[(count + perJob - 1L) / perJob];
        Workers.Run(faults.Length, threads, job =>
        {
            for (int row = job * perJob; row < Math.Min(count, (job + 1L) * perJob) && faults[job] is null; row++)
            {
                if (FaultOf(rows.Span.Slice(row * dimensions, dimensions), metric) is { } fault)
                    faults[job] = (row, fault);
            }
        });
        return Array.Find(faults, fault => fault is not null);
    }

    /// <summary>The rows must have no faults. Vectors are not copied, but points are, and fingerprints are packed.</summary>
    public static Space SpaceOf<T>(ReadOnlyMemory<T> rows, ReadOnlyMemory<T>? sites, int dimensions, Metric metric,
        int threads)
        where T : unmanaged, INumberBase<T>
    {
        if (metric == Metric.Tanimoto)
        {
            ReadOnlyMemory<ulong>? packedSites = sites is { } given
                ? Pack(given.Span, dimensions)
                : default(ReadOnlyMemory<ulong>?);
            return new Fingerprints(Pack(rows.Span, dimensions), packedSites, WordsFor(dimensions));
        }

        if (metric == Metric.Cosine || dimensions > MostPointDimensions)
            return new RealVectors<T>(rows, sites, dimensions, metric == Metric.Cosine, threads);
        bool isOnGlobe = metric == Metric.Sphere;
        Point[]? sitePoints = sites is { } memory ? PointsOf(memory.Span, dimensions, isOnGlobe) : null;
        return new PointSpace(PointsOf(rows.Span, dimensions, isOnGlobe), sitePoints, isOnGlobe, threads);
    }

    public static int WordsFor(int bits) => (bits + 63) / 64;

    /// <summary>Sets the bits of a row of 0 and 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Pack<T>(ReadOnlySpan<T> row, Span<ulong> words)
        where T : unmanaged, INumberBase<T>
    {
        for (int index = 0; index < row.Length; index++)
            words[index >> 6] |= (T.IsZero(row[index]) ? 0UL : 1) << index;
    }

    private static ReadOnlyMemory<ulong> Pack<T>(ReadOnlySpan<T> rows, int dimensions)
        where T : unmanaged, INumberBase<T>
    {
        int words = WordsFor(dimensions);
        ulong[] packed = new ulong[rows.Length / dimensions * words];
        for (int row = 0; row < rows.Length / dimensions; row++)
            Pack(rows.Slice(row * dimensions, dimensions), packed.AsSpan(row * words, words));
        return packed;
    }

    private static Point[] PointsOf<T>(ReadOnlySpan<T> rows, int dimensions, bool isOnGlobe)
        where T : unmanaged, INumberBase<T>
    {
        var points = new Point[rows.Length / dimensions];
        Span<double> axes = stackalloc double[MostPointDimensions];
        for (int row = 0; row < points.Length; row++)
        {
            for (int axis = 0; axis < dimensions; axis++)
                axes[axis] = double.CreateTruncating(rows[row * dimensions + axis]);
            points[row] = isOnGlobe ? Point.OnGlobe(axes[0], axes[1]) : new Point(axes[0], axes[1], axes[2]);
        }

        return points;
    }

    /// <summary>How many of the first values are surely usable. It takes whole vectors, and notes their largest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int SkipUsable<T>(ReadOnlySpan<T> row, ref double largest)
        where T : unmanaged, INumberBase<T>
    {
        if (!Vector<T>.IsSupported || row.Length < Vector<T>.Count)
            return 0;
        ReadOnlySpan<Vector<T>> vectors = MemoryMarshal.Cast<T, Vector<T>>(row);
        Vector<T> sums = Vector<T>.Zero;
        Vector<T> most = Vector<T>.Zero;
        foreach (Vector<T> vector in vectors)
        {
            sums += Vector.Abs(vector);
            most = Vector.MaxNative(most, Vector.Abs(vector));
        }

        // A sum keeps a NaN, which a maximum may drop.
        if (!(double.CreateTruncating(Vector.Sum(sums)) <= Point.Highest))
            return 0;
        for (int lane = 0; lane < Vector<T>.Count; lane++)
            largest = double.MaxNative(largest, double.CreateTruncating(most[lane]));
        return vectors.Length * Vector<T>.Count;
    }

    private static string? FaultOfPlace(double latitude, double longitude) =>
        Math.Abs(latitude) > Point.HighestLatitude ? Has(latitude, 0, "which is no latitude in degrees")
        : Math.Abs(longitude) > Point.HighestLongitude ? Has(longitude, 1, "which is no longitude in degrees")
        : null;

    private static string Has(double value, int index, string reason) =>
        FormattableString.Invariant($"has {value} as its value {index + 1}, {reason}");
}
