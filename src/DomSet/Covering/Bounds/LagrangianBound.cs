using System.Runtime.CompilerServices;
using DomSet.Graphs;

namespace DomSet.Covering;

/// <summary>
/// For any prices u ≥ 0 on the elements, Σu + Σ min(0, cost − price of the set) is a lower bound, and the best prices give
/// the LP bound. They are found by the preconditioned primal-dual method of Pock and Chambolle, which needs no step-size search.
/// The most that floating-point sums can be off by is subtracted before a bound is rounded up.
/// </summary>
internal sealed class LagrangianBound
{
    private const int Patience = 300;

    private readonly Cover _cover;
    private readonly double[] _prices;
    private readonly double[] _extrapolated;
    private readonly double _balance;
    private double _value = double.NegativeInfinity;
    private double _milestone = double.NegativeInfinity;
    private int _iterationsSinceMilestone;

    /// <summary>Starts from a related problem's estimates. Where one is missing or negative, an even share stands in.</summary>
    public LagrangianBound(Cover cover, double[]? prices = null, double[]? usage = null)
    {
        _cover = cover;
        (SparseRows sets, SparseRows elements) = (cover.Sets.Sparse, cover.Elements.Sparse);
        _prices = prices ?? new double[cover.ElementCount];
        _extrapolated = new double[cover.SetCount];
        Usage = usage ?? new double[cover.SetCount];
        double totalPrice = 0, meanFrequency = (double)cover.EntryCount / Math.Max(1, cover.ElementCount);
        for (int element = 0; element < _prices.Length; totalPrice += _prices[element++])
        {
            if (prices is not null && prices[element] >= 0)
                continue;
            _prices[element] = double.MaxValue;
            foreach (int set in elements[element])
                _prices[element] = Math.Min(_prices[element], (double)cover.Costs[set] / sets.Length(set));
        }

        if (usage is null)
            Array.Fill(Usage, 1 / Math.Max(1, meanFrequency));
        Prices = [.. _prices];

        // Steps are in balance when prices and usages move on their own scales.
        _balance = Math.Max(totalPrice, 1) / Math.Max(1, _prices.Length);
    }

    /// <summary>The best prices so far.</summary>
    public double[] Prices { get; }

    /// <summary>Per set, an estimate of its value in the LP's solution.</summary>
    public double[] Usage { get; }

    public long Bound => RoundUp(_value);

    public bool HasConverged => _iterationsSinceMilestone >= Patience;

    /// <summary>Iterates until the bound reaches <paramref name="upper"/>, converges, or runs out of iterations or budget.</summary>
    public long Improve(long upper, int iterations, Budget budget)
    {
        for (; iterations > 0 && Bound < upper && !HasConverged
            && budget.Spend(2 * _cover.EntryCount + 3L * (_prices.Length + Usage.Length) + 50); iterations--)
        {
            double value = StepUsage();
            if (value > _value)
            {
                _value = value;
                _prices.CopyTo(Prices, 0);
            }

            (_milestone, _iterationsSinceMilestone) = value > _milestone
                ? (value + 2e-5 * Math.Abs(value), 0)
                : (_milestone, _iterationsSinceMilestone + 1);
            StepPrices();
        }

        return Bound;
    }

    /// <summary>A lower bound for the covers that take this set, or for those that do not.</summary>
    public long BoundIf(int set, bool taken)
    {
        double reduced = _cover.Costs[set] - Sum(_cover.Sets.Sparse[set], Prices);
        double error = (_cover.Sets.MaxLength + 4) * 4e-16 * (2.0 * _cover.Costs[set] - reduced + Math.Abs(_value));
        return RoundUp(_value + Math.Max(0, taken ? reduced : -reduced) - error);
    }

    private static long RoundUp(double value) => value > 0 ? (long)Math.Ceiling(value) : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Sum(ReadOnlySpan<int> indices, double[] values)
    {
        double sum = 0;
        foreach (int index in indices)
            sum += values[index];
        return sum;
    }

    /// <summary>Moves each set's usage against its reduced cost. Returns the bound at the current prices, less its possible rounding error.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double StepUsage()
    {
        SparseRows sets = _cover.Sets.Sparse;
        (long[] costs, double[] prices, double[] usage, double[] extrapolated) = (_cover.Costs, _prices, Usage, _extrapolated);
        double income = 0, rebate = 0;
        foreach (double price in prices)
            income += price;
        for (int set = 0; set < costs.Length; set++)
        {
            ReadOnlySpan<int> row = sets[set];
            double reduced = costs[set] - Sum(row, prices),
                next = double.MinNative(1, double.MaxNative(0, usage[set] - reduced / (_balance * (row.Length + 1e-9))));
            rebate += double.MaxNative(0, -reduced);
            (extrapolated[set], usage[set]) = (2 * next - usage[set], next);
        }

        // A sum of k terms is off by at most k·2⁻⁵³ of their magnitudes. A set counts only where its price is near or above its
        // cost, and all sets' prices add up to at most the income times the highest frequency.
        double totals = (prices.Length + costs.Length + 4.0) * (income + rebate);
        double reducedCosts = 2 * (_cover.Sets.MaxLength + 2.0) * _cover.Elements.MaxLength * income;
        return income - rebate - 2.3e-16 * (totals + reducedCosts);
    }

    /// <summary>Raises the price of each element that is covered less than once, and lowers the others'.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StepPrices()
    {
        SparseRows elements = _cover.Elements.Sparse;
        (double[] prices, double[] extrapolated) = (_prices, _extrapolated);
        for (int element = 0; element < prices.Length; element++)
        {
            ReadOnlySpan<int> row = elements[element];
            prices[element] = double.MaxNative(0, prices[element] + _balance / row.Length * (1 - Sum(row, extrapolated)));
        }
    }
}
