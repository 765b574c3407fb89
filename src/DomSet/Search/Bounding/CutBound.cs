using DomSet.Covering;
using DomSet.Graphs;
using Settings = DomSet.Search.Tuning.Cutting;

namespace DomSet.Search;

/// <summary>
/// Raises the bound of a component that is too wide to eliminate: it cuts out elements until the rest fits its allowance,
/// and solves that exactly. The solution, once repaired, is a very good cover away from the cuts.
/// </summary>
internal sealed class CutBound(Part part, SeededRandom random) : IClaimant
{
    /// <summary>Even a narrow tree takes so many steps per set.</summary>
    private const int LeastStepsPerSet = 12_000;

    private EliminationForecast _forecast = new(part.Cover);

    public static MethodKind Kind { get; } = new("cut bound", "cut bound", Turn.Closing,
        Terms.Costs | Terms.Conflicts, (part, random) => new CutBound(part, random))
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

    public void Run(Allowance allowance)
    {
        long before = part.Incumbent.LowerBound;
        Cut(allowance);

        // A forecast that has grown too dark cuts so much that the run gains nothing, and teaches it nothing.
        if (part.Incumbent.LowerBound > before)
            return;
        _forecast = new EliminationForecast(part.Cover);
        Cut(allowance);
    }

    private void Cut(Allowance allowance)
    {
        double[] prices = [.. part.Relaxation!.Prices];
        double baseLoss = Settings.BaseLoss * prices.Average() + double.Epsilon;
        var cut = new List<int>();
        MergeTree tree = part.Plan!.Tree;
        while (!allowance.IsSpent)
        {
            var relaxation = new CutRelaxation(part.Cover, cut, prices, Settings.Resolution);
            double rotations = Settings.RotationShare * allowance.Left / Settings.Stages;
            double aim = Settings.SolvingShare * allowance.Left;
            for (int stage = Settings.Stages; stage > 0 && !allowance.IsSpent; stage--)
            {
                double excess = _forecast.StepsOf(tree) / aim;
                if (excess > 1)
                {
                    cut.AddRange(CutChoice.Choose(tree, _forecast.Growth, Math.Pow(excess, -1.0 / stage),
                        element => prices[element] + baseLoss, allowance));
                }

                relaxation = new CutRelaxation(part.Cover, cut, prices, Settings.Resolution);
                tree = tree.Copy(relaxation.Cover, relaxation.Prices);
                if (stage > 1)
                    allowance.Lend(rotations, new TreeAnnealing(tree, random).Run);
            }

            // A run that overshoots must leave enough for another with more cuts.
            if (allowance.Lend(Settings.MostForOneRun * allowance.Left, share => TrySolve(tree, relaxation, share)))
                return;
        }
    }

    private bool TrySolve(MergeTree tree, CutRelaxation relaxation, Allowance allowance)
    {
        var eliminator =
            new Eliminator(tree, allowance) { MostBytes = Elimination.MostBytes(allowance.Amount), Forecast = _forecast };
        if (!eliminator.Run())
        {
            _forecast.NoteFailure(tree, eliminator.LackedRoom ? allowance.Amount : allowance.Used);
            return false;
        }

        part.Incumbent.RaiseBound(relaxation.BoundFrom(eliminator.Optimum));
        part.Incumbent.MergeCompleted([.. eliminator.TakenSets()]);
        return true;
    }
}
