using Settings = DomSet.Search.Tuning.Cuts;

namespace DomSet.Covering;

/// <summary>A cover's linear program under the simplex method, and the rounds of cuts that tighten it.</summary>
internal sealed class CuttingPlanes
{
    private const double Whole = 1e-6;

    private readonly Cover _cover;
    private readonly CoverProgram _rows;
    private readonly GomoryCuts? _gomory;
    private readonly int _ownRows;

    /// <param name="cover">In lists.</param>
    /// <param name="workLimit">It is charged.</param>
    public CuttingPlanes(Cover cover, WorkLimit workLimit)
    {
        _cover = cover;
        _rows = new CoverProgram(cover, workLimit);
        _ownRows = Program.Rows.Count;
        Simplex = new DualSimplex(Program);
        _gomory = _rows.WholeColumns == Program.ColumnCount ? new GomoryCuts(Program, Simplex) : null;
    }

    public LinearProgram Program => _rows.Program;

    public DualSimplex Simplex { get; }

    /// <summary>So many of the first columns can be taken to be 0 or 1 in every solution.</summary>
    public int WholeColumns => _rows.WholeColumns;

    public static bool IsFraction(double value) => value is > Whole and < 1 - Whole;

    /// <summary>The columns whose fractions may hide a gap.</summary>
    public List<int> Fractions()
    {
        List<int> fractions = [];
        double[] values = Simplex.Values;
        for (int column = 0; column < values.Length; column++)
        {
            if (IsFraction(values[column]) && Program.IsOpen(column) && _rows.IsWorthBranchingOn(column))
                fractions.Add(column);
        }

        return fractions;
    }

    /// <summary>Solves the rows so far. The bound is true however that ends, and infinite if there is no solution.</summary>
    public (double Bound, bool IsOptimal) Solve(long upper, WorkLimit workLimit)
    {
        long mostPivots = Settings.LeastPivots + Settings.PivotsPerRow * Program.Rows.Count;
        SimplexEnd end = Simplex.Solve(CutoffOf(upper), mostPivots, workLimit);
        workLimit.Spend(_cover.EntryCount + 10 * _cover.RowCount);
        if (end == SimplexEnd.Infeasible && Program.IsRefutedBy(Simplex.Multipliers))
            return (double.PositiveInfinity, true);
        double bound = Program.BoundBy(Simplex.Multipliers);
        bool hasLostItsWay = end != SimplexEnd.Optimal && LinearProgram.RoundUp(bound) < upper && !workLimit.IsSpent;
        if (hasLostItsWay)
            Simplex.Restart();
        return (bound, end == SimplexEnd.Optimal);
    }

    /// <summary>Values are whole, so an estimate above this is no better than <paramref name="upper"/>.</summary>
    public static double CutoffOf(long upper) => (upper - 1) * (1 + 1e-5) + 0.01;

    /// <summary>Adds rows that the optimum of the last solve breaks. Returns false if it finds none.</summary>
    public bool AddCuts(bool withGomory, WorkLimit workLimit)
    {
        int most = Settings.LeastCuts + _ownRows / Settings.RowsPerCut;
        List<LinearRow> cuts = [.. _rows.Separate(Simplex.Values, workLimit).Take(most)];
        if (withGomory && _gomory is not null && cuts.Count < Settings.LeastCuts)
            cuts.AddRange(_gomory.Separate(Fractions(), workLimit).Take(most / Settings.CutsPerGomoryCut));
        if (cuts.Count > 0)
            Simplex.ReplaceSlackRows(_ownRows, cuts);
        return cuts.Count > 0;
    }
}
