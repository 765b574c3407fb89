using DomSet.Graphs;

namespace DomSet;

/// <summary>
/// What to solve or verify: a graph, and the ways in which the task differs from plain domination. Direction comes
/// from <see cref="Graph.IsDirected"/>. A problem has at most one of <see cref="Budget"/> and <see cref="Coverage"/>, and the
/// rest combine freely, except as each says.
/// A set cover (<see cref="Graph.IsCover"/>) has no distance, and cannot be total or connected.
/// </summary>
/// <param name="Graph">The graph.</param>
public sealed partial record Problem(Graph Graph)
{
    /// <summary>
    /// One finite weight per vertex, or per candidate of a set cover, none negative. The set of least total weight is
    /// sought.
    /// </summary>
    public IReadOnlyList<double>? Weights { get; init; }

    /// <summary>A member dominates the vertices within this many hops.</summary>
    public int Distance { get; init; } = 1;

    /// <summary>Whether a member does not dominate itself, so that it needs another member in reach.</summary>
    public bool Total { get; init; }

    /// <summary>
    /// Whether the members must induce a connected graph. It takes no direction, fold, budget or other condition.
    /// </summary>
    public bool Connected { get; init; }

    /// <summary>
    /// Whether no two members may be adjacent, in either direction, whatever the distance. Not with <see cref="Total"/>.
    /// The candidates of a set cover are never adjacent.
    /// </summary>
    public bool Independent { get; init; }

    /// <summary>
    /// With <see cref="Independent"/>: the most members, or the most weight, are sought instead of the fewest. It
    /// combines only with weights, and required and excluded vertices. A vertex that is not excluded is a member or next
    /// to one.
    /// </summary>
    public bool Largest { get; init; }

    /// <summary>
    /// Each target needs this many members in reach. A member counts for itself, unless <see cref="Total"/>.
    /// </summary>
    public int Fold { get; init; } = 1;

    /// <summary>
    /// The most members, or with weights their most weight, required ones included. The set that dominates the most targets
    /// is then sought.
    /// </summary>
    public double? Budget { get; init; }

    /// <summary>The fraction of the targets that must be dominated, from 0 to 1.</summary>
    public double? Coverage { get; init; }

    /// <summary>
    /// With a budget or a coverage, how much each target counts: one finite number per vertex, or per thing to cover of a
    /// set cover, none negative.
    /// </summary>
    public IReadOnlyList<double>? Demands { get; init; }

    /// <summary>
    /// The most members, required ones included. The set whose farthest target is nearest is then sought: by the distances
    /// that the graph was made from, whatever its radius, or else in hops. It combines only with targets, required and
    /// excluded vertices, and <see cref="Reachable"/>.
    /// </summary>
    public int? Centers { get; init; }

    /// <summary>
    /// Whether targets that too few candidates reach are served as well as they can be, and listed in
    /// <see cref="Solution.Unreached"/>. A coverage is then a fraction of the others.
    /// </summary>
    public bool Reachable { get; init; }

    /// <summary>The vertices that must be dominated. With null, all of them.</summary>
    public IReadOnlyList<int>? Targets { get; init; }

    /// <summary>Vertices that must be members.</summary>
    public IReadOnlyList<int>? Required { get; init; }

    /// <summary>Vertices that must not be members.</summary>
    public IReadOnlyList<int>? Excluded { get; init; }

    internal bool IsPartial => Budget is not null || Coverage is not null;

    /// <summary>Whether a member's reach is a distance that can be told, and not just a number of edges.</summary>
    internal bool HasDistances => Centers is not null || (Graph.Neighborhoods is not null && Distance == 1);

    /// <summary>Whether its cover form is not a plain one.</summary>
    internal bool HasTerms => IsPartial || Fold != 1 || Independent;

    /// <summary>The name of the first way in which this differs from the paper's problem, or null.</summary>
    internal string? Variant => this switch
    {
        { Centers: not null } => "centers",
        { Graph.IsCover: true } => "a set cover",
        { Question: { } question } => question,
        { Graph.IsDirected: true } => "a directed graph",
        { Targets: not null } => "targets",
        { Required.Count: > 0 } => "required vertices",
        { Excluded.Count: > 0 } => "excluded vertices",
        _ => null,
    };

    /// <summary>The first of those that change what is asked of a set.</summary>
    private string? Question => this switch
    {
        { Weights: not null } => "weights",
        { Distance: not 1 } => "a distance",
        { Total: true } => "total domination",
        { Connected: true } => "connected domination",
        { Independent: true } => "independent domination",
        { Fold: not 1 } => "a fold",
        { Budget: not null } => "a budget",
        { Coverage: not null } => "a coverage",
        { Condition: not null } => "conditions",
        { Scores: not null } => "scores",
        { IsGrid: true } => "a power grid",
        _ => null,
    };

    private string CandidateNoun => Graph.IsCover ? "candidates" : "vertices";

    private string TargetNoun => Graph.IsCover ? "things to cover" : "vertices";

    internal void Validate()
    {
        ArgumentNullException.ThrowIfNull(Graph);
        if (Distance < 1)
            throw new ArgumentException("The distance must be at least 1.");
        if (Graph.IsCover)
            RequireCoverVariants();
        if (Connected && Graph.IsDirected)
            throw Refusal("Connected domination is not supported on a directed graph.");
        RequireVertices(Targets);
        RequireVertices(Required);
        RequireVertices(Excluded);
        if (HasTerms || Demands is not null)
            RequireTerms();
        if (IsGrid)
            RequireGrid();
        if (HasConditions)
            RequireConditions();
        if (Scores is not null)
            RequireScores(Scores);
        if (Centers is not null)
            RequireCenters();
        if (Largest)
            RequireLargest();
        if (Weights is not null)
            RequireAmounts(Weights, "weight", 0, Graph.CandidateCount, CandidateNoun);
        if (Demands is not null)
            RequireAmounts(Demands, "demand", Graph.FirstTarget, Graph.VertexCount, TargetNoun);
    }

    internal static NotSupportedException Refusal(string message) => new(Wording.Of(message));

    private void RequireOneQuestion()
    {
        (bool, string) coverage = (Coverage is not null, "--coverage");
        if (Connected)
        {
            RefuseWith("--connected", (Independent, "--independent"), (Fold > 1, "--fold"),
                (Budget is not null, "--budget"), coverage);
        }

        if (Largest)
            RefuseWith("--largest", (Fold > 1, "--fold"), (Budget is not null, "--budget"), coverage);
        if (Budget is not null)
            RefuseWith("--budget", coverage);
    }

    private void RequireTerms()
    {
        if (Fold < 1)
            throw new ArgumentException("The fold must be at least 1.");
        if (Budget is { } budget && !(double.IsFinite(budget) && budget >= 0))
            throw new ArgumentException("The budget is negative or not finite.");
        if (Coverage is not (null or (>= 0 and <= 1)))
            throw new ArgumentException("The coverage must be from 0 to 1.");
        RequireOneQuestion();
        if (Independent)
            RefuseWith("--independent", (Total, "--total"));
        if (Demands is not null && !IsPartial && Capacities is null && Groups is null)
            throw Refusal("--demand needs --budget or --coverage, or groups or a capacity; otherwise every target is dominated.");
    }

    private void RequireCenters()
    {
        if (Centers < 1)
            throw new ArgumentException("There must be at least one center.");
        if (Graph is { IsCover: true, Space: null })
            throw Refusal("--centers on a set cover needs distances; name their column with --length.");
        if (Question is { } other)
            throw Refusal($"--centers cannot be combined with {other}.");
    }

    private void RequireLargest()
    {
        if (!Independent)
            throw Refusal("--largest needs --independent.");
        if (Graph.IsCover)
            throw Refusal("--largest has no meaning for a set cover or for separate sites.");
        RefuseWith("--largest", (Distance != 1, "--distance"), (Targets is not null, "--targets"),
            (Reachable, "--reachable"));
    }

    private void RequireCoverVariants()
    {
        if (Connected || Total || Distance != 1)
        {
            string variant = Connected ? "--connected" : Total ? "--total" : "--distance";
            throw Refusal($"{variant} has no meaning for a set cover or for separate sites.");
        }

        foreach (int vertex in (Targets ?? []).Where(vertex => Graph.Checked(vertex) < Graph.CandidateCount))
            throw new ArgumentException($"The target at vertex index {vertex} is a candidate, not a thing to cover.");
        foreach (int vertex in (Required ?? []).Where(vertex => Graph.Checked(vertex) >= Graph.CandidateCount))
            throw new ArgumentException($"The required vertex at index {vertex} is a thing to cover, not a candidate.");
    }

    private void RequireVertices(IReadOnlyList<int>? vertices)
    {
        for (int index = 0; index < vertices?.Count; index++)
            Graph.Checked(vertices[index]);
    }

    /// <summary>
    /// The amounts are those of the vertices from <paramref name="start"/> to before <paramref name="end"/>.
    /// </summary>
    private void RequireAmounts(IReadOnlyList<double> amounts, string noun, int start, int end, string owners)
    {
        if (amounts.Count != end - start)
            throw new ArgumentException($"There are {amounts.Count} {noun}s for {end - start} {owners}.");
        double total = 0;
        for (int place = 0; place < amounts.Count; place++)
        {
            if (!double.IsFinite(amounts[place]) || amounts[place] < 0)
            {
                string vertex = Graph.Describe(start + place);
                throw new ArgumentException($"The {noun} of vertex {vertex} is negative or not finite.");
            }

            total += amounts[place];
        }

        if (!double.IsFinite(total))
            throw new ArgumentException($"The {noun}s add up to more than a number can hold.");
    }
}
