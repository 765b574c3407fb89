using DomSet.Covering;

namespace DomSet.Search;

/// <summary>Raises the bound toward that of the LP with a multiplier for each side row.</summary>
internal sealed class SideRowRelaxation(Part part) : IClaimant
{
    private const double Share = 0.15;
    private const int Patience = 500;
    private const double LeastGain = 1e-4;

    /// <summary>Its rows take about 12 bytes an entry, and it needs some hundred passes over them.</summary>
    private const long MostEntries = 4_000_000;
    private const int LeastPasses = 1000;

    private PrimalDual? _method;
    private double _milestone;
    private int _iterationsSinceMilestone;

    public static MethodKind Kind { get; } = new("side row bound", "lower bound", Turn.Opening,
        Terms.Linear, (part, _) => new SideRowRelaxation(part))
    {
        Requires = Terms.SideRows,
        Suits = part => part.IsList && part.Cover.EntryCount <= MostEntries,
    };

    public double Claim(Round round) =>
        _iterationsSinceMilestone >= Patience || round.Affordable < LeastPasses * part.Cover.EntryCount
            ? 0
            : Share * round.Amount;

    public void Run(WorkLimit workLimit)
    {
        _method ??= Start(workLimit);
        while (_iterationsSinceMilestone < Patience && workLimit.Spend(_method.StepsPerIteration))
        {
            double bound = _method.Iterate();
            _iterationsSinceMilestone = bound > _milestone ? 0 : _iterationsSinceMilestone + 1;
            if (bound > _milestone)
                _milestone = bound * (1 + LeastGain);
            if (LinearProgram.RoundUp(bound) > part.Incumbent.LowerBound)
                part.Incumbent.RaiseBound(Math.Min(part.Incumbent.Upper, LinearProgram.RoundUp(bound)));
        }
    }

    private PrimalDual Start(WorkLimit workLimit)
    {
        var relaxation = new CoverProgram(part.Cover, workLimit);
        relaxation.Program.Rows.AddRange(relaxation.Cliques);
        return new PrimalDual(relaxation.Program);
    }
}
