using System.Runtime.CompilerServices;
using DomSet.Graphs;

namespace DomSet.Covering;

// In a partial cover, missing an element is one more column beside the sets, and the limited measure is charged at a rate.
// Any rate gives a bound, once the limit is refunded at that rate. Each step takes the rate at which its columns just
// keep to the limit.
internal sealed partial class LagrangianBound
{
    private const int MostRateSteps = 30;
    private const double RateTolerance = 1e-6;

    private readonly Misses? _misses;
    private double _rate;

    /// <summary>
    /// With the best prices: under a budget, the worth of a unit of cost; under another quota, the cost of a unit of worth.
    /// </summary>
    public double Rate { get; private set; }

    /// <summary><see cref="StepPrimals"/> for the sets and the misses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double StepWithMisses(Misses misses)
    {
        PartialCover partial = _cover.PartialCover!;
        SparseRows sets = _cover.Sets.Sparse;
        double[] loads = _extrapolated;
        for (int set = 0; set < loads.Length; set++)
            loads[set] = Sum(sets[set], _prices);
        var setColumns = new Columns(_cover.Costs, loads, Primals, sets.Offsets, _balance);
        var missColumns = new Columns(partial.Profits, _prices, misses.Primals, Offsets: null, _balance);
        _rate = FindRate(partial.IsBudget ? setColumns : missColumns, partial.Limit);

        double rebate = _rate * partial.Limit;
        rebate += setColumns.Step(partial.IsBudget ? _rate : 1, _extrapolated);
        rebate += missColumns.Step(partial.IsBudget ? 1 : _rate, misses.Extrapolated);
        double income = 0;
        foreach (double price in _prices)
            income += price;
        return SafeDifference(income, rebate);
    }

    /// <summary>Newton's method from the last rate, within a bracket. The use falls as the rate rises.</summary>
    private double FindRate(Columns columns, long limit)
    {
        double low = 0;
        double high = double.PositiveInfinity;
        double rate = _rate;
        for (int step = 0; step < MostRateSteps; step++)
        {
            (double used, double slope) = columns.UseAt(rate);
            double excess = used - limit;
            if (Math.Abs(excess) <= RateTolerance * limit || (excess <= 0 && rate == 0))
                break;
            low = excess > 0 ? rate : low;
            high = excess > 0 ? high : rate;
            rate += excess / slope;
            if (!(rate > low && rate < high))
                rate = double.IsFinite(high) ? (low + high) / 2 : Math.Max(2 * low, columns.TypicalRate);
        }

        return rate;
    }

    private sealed class Misses(int count)
    {
        public double[] Primals { get; } = new double[count];

        public double[] Extrapolated { get; } = new double[count];
    }

    /// <param name="Amounts">Per column, its cost or its worth.</param>
    /// <param name="Loads">Per column, the prices of its elements.</param>
    /// <param name="Primals">Per column.</param>
    /// <param name="Offsets">Of the columns' lists, or null if each has one element.</param>
    /// <param name="Balance">The scale of the prices.</param>
    private readonly record struct Columns(long[] Amounts, double[] Loads, double[] Primals, int[]? Offsets, double Balance)
    {
        public double TypicalRate => Balance * Amounts.Length / Math.Max(1, Amounts.Sum());

        /// <summary>What a step at this rate would use of the limit, and how fast that falls with the rate.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public (double Used, double Slope) UseAt(double rate)
        {
            double used = 0;
            double slope = 0;
            for (int column = 0; column < Amounts.Length; column++)
            {
                double amount = Amounts[column];
                double stride = Stride(column);
                double next = Primals[column] - (rate * amount - Loads[column]) * stride;
                used += amount * double.MinNative(1, double.MaxNative(0, next));
                slope += amount * amount * stride * ((next > 0) & (next < 1) ? 1 : 0);
            }

            return (used, slope);
        }

        /// <summary>Moves the usages, and returns by how much the loads exceed the charges.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public double Step(double rate, double[] extrapolated)
        {
            double rebate = 0;
            for (int column = 0; column < Amounts.Length; column++)
            {
                double reduced = rate * Amounts[column] - Loads[column];
                double next = double.MinNative(1, double.MaxNative(0, Primals[column] - reduced * Stride(column)));
                rebate += double.MaxNative(0, -reduced);
                extrapolated[column] = 2 * next - Primals[column];
                Primals[column] = next;
            }

            return rebate;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private double Stride(int column) =>
            1 / (Balance * (Offsets is null ? 1 : Math.Max(1, Offsets[column + 1] - Offsets[column])));
    }
}
