using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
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

    private readonly ReadOnlyMemory<T> _sites;
    private readonly ReadOnlyMemory<T> _targets;
    private readonly bool _isCosine;
    private readonly double[] _norms;

    /// <summary>The rows must have passed <see cref="VectorRules"/>.</summary>
    public RealVectors(ReadOnlyMemory<T> vectors, ReadOnlyMemory<T>? sites, int dimensions, bool isCosine)
        : base((vectors.Length + (sites?.Length ?? 0)) / dimensions, sites?.Length / dimensions)
    {
        _targets = vectors;
        _sites = sites ?? default;
        Dimensions = dimensions;
        _isCosine = isCosine;
        _norms = new double[VertexCount];
        for (int vertex = 0; vertex < VertexCount; vertex++)
            _norms[vertex] = Math.Sqrt(SquaredDistance(this[vertex], 1, this[vertex], 0));
    }

    public int Dimensions { get; }

    public override int StepsPerPair => 12 + Dimensions / 5;

    public ReadOnlySpan<T> this[int vertex] => vertex < FirstTarget
        ? _sites.Span.Slice(vertex * Dimensions, Dimensions)
        : _targets.Span.Slice((vertex - FirstTarget) * Dimensions, Dimensions);

    /// <summary>What a vertex's coordinates are multiplied by.</summary>
    public double FactorOf(int vertex) => _isCosine ? 1 / _norms[vertex] : 1;

    public override double Distance(int first, int second) =>
        Math.Sqrt(SquaredDistance(this[first], FactorOf(first), this[second], FactorOf(second)));

    public override Radius RadiusOf(double stated) => new(_isCosine ? Math.Sqrt(2 * stated) : stated, RoundingSlack);

    public override double Stated(double distance) => _isCosine ? distance * distance / 2 : distance;

    public override void Join(Radius radius, EdgeCollector edges, int threads, CancellationToken cancellation)
    {
        double limit = radius.LimitAt(_isCosine ? 1 : _norms.DefaultIfEmpty().Max());
        new ProductSieve<T>(this, radius, limit).Join(edges, threads, cancellation);
    }

    protected override double MagnitudeOf(int vertex) => _isCosine ? 1 : _norms[vertex];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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
            return Vector256.Widen(Vector256.Create(MemoryMarshal.Cast<T, float>(values)));
        ReadOnlySpan<double> doubles = MemoryMarshal.Cast<T, double>(values);
        return (Vector256.Create(doubles), Vector256.Create(doubles[Lanes..]));
    }
}
