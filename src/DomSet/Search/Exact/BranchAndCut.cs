using DomSet.Covering;

namespace DomSet.Search;

/// <summary>
/// Depth-first branch and cut for small covers with side rows. It branches by pseudocosts, which strong branching starts,
/// and fixes columns by their reduced costs. A node ends only by a bound that <see cref="LinearProgram"/> vouches for, or
/// when all its sets are decided and the incumbent has judged them.
/// </summary>
internal sealed class BranchAndCut(Part part) : IClaimant
{
    private const int MostColumns = 1200;

    /// <summary>From so many columns on, it gets less time, as a proof is unlikely.</summary>
    private const double FewColumns = 300;
    private const double Whole = 1e-6;
    private const int RootRounds = 60;
    private const int NodeRounds = 3;
    private const int CutsPerRound = 25;
    private const int MostSlackCuts = 50;
    private const int PivotsPerNode = 3000;
    private const int PivotsPerProbe = 25;
    private const int ProbesPerNode = 8;
    private const int ReliableFrom = 2;

    private readonly Stack<Node> _open = new([new Node(0, Column: -1, 0, 0, 0, 0)]);
    private readonly Stack<int> _fixed = new();
    private CoverProgram _relaxation = null!;
    private LinearProgram _program = null!;
    private DualSimplex? _simplex;
    private Pseudocost[] _pseudocosts = [];
    private Pseudocost _overall;
    private int _ownRows;
    private int _rowsAtCleaning;

    public static MethodKind Kind { get; } = new("branch and cut", "exact search", Turn.Closing,
        Terms.Linear, (part, _) => new BranchAndCut(part))
    {
        Requires = Terms.SideRows,
        Suits = part => part.IsList && part.Cover.RowCount <= MostColumns,
    };

    private Incumbent Incumbent => part.Incumbent;

    private DualSimplex Simplex => _simplex!;

    /// <summary>Values are whole, so anything above this is no better than the best.</summary>
    private double Cutoff => (Incumbent.Upper - 1) * (1 + 1e-5) + 0.01;

    public double Claim(Round round)
    {
        double smallness = Math.Min(1, FewColumns / part.Cover.RowCount);
        return round.Amount * (round.WantsProof ? Tuning.Exact.ShareForProof : smallness * smallness / 2);
    }

    public void Run(WorkLimit workLimit)
    {
        if (_simplex is null)
            Start(workLimit);
        while (!workLimit.IsSpent && _open.TryPop(out Node node))
        {
            if (node.Bound < Incumbent.Upper)
                Visit(node, workLimit);
        }

        Incumbent.RaiseBound(_open.Select(node => node.Bound).Append(Incumbent.Upper).Min());
    }

    private void Start(WorkLimit workLimit)
    {
        _relaxation = new CoverProgram(part.Cover, workLimit);
        _program = _relaxation.Program;
        _ownRows = _rowsAtCleaning = _program.Rows.Count;
        _pseudocosts = new Pseudocost[2 * _program.ColumnCount];
        _simplex = new DualSimplex(_program);
    }

    private void Visit(Node node, WorkLimit workLimit)
    {
        while (_fixed.Count > node.Depth)
        {
            int column = _fixed.Pop();
            _program.Lower[column] = 0;
            _program.Upper[column] = 1;
        }

        if (node.Column >= 0)
            Fix(node.Column, node.Value);
        double bound = Relax(node.Column < 0 ? RootRounds : NodeRounds, workLimit);
        long whole = Math.Max(node.Bound, LinearProgram.RoundUp(bound));
        if (node.Distance > 0 && double.IsFinite(bound))
            Learn(node.Column, node.Value, node.Distance, Simplex.Estimate - node.Estimate);
        if (whole >= Incumbent.Upper)
            return;
        if (workLimit.IsSpent)
        {
            _open.Push(node with { Bound = whole, Distance = 0 });
            return;
        }

        FixByReducedCosts(bound);
        Branch(whole, workLimit);
    }

    /// <summary>Solves the node's LP with rounds of cuts, and returns a true bound.</summary>
    private double Relax(int rounds, WorkLimit workLimit)
    {
        if (_program.Rows.Count > _rowsAtCleaning + MostSlackCuts)
        {
            Simplex.DropSlackRows(_ownRows);
            _rowsAtCleaning = _program.Rows.Count;
        }

        for (int round = 0; ; round++)
        {
            SimplexEnd end = Simplex.Solve(Cutoff, PivotsPerNode, workLimit);
            workLimit.Spend(4 * part.Cover.EntryCount);
            if (end == SimplexEnd.Infeasible && _program.IsRefutedBy(Simplex.Multipliers))
                return double.PositiveInfinity;
            double bound = _program.BoundBy(Simplex.Multipliers);
            if (end != SimplexEnd.Optimal)
            {
                // It has lost its way in rounding errors.
                if (LinearProgram.RoundUp(bound) < Incumbent.Upper && !workLimit.IsSpent)
                    Simplex.Restart();
                return bound;
            }

            bool isWhole = !Simplex.Values.Take(part.Cover.SetCount).Any(IsFraction);
            if (isWhole)
                Offer(Simplex.Values);
            if (LinearProgram.RoundUp(bound) >= Incumbent.Upper || round >= (isWhole ? RootRounds : rounds)
                || !AddCuts(workLimit))
            {
                return bound;
            }
        }
    }

    private bool AddCuts(WorkLimit workLimit)
    {
        List<LinearRow> cuts = _relaxation.Separate(Simplex.Values);
        foreach (LinearRow cut in cuts.OrderByDescending(cut => cut.ViolationBy(Simplex.Values)).Take(CutsPerRound))
            Simplex.Add(cut);
        workLimit.Spend((10 + cuts.Count) * part.Cover.EntryCount);
        return cuts.Count > 0;
    }

    private static bool IsFraction(double value) => value is > Whole and < 1 - Whole;

    private bool IsOpen(int column) => _program.Lower[column] < _program.Upper[column];

    private void Offer(double[] values) =>
        Incumbent.Offer([.. Enumerable.Range(0, part.Cover.SetCount).Where(set => values[set] > 0.5)]);

    private void Fix(int column, int value)
    {
        _program.Lower[column] = _program.Upper[column] = value;
        _fixed.Push(column);
    }

    /// <summary>With capacities, an element may count in part.</summary>
    private void FixByReducedCosts(double bound)
    {
        int columns = part.Cover.Sides?.Capacities is null ? _program.ColumnCount : part.Cover.SetCount;
        for (int column = 0; column < columns; column++)
        {
            if (IsOpen(column) && LinearProgram.RoundUp(_program.BoundAgainst(bound, column)) >= Incumbent.Upper)
                Fix(column, _program.ReducedCosts[column] > 0 ? 0 : 1);
        }
    }

    private void Branch(long bound, WorkLimit workLimit)
    {
        double[] values = [.. Simplex.Values];
        double estimate = Simplex.Estimate;
        int column = ChooseColumn(values, estimate, workLimit);
        if (column < 0)
        {
            Offer(_program.Lower);
            return;
        }

        // Taking a set decides more than leaving one out, so that side is searched first.
        double fraction = values[column];
        bool learns = IsFraction(fraction);
        _open.Push(new Node(_fixed.Count, column, 0, bound, estimate, learns ? fraction : 0));
        _open.Push(new Node(_fixed.Count, column, 1, bound, estimate, learns ? 1 - fraction : 0));
    }

    /// <summary>Returns -1 if all sets are decided.</summary>
    private int ChooseColumn(double[] values, double estimate, WorkLimit workLimit)
    {
        int[] fractions = [.. Enumerable.Range(0, values.Length).Where(column =>
            IsFraction(values[column]) && IsOpen(column) && _relaxation.IsWorthBranchingOn(column))];
        if (fractions.Length == 0)
        {
            return Enumerable.Range(0, part.Cover.SetCount).Where(IsOpen).DefaultIfEmpty(-1)
                .MaxBy(set => set < 0 ? 0 : values[set]);
        }

        IEnumerable<int> unreliable = fractions.Where(column =>
            Math.Min(_pseudocosts[2 * column].Count, _pseudocosts[2 * column + 1].Count) < ReliableFrom);
        foreach (int column in unreliable.OrderByDescending(ScoreOf).Take(ProbesPerNode).ToArray())
        {
            Probe(column, 0, values[column], estimate, workLimit);
            Probe(column, 1, 1 - values[column], estimate, workLimit);
        }

        return fractions.MaxBy(ScoreOf);

        double ScoreOf(int column) =>
            (Whole + values[column] * GainOf(column, 0)) * (Whole + (1 - values[column]) * GainOf(column, 1));
    }

    private double GainOf(int column, int value) =>
        (_pseudocosts[2 * column + value] is { Count: > 0 } known ? known : _overall).Mean;

    private void Probe(int column, int value, double distance, double estimate, WorkLimit workLimit)
    {
        _program.Lower[column] = _program.Upper[column] = value;
        bool isInfeasible = Simplex.Solve(Cutoff, PivotsPerProbe, workLimit) == SimplexEnd.Infeasible;
        Learn(column, value, distance, (isInfeasible ? Cutoff : Simplex.Estimate) - estimate);
        _program.Lower[column] = 0;
        _program.Upper[column] = 1;
    }

    private void Learn(int column, int value, double distance, double gain)
    {
        double rate = Math.Max(0, gain) / Math.Max(0.01, distance);
        _pseudocosts[2 * column + value] = _pseudocosts[2 * column + value].With(rate);
        _overall = _overall.With(rate);
    }

    /// <param name="Depth">How many fixed columns it inherits.</param>
    /// <param name="Column">The one that it fixes, or -1 at the root.</param>
    /// <param name="Value">To what.</param>
    /// <param name="Bound">On all below it.</param>
    /// <param name="Estimate">Its parent's LP value.</param>
    /// <param name="Distance">How far the column moves, or 0 if there is nothing to learn.</param>
    private readonly record struct Node(int Depth, int Column, int Value, long Bound, double Estimate, double Distance);

    private readonly record struct Pseudocost(double Sum, int Count)
    {
        public double Mean => Count == 0 ? 1 : Sum / Count;

        public Pseudocost With(double rate) => new(Sum + rate, Count + 1);
    }
}
