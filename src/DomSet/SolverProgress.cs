namespace DomSet;

/// <summary>Where a search stands. The final set may be smaller still, as it is pruned once more.</summary>
public sealed class SolverProgress
{
    internal SolverProgress(int size, double weight, double lowerBound, TimeSpan elapsed) =>
        (Size, Weight, LowerBound, Elapsed) = (size, weight, lowerBound, elapsed);

    /// <summary>The number of members of the best set so far.</summary>
    public int Size { get; }

    /// <summary>Its weight. Without weights it equals <see cref="Size"/>.</summary>
    public double Weight { get; }

    /// <summary>The best lower bound so far.</summary>
    public double LowerBound { get; }

    /// <summary>See <see cref="Solution.Covered"/>.</summary>
    public double? Covered { get; internal init; }

    /// <summary>See <see cref="Solution.CoveredBound"/>.</summary>
    public double? CoveredBound { get; internal init; }

    /// <summary>See <see cref="Solution.UpperBound"/>.</summary>
    public double? UpperBound { get; internal init; }

    /// <summary>See <see cref="Solution.Radius"/>.</summary>
    public double? Radius { get; internal init; }

    /// <summary>See <see cref="Solution.RadiusBound"/>.</summary>
    public double? RadiusBound { get; internal init; }

    /// <summary>The time since the call.</summary>
    public TimeSpan Elapsed { get; }

    /// <summary>What the search improves: the weight, the coverage or the radius.</summary>
    internal double Value => Radius ?? (CoveredBound is null ? Weight : Covered!.Value);

    /// <summary>The bound on <see cref="Value"/>.</summary>
    internal double Bound => UpperBound ?? RadiusBound ?? CoveredBound ?? LowerBound;

    internal static SolverProgress Of(Solution solution, TimeSpan elapsed) =>
        new(solution.Size, solution.Weight, solution.LowerBound, elapsed)
        {
            Covered = solution.Covered,
            CoveredBound = solution.CoveredBound,
            UpperBound = solution.UpperBound,
            Radius = solution.Radius,
            RadiusBound = solution.RadiusBound,
        };
}
