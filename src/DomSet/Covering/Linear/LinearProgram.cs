using System.Runtime.CompilerServices;

namespace DomSet.Covering;

/// <summary>A sum of columns that must stay within limits. Both are finite, and may be those of the sum itself.</summary>
/// <param name="Columns">Distinct.</param>
/// <param name="Factors">Per column.</param>
/// <param name="Low">The least sum.</param>
/// <param name="High">The greatest sum.</param>
/// <param name="Unit">What a 1 of the whole numbers that it was made of has become.</param>
internal sealed record LinearRow(int[] Columns, double[] Factors, double Low, double High, double Unit)
{
    public static LinearRow AtLeast(double low, int[] columns, double[] factors) =>
        Within(low, double.PositiveInfinity, columns, factors);

    /// <summary>Scales it by a power of two, which is exact, so that the factors of all rows are alike.</summary>
    public static LinearRow Within(double low, double high, int[] columns, double[] factors)
    {
        double largest = 0;
        foreach (double factor in factors)
            largest = Math.Max(largest, Math.Abs(factor));
        double scale = largest > 0 ? Math.ScaleB(1, -Math.ILogB(largest)) : 1;

        // Beyond any sum, whatever the rounding.
        double reach = 2.0 * columns.Length + 1;
        double[] scaled = scale == 1 ? factors : Array.ConvertAll(factors, factor => factor * scale);
        return new LinearRow(columns, scaled, Math.Max(-reach, low * scale),
            Math.Min(Math.Max(reach, low * scale), high * scale), scale);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double SumOf(ReadOnlySpan<double> values)
    {
        double sum = 0;
        (int[] columns, double[] factors) = (Columns, Factors);
        for (int place = 0; place < columns.Length; place++)
            sum += factors[place] * values[columns[place]];
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double ViolationBy(ReadOnlySpan<double> values)
    {
        double sum = SumOf(values);
        return Math.Max(Low - sum, sum - High);
    }
}

/// <summary>
/// Minimises a linear objective over columns that lie between 0 and 1. Any multipliers of the rows give a bound, and the
/// most that rounding can add is taken off it (Neumaier and Shcherbina). So no proof trusts the method that found them.
/// </summary>
internal sealed class LinearProgram(double[] objective, double constant)
{
    /// <summary>The relative error of one operation, with room to spare.</summary>
    public const double Epsilon = 2.3e-16;

    /// <summary>Above any solution's value, and far from overflow.</summary>
    private const double HighestBound = 1L << 61;

    private double _error;

    public double[] Objective => objective;

    public double Constant => constant;

    public int ColumnCount => objective.Length;

    public double[] Lower { get; } = new double[objective.Length];

    public double[] Upper { get; } = [.. Enumerable.Repeat(1.0, objective.Length)];

    public List<LinearRow> Rows { get; } = [];

    /// <summary>Per column, at the last bound's multipliers.</summary>
    public double[] ReducedCosts { get; } = new double[objective.Length];

    /// <summary>The least whole number that a bound allows.</summary>
    public static long RoundUp(double bound) => bound > 0 ? (long)Math.Ceiling(Math.Min(bound, HighestBound)) : 0;

    public bool IsOpen(int column) => Lower[column] < Upper[column];

    public double BoundBy(ReadOnlySpan<double> multipliers)
    {
        objective.CopyTo(ReducedCosts, 0);
        return Evaluate(multipliers, constant);
    }

    /// <summary>Whether these multipliers show that no values keep to all rows (Farkas).</summary>
    public bool IsRefutedBy(ReadOnlySpan<double> multipliers)
    {
        Array.Clear(ReducedCosts);
        return Evaluate(multipliers, 0) > 0;
    }

    /// <summary>The last bound, for the solutions that have a column at its dearer end.</summary>
    public double BoundAgainst(double bound, int column) => bound + Math.Abs(ReducedCosts[column]) - 2 * _error;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Evaluate(ReadOnlySpan<double> multipliers, double sum)
    {
        double[] reduced = ReducedCosts;
        double magnitude = Math.Abs(sum);
        foreach (double cost in reduced)
            magnitude += Math.Abs(cost);
        for (int place = 0; place < Rows.Count; place++)
        {
            double multiplier = multipliers[place];
            if (multiplier == 0)
                continue;
            (int[] columns, double[] factors, double low, double high, _) = Rows[place];
            double limit = multiplier > 0 ? low : high;
            sum += multiplier * limit;
            magnitude += Math.Abs(multiplier) * (Math.Abs(limit) + 2 * columns.Length);
            for (int entry = 0; entry < columns.Length; entry++)
                reduced[columns[entry]] -= multiplier * factors[entry];
        }

        (double[] lower, double[] upper) = (Lower, Upper);
        for (int column = 0; column < reduced.Length; column++)
            sum += double.MinNative(reduced[column] * lower[column], reduced[column] * upper[column]);
        _error = Epsilon * (2.0 * Rows.Count + reduced.Length + 4) * magnitude;
        return double.IsFinite(sum) ? sum - _error : double.NegativeInfinity;
    }
}
