using System.Runtime.CompilerServices;
using DomSet.Graphs;

namespace DomSet.Covering;

/// <summary>
/// For any prices u ≥ 0 on the elements, Σu + Σ min(0, cost − price of the set) is a lower bound, and the best prices give
/// the LP bound. They are found by subgradient steps along a running mean of directions (the volume algorithm of Barahona
/// and Anbil). The most that floating-point sums can be off by is subtracted before a bound is rounded up.
/// </summary>
internal sealed class LagrangianBound
{
    private const double SmallestStep = 2e-4;

    private readonly Cover _cover;
    private readonly double[] _direction;
    private readonly int[] _timesCovered;
    private readonly bool[] _taken;
    private double[] _trial;
    private double _value = double.NegativeInfinity;
    private double _step = 0.2;
    private int _failures;

    /// <summary>Starts from given prices. A negative one, or none, becomes the element's cheapest share of a set.</summary>
    public LagrangianBound(Cover cover, double[]? prices = null)
    {
        _cover = cover;
        Prices = prices ?? new double[cover.ElementCount];
        _trial = new double[cover.ElementCount];
        _direction = new double[cover.ElementCount];
        _timesCovered = new int[cover.ElementCount];
        _taken = new bool[cover.SetCount];
        Usage = new float[cover.SetCount];
        for (int element = 0; element < Prices.Length; element++)
        {
            if (prices is not null && prices[element] >= 0)
                continue;
            Prices[element] = double.MaxValue;
            foreach (int set in cover.Elements.Sparse[element])
                Prices[element] = Math.Min(Prices[element], (double)cover.Costs[set] / cover.Sets.Sparse.Length(set));
        }
    }

    /// <summary>The best prices so far.</summary>
    public double[] Prices { get; private set; }

    /// <summary>Per set, an estimate of its value in the LP's solution.</summary>
    public float[] Usage { get; }

    public long Bound => RoundUp(_value);

    public bool HasConverged => _step < SmallestStep;

    /// <summary>Steps until the bound reaches <paramref name="upper"/>, converges, or runs out of iterations or budget.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Improve(long upper, int iterations, Budget budget)
    {
        if (double.IsNegativeInfinity(_value))
        {
            _value = Evaluate(Prices);
            Blend(1);
        }

        for (; iterations > 0 && Bound < upper && !HasConverged && budget.Spend(2 * _cover.EntryCount + 4L * _trial.Length + 100); iterations--)
        {
            double norm = 1e-9;
            for (int element = 0; element < _trial.Length; element++)
                norm += Prices[element] > 0 || _direction[element] > 0 ? _direction[element] * _direction[element] : 0;
            double length = _step * (upper - _value) / norm;
            for (int element = 0; element < _trial.Length; element++)
                _trial[element] = Math.Max(0, Prices[element] + length * _direction[element]);

            double value = Evaluate(_trial);
            Blend(Math.Clamp(_step, 0.01, 0.1));
            if (value > _value)
                (_value, Prices, _trial, _step, _failures) = (value, _trial, Prices, Math.Min(2, _step * 1.1), 0);
            else if (++_failures == 10)
                (_step, _failures) = (_step * 0.66, 0);
        }

        return Bound;
    }

    /// <summary>A lower bound for the covers that take this set, or for those that do not.</summary>
    public long BoundIf(int set, bool taken)
    {
        double reduced = ReducedCost(_cover.Sets.Sparse[set], _cover.Costs[set], Prices);
        double error = (_cover.Sets.MaxLength + 4) * 4e-16 * (2.0 * _cover.Costs[set] - reduced + Math.Abs(_value));
        return RoundUp(_value + Math.Max(0, taken ? reduced : -reduced) - error);
    }

    private static long RoundUp(double value) => value > 0 ? (long)Math.Ceiling(value) : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ReducedCost(ReadOnlySpan<int> elements, double cost, double[] prices)
    {
        foreach (int element in elements)
            cost -= prices[element];
        return cost;
    }

    /// <summary>The bound at these prices, less its possible rounding error.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Evaluate(double[] prices)
    {
        SparseRows sets = _cover.Sets.Sparse;
        long[] costs = _cover.Costs;
        double income = 0, rebate = 0;
        foreach (double price in prices)
            income += price;
        Array.Clear(_timesCovered);
        for (int set = 0; set < costs.Length; set++)
        {
            double reduced = ReducedCost(sets[set], costs[set], prices);
            if (!(_taken[set] = reduced < 0))
                continue;
            rebate -= reduced;
            foreach (int element in sets[set])
                _timesCovered[element]++;
        }

        // A sum of k terms is off by at most k·2⁻⁵³ of their magnitudes. A set counts only where its price is near or above its
        // cost, and all sets' prices add up to at most the income times the highest frequency.
        double totals = (prices.Length + costs.Length + 4.0) * (income + rebate);
        double reducedCosts = 2 * (_cover.Sets.MaxLength + 2.0) * _cover.Elements.MaxLength * income;
        return income - rebate - 2.3e-16 * (totals + reducedCosts);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Blend(double share)
    {
        for (int element = 0; element < _direction.Length; element++)
            _direction[element] += share * (1 - _timesCovered[element] - _direction[element]);
        for (int set = 0; set < Usage.Length; set++)
            Usage[set] += (float)share * ((_taken[set] ? 1 : 1e-6f) - Usage[set]);
    }
}
