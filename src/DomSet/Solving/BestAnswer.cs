using DomSet.Numbers;

namespace DomSet.Solving;

/// <summary>The best set that has passed the exact check, and the best bounds, in the problem's own numbers.</summary>
/// <param name="outer">If given, these are the bounds, and those of the instances do not count.</param>
internal sealed class BestAnswer(OuterBounds? outer = null)
{
    private double _lowerBound = outer?.Weight ?? 0;
    private double? _coveredBound = outer?.Covered;
    private bool _hasProof;

    /// <summary>What the solutions and bounds that it is given belong to.</summary>
    public Instance Instance { get; set; } = null!;

    public Appraisal? Set { get; private set; }

    public double Weight => Set?.Weight ?? double.PositiveInfinity;

    /// <summary>An instance's bound holds but for the sets that it has put out, which are dearer than this one.</summary>
    public double LowerBound => Set is null ? _lowerBound : LowerBoundFor(Set);

    public bool HasOuterBounds => outer is not null;

    public double? UpperBound { get; private set; }

    public double? CoveredBound => _coveredBound is { } most ? Math.Max(most, Set?.Covered ?? 0) : null;

    public double? RadiusBound { get; private set; }

    /// <summary>
    /// A bound that is merely near does not count, as light weights beside a huge one still matter to people.
    /// </summary>
    public bool IsOptimal => _hasProof && Set switch
    {
        null => false,
        { Radius: not null } => true,
        _ when UpperBound is { } most => Tolerance.Meet(Set.Weight, most),
        { Covered: { } covered } when CoveredBound is { } most => Tolerance.Meet(covered, most),
        _ => Tolerance.Meet(LowerBound, Set.Weight),
    };

    public double LowerBoundFor(Appraisal set) => Instance.Problem.Largest ? set.Weight : Math.Min(_lowerBound, set.Weight);

    /// <summary>
    /// Takes what is better of a solution and a bound. Returns whether the solution passes the exact check.
    /// </summary>
    public bool Consider(int[] solution, long bound, bool isProven)
    {
        RaiseBound(bound);
        Appraisal? appraisal = Instance.Appraise(solution);
        Set = Better(Set, appraisal);
        _hasProof |= outer is null ? isProven && Instance.IsRelaxation : outer.Covered is null && outer.Weight >= Weight;
        return appraisal is not null;
    }

    public void RaiseBound(long bound)
    {
        if (outer is not null)
            return;
        _lowerBound = Math.Max(_lowerBound, Instance.LowerBoundOf(bound));
        if (Instance.CoveredBoundOf(bound) is { } most)
            _coveredBound = Math.Min(most, _coveredBound ?? most);
        if (Instance.Complement?.UpperBoundOf(bound) is { } heaviest)
            UpperBound = Math.Min(heaviest, UpperBound ?? heaviest);
        if (Instance.RadiusOf(bound) is { } least)
            RadiusBound = Math.Max(least, RadiusBound ?? least);
    }

    /// <summary>The later one wins a tie, as doubles may hide by how much it is better.</summary>
    public Appraisal? Better(Appraisal? earlier, Appraisal? later)
    {
        if (earlier is null || later is null)
            return earlier ?? later;
        bool isWorse = Instance.Problem switch
        {
            { Centers: not null } => later.Radius > earlier.Radius,
            { Largest: true } => later.Weight < earlier.Weight,
            { Budget: not null } => later.Covered < earlier.Covered,
            _ => later.Weight > earlier.Weight,
        };
        return isWorse ? earlier : later;
    }

    public Solution ToSolution(Algorithm algorithm, bool ranShortOfMemory = false)
    {
        Appraisal set = Set ?? throw new TimeoutException(
            "The search found no set that passes the exact check, as the numbers have too many digits.");
        return new Solution(set.Members, set.Weight, LowerBound, IsOptimal, algorithm)
        {
            Covered = set.Covered,
            CoveredBound = CoveredBound,
            UpperBound = UpperBound,
            Radius = set.Radius,
            RadiusBound = RadiusBound > set.Radius ? set.Radius : RadiusBound,
            RanShortOfMemory = ranShortOfMemory && !IsOptimal,
        };
    }
}
