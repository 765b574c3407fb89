namespace DomSet;

/// <summary>What <see cref="Verifier"/> found.</summary>
public sealed class Verification
{
    internal Verification(bool isValid, int? vertex, string message) =>
        (IsValid, Vertex, Message) = (isValid, vertex, message);

    /// <summary>Whether the set solves the problem.</summary>
    public bool IsValid { get; }

    /// <summary>
    /// Whether the set is valid, and would not be without any one member, or would then cover less for its budget.
    /// </summary>
    public bool IsMinimal => IsValid && Vertex is null && KnowsMinimality;
    /// <summary>
    /// The vertex that makes the set invalid, or else a member that it can do without, or else null. A set above its budget
    /// has none.
    /// </summary>
    public int? Vertex { get; }

    /// <summary>
    /// Under a budget or a coverage, the number of dominated targets, or their total demand. Otherwise null.
    /// </summary>
    public double? Covered { get; internal init; }

    /// <summary>With <see cref="Problem.Centers"/>, how far the farthest target is from its nearest member.</summary>
    public double? Radius { get; internal init; }

    /// <summary>With <see cref="Problem.Groups"/>, what the set does for each.</summary>
    public IReadOnlyList<GroupResult>? Groups { get; internal init; }

    /// <summary>The finding in words, with the vertex's label. The wording may change.</summary>
    public string Message { get; }

    internal bool KnowsMinimality { get; init; } = true;
}
