using System.Numerics;
using System.Runtime.CompilerServices;
using DomSet.Bits;
using DomSet.Graphs;

namespace DomSet.Spaces;

/// <summary>
/// Sifts by inner products in single precision. Two vectors are within r only if |a|²/2 + |b|²/2 − r²/2 − a·b ≤ 0. A sketch
/// keeps the coordinates that vary most, and the length of the rest as one more, which can only raise the product. The
/// squares are lowered by more than rounding can add, so no pair is lost.
/// </summary>
internal sealed class ProductSieve<T> : Sieve<float>
    where T : unmanaged, INumberBase<T>
{
    /// <summary>The length of the rest, and the two halves of the squares.</summary>
    private const int FurtherEntries = 3;
    private const int HeadStep = 8;
    private const int SampledRows = 512;

    /// <summary>Deciding a pair takes as long as so many entries of a sketch, for each of its coordinates.</summary>
    private const double EntriesPerDecidedCoordinate = 30;

    /// <summary>Twice the relative error of one operation in single precision.</summary>
    private const double Epsilon = 1.2e-7;

    /// <summary>Above what products of scaled coordinates can lose by underflow.</summary>
    private const double Tiny = 1e-30;

    private readonly RealVectors<T> _space;
    private readonly double[] _mean;
    private readonly int[] _order;
    private readonly double _scale;
    private readonly double _limit;
    private readonly int _head;

    /// <param name="space">The vectors.</param>
    /// <param name="radius">What decides.</param>
    /// <param name="limit">No pair within the radius is further apart.</param>
    public ProductSieve(RealVectors<T> space, Radius radius, double limit)
        : base(space, radius)
    {
        _space = space;
        (_mean, _order) = MeanAndOrder(space);
        double largest = LargestCoordinate();
        _scale = largest > Tiny ? 1 / largest : 1;

        // Scaled coordinates are at most 1, so a higher limit than this would say no more.
        _limit = Math.Min(limit * _scale, 4.0 * space.Dimensions);
        _head = ChooseHead();
    }

    protected override int Length => _head + FurtherEntries;

    protected override int PanelColumns => PairKernels.Active.ProductColumns;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Sketch(int vertex, bool isColumn, Span<float> sketch)
    {
        ReadOnlySpan<T> row = _space[vertex];
        double factor = _space.FactorOf(vertex);
        float sign = isColumn ? -1 : 1;
        double head = 0;
        double rest = 0;
        for (int rank = 0; rank < _order.Length; rank++)
        {
            double value = Centered(row, factor, _order[rank]) * _scale;
            if (rank < _head)
            {
                sketch[rank] = sign * (float)value;
                head += value * value;
            }
            else
            {
                rest += value * value;
            }
        }

        double error = 2 * (Length + 4) * Epsilon;
        float half = (float)((head + rest) / 2 * (1 - error) - _limit * _limit / 4 * (1 + error) - Tiny);
        sketch[_head] = sign * (float)Math.Sqrt(rest);
        sketch[_head + 1] = isColumn ? 1 : half;
        sketch[_head + 2] = isColumn ? half : 1;
    }

    protected override int Sift(ReadOnlySpan<float> rows, ReadOnlySpan<float> panel, Span<float> tile) =>
        PairKernels.Active.SiftProducts(rows, panel, tile);

    /// <summary>From a sample. Any centre and any order would be right.</summary>
    private static (double[] Mean, int[] Order) MeanAndOrder(RealVectors<T> space)
    {
        double[] mean = new double[space.Dimensions];
        double[] squares = new double[space.Dimensions];
        int samples = Math.Min(SampledRows, space.VertexCount);
        for (int sample = 0; sample < samples; sample++)
        {
            int vertex = (int)((long)sample * space.VertexCount / samples);
            ReadOnlySpan<T> row = space[vertex];
            for (int axis = 0; axis < row.Length; axis++)
            {
                double value = double.CreateTruncating(row[axis]) * space.FactorOf(vertex);
                mean[axis] += value / samples;
                squares[axis] += value * value / samples;
            }
        }

        return (mean, [.. Enumerable.Range(0, mean.Length).OrderBy(axis => mean[axis] * mean[axis] - squares[axis])]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Centered(ReadOnlySpan<T> row, double factor, int axis) =>
        double.CreateTruncating(row[axis]) * factor - _mean[axis];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double LargestCoordinate()
    {
        double largest = 0;
        for (int vertex = 0; vertex < _space.VertexCount; vertex++)
        {
            ReadOnlySpan<T> row = _space[vertex];
            double factor = _space.FactorOf(vertex);
            for (int axis = 0; axis < row.Length; axis++)
                largest = double.MaxNative(largest, Math.Abs(Centered(row, factor, axis)));
        }

        return largest;
    }

    /// <summary>The length at which a sample of pairs takes least to sift and decide.</summary>
    private int ChooseHead()
    {
        Edge[] pairs = _space.SamplePairs();
        int[] passed = new int[(_order.Length + HeadStep - 1) / HeadStep];
        foreach (Edge pair in pairs)
            CountPasses(pair, passed);
        double deciding = EntriesPerDecidedCoordinate * _order.Length / Math.Max(1, pairs.Length);
        int best = Enumerable.Range(0, passed.Length).MinBy(step => step * HeadStep + deciding * passed[step]);
        return Math.Min(_order.Length, (best + 1) * HeadStep);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountPasses(Edge pair, int[] passed)
    {
        ReadOnlySpan<T> first = _space[pair.From];
        ReadOnlySpan<T> second = _space[pair.To];
        double firstFactor = _space.FactorOf(pair.From);
        double secondFactor = _space.FactorOf(pair.To);
        double squared = 0;
        for (int rank = 0; rank < _order.Length && squared <= _limit * _limit; rank++)
        {
            double difference = (Centered(first, firstFactor, _order[rank]) - Centered(second, secondFactor,
                _order[rank])) * _scale;
            squared += difference * difference;
            if ((rank + 1) % HeadStep == 0 || rank + 1 == _order.Length)
                passed[rank / HeadStep] += squared <= _limit * _limit ? 1 : 0;
        }
    }
}
