using System.Numerics;
using System.Runtime.CompilerServices;

namespace DomSet.Covering;

// One iteration: the leaving variable, its row, the ratio test, and the updates.
internal sealed partial class DualSimplex
{
    private const double Feasible = 1e-7;
    private const double LeastPivot = 1e-7;
    private const double LeastWeight = 1e-3;

    /// <summary>A pivot from its row and from its column may differ by this part before the factors count as worn.</summary>
    private const double PivotAgreement = 1e-6;

    /// <summary>The ratio test finds so many breakpoints one by one before it sorts the others.</summary>
    private const int PickedBreakpoints = 4;

    private SparseVector _inverseRow = null!;
    private SparseVector _tableauRow = null!;
    private SparseVector _tableauColumn = null!;

    /// <summary>What nonbasic variables have added to the rows, and the basic ones have not yet made up for.</summary>
    private SparseVector _shift = null!;
    private double[] _ratios = [];
    private int[] _eligible = [];

    /// <summary>1 if the leaving variable is above its limits, and -1 if below.</summary>
    private int _leavingSign;

    private void CreateVectors(int rowCount)
    {
        _inverseRow = new SparseVector(rowCount);
        _tableauColumn = new SparseVector(rowCount);
        _shift = new SparseVector(rowCount);
        _tableauRow = new SparseVector(_variables.Length);
        _ratios = new double[_variables.Length];
        _eligible = new int[_variables.Length];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private SimplexEnd Iterate(double cutoff, long mostPivots, bool mayRefactor, WorkLimit workLimit)
    {
        for (; mostPivots > 0 && Charge(workLimit); mostPivots--)
        {
            if (mayRefactor && IsDueForFactoring())
                Refactor();
            if (Estimate > cutoff)
                return SimplexEnd.CutOff;
            int place = MostInfeasible();
            if (place < 0)
                return SimplexEnd.Optimal;
            ref Variable leaving = ref _variables[_basis[place]];
            _leavingSign = leaving.Value > leaving.Upper ? 1 : -1;
            FindTableauRow(FindInverseRow(place));
            ReadOnlySpan<int> row = _tableauRow.Support();
            int entering = ChooseEntering(row, leaving.Excess, out int passed);
            if (entering < 0)
                return SimplexEnd.Infeasible;
            if (TryPivot(place, entering, row, _eligible.AsSpan(0, passed)))
                continue;
            if (!mayRefactor || _inverse.UpdateCount == 0)
                break;
            Refactor();
        }

        return SimplexEnd.OutOfPivots;
    }

    /// <summary>Returns a place in the basis, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int MostInfeasible()
    {
        int worst = -1;
        int count = 0;
        double most = 0;
        for (int word = 0; word < _suspects.Length; word++)
        {
            for (ulong bits = _suspects[word]; bits != 0; bits &= bits - 1)
            {
                int place = 64 * word + BitOperations.TrailingZeroCount(bits);
                ref Variable basic = ref _variables[_basis[place]];
                double excess = basic.Excess;
                if (excess <= Feasible)
                {
                    _suspects[word] &= ~(1UL << place);
                    continue;
                }

                count++;
                if (excess * excess > most * basic.Weight)
                    (worst, most) = (place, excess * excess / basic.Weight);
            }
        }

        Infeasibilities = count;
        _steps += 3 * count + 5 * _suspects.Length + 200;
        return worst;
    }

    private ReadOnlySpan<int> FindInverseRow(int place)
    {
        _inverseRow.Clear();
        _inverseRow.Add(place, 1);
        _inverse.SolveTransposed(_inverseRow);
        return _inverseRow.Support();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindTableauRow(ReadOnlySpan<int> steps)
    {
        _tableauRow.Clear();
        foreach (int step in steps)
        {
            int place = _inverse.RowOfStep[step];
            LinearRow row = _program.Rows[place];
            _tableauRow.AddMultiple(_inverseRow.Values[step], row.Columns, row.Factors);
            _tableauRow.Add(_columnCount + place, -_inverseRow.Values[step]);
            _steps += 2 * row.Columns.Length + 15;
        }
    }

    /// <summary>
    /// Variables that can cross their whole range without mending the row do so: they are the first
    /// <paramref name="passed"/> eligible ones. Returns -1 if all can.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ChooseEntering(ReadOnlySpan<int> row, double excess, out int passed)
    {
        double[] factors = _tableauRow.Values;
        int count = 0;
        foreach (int variable in row)
        {
            ref Variable own = ref _variables[variable];
            double size = Math.Abs(factors[variable]);
            if (own.Place != Nonbasic || size < LeastPivot || _leavingSign * factors[variable] * own.Room <= 0)
                continue;

            // The tolerance puts the larger pivots first among ties.
            _ratios[count] = (Math.Abs(own.ReducedCost) + Variable.DualTolerance) / size;
            _eligible[count++] = variable;
        }

        _steps += 12 * row.Length;
        for (passed = 0; passed < count; passed++)
        {
            OrderNext(_ratios.AsSpan(passed..count), _eligible.AsSpan(passed..count), passed);
            int variable = _eligible[passed];
            excess -= Math.Abs(factors[variable] * _variables[variable].Room);
            if (excess <= Feasible)
                return variable;
        }

        return -1;
    }

    /// <summary>Brings the least ratio to the front.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OrderNext(Span<double> ratios, Span<int> variables, int passed)
    {
        if (passed == PickedBreakpoints)
        {
            ratios.Sort(variables);
            _steps += 40 * ratios.Length;
        }

        if (passed >= PickedBreakpoints)
            return;
        int least = 0;
        for (int other = 1; other < ratios.Length; other++)
            least = ratios[other] < ratios[least] ? other : least;
        (ratios[0], ratios[least]) = (ratios[least], ratios[0]);
        (variables[0], variables[least]) = (variables[least], variables[0]);
    }

    /// <summary>Returns false, and changes nothing, if rounding errors have grown too large.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryPivot(int place, int entering, ReadOnlySpan<int> row, ReadOnlySpan<int> crossing)
    {
        _tableauColumn.Clear();
        AddColumn(_tableauColumn, entering, 1);
        _inverse.Solve(_tableauColumn);
        double pivot = _tableauColumn.Values[place];
        if (!(Math.Abs(pivot - _tableauRow.Values[entering]) <= PivotAgreement * Math.Abs(pivot)))
            return false;
        foreach (int variable in crossing)
            Shift(variable, _variables[variable].Room > 0 ? _variables[variable].Upper : _variables[variable].Lower);
        if (!crossing.IsEmpty)
            ApplyShifts();

        ref Variable leaving = ref _variables[_basis[place]];
        ref Variable entered = ref _variables[entering];
        double dualStep = entered.ReducedCost / pivot;
        foreach (int variable in row)
        {
            if (_variables[variable].Place == Nonbasic)
                _variables[variable].ReducedCost -= dualStep * _tableauRow.Values[variable];
        }

        ReadOnlySpan<int> column = _tableauColumn.Support();
        double limit = _leavingSign > 0 ? leaving.Upper : leaving.Lower;
        double primalStep = (leaving.Value - limit) / pivot;
        MoveBasics(column, _tableauColumn.Values, -primalStep);
        entered.Weight = UpdateWeights(column, pivot);
        _objective += entered.Cost * primalStep;
        (entered.Value, entered.ReducedCost, entered.Place) = (entered.Value + primalStep, 0, place);
        (leaving.Value, leaving.ReducedCost, leaving.Place) = (limit, -dualStep, Nonbasic);
        _basis[place] = entering;
        _inverse.Update(place, column, _tableauColumn.Values);
        Pivots++;
        return true;
    }

    /// <summary>By Forrest and Goldfarb. Returns the entering variable's, and uses up the row of the inverse.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float UpdateWeights(ReadOnlySpan<int> column, double pivot)
    {
        double norm = 0;
        foreach (int step in _inverseRow.Support())
            norm += _inverseRow.Values[step] * _inverseRow.Values[step];
        _inverse.Solve(_inverseRow);
        foreach (int place in column)
        {
            double ratio = _tableauColumn.Values[place] / pivot;
            ref float weight = ref _variables[_basis[place]].Weight;
            weight = (float)double.MaxNative(LeastWeight, weight + ratio * (ratio * norm - 2 * _inverseRow.Values[place]));
        }

        return (float)Math.Max(LeastWeight, norm / (pivot * pivot));
    }

    /// <summary>Moves a nonbasic variable. The basic ones follow with <see cref="ApplyShifts"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Shift(int variable, double value)
    {
        ref Variable own = ref _variables[variable];
        if (value == own.Value)
            return;
        AddColumn(_shift, variable, value - own.Value);
        _objective += own.Cost * (value - own.Value);
        own.Value = value;
    }

    private void ApplyShifts()
    {
        _inverse.Solve(_shift);
        MoveBasics(_shift.Support(), _shift.Values, -1);
        _shift.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MoveBasics(ReadOnlySpan<int> places, double[] direction, double step)
    {
        foreach (int place in places)
        {
            ref Variable basic = ref _variables[_basis[place]];
            basic.Value += step * direction[place];
            _objective += basic.Cost * step * direction[place];
            _suspects[place >> 6] |= 1UL << place;
        }

        _steps += 15 * places.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddColumn(SparseVector target, int variable, double factor)
    {
        ReadOnlySpan<int> rows = _columns.PlacesOf(variable);
        ReadOnlySpan<double> values = _columns.ValuesOf(variable);
        for (int entry = 0; entry < rows.Length; entry++)
            target.Add(_inverse.StepOfRow[rows[entry]], factor * values[entry]);
        _steps += 2 * rows.Length;
    }
}
