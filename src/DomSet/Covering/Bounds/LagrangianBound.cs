using System.Runtime.CompilerServices;
using DomSet.Graphs;

namespace DomSet.Covering;

/// <summary>
/// For any prices u ≥ 0 on the elements, Σu + Σ min(0, cost − price of the set) is a lower bound, and the best prices give
/// the LP bound. They are found by the preconditioned primal-dual method of Pock and Chambolle, which needs no
/// step-size search. The most that floating-point sums can be off by is subtracted before a bound is rounded up.
/// </summary>
internal sealed class LagrangianBound
{
    /// <summary>It has converged after so many iterations that gain less than this part of the bound.</summary>
    private const int Patience = 300;
    private const double LeastGain = 2e-5;

    /// <summary>With many sets, iterations run on a core of them, which is chosen anew after so many.</summary>
    private const int CoreIterations = 60;
    private const int CoreSetsPerElement = 4;

    /// <summary>
    /// An unused set stays for so many cores. Otherwise prices swing between the sets that were just dropped.
    /// </summary>
    private const byte CoreStays = 4;

    /// <summary>What a core counts toward the patience. The bound often needs several cores to rise again.</summary>
    private const int IterationsPerCore = 10;

    private const double Epsilon = LinearProgram.Epsilon;
    private readonly Cover _cover;
    private readonly double[] _prices;
    private readonly double[] _extrapolated;
    private readonly double _balance;

    /// <summary>Per set, for how many more cores it is kept.</summary>
    private byte[]? _stays;
    private double _milestone = double.NegativeInfinity;
    private int _iterationsSinceMilestone;

    /// <param name="cover">In lists, and not partial. Its conflicts are ignored.</param>
    /// <param name="prices">
    /// A related problem's, which it takes over. Where one is missing or negative, an even share stands in.
    /// </param>
    /// <param name="usage">The same for the sets.</param>
    public LagrangianBound(Cover cover, double[]? prices = null, double[]? usage = null)
    {
        _cover = cover;
        _prices = prices ?? new double[cover.ElementCount];
        _extrapolated = new double[cover.SetCount];
        double totalPrice = 0;
        for (int element = 0; element < _prices.Length; element++)
        {
            if (prices is null || prices[element] < 0)
                _prices[element] = EvenShare(element);
            totalPrice += _prices[element];
        }

        Duals = [.. _prices];
        UsesCore = cover.IsPlain && SetCore.Pays(cover);
        Primals = usage ?? new double[cover.SetCount];
        if (usage is null && !UsesCore)
            Array.Fill(Primals, Math.Min(1, (double)cover.ElementCount / Math.Max(1, cover.EntryCount)));

        // Steps are in balance when prices and usages move on their own scales.
        _balance = Math.Max(totalPrice, 1) / Math.Max(1, _prices.Length);
    }
    /// <summary>Whether most iterations look at the promising sets alone.</summary>
    public bool UsesCore { get; init; }

    /// <summary>The bound before it is rounded up.</summary>
    public double Value { get; private set; } = double.NegativeInfinity;

    public long Iterations { get; private set; }

    /// <summary>The best prices so far.</summary>
    public double[] Duals { get; }

    /// <summary>Per set, an estimate of its value in the LP's solution.</summary>
    public double[] Primals { get; }

    public long Bound => LinearProgram.RoundUp(Value);

    public bool HasConverged => _iterationsSinceMilestone >= Patience;

    /// <summary>
    /// Iterates until the bound reaches <paramref name="upper"/>, converges, or runs out of iterations or work limit.
    /// </summary>
    public long Improve(long upper, int iterations, WorkLimit workLimit)
    {
        long steps = 2 * _cover.EntryCount + 3L * (_prices.Length + Primals.Length) + 50;
        for (long end = Iterations + iterations; Iterations < end && Bound < upper && !HasConverged
            && workLimit.Spend(steps);)
        {
            int taken = UsesCore ? StepOnCore(workLimit) : 1;
            Note(StepPrimals(), taken);
            if (!UsesCore)
                StepPrices();
        }

        return Bound;
    }

    /// <summary>A lower bound for the covers that take this set, or for those that do not.</summary>
    public long BoundIf(int set, bool taken)
    {
        double cost = _cover.Costs[set];
        double reduced = cost - Sum(_cover.Sets.Sparse[set], Duals);
        double error = (_cover.Sets.MaxLength + 4) * 2 * Epsilon * (2 * cost - reduced + Math.Abs(Value));
        return LinearProgram.RoundUp(Value + Math.Max(0, taken ? reduced : -reduced) - error);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] ReducedCostsAt(double[] prices)
    {
        double[] reduced = new double[_cover.SetCount];
        for (int set = 0; set < reduced.Length; set++)
            reduced[set] = _cover.Costs[set] - Sum(_cover.Sets.Sparse[set], prices);
        return reduced;
    }

    private double EvenShare(int element)
    {
        double share = double.MaxValue;
        foreach (int set in _cover.Elements.Sparse[element])
            share = Math.Min(share, (double)_cover.Costs[set] / _cover.Sets.Sparse.Length(set));
        return share;
    }

    private void Note(double value, int iterations)
    {
        Iterations += iterations;
        if (value > Value)
        {
            Value = value;
            _prices.CopyTo(Duals, 0);
        }

        _iterationsSinceMilestone = value > _milestone
            ? 0
            : _iterationsSinceMilestone + Math.Min(iterations, IterationsPerCore);
        if (value > _milestone)
            _milestone = value + LeastGain * Math.Abs(value);
    }

    /// <summary>
    /// The core's own bound holds only for the core, so just its prices and usages are taken. Returns its iterations.
    /// </summary>
    private int StepOnCore(WorkLimit workLimit)
    {
        _stays ??= new byte[Primals.Length];
        bool[] stays = Array.ConvertAll(_stays, stay => stay > 0);
        var core = SetCore.Choose(_cover, ReducedCostsAt(_prices), CoreSetsPerElement, stays);
        workLimit.Spend(2 * _cover.EntryCount + 10 * core.Cover.EntryCount);
        var inner = new LagrangianBound(core.Cover, _prices,
            Array.ConvertAll(core.Sets, set => Primals[set]))
        { UsesCore = false };
        inner.Improve(long.MaxValue, CoreIterations, workLimit);
        for (int index = 0; index < core.Sets.Length; index++)
        {
            int set = core.Sets[index];
            Primals[set] = inner.Primals[index];
            _stays[set] = Primals[set] > 0 || _stays[set] == 0 ? CoreStays : (byte)(_stays[set] - 1);
        }

        return Math.Max(1, (int)inner.Iterations);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Sum(ReadOnlySpan<int> indices, double[] values)
    {
        double sum = 0;
        foreach (int index in indices)
            sum += values[index];
        return sum;
    }

    /// <summary>
    /// Moves each set's usage against its reduced cost. Returns the bound at the current prices, less its possible
    /// rounding error.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double StepPrimals()
    {
        SparseRows sets = _cover.Sets.Sparse;
        long[] costs = _cover.Costs;
        double[] prices = _prices;
        double[] usage = Primals;
        double[] extrapolated = _extrapolated;
        int[]? needs = _cover.Needs;
        double income = 0;
        double rebate = 0;
        for (int element = 0; element < prices.Length; element++)
            income += prices[element] * (needs?[element] ?? 1);
        for (int set = 0; set < costs.Length; set++)
        {
            ReadOnlySpan<int> row = sets[set];
            double reduced = costs[set] - Sum(row, prices);
            double rows = row.Length + 1e-9;
            double next = double.MinNative(1, double.MaxNative(0, usage[set] - reduced / (_balance * rows)));
            rebate += double.MaxNative(0, -reduced);
            extrapolated[set] = 2 * next - usage[set];
            usage[set] = next;
        }

        return SafeDifference(income, rebate);
    }

    private double SafeDifference(double income, double rebate)
    {
        // A sum of k terms is off by at most k·2⁻⁵³ of their magnitudes. A set counts only where its price is near or
        // above its cost, and all sets' prices add up to at most the income times the highest frequency.
        double totals = (_prices.Length + Primals.Length + 4.0) * (income + rebate);
        double reducedCosts = 2 * (_cover.Sets.MaxLength + 2.0) * _cover.Elements.MaxLength * income;
        return income - rebate - Epsilon * (totals + reducedCosts);
    }

    /// <summary>Raises the price of each element that is covered too little, and lowers the others'.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StepPrices()
    {
        SparseRows elements = _cover.Elements.Sparse;
        double[] prices = _prices;
        double[] extrapolated = _extrapolated;
        int[]? needs = _cover.Needs;
        for (int element = 0; element < prices.Length; element++)
        {
            ReadOnlySpan<int> row = elements[element];
            double shortfall = (needs?[element] ?? 1) - Sum(row, extrapolated);
            prices[element] = double.MaxNative(0, prices[element] + _balance / row.Length * shortfall);
        }
    }
}
