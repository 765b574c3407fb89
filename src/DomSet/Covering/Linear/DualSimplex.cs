using System.Runtime.CompilerServices;
using DomSet.Bits;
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
/// The revised dual simplex method, with steepest edges and long steps. The variables are the columns and then the rows'
/// sums. Each has two limits, so any basis is dual feasible, and limits may change freely between calls. It only proposes
/// multipliers; <see cref="LinearProgram"/> decides what they prove.
/// </summary>
internal sealed partial class DualSimplex
{
    /// <summary>Costs are spread by this part of the largest, so that ties do not stall it.</summary>
    private const double Perturbation = 2e-7;
    private const int MostUpdates = 200;
    private const int FewestUpdates = 12;
    private const int Nonbasic = -1;

    /// <summary>Its visits of entries are scattered, and take so many steps each.</summary>
    private const int StepsPerVisit = 2;
    private readonly LinearProgram _program;
    private readonly int _columnCount;
    private readonly double _scale;
    private readonly SparseMatrix _columns = new();
    private Variable[] _variables;
    private Variable[] _saved = [];
    private int[] _basis = [];
    private BasisInverse _inverse = null!;

    /// <summary>The places in the basis whose variables may be beyond their limits.</summary>
    private ulong[] _suspects = [];
    private double _objective;
    private long _steps;

    public DualSimplex(LinearProgram program)
    {
        _program = program;
        _columnCount = program.ColumnCount;
        _scale = Math.Max(1, program.Objective.Select(Math.Abs).DefaultIfEmpty().Max());
        var random = new SeededRandom(_columnCount);
        _variables = Array.ConvertAll(program.Objective, cost =>
            new Variable { Cost = cost / _scale + Perturbation * random.NextUnit(), Place = Nonbasic });
        Values = new double[_columnCount];
        LoadRows();
    }

    /// <summary>Per column.</summary>
    public double[] Values { get; }

    /// <summary>Per row.</summary>
    public double[] Multipliers { get; private set; } = [];

    /// <summary>Near a bound, but no proof.</summary>
    public double Estimate => _program.Constant + _scale * _objective;

    public long Pivots { get; private set; }

    /// <summary>How many variables were beyond their limits at the last pivot.</summary>
    public int Infeasibilities { get; private set; }

    /// <summary>Goes back to the basis of all rows' sums.</summary>
    public void Restart()
    {
        for (int variable = 0; variable < _variables.Length; variable++)
        {
            _variables[variable].Place = variable < _columnCount ? Nonbasic : variable - _columnCount;
            _variables[variable].Weight = 1;
        }

        _basis = [.. Enumerable.Range(_columnCount, _basis.Length)];
        Refactor();
    }

    /// <summary>Drops the rows from some place on that are not tight, and adds others.</summary>
    public void ReplaceSlackRows(int from, IEnumerable<LinearRow> added)
    {
        List<LinearRow> rows = _program.Rows;
        int kept = from;
        for (int row = from; row < rows.Count; row++)
        {
            if (_variables[_columnCount + row].Place != Nonbasic)
                continue;
            _variables[_columnCount + kept] = _variables[_columnCount + row];
            rows[kept++] = rows[row];
        }

        rows.RemoveRange(kept, rows.Count - kept);
        Array.Resize(ref _variables, _columnCount + kept);
        rows.AddRange(added);
        LoadRows();
    }

    public SimplexEnd Solve(double cutoff, long mostPivots, WorkLimit workLimit)
    {
        ReadLimits();
        SimplexEnd end = Iterate(cutoff, mostPivots, mayRefactor: true, workLimit);
        Publish(end);
        return end;
    }

    /// <summary>The estimate after some pivots with a basic column fixed. It ends where it began.</summary>
    public double Probe(int column, double value, double cutoff, int mostPivots, WorkLimit workLimit)
    {
        if (IsDueForFactoring())
            Refactor();
        (int updates, double objective) = (_inverse.UpdateCount, _objective);
        int[] basis = [.. _basis];
        _variables.CopyTo(_saved, 0);
        SetLimits(column, value, value);
        ApplyShifts();
        bool isInfeasible = Iterate(cutoff, mostPivots, mayRefactor: false, workLimit) == SimplexEnd.Infeasible;
        double estimate = isInfeasible ? cutoff : Math.Min(cutoff, Estimate);
        (_variables, _saved) = (_saved, _variables);
        (_basis, _objective) = (basis, objective);
        _inverse.Undo(updates);
        Bitset.Fill(_suspects, _basis.Length);
        workLimit.Spend(2 * _variables.Length);
        return estimate;
    }

    /// <summary>The multiples of rows whose sum is a column's line of the tableau. None if it is not basic.</summary>
    public (int Row, double Multiplier)[] InverseRowOf(int column, WorkLimit workLimit)
    {
        if (_variables[column].Place == Nonbasic)
            return [];
        ReadOnlySpan<int> support = FindInverseRow(_variables[column].Place);
        var multiples = new (int, double)[support.Length];
        for (int entry = 0; entry < support.Length; entry++)
            multiples[entry] = (_inverse.RowOfStep[support[entry]], _inverseRow.Values[support[entry]]);
        Charge(workLimit);
        return multiples;
    }

    /// <summary>The sums of new rows join the basis.</summary>
    private void LoadRows()
    {
        int rowCount = _program.Rows.Count;
        int known = _variables.Length;
        Array.Resize(ref _variables, _columnCount + rowCount);
        var rows = new SparseMatrix();
        foreach ((int place, LinearRow row) in _program.Rows.Index())
        {
            if (_columnCount + place >= known)
                _variables[_columnCount + place] = new Variable { Lower = row.Low, Upper = row.High, Weight = 1 };
            rows.Append(_columnCount + place, -1);
            rows.AppendLine(row.Columns, row.Factors);
        }

        _columns.TransposeOf(rows, _variables.Length);
        _steps += 10L * rows.EntryCount + 30L * _variables.Length;
        _basis = [.. Enumerable.Range(0, _variables.Length).Where(variable => _variables[variable].Place != Nonbasic)];
        _saved = new Variable[_variables.Length];
        _inverse = new BasisInverse(rowCount);
        _suspects = Bitset.Create(rowCount);
        CreateVectors(rowCount);
        Refactor();
    }

    /// <summary>From the point at which the updates have taken as long as a factoring.</summary>
    private bool IsDueForFactoring() => _inverse.UpdateCount >= MostUpdates
        || (_inverse.UpdateCount >= FewestUpdates && _inverse.UpdateSteps > 2 * _inverse.FactoringSteps);

    /// <summary>Computes all numbers afresh, which also clears their rounding errors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Refactor()
    {
        if (!_inverse.Factor(_columns, _basis))
        {
            Restart();
            return;
        }

        _inverseRow.Clear();
        for (int place = 0; place < _basis.Length; place++)
        {
            ref Variable basic = ref _variables[_basis[place]];
            basic.Place = place;
            basic.Value = 0;
            if (basic.Cost != 0)
                _inverseRow.Add(place, basic.Cost);
        }

        _inverse.SolveTransposed(_inverseRow);
        FindTableauRow(_inverseRow.Support());
        _objective = 0;
        _shift.Clear();
        for (int variable = 0; variable < _variables.Length; variable++)
        {
            ref Variable own = ref _variables[variable];
            own.ReducedCost = own.Place == Nonbasic ? own.Cost - _tableauRow.Values[variable] : 0;
            if (own.Place != Nonbasic)
                continue;
            double limit = own.BetterLimit;
            own.Value = 0;
            Shift(variable, limit);
        }

        ApplyShifts();
        Bitset.Fill(_suspects, _basis.Length);
        _steps += 8L * _variables.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadLimits()
    {
        for (int column = 0; column < _columnCount; column++)
        {
            if (_variables[column].Lower != _program.Lower[column] || _variables[column].Upper != _program.Upper[column])
                SetLimits(column, _program.Lower[column], _program.Upper[column]);
        }

        ApplyShifts();
        _steps += 2 * _columnCount;
    }

    private void SetLimits(int column, double lower, double upper)
    {
        ref Variable own = ref _variables[column];
        (own.Lower, own.Upper) = (lower, upper);
        if (own.Place == Nonbasic)
            Shift(column, own.BetterLimit);
        else
            Bitset.Add(_suspects, own.Place);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Publish(SimplexEnd end)
    {
        for (int column = 0; column < _columnCount; column++)
            Values[column] = _variables[column].Value;
        if (Multipliers.Length != _basis.Length)
            Multipliers = new double[_basis.Length];
        for (int row = 0; row < Multipliers.Length; row++)
        {
            Multipliers[row] = end == SimplexEnd.Infeasible
                ? _leavingSign * _inverseRow.Values[_inverse.StepOfRow[row]]
                : _scale * _variables[_columnCount + row].ReducedCost;
        }

        _steps += 2 * _variables.Length;
    }

    private bool Charge(WorkLimit workLimit)
    {
        long steps = StepsPerVisit * (_steps + _inverse.Steps);
        _steps = _inverse.Steps = 0;
        return workLimit.Spend(steps);
    }

    private struct Variable
    {
        /// <summary>A reduced cost may have the wrong sign by so much.</summary>
        public const double DualTolerance = 1e-9;

        public double Value;
        public double Lower;
        public double Upper;
        public double ReducedCost;
        public double Cost;

        /// <summary>While it is basic, the squared length of its row of the inverse.</summary>
        public float Weight;

        /// <summary>In the basis.</summary>
        public int Place;

        /// <summary>The one that keeps it dual feasible.</summary>
        public readonly double BetterLimit =>
            (Math.Abs(ReducedCost) <= 10 * DualTolerance ? Value == Upper : ReducedCost < 0) ? Upper : Lower;

        /// <summary>From the limit that it stands at to the other one.</summary>
        public readonly double Room => Lower + Upper - 2 * Value;

        public readonly double Excess => double.MaxNative(Lower - Value, Value - Upper);
    }
}
