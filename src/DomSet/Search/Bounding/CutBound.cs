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
    private double _share = Settings.Share;

    public static MethodKind Kind { get; } = new("cut bound", "cut bound", Turn.Closing,
        Terms.Costs | Terms.Conflicts, (part, random) => new CutBound(part, random))
    {
        Suits = part => Elimination.Suits(part) && CutRelaxation.Fits(part.Cover, Settings.Resolution),
    };

    public double Claim(Round round)
    {
        double amount = _share * round.Amount;
        bool isReady = part is { Plan: not null, Relaxation: not null }
            && amount >= (double)LeastStepsPerSet * part.Cover.SetCount;
        return isReady && part.Gap > 1 ? amount : 0;
    }

    public void Run(Allowance allowance)
    {
        double gap = part.Gap;
        long before = part.Incumbent.LowerBound;
        for (int attempt = 0; attempt < Settings.Attempts && part.Incumbent.LowerBound == before; attempt++)
        {
            // A forecast that has grown too dark cuts so much that the run gains nothing, and teaches it nothing.
            if (attempt > 0 && allowance.Fraction < Settings.LatestRetry)
                _forecast = new EliminationForecast(part.Cover);
            else if (attempt > 0)
                break;
            Cut(allowance);
        }

        // On a small component the set is soon found, and the bound is all that is left to gain.
        bool isSmall = part.Cover.EntryCount <= Tuning.Elimination.SmallEntries;
        bool hasPaid = isSmall || part.Gap <= (1 - Settings.WorthwhileGain) * gap;
        _share = hasPaid ? Settings.Share : Settings.Decay * Settings.Share;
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

        part.Incumbent.RaiseBound(relaxation.BoundFrom(eliminator.Optimum!.Value));
        part.Incumbent.MergeCompleted([.. eliminator.TakenSets()]);
        return true;
    }
}
