using DomSet.Covering;
using Settings = DomSet.Search.Tuning.Relaxation;

namespace DomSet.Search;

/// <summary>Raises the bound toward the LP's, and leaves the prices for the other methods.</summary>
internal class Relaxation(Part part) : IClaimant
{
    private LagrangianBound? _bound;
    private bool _isBrisk = true;
    private bool _isDone;
    private double _value = double.NegativeInfinity;
    /// <summary>Halves with each round in which the bound, rounded up, stays where it was.</summary>
    private double _promise = 1;

    public static MethodKind Kind { get; } = new("LP bound", "lower bound", Turn.Opening,
        Terms.Costs | Terms.Needs | Terms.Connection, (part, _) => new Relaxation(part))
    {
        Suits = Suits,
    };

    protected Part Part => part;

    /// <summary>Its share while the bound still rises quickly.</summary>
    protected virtual double BriskShare => Settings.BriskShare;

    protected virtual double LaterShare => Settings.Share;

    public double Claim(Round round)
    {
        if (_isDone)
            return 0;

        // On a large component, a bound that takes a good part of the limit would cost more in the set than it tells.
        bool isCheap = Settings.BriskShare * round.Amount <= Settings.BriskAtMost
            && round.Affordable >= Settings.BriskFromStepsPerEntry * part.Cover.EntryCount;
        double share = _isBrisk && isCheap ? BriskShare : LaterShare;
        return (_isBrisk ? 1 : _promise) * share * round.Amount;
    }

    public void Run(WorkLimit workLimit)
    {
        if (Advance(workLimit) is not { } progress)
        {
            _isDone = !workLimit.IsSpent;
            return;
        }

        _isDone = progress.HasConverged;
        _promise = LinearProgram.RoundUp(progress.Value) > LinearProgram.RoundUp(_value) ? 1 : _promise / 2;
        _isBrisk = !(progress.Value <= _value * (1 + Settings.BriskGain)) || progress.Iterations < Settings.BriskIterations;
        _value = progress.Value;
    }

    /// <summary>Raises the incumbent's bound. Returns null if it could not start.</summary>
    protected virtual Progress? Advance(WorkLimit workLimit)
    {
        _bound ??= Start(workLimit);
        if (_bound is null)
            return null;
        long certain = part.Cover.Connection?.ForcedCost ?? 0;
        part.Incumbent.RaiseBound(certain + _bound.Improve(part.Incumbent.Upper - certain, int.MaxValue, workLimit));
        return new Progress(_bound.Value, _bound.Iterations, _bound.HasConverged);
    }
    /// <summary>Returns null if there is nothing to gain, or if the work limit does not suffice.</summary>
    protected virtual LagrangianBound? Start(WorkLimit workLimit)
    {
        Cover cover = (part.Cover.Connection?.Relaxed ?? part.Cover).AsSparse();
        return part.Relaxation = new LagrangianBound(cover);
    }

    private static bool Suits(Part part) => part.IsList || part.Cover.EntryCount <= Tuning.Forms.MostEntriesToList;

    protected readonly record struct Progress(double Value, long Iterations, bool HasConverged);
}
