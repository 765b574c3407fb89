using System.Runtime.CompilerServices;

namespace DomSet.Covering;

/// <summary>
/// Multipliers for a linear program that is too large for a tableau, by the preconditioned primal-dual method of Pock and
/// Chambolle.
/// </summary>
internal sealed class PrimalDual
{
    /// <summary>Long rows, such as a budget, would move too slowly at the scale of the short ones.</summary>
    private const double LongRow = 40;

    private readonly LinearProgram _program;
    private readonly double[] _multipliers;
    private readonly double[] _values;
    private readonly double[] _extrapolated;
    private readonly double[] _columnSteps;
    private readonly double[] _rowSteps;

    public PrimalDual(LinearProgram program)
    {
        _program = program;
        _multipliers = new double[program.Rows.Count];
        _values = [.. program.Lower];
        _extrapolated = new double[program.ColumnCount];
        _rowSteps = new double[program.Rows.Count];
        double[] weights = new double[program.ColumnCount];
        double balance = program.Objective.Where(cost => cost != 0).Select(Math.Abs).DefaultIfEmpty(1).Average() / 4;
        foreach ((int place, LinearRow row) in program.Rows.Index())
        {
            double length = Math.Max(1, row.Factors.Sum(Math.Abs));
            double scale = row.Columns.Length > LongRow ? 2 : 1;
            _rowSteps[place] = balance * scale / length;
            for (int entry = 0; entry < row.Columns.Length; entry++)
                weights[row.Columns[entry]] += scale * Math.Abs(row.Factors[entry]);
            StepsPerIteration += 3 * row.Columns.Length + 10;
        }

        _columnSteps = Array.ConvertAll(weights, weight => 1 / (balance * Math.Max(1, weight)));
        StepsPerIteration += 5 * program.ColumnCount;
    }

    public long StepsPerIteration { get; }

    /// <summary>Returns the bound from before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Iterate()
    {
        double bound = _program.BoundBy(_multipliers);
        for (int column = 0; column < _values.Length; column++)
        {
            double moved = _values[column] - _columnSteps[column] * _program.ReducedCosts[column];
            double next = double.MinNative(_program.Upper[column], double.MaxNative(_program.Lower[column], moved));
            _extrapolated[column] = 2 * next - _values[column];
            _values[column] = next;
        }

        for (int place = 0; place < _multipliers.Length; place++)
        {
            LinearRow row = _program.Rows[place];
            double sum = row.SumOf(_extrapolated);
            double raised = _multipliers[place] + _rowSteps[place] * (row.Low - sum);
            double lowered = _multipliers[place] + _rowSteps[place] * (row.High - sum);
            _multipliers[place] = raised > 0 ? raised : Math.Min(0, lowered);
        }

        return bound;
    }
}
