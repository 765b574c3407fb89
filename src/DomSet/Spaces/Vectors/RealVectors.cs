using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using DomSet.Graphs;

namespace DomSet.Spaces;

/// <summary>
/// Vectors of floats or doubles, in the caller's memory. Under the cosine, its own distance is the straight one between
/// vectors of length 1. Sums are taken in doubles and in one fixed order.
/// </summary>
internal sealed class RealVectors<T> : VectorSpace
    where T : unmanaged, INumberBase<T>
{
    private const int Lanes = 4;
    private const int RowsPerJob = 1 << 14;
    private readonly ReadOnlyMemory<T> _sites;
    private readonly ReadOnlyMemory<T> _targets;
    private readonly bool _isCosine;
    private readonly double[] _norms;
    private readonly double _longest;

    /// <summary>The rows must have passed <see cref="VectorRules"/>.</summary>
    public RealVectors(ReadOnlyMemory<T> vectors, ReadOnlyMemory<T>? sites, int dimensions, bool isCosine, int threads = 1)
        : base((vectors.Length + (sites?.Length ?? 0)) / dimensions, sites?.Length / dimensions)
    {
        _targets = vectors;
        _sites = sites ?? default;
        Dimensions = dimensions;
        _isCosine = isCosine;
        _norms = new double[VertexCount];
        Workers.Run((VertexCount + RowsPerJob - 1) / RowsPerJob, threads, job => MeasureNorms(job * RowsPerJob));
        _longest = _norms.DefaultIfEmpty().Max();
    }

    public int Dimensions { get; }

    public override int StepsPerPair => 12 + Dimensions / 5;

    public ReadOnlySpan<T> this[int vertex] => vertex < FirstTarget
        ? _sites.Span.Slice(vertex * Dimensions, Dimensions)
        : _targets.Span.Slice((vertex - FirstTarget) * Dimensions, Dimensions);

    /// <summary>What a vertex's coordinates are multiplied by.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double FactorOf(int vertex) => _isCosine ? 1 / _norms[vertex] : 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Distance(int first, int second) =>
        Math.Sqrt(SquaredDistance(this[first], FactorOf(first), this[second], FactorOf(second)));

    public override Radius RadiusOf(double stated) => new(_isCosine ? Math.Sqrt(2 * stated) : stated, RoundingSlack);

    public override double Stated(double distance) => _isCosine ? distance * distance / 2 : distance;

    protected override IEnumerable<Sieve> SievesFor(Radius radius)
    {
        var axes = new MainAxes(VertexCount, Dimensions, ReadCoordinates);
        return GrowingLengths((Dimensions + ProductSieve.BytesPerEntry - 1) / ProductSieve.BytesPerEntry)
            .Select(entries => new ProductSieve(axes, FarthestOf(radius), entries));
    }

    protected override double MagnitudeOf(int vertex) => _isCosine ? 1 : _norms[vertex];

    /// <summary>Most are far, and are told by their squares.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Scan(int vertex, int[] others, Radius radius, List<Neighbor> neighbors)
    {
        ReadOnlySpan<T> center = this[vertex];
        ReadOnlySpan<T> sites = _sites.Span;
        ReadOnlySpan<T> targets = _targets.Span;
        double factor = FactorOf(vertex);
        double farthest = FarthestOf(radius) * (1 + RoundingSlack);
        double mostSquared = farthest * farthest;
        for (int place = 0; place < others.Length; place++)
        {
            int other = others[place];
            ReadOnlySpan<T> row = other < FirstTarget
                ? sites.Slice(other * Dimensions, Dimensions)
                : targets.Slice((other - FirstTarget) * Dimensions, Dimensions);
            double squared = SquaredDistance(center, factor, row, FactorOf(other));
            if (squared <= mostSquared && Math.Sqrt(squared) is var distance && IsWithin(vertex, other, distance, radius))
                neighbors.Add(new Neighbor(place, distance));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MeasureNorms(int first)
    {
        for (int vertex = first; vertex < Math.Min(first + RowsPerJob, VertexCount); vertex++)
            _norms[vertex] = Math.Sqrt(SquaredDistance(this[vertex], 1, this[vertex], 0));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadCoordinates(int vertex, ReadOnlySpan<int> axes, Span<double> coordinates)
    {
        ReadOnlySpan<T> row = this[vertex];
        double factor = FactorOf(vertex);
        for (int place = 0; place < axes.Length; place++)
            coordinates[place] = double.CreateTruncating(row[axes[place]]) * factor;
    }

    /// <summary>No pair within the radius is further apart.</summary>
    private double FarthestOf(Radius radius) => radius.LimitAt(_isCosine ? 1 : _longest);

    [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
    private static double SquaredDistance(ReadOnlySpan<T> first, double firstFactor, ReadOnlySpan<T> second,
        double secondFactor)
    {
        Vector256<double> even = default;
        Vector256<double> odd = default;
        int index = 0;
        for (; index + 2 * Lanes <= first.Length; index += 2 * Lanes)
        {
            (Vector256<double> firstLow, Vector256<double> firstHigh) = Load(first.Slice(index, 2 * Lanes));
            (Vector256<double> secondLow, Vector256<double> secondHigh) = Load(second.Slice(index, 2 * Lanes));
            Vector256<double> low = firstLow * firstFactor - secondLow * secondFactor;
            Vector256<double> high = firstHigh * firstFactor - secondHigh * secondFactor;
            even += low * low;
            odd += high * high;
        }

        Vector256<double> lanes = even + odd;
        double sum = lanes[0] + lanes[1] + lanes[2] + lanes[3];
        for (; index < first.Length; index++)
        {
            double difference = double.CreateTruncating(first[index]) * firstFactor
                - double.CreateTruncating(second[index]) * secondFactor;
            sum += difference * difference;
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector256<double> Low, Vector256<double> High) Load(ReadOnlySpan<T> values)
    {
        if (typeof(T) == typeof(float))
        {
            ReadOnlySpan<float> singles = MemoryMarshal.Cast<T, float>(values);
            return Avx.IsSupported
                ? (Avx.ConvertToVector256Double(Vector128.Create(singles)),
                    Avx.ConvertToVector256Double(Vector128.Create(singles[Lanes..])))
                : Vector256.Widen(Vector256.Create(singles));
        }

        ReadOnlySpan<double> doubles = MemoryMarshal.Cast<T, double>(values);
        return (Vector256.Create(doubles), Vector256.Create(doubles[Lanes..]));
    }
}
