using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using DomSet.Graphs;

namespace DomSet.Covering;

internal enum SimplexEnd
{
    Optimal,

    /// <summary>The value has passed the cutoff.</summary>
    CutOff,

    /// <summary>The multipliers are then a ray.</summary>
    Infeasible,

    OutOfPivots,
}

/// <summary>
/// The dual simplex method on a dense, condensed tableau, with steepest edges and long steps. The variables are the columns
/// and then the rows' sums. Each has two limits, so any basis is dual feasible, and limits may change freely between
/// calls. It only proposes multipliers; <see cref="LinearProgram"/> decides what they prove.
/// </summary>
internal sealed class DualSimplex
{
    private const double Feasible = 1e-7;
    private const double LeastPivot = 1e-7;
    private const double Negligible = 1e-12;

    /// <summary>Costs are spread by this part, so that ties do not stall it.</summary>
    private const double Perturbation = 1e-7;

    /// <summary>Rounding errors pile up, so it starts afresh after so many.</summary>
    private const int PivotsPerStart = 20_000;

    private readonly LinearProgram _program;
    private readonly double[] _costs;
    private readonly double _scale;
    private readonly int _width;

    /// <summary>Per place in the basis, its variable as a sum of those outside.</summary>
    private readonly List<Line> _lines = [];
    private readonly int[] _outside;
    private readonly double[] _outsideValues;
    private readonly double[] _reduced;
    private readonly double[] _ratios;
    private readonly int[] _eligible;
    private int _pivots;

    public DualSimplex(LinearProgram program)
    {
        _program = program;
        int count = program.ColumnCount;
        var random = new SeededRandom(count);
        _scale = Math.Max(1, program.Objective.Select(Math.Abs).DefaultIfEmpty().Max());
        _costs = Array.ConvertAll(program.Objective, cost => cost / _scale + Perturbation * random.NextUnit());
        _width = (count + 3) & ~3;
        _outside = new int[count];
        _outsideValues = new double[_width];
        _reduced = new double[_width];
        _ratios = new double[count];
        _eligible = new int[count];
        Values = new double[count];
        Restart();
    }

    /// <summary>Per column.</summary>
    public double[] Values { get; }

    /// <summary>Per row.</summary>
    public double[] Multipliers { get; private set; } = [];

    /// <summary>Near a bound, but no proof.</summary>
    public double Estimate => _program.Constant + _scale * Dot(_reduced, _outsideValues);

    public void Restart()
    {
        _pivots = 0;
        _lines.Clear();
        for (int column = 0; column < _outside.Length; column++)
            _outside[column] = column;
        _costs.CopyTo(_reduced, 0);
        for (int row = 0; row < _program.Rows.Count; row++)
            AddLine(row);
    }

    public void Add(LinearRow row)
    {
        _program.Rows.Add(row);
        AddLine(_program.Rows.Count - 1);
    }

    /// <summary>Drops the rows from some place on that are not tight.</summary>
    public void DropSlackRows(int from)
    {
        int columns = _outside.Length;
        bool[] isDropped = new bool[_program.Rows.Count];
        _lines.RemoveAll(line => line.Variable >= columns + from && (isDropped[line.Variable - columns] = true));
        int[] renamed = [.. Enumerable.Range(0, columns + isDropped.Length)];
        List<LinearRow> rows = [.. _program.Rows];
        _program.Rows.Clear();
        for (int row = 0; row < rows.Count; row++)
        {
            renamed[columns + row] = columns + _program.Rows.Count;
            if (!isDropped[row])
                _program.Rows.Add(rows[row]);
        }

        _lines.ForEach(line => line.Variable = renamed[line.Variable]);
        foreach (ref int variable in _outside.AsSpan())
            variable = renamed[variable];
    }

    public SimplexEnd Solve(double cutoff, int mostPivots, WorkLimit workLimit)
    {
        if (_pivots > PivotsPerStart)
            Restart();
        PlaceAtLimits();
        workLimit.Spend((long)_lines.Count * _width / 4 + 20 * _width);
        for (; mostPivots > 0 && !workLimit.IsSpent; mostPivots--)
        {
            if (Estimate > cutoff)
                return Finish(SimplexEnd.CutOff);
            if (MostInfeasible() is not { } line)
                return Finish(SimplexEnd.Optimal);
            int sign = line.Value > UpperOf(line.Variable) ? 1 : -1;
            int entering = ChooseEntering(line, sign);
            if (entering < 0)
                return Refute(line, sign);
            workLimit.Spend(Pivot(line, entering, sign) + 10 * _width);
        }

        return Finish(SimplexEnd.OutOfPivots);
    }

    /// <summary>In one order of additions on every processor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Dot(double[] first, double[] second)
    {
        ReadOnlySpan<Vector256<double>> left = MemoryMarshal.Cast<double, Vector256<double>>(first);
        ReadOnlySpan<Vector256<double>> right = MemoryMarshal.Cast<double, Vector256<double>>(second);
        Vector256<double> sum = default;
        for (int place = 0; place < left.Length; place++)
            sum += left[place] * right[place];
        return sum[0] + sum[1] + (sum[2] + sum[3]);
    }

    /// <summary>Returns the sum of the result's squares.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double AddMultiple(double[] target, double factor, double[] source)
    {
        Span<Vector256<double>> to = MemoryMarshal.Cast<double, Vector256<double>>(target.AsSpan());
        ReadOnlySpan<Vector256<double>> from = MemoryMarshal.Cast<double, Vector256<double>>(source);
        Vector256<double> sum = default;
        for (int place = 0; place < to.Length; place++)
        {
            Vector256<double> value = to[place] += factor * from[place];
            sum += value * value;
        }

        return sum[0] + sum[1] + (sum[2] + sum[3]);
    }

    private double LowerOf(int variable) =>
        variable < _outside.Length ? _program.Lower[variable] : _program.Rows[variable - _outside.Length].Low;

    private double UpperOf(int variable) =>
        variable < _outside.Length ? _program.Upper[variable] : _program.Rows[variable - _outside.Length].High;

    private void AddLine(int row)
    {
        double[] factors = new double[_outside.Length];
        (int[] columns, double[] given, _, _) = _program.Rows[row];
        for (int place = 0; place < columns.Length; place++)
            factors[columns[place]] = given[place];
        var added = new Line(new double[_width]) { Variable = _outside.Length + row };
        for (int place = 0; place < _outside.Length; place++)
            added.Factors[place] = _outside[place] < factors.Length ? factors[_outside[place]] : 0;
        foreach (Line line in _lines)
        {
            if (line.Variable < factors.Length && factors[line.Variable] != 0)
                AddMultiple(added.Factors, factors[line.Variable], line.Factors);
        }

        added.Norm = Dot(added.Factors, added.Factors);
        _lines.Add(added);
    }

    private void PlaceAtLimits()
    {
        for (int place = 0; place < _outside.Length; place++)
        {
            double lower = LowerOf(_outside[place]);
            double upper = UpperOf(_outside[place]);
            bool isUp = Math.Abs(_reduced[place]) < Negligible ? _outsideValues[place] == upper : _reduced[place] < 0;
            _outsideValues[place] = isUp ? upper : lower;
        }

        foreach (Line line in _lines)
            line.Value = Dot(line.Factors, _outsideValues);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Line? MostInfeasible()
    {
        Line? worst = null;
        double most = 0;
        foreach (Line line in _lines)
        {
            double excess = Math.Max(LowerOf(line.Variable) - line.Value, line.Value - UpperOf(line.Variable));
            if (excess <= Feasible || excess * excess <= most * (1 + line.Norm))
                continue;
            most = excess * excess / (1 + line.Norm);
            worst = line;
        }

        return worst;
    }

    /// <summary>Variables that can cross their whole range without mending the line do so. Returns -1 if all can.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ChooseEntering(Line line, int sign)
    {
        int count = 0;
        for (int place = 0; place < _outside.Length; place++)
        {
            double factor = line.Factors[place];
            if (Math.Abs(factor) < LeastPivot || sign * factor * RoomOf(place) >= 0)
                continue;
            _ratios[count] = (Math.Abs(_reduced[place]) + Negligible) / Math.Abs(factor);
            _eligible[count++] = place;
        }

        double excess = sign > 0 ? line.Value - UpperOf(line.Variable) : LowerOf(line.Variable) - line.Value;
        for (int passed = 0; passed < count; passed++)
        {
            int least = passed;
            for (int other = passed + 1; other < count; other++)
                least = _ratios[other] < _ratios[least] ? other : least;
            int place = _eligible[least];
            _ratios[least] = _ratios[passed];
            _eligible[least] = _eligible[passed];
            _eligible[passed] = place;
            excess -= Math.Abs(line.Factors[place] * RoomOf(place));
            if (excess > Feasible)
                continue;
            foreach (int crossing in _eligible.AsSpan(0, passed))
                Cross(crossing);
            return place;
        }

        return -1;
    }

    /// <summary>From a variable's present limit to its other one.</summary>
    private double RoomOf(int place) => LowerOf(_outside[place]) + UpperOf(_outside[place]) - 2 * _outsideValues[place];

    private void Cross(int place)
    {
        double room = RoomOf(place);
        _outsideValues[place] = room > 0 ? UpperOf(_outside[place]) : LowerOf(_outside[place]);
        foreach (Line line in _lines)
            line.Value += room * line.Factors[place];
    }

    /// <summary>Returns its steps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Pivot(Line leaving, int place, int sign)
    {
        double[] factors = leaving.Factors;
        double pivot = factors[place];
        double limit = sign > 0 ? UpperOf(leaving.Variable) : LowerOf(leaving.Variable);
        double change = (limit - leaving.Value) / pivot;
        leaving.Value = _outsideValues[place] + change;
        _outsideValues[place] = limit;
        (leaving.Variable, _outside[place]) = (_outside[place], leaving.Variable);
        double inverse = -1 / pivot;
        factors[place] = -1;
        foreach (ref double factor in factors.AsSpan())
            factor *= inverse;
        leaving.Norm = Dot(factors, factors);
        long steps = 0;
        foreach (Line line in _lines)
        {
            if (line == leaving)
                continue;
            double factor = line.Factors[place];
            line.Factors[place] = 0;
            if (Math.Abs(factor) < Negligible)
                continue;
            line.Value += factor * change;
            line.Norm = AddMultiple(line.Factors, factor, factors);
            steps += _width / 3;
        }

        double cost = _reduced[place];
        _reduced[place] = 0;
        AddMultiple(_reduced, cost, factors);
        _pivots++;
        return steps + 10 * _lines.Count;
    }

    private SimplexEnd Finish(SimplexEnd end)
    {
        SetMultipliers(_reduced, _scale);
        foreach (Line line in _lines)
        {
            if (line.Variable < Values.Length)
                Values[line.Variable] = line.Value;
        }

        for (int place = 0; place < _outside.Length; place++)
        {
            if (_outside[place] < Values.Length)
                Values[_outside[place]] = _outsideValues[place];
        }

        return end;
    }

    private SimplexEnd Refute(Line line, int sign)
    {
        SetMultipliers(line.Factors, sign);
        if (line.Variable >= Values.Length)
            Multipliers[line.Variable - Values.Length] = -sign;
        return SimplexEnd.Infeasible;
    }

    private void SetMultipliers(double[] byPlace, double scale)
    {
        Multipliers = new double[_program.Rows.Count];
        for (int place = 0; place < _outside.Length; place++)
        {
            if (_outside[place] >= Values.Length)
                Multipliers[_outside[place] - Values.Length] = scale * byPlace[place];
        }
    }

    private sealed class Line(double[] factors)
    {
        public double[] Factors => factors;

        public int Variable { get; set; }

        public double Value { get; set; }

        public double Norm { get; set; }
    }
}
