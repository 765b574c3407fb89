using System.Numerics;
using System.Runtime.CompilerServices;

namespace DomSet.Covering;

/// <summary>
/// Bounds for a linear program of any size, by the primal-dual hybrid gradient method: with the preconditioner of Pock and
/// Chambolle, and the restarted, reflected Halpern iteration of Lu and Yang.
/// </summary>
internal sealed class PrimalDual
{
    /// <summary>
    /// A row of so many times the mean length, such as a budget, would move too slowly at the others' scale. It weighs as
    /// much as its columns' other rows together, up to a limit.
    /// </summary>
    private const int LongRow = 10;
    private const int MostRowScale = 10;

    /// <summary>It restarts once a step is this part of the first one, or its run this part of all iterations.</summary>
    private const double SufficientDecay = 0.2;
    private const double LongestRun = 0.3;
    private const int ShortestRun = 8;

    /// <summary>A restart changes the balance by at most this factor.</summary>
    private const double MostAdaption = 2;

    /// <summary>It has converged after so many iterations that gain less than this part of the bound.</summary>
    private const int Patience = 250;
    private const double LeastGain = 2e-5;

    private readonly LinearProgram _program;
    private readonly Iterate _values;
    private readonly Iterate _multipliers;

    /// <summary>They are linear in the multipliers, so they are mixed as those are.</summary>
    private readonly Iterate _reducedCosts;
    private readonly double[] _extrapolated;
    private readonly double[] _columnSteps;
    private readonly double[] _rowSteps;
    private readonly long _stepsPerIteration;

    /// <summary>The scale of the multipliers beside that of the values.</summary>
    private double _balance;
    private double _firstStep;
    private int _run;
    private double _milestone = double.NegativeInfinity;
    private long _iterationsAtMilestone;

    public PrimalDual(LinearProgram program, double balance)
    {
        _program = program;
        _balance = balance;
        _values = new Iterate(program.Lower);
        _multipliers = new Iterate(new double[program.Rows.Count]);
        _reducedCosts = new Iterate(program.Objective);
        _extrapolated = new double[program.ColumnCount];
        _rowSteps = new double[program.Rows.Count];
        double meanLength = program.Rows.Select(row => row.Columns.Length).DefaultIfEmpty().Average();
        int[] counts = new int[program.ColumnCount];
        foreach (LinearRow row in program.Rows)
        {
            foreach (int column in row.Columns)
                counts[column]++;
        }

        double[] weights = new double[program.ColumnCount];
        for (int place = 0; place < _rowSteps.Length; place++)
        {
            (int[] columns, double[] factors, _, _, _) = program.Rows[place];
            bool isLong = columns.Length > LongRow * meanLength;
            double scale = isLong ? columns.Average(column => Math.Min(MostRowScale, counts[column])) : 1;
            double length = 0;
            for (int entry = 0; entry < columns.Length; entry++)
            {
                length += Math.Abs(factors[entry]);
                weights[columns[entry]] += scale * Math.Abs(factors[entry]);
            }

            _rowSteps[place] = scale / Math.Max(1, length);
            _stepsPerIteration += 3 * columns.Length / 2 + 14;
        }

        _columnSteps = Array.ConvertAll(weights, weight => 1 / Math.Max(1, weight));
        _stepsPerIteration += 5 * program.ColumnCount;
    }

    /// <summary>The best so far.</summary>
    public double Bound { get; private set; } = double.NegativeInfinity;

    public long Iterations { get; private set; }

    public bool HasConverged => Iterations - _iterationsAtMilestone >= Patience;

    /// <summary>Per column, near its value at an optimum.</summary>
    public double[] Values => _values.Next;

    public double[] ReducedCosts => _reducedCosts.Next;

    public double MultiplierOf(LinearRow row) => _multipliers.Next[_program.Rows.IndexOf(row)];

    /// <summary>
    /// Iterates until the bound, rounded up, reaches <paramref name="upper"/>, or converges, and returns it.
    /// </summary>
    public long Improve(long upper, WorkLimit workLimit)
    {
        while (LinearProgram.RoundUp(Bound) < upper && !HasConverged && workLimit.Spend(_stepsPerIteration))
        {
            double step = StepValues() * _balance + StepMultipliers() / _balance;
            Note(_program.BoundBy(_multipliers.Next));
            _program.ReducedCosts.CopyTo(_reducedCosts.Next, 0);
            _firstStep = _run++ == 0 ? step : _firstStep;
            bool hasDecayed = step < SufficientDecay * SufficientDecay * _firstStep;
            if (_run >= ShortestRun && (hasDecayed || _run > LongestRun * Iterations))
                Restart();
            else
                Array.ForEach([_values, _multipliers, _reducedCosts], iterate => iterate.Mix(1.0 / (_run + 1)));
        }

        return Math.Min(upper, LinearProgram.RoundUp(Bound));
    }

    private void Note(double bound)
    {
        Iterations++;
        Bound = Math.Max(Bound, bound);
        if (bound > _milestone)
            (_milestone, _iterationsAtMilestone) = (bound + LeastGain * Math.Abs(bound), Iterations);
    }

    /// <summary>Returns the square of the step's length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double StepValues()
    {
        (double[] now, double[] next, double[] reduced) = (_values.Now, _values.Next, _reducedCosts.Now);
        (double[] lower, double[] upper) = (_program.Lower, _program.Upper);
        double inverse = 1 / _balance;
        double length = 0;
        for (int column = 0; column < now.Length; column++)
        {
            double moved = now[column] - inverse * _columnSteps[column] * reduced[column];
            next[column] = double.MinNative(upper[column], double.MaxNative(lower[column], moved));
            double change = next[column] - now[column];
            _extrapolated[column] = next[column] + change;
            length += change * change / _columnSteps[column];
        }

        return length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double StepMultipliers()
    {
        (double[] now, double[] next) = (_multipliers.Now, _multipliers.Next);
        double length = 0;
        for (int place = 0; place < now.Length; place++)
        {
            LinearRow row = _program.Rows[place];
            double sum = row.SumOf(_extrapolated);
            double stride = _balance * _rowSteps[place];
            next[place] = double.MaxNative(0, now[place] + stride * (row.Low - sum))
                + double.MinNative(0, now[place] + stride * (row.High - sum));
            length += (next[place] - now[place]) * (next[place] - now[place]) / _rowSteps[place];
        }

        return length;
    }

    /// <summary>The balance moves halfway toward the ratio of the ways that the two sides have come.</summary>
    private void Restart()
    {
        double ratio = Math.Sqrt(_multipliers.SquaredWay(_rowSteps) / _values.SquaredWay(_columnSteps));
        if (double.IsNormal(ratio))
            _balance *= Math.Clamp(Math.Sqrt(ratio / _balance), 1 / MostAdaption, MostAdaption);
        Array.ForEach([_values, _multipliers, _reducedCosts], iterate => iterate.Restart());
        _run = 0;
    }

    private sealed class Iterate(double[] start)
    {
        private readonly double[] _anchor = [.. start];

        public double[] Now { get; } = [.. start];

        /// <summary>One plain step from now.</summary>
        public double[] Next { get; } = [.. start];

        /// <summary>Reflects the present point in the next one, and draws that toward the anchor.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Mix(double pull)
        {
            (double[] now, double[] next, double[] anchor) = (Now, Next, _anchor);
            int place = 0;
            for (; place + Vector<double>.Count <= now.Length; place += Vector<double>.Count)
            {
                Vector<double> reflected = 2 * new Vector<double>(next, place) - new Vector<double>(now, place);
                ((1 - pull) * reflected + pull * new Vector<double>(anchor, place)).CopyTo(now, place);
            }

            for (; place < now.Length; place++)
                now[place] = (1 - pull) * (2 * next[place] - now[place]) + pull * anchor[place];
        }

        public double SquaredWay(double[] steps)
        {
            double sum = 0;
            for (int place = 0; place < steps.Length; place++)
                sum += (Next[place] - _anchor[place]) * (Next[place] - _anchor[place]) / steps[place];
            return sum;
        }

        public void Restart()
        {
            Next.CopyTo(Now, 0);
            Next.CopyTo(_anchor, 0);
        }
    }
}
