using DomSet.Covering;
using DomSet.Graphs;
using Settings = DomSet.Search.Tuning.Cutting;

namespace DomSet.Search;

/// <summary>
/// Raises the bound of a component that is too wide to eliminate: it cuts out elements until the rest fits its work limit,
/// and solves that exactly. The solution, once repaired, is a very good cover away from the cuts.
/// </summary>
internal sealed class LagrangianDecomposition(Part part, SeededRandom random) : IClaimant
{
    /// <summary>Even a narrow tree takes so many steps per set.</summary>
    private const int LeastStepsPerSet = 12_000;

    private EliminationForecast _forecast = new(part.Cover);

    public static MethodKind Kind { get; } = new("cut bound", "cut bound", Turn.Closing,
        Terms.Costs, (part, random) => new LagrangianDecomposition(part, random))
    {
        Suits = part => !IndependentSetSearch.Owns(part) && Elimination.Suits(part)
            && CutRelaxation.Fits(part.Cover, Settings.Resolution),
    };

    public double Claim(Round round)
    {
        double amount = Settings.Share * round.Amount;
        bool isReady = part is { Plan: not null, Relaxation: not null }
            && amount >= (double)LeastStepsPerSet * part.Cover.SetCount;
        return isReady && part.Gap > 1 ? amount : 0;
    }

    public void Run(WorkLimit workLimit)
    {
        long before = part.Incumbent.LowerBound;
        Cut(workLimit);

        // A forecast that has grown too dark cuts so much that the run gains nothing, and teaches it nothing.
        if (part.Incumbent.LowerBound > before)
            return;
        _forecast = new EliminationForecast(part.Cover);
        Cut(workLimit);
    }

    private void Cut(WorkLimit workLimit)
    {
        double[] prices = [.. part.Relaxation!.Duals];
        double baseLoss = Settings.BaseLoss * prices.Average() + double.Epsilon;
        var cut = new List<int>();
        MergeTree tree = part.Plan!.Tree;
        while (!workLimit.IsSpent)
        {
            var relaxation = new CutRelaxation(part.Cover, cut, prices, Settings.Resolution);
            double rotations = Settings.RotationShare * workLimit.Left / Settings.Stages;
            double aim = Settings.SolvingShare * workLimit.Left;
            for (int stage = Settings.Stages; stage > 0 && !workLimit.IsSpent; stage--)
            {
                double excess = _forecast.StepsOf(tree) / aim;
                if (excess > 1)
                {
                    cut.AddRange(CutChoice.Choose(tree, _forecast.Growth, Math.Pow(excess, -1.0 / stage),
                        element => prices[element] + baseLoss, workLimit));
                }

                relaxation = new CutRelaxation(part.Cover, cut, prices, Settings.Resolution);
                tree = tree.Copy(relaxation.Cover, relaxation.Prices);
                if (stage > 1)
                    workLimit.Lend(rotations, new TreeAnnealing(tree, random).Run);
            }

            // A run that overshoots must leave enough for another with more cuts.
            if (workLimit.Lend(Settings.MostForOneRun * workLimit.Left, share => TrySolve(tree, relaxation, share)))
                return;
        }
    }

    private bool TrySolve(MergeTree tree, CutRelaxation relaxation, WorkLimit workLimit)
    {
        var eliminator =
            new Eliminator(tree, workLimit) { MostBytes = Elimination.MostBytes(workLimit.Amount), Forecast = _forecast };
        if (!eliminator.Run())
        {
            _forecast.NoteFailure(tree, eliminator.LackedRoom ? workLimit.Amount : workLimit.Used);
            return false;
        }

        part.Incumbent.RaiseBound(relaxation.BoundFrom(eliminator.Optimum));
        part.Incumbent.MergeCompleted([.. eliminator.TakenSets()]);
        return true;
    }
}
