using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using DomSet.Bits;

namespace DomSet.Spaces;

/// <summary>
/// Sifts by inner products of bytes. A sketch has the coordinates that vary most, centered, scaled, clipped and rounded.
/// Only the rounding can move two apart, and by no more than its measured length. So two vectors are within r only if
/// |a|²/2 + |b|²/2 − a·b ≤ (r + 2·error)²/2. That sum is taken modulo 2^16: one that overflows can pass, and none is lost.
/// The first entry holds the terms that belong to a sketch as a row, and as a column.
/// </summary>
internal sealed class ProductSieve : TiledSieve<int>
{
    public const int BytesPerEntry = sizeof(int);

    private const int LargestByte = PairKernels.LargestByte;
    private const double StepsPerEntry = 0.01;
    private const int EntriesOfOverhead = 6;

    /// <summary>Two rows of this length overflow only at an angle of more than 110 degrees.</summary>
    private const double UsualLength = 220;

    /// <summary>A coordinate of so many times the usual size is not yet clipped.</summary>
    private const double Headroom = 2;

    /// <summary>A third of all sums modulo 2^16 are within this.</summary>
    private const double WidestRadius = 210;

    /// <summary>Differences whose squares vanish in doubles must vanish here too.</summary>
    private const double LargestScale = 1e140;

    /// <summary>Far above what doubles lose on the way to a sketch.</summary>
    private const double Margin = 1e-6;

    private readonly MainAxes _axes;
    private readonly int _coordinates;
    private readonly double _scale;
    private readonly double _radius;
    private readonly Lock _lock = new();
    private double _error;

    /// <param name="axes">Of the vectors.</param>
    /// <param name="limit">No pair within the radius is further apart.</param>
    /// <param name="entries">Of coordinates.</param>
    public ProductSieve(MainAxes axes, double limit, int entries)
        : base(1 + entries, PairKernels.Active.ProductColumns)
    {
        _axes = axes;
        _coordinates = Math.Min(BytesPerEntry * entries, axes.Count);
        StepsPerPair = StepsPerEntry * (EntriesOfOverhead + entries);
        double length = Math.Min(UsualLength, LargestByte * Math.Sqrt(_coordinates) / Headroom);
        _scale = Math.Min(LargestScale, Math.Min(length / axes.UsualLength(_coordinates), WidestRadius / limit));
        _radius = limit * _scale;
    }

    public override double StepsPerPair { get; }

    /// <summary>The two halves of squares are rounded up, which adds at most 1.</summary>
    protected override int Limit => (int)(2 * Reach * Reach) + 2;

    private double Reach => _radius / 2 + _error + Margin;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Distance(int first, int second)
    {
        ReadOnlySpan<sbyte> left = BytesOf(first);
        ReadOnlySpan<sbyte> right = BytesOf(second);
        long squares = 0;
        int index = 0;
        for (; index + Vector128<sbyte>.Count <= left.Length; index += Vector128<sbyte>.Count)
        {
            (Vector128<short> leftLow, Vector128<short> leftHigh) = Vector128.Widen(Vector128.Create(left[index..]));
            (Vector128<short> rightLow, Vector128<short> rightHigh) = Vector128.Widen(Vector128.Create(right[index..]));
            Vector128<short> low = leftLow - rightLow;
            Vector128<short> high = leftHigh - rightHigh;
            Vector128<uint> twos = (low * low + high * high).AsUInt32();
            squares += Vector128.Sum((twos >>> 16) + (twos << 16 >>> 16));
        }

        for (; index < left.Length; index++)
            squares += (left[index] - right[index]) * (left[index] - right[index]);
        return Math.Sqrt(squares);
    }

    public override double ReachOf(int sketch) => Reach;

    /// <summary>The mean, made as long as its members are. A short one would draw rows from everywhere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Center(int sketch, ReadOnlySpan<int> members)
    {
        double[] sums = new double[_coordinates];
        long squares = 0;
        foreach (int member in members)
        {
            ReadOnlySpan<sbyte> bytes = BytesOf(member);
            for (int axis = 0; axis < sums.Length; axis++)
            {
                sums[axis] += bytes[axis];
                squares += bytes[axis] * bytes[axis];
            }
        }

        Write(sums, Math.Sqrt((double)squares / members.Length / Math.Max(1, sums.Sum(sum => sum * sum))), sketch);
    }

    protected override void Sketch(ReadOnlySpan<int> vertices, int first)
    {
        double[] coordinates = new double[_coordinates];
        double error = 0;
        foreach (int vertex in vertices)
        {
            _axes.Project(vertex, coordinates);
            error = Math.Max(error, Write(coordinates, _scale, first++));
        }

        lock (_lock)
            _error = Math.Max(_error, error);
    }

    /// <summary>A column has the largest byte less each of its own, which is never negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void WriteColumn(ReadOnlySpan<int> sketch, Span<int> strip, int width)
    {
        const uint Signs = 0x8080_8080;
        const uint Tops = Signs + LargestByte * 0x0101_0101;
        strip[0] = sketch[0];
        for (int entry = 1; entry < sketch.Length; entry++)
            strip[entry * width] = (int)(Tops - ((uint)sketch[entry] ^ Signs));
    }

    protected override int Compare(ReadOnlySpan<int> rows, ReadOnlySpan<int> panel, int limit, Span<int> tile) =>
        PairKernels.Active.SiftProducts(rows, panel, limit, tile);

    private Span<sbyte> BytesOf(int sketch) => MemoryMarshal.Cast<int, sbyte>(this[sketch][1..]);

    /// <summary>Returns how far the rounding has moved it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Write(ReadOnlySpan<double> coordinates, double scale, int sketch)
    {
        this[sketch][^1] = 0;
        Span<sbyte> bytes = BytesOf(sketch);
        double errors = 0;
        long squares = 0;
        long sum = 0;
        for (int axis = 0; axis < coordinates.Length; axis++)
        {
            double clipped = double.MinNative(LargestByte, double.MaxNative(-LargestByte, coordinates[axis] * scale));
            double rounded = Math.Round(clipped);
            int value = double.ConvertToIntegerNative<int>(rounded);
            bytes[axis] = (sbyte)value;
            errors += (clipped - rounded) * (clipped - rounded);
            squares += value * value;
            sum += value;
        }

        long half = (squares + 1) / 2;
        this[sketch][0] = (int)(half << 16) | (ushort)(half - LargestByte * sum);
        return Math.Sqrt(errors);
    }
}
