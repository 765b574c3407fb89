using DomSet.Covering;
using Settings = DomSet.Search.Tuning.Cuts;

namespace DomSet.Search;

/// <summary>
/// Depth-first branch and cut, for covers whose terms leave the reductions little to do. It fixes columns by their reduced
/// costs. A node ends only by a bound that <see cref="LinearProgram"/> vouches for, or when all its sets are decided and
/// the incumbent has judged them.
/// </summary>
internal sealed class BranchAndCut(Part part) : IClaimant
{
    private readonly Stack<Node> _open = new([new Node(0, Column: -1, 0, 0, 0, 0)]);
    private readonly Stack<int> _fixed = new();
    private CuttingPlanes? _relaxation;
    private Pseudocosts _pseudocosts = null!;
    private int _rootRounds;
    private int _stalledRounds;
    private double _rootBound = double.NegativeInfinity;
    private int? _rootFractions;
    private double _forecast;

    public static MethodKind Kind { get; } = new("branch and cut", "exact search", Turn.Closing,
        Terms.Linear, (part, _) => new BranchAndCut(part))
    {
        Requires = Terms.Linear & ~Terms.Costs,
        Suits = part => part.IsList && Fits(part.Cover),
    };

    private Incumbent Incumbent => part.Incumbent;

    private CuttingPlanes Relaxation => _relaxation!;

    private LinearProgram Program => Relaxation.Program;

    private DualSimplex Simplex => Relaxation.Simplex;

    public static bool Fits(Cover cover) => cover.RowCount <= Settings.MostRows && cover.EntryCount <= Settings.MostEntries;

    public double Claim(Round round)
    {
        if (_rootFractions is not { } fractions)
        {
            double promise = part.Cover.RowCount <= Settings.FewRows ? 1 : part.TrustInLp();
            double share = promise * (round.WantsProof ? Tuning.Exact.ShareForProof : Settings.RootShare);
            return _forecast > Settings.RootWithin * round.Affordable ? 0 : share * round.Amount;
        }

        double smallness = Math.Min(1, Settings.FewFractions / Math.Max(1, fractions));
        return round.Amount * smallness * (round.WantsProof ? Tuning.Exact.ShareForProof : smallness * Tuning.Exact.Share);
    }

    /// <summary>On a large cover, the call that finishes the root ends there, so that the others can use it first.</summary>
    public void Run(WorkLimit workLimit)
    {
        if (_rootFractions is null && part.Cover.RowCount > Settings.FewRows)
            SolveRoot(workLimit);
        else
            Search(workLimit);
    }

    /// <summary>Goes on until the incumbent is proven or the limit is spent.</summary>
    public void Search(WorkLimit workLimit)
    {
        SolveRoot(workLimit);
        while (!workLimit.IsSpent && !Incumbent.IsProven && _open.TryPop(out Node node))
        {
            if (node.Bound < Incumbent.Upper)
                Visit(node, workLimit);
        }

        Incumbent.RaiseBound(_open.Select(node => node.Bound).Append(Incumbent.Upper).Min());
    }

    private void SolveRoot(WorkLimit workLimit)
    {
        _relaxation ??= new CuttingPlanes(part.Cover, workLimit);
        while (_rootFractions is null && !workLimit.IsSpent && !Incumbent.IsProven)
        {
            (long steps, long pivots) = (workLimit.Steps, Simplex.Pivots);
            (double bound, bool isOptimal) = Relaxation.Solve(Incumbent.Upper, workLimit);
            Incumbent.RaiseBound(Math.Min(Incumbent.Upper, LinearProgram.RoundUp(bound)));
            if (!isOptimal && workLimit.IsSpent)
            {
                double stepsPerPivot =
                    (double)(workLimit.Steps - steps) / (Settings.PivotsPerSolve + Simplex.Pivots - pivots);
                _forecast = Settings.PivotsPerInfeasibility * Simplex.Infeasibilities * stepsPerPivot;
                return;
            }

            if (Incumbent.IsProven || !isOptimal || !Tighten(bound, workLimit))
                _rootFractions = Relaxation.Fractions().Count;
        }

        _pseudocosts ??= new Pseudocosts(Relaxation);
    }

    /// <summary>One round at the root. Returns whether another is worth its time.</summary>
    private bool Tighten(double bound, WorkLimit workLimit)
    {
        Range sets = ..part.Cover.SetCount;
        part.Guide = new LinearGuide(Simplex.Values[sets], Program.ReducedCosts[sets], IsOptimum: true);
        bool isWhole = OfferIfWhole();
        bool isStalled = bound - _rootBound < Settings.LeastProgress * (Incumbent.Upper - bound) && !isWhole;
        _stalledRounds = isStalled ? _stalledRounds + 1 : 0;
        _rootBound = bound;
        FixByReducedCosts(bound);
        _fixed.Clear();
        return ++_rootRounds < Settings.MostRounds && _stalledRounds < Settings.Patience
            && Relaxation.AddCuts(withGomory: true, workLimit);
    }

    private void Visit(Node node, WorkLimit workLimit)
    {
        while (_fixed.Count > node.Depth)
        {
            int column = _fixed.Pop();
            Program.Lower[column] = 0;
            Program.Upper[column] = 1;
        }

        if (node.Column >= 0)
            Fix(node.Column, node.Value);
        double bound = Relax(workLimit);
        long whole = Math.Max(node.Bound, LinearProgram.RoundUp(bound));
        if (node.Distance > 0 && double.IsFinite(bound))
            _pseudocosts.Learn(node.Column, node.Value, node.Distance, Simplex.Estimate - node.Estimate);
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
    private double Relax(WorkLimit workLimit)
    {
        for (int round = 0; ; round++)
        {
            (double bound, bool isOptimal) = Relaxation.Solve(Incumbent.Upper, workLimit);
            if (!isOptimal || LinearProgram.RoundUp(bound) >= Incumbent.Upper)
                return bound;
            int rounds = OfferIfWhole() ? Settings.MostRounds : Settings.NodeRounds;
            bool isDone = LinearProgram.RoundUp(bound) >= Incumbent.Upper || round >= rounds;
            if (isDone || !Relaxation.AddCuts(withGomory: false, workLimit))
                return bound;
        }
    }

    private bool OfferIfWhole()
    {
        foreach (double value in Simplex.Values.AsSpan(0, part.Cover.SetCount))
        {
            if (CuttingPlanes.IsFraction(value))
                return false;
        }

        Offer(Simplex.Values);
        return true;
    }

    private void Offer(double[] values)
    {
        int[] sets = [.. Enumerable.Range(0, part.Cover.SetCount).Where(set => values[set] > 0.5)];
        if (part.Cover.Admits(sets))
            Incumbent.Offer(sets);
    }
    private void Fix(int column, int value)
    {
        Program.Lower[column] = Program.Upper[column] = value;
        _fixed.Push(column);
    }

    private void FixByReducedCosts(double bound)
    {
        long upper = Incumbent.Upper;
        for (int column = 0; column < Relaxation.WholeColumns; column++)
        {
            if (Program.IsOpen(column) && LinearProgram.RoundUp(Program.BoundAgainst(bound, column)) >= upper)
                Fix(column, Program.ReducedCosts[column] > 0 ? 0 : 1);
        }
    }

    private void Branch(long bound, WorkLimit workLimit)
    {
        double[] values = Simplex.Values;
        double estimate = Simplex.Estimate;
        int column = Relaxation.Fractions() is { Count: > 0 } fractions
            ? _pseudocosts.Choose(fractions, Incumbent.Upper, workLimit)
            : Enumerable.Range(0, part.Cover.SetCount).Where(Program.IsOpen).DefaultIfEmpty(-1)
                .MaxBy(set => set < 0 ? 0 : values[set]);
        if (column < 0)
        {
            Offer(Program.Lower);
            return;
        }

        // The side that should cost less is searched first.
        bool learns = CuttingPlanes.IsFraction(values[column]);
        int first = learns && _pseudocosts.RiseOf(column, 0) < _pseudocosts.RiseOf(column, 1) / 2 ? 0 : 1;
        foreach (int value in (ReadOnlySpan<int>)[1 - first, first])
            _open.Push(new Node(_fixed.Count, column, value, bound, estimate, learns ? Math.Abs(value - values[column]) : 0));
    }

    /// <param name="Depth">How many fixed columns it inherits.</param>
    /// <param name="Column">The one that it fixes, or -1 at the root.</param>
    /// <param name="Value">To what.</param>
    /// <param name="Bound">On all below it.</param>
    /// <param name="Estimate">Its parent's LP value.</param>
    /// <param name="Distance">How far the column moves, or 0 if there is nothing to learn.</param>
    private readonly record struct Node(int Depth, int Column, int Value, long Bound, double Estimate, double Distance);
}
