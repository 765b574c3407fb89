using DomSet.Covering;
using Settings = DomSet.Search.Tuning.Relaxation;

namespace DomSet.Search;

/// <summary>Raises the bound toward the LP's, and leaves the prices for the other methods.</summary>
internal class Relaxation(Part part) : IClaimant
{
    private LagrangianBound? _bound;
    private bool _isBrisk = true;
    private bool _isPointless;

    /// <summary>Halves with each round in which the bound, rounded up, stays where it was.</summary>
    private double _promise = 1;

    public static MethodKind Kind { get; } = new("LP bound", "lower bound", Turn.Opening,
        Terms.WithoutSideRows, (part, _) => new Relaxation(part))
    {
        Suits = Suits,
    };

    protected Part Part => part;

    /// <summary>Its share while the bound still rises quickly.</summary>
    protected virtual double BriskShare => Settings.BriskShare;

    public double Claim(Round round)
    {
        if (_isPointless || _bound?.HasConverged == true)
            return 0;

        // On a large component, a bound that takes a good part of the limit would cost more in the set than it tells.
        bool isCheap = Settings.BriskShare * round.Amount <= Settings.BriskAtMost
            && round.Affordable >= Settings.BriskFromStepsPerEntry * part.Cover.EntryCount;
        double share = _isBrisk && isCheap ? BriskShare : Settings.Share;
        return (_isBrisk ? 1 : _promise) * share * round.Amount;
    }

    public void Run(WorkLimit workLimit)
    {
        _bound ??= Start(workLimit);
        _isPointless = _bound is null && !workLimit.IsSpent;
        if (_bound is null)
            return;
        long certain = part.Cover.Connection?.ForcedCost ?? 0;
        double before = _bound.Value;
        long wholeBefore = _bound.Bound;
        part.Incumbent.RaiseBound(certain + _bound.Improve(part.Incumbent.Upper - certain, int.MaxValue, workLimit));
        _promise = _bound.Bound > wholeBefore ? 1 : _promise / 2;
        _isBrisk = !(_bound.Value <= before * (1 + Settings.BriskGain)) || _bound.Iterations < Settings.BriskIterations;
    }

    /// <summary>Returns null if there is nothing to gain, or if the work limit does not suffice.</summary>
    protected virtual LagrangianBound? Start(WorkLimit workLimit)
    {
        Cover cover = (part.Cover.Connection?.Relaxed ?? part.Cover).AsSparse();
        return part.Relaxation = new LagrangianBound(cover, inequalities: CliqueInequalities.Of(cover, workLimit));
    }

    private static bool Suits(Part part) => part.IsList || part.Cover.EntryCount <= Tuning.Forms.MostEntriesToList;
}
