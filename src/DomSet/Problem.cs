namespace DomSet;

/// <summary>
/// What to solve or verify: a graph, and the ways in which the task differs from plain domination. They combine freely,
/// except <see cref="Connected"/> with a directed graph. Direction comes from <see cref="Graph.IsDirected"/>.
/// A set cover (<see cref="Graph.IsCover"/>) takes weights, targets, and required and excluded candidates.
/// </summary>
/// <param name="Graph">The graph.</param>
public sealed record Problem(Graph Graph)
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

    /// <summary>Whether the members must induce a connected graph.</summary>
    public bool Connected { get; init; }

    /// <summary>The vertices that must be dominated. With null, all of them.</summary>
    public IReadOnlyList<int>? Targets { get; init; }

    /// <summary>Vertices that must be members.</summary>
    public IReadOnlyList<int>? Required { get; init; }

    /// <summary>Vertices that must not be members.</summary>
    public IReadOnlyList<int>? Excluded { get; init; }

    /// <summary>The name of the first way in which this differs from the paper's problem, or null.</summary>
    internal string? Variant => this switch
    {
        { Graph.IsCover: true } => "a set cover",
        { Weights: not null } => "weights",
        { Distance: not 1 } => "a distance",
        { Total: true } => "total domination",
        { Connected: true } => "connected domination",
        { Graph.IsDirected: true } => "a directed graph",
        { Targets: not null } => "targets",
        { Required.Count: > 0 } => "required vertices",
        { Excluded.Count: > 0 } => "excluded vertices",
        _ => null,
    };

    internal void Validate()
    {
        ArgumentNullException.ThrowIfNull(Graph);
        if (Distance < 1)
            throw new ArgumentException("The distance must be at least 1.");
        if (Graph.IsCover)
            RequireCoverVariants();
        if (Connected && Graph.IsDirected)
            throw new NotSupportedException("Connected domination is not supported on a directed graph.");
        RequireVertices(Targets);
        RequireVertices(Required);
        RequireVertices(Excluded);
        if (Weights is not null)
            RequireWeights(Weights);
    }

    private void RequireCoverVariants()
    {
        if (Connected || Total || Distance != 1)
        {
            string variant = Connected ? "--connected" : Total ? "--total" : "--distance";
            throw new NotSupportedException($"{variant} has no meaning for a set cover or for separate sites.");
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

    private void RequireWeights(IReadOnlyList<double> weights)
    {
        if (weights.Count != Graph.CandidateCount)
        {
            string noun = Graph.IsCover ? "candidates" : "vertices";
            throw new ArgumentException($"There are {weights.Count} weights for {Graph.CandidateCount} {noun}.");
        }

        double total = 0;
        for (int vertex = 0; vertex < weights.Count; vertex++)
        {
            if (!double.IsFinite(weights[vertex]) || weights[vertex] < 0)
                throw new ArgumentException($"The weight of vertex {Graph.Describe(vertex)} is negative or not finite.");
            total += weights[vertex];
        }

        if (!double.IsFinite(total))
            throw new ArgumentException("The weights add up to more than a number can hold.");
    }
}
