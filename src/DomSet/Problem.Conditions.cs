using DomSet.Spaces;

namespace DomSet;

// The conditions that combine with each other, with a fold, with independence, and with a budget or a coverage.
public sealed partial record Problem
{
    /// <summary>
    /// Each target's own <see cref="Fold"/>, from 0 up: one number per vertex, or per thing to cover of a set cover. A target
    /// counts as covered only with its full need.
    /// </summary>
    public IReadOnlyList<int>? Needs { get; init; }

    /// <summary>
    /// Any two members are more than this apart, either way: in the unit of the graph's radius, or else in hops. Two required
    /// members may be closer.
    /// </summary>
    public double? Apart { get; init; }

    /// <summary>A vertex may be in none or in several.</summary>
    public IReadOnlyList<VertexGroup>? Groups { get; init; }

    /// <summary>
    /// Per vertex, or per candidate of a set cover, the most demand that it can serve. A target's demand may be split between
    /// members. It takes no fold, needs or coverage of a group.
    /// </summary>
    public IReadOnlyList<double>? Capacities { get; init; }

    /// <summary>
    /// Per vertex, or per candidate of a set cover, a finite score. Of equally good sets, one with the greatest sum is
    /// sought. The bounds and <see cref="Solution.IsOptimal"/> stay about the first aim.
    /// </summary>
    public IReadOnlyList<double>? Scores { get; init; }

    /// <summary>
    /// Power domination: members observe their neighbours, and an observed vertex with one unobserved neighbour observes that
    /// too. It takes weights, scores, required and excluded vertices, and a fold K: any K − 1 members may fail.
    /// </summary>
    public bool Power { get; init; }

    /// <summary>
    /// With <see cref="Power"/>, only these vertices propagate. Without it, each gives one equation, which can observe itself
    /// or one neighbour. It combines as that does.
    /// </summary>
    public IReadOnlyList<int>? ZeroInjection { get; init; }

    internal bool IsGrid => Power || ZeroInjection is not null;

    internal bool HasGroupCoverage => Groups?.Any(group => group.Coverage is not null) == true;

    /// <summary>Whether a solution may leave some demand uncovered.</summary>
    internal bool MayMiss => IsPartial || HasGroupCoverage;

    /// <summary>Whether it asks for more than one of a fold, independence, a budget and a coverage can say.</summary>
    internal bool HasConditions => Condition is not null;

    /// <summary>The flag of the first of those.</summary>
    internal string? Condition => this switch
    {
        { Needs: not null } => "--needs",
        { Apart: not null } => "--apart",
        { Groups: not null } => "--groups",
        { Capacities: not null } => "--capacity",
        { Independent: true } when IsPartial || Fold > 1 => "--independent",
        { Fold: > 1, IsPartial: true } => "--fold",
        _ => null,
    };

    internal int NeedOf(int target) => Needs?[target - Graph.FirstTarget] ?? Fold;

    internal double DemandOf(int target) => Demands?[target - Graph.FirstTarget] ?? 1;

    private static void RequireGroup(VertexGroup group)
    {
        ArgumentNullException.ThrowIfNull(group);
        ArgumentNullException.ThrowIfNull(group.Vertices);
        if (group.Min < 0 || group.Max < 0 || group.Coverage is not (null or (>= 0 and <= 1)))
        {
            throw new ArgumentException(
                $"The {group.Mention} has a negative limit, or a coverage outside 0 to 1.");
        }
    }

    private void RequireConditions()
    {
        if (Needs is not null)
            RequireAmounts([.. Needs], "need", Graph.FirstTarget, Graph.VertexCount, TargetNoun);
        if (Capacities is not null)
            RequireAmounts(Capacities, "capacity value", 0, Graph.CandidateCount, CandidateNoun);
        if (Apart is { } apart && !(double.IsFinite(apart) && apart >= 0))
            throw new ArgumentException("The distance between members is negative or not finite.");
        if (Apart is not null && Graph is { IsCover: true, Space: null or PathSpace })
            throw Refusal("--apart needs distances between the candidates, which a set cover does not have.");
        foreach (VertexGroup group in Groups ?? [])
        {
            RequireGroup(group);
            RequireVertices(group.Vertices);
        }

        if (Capacities is not null)
        {
            RefuseWith("--capacity", (Needs is not null, "--needs"), (Fold > 1, "--fold"),
                (HasGroupCoverage, "--group-coverage"));
        }

        RefuseWith(Condition!, (Connected, "--connected"), (Centers is not null, "--centers"), (Largest, "--largest"));
    }

    private void RequireScores(IReadOnlyList<double> scores)
    {
        RequireAmounts([.. scores.Select(Math.Abs)], "score", 0, Graph.CandidateCount, CandidateNoun);
        RefuseWith("--prefer", (Connected, "--connected"), (Centers is not null, "--centers"));
    }

    private void RequireGrid()
    {
        RequireVertices(ZeroInjection);
        RefuseWith(Power ? "--power" : "--zero-injection",
            (Graph.IsCover, "a set cover"), (Graph.IsDirected, "--directed"), (Distance != 1, "--distance"),
            (Total, "--total"), (Connected, "--connected"), (Independent, "--independent"),
            (Budget is not null, "--budget"), (Coverage is not null, "--coverage"), (Centers is not null, "--centers"),
            (Targets is not null, "--targets"), (Reachable, "--reachable"), (HasConditions, Condition ?? ""));
    }

    private static void RefuseWith(string flag, params ReadOnlySpan<(bool IsAsked, string Flag)> others)
    {
        foreach ((bool isAsked, string other) in others)
        {
            if (isAsked)
                throw Refusal($"{flag} cannot be combined with {other}.");
        }
    }
}
