using DomSet.Graphs;

namespace DomSet;

/// <summary>A set cover between the caller's own keys. <see cref="Graph.CoverFromKeys"/> builds it.</summary>
/// <typeparam name="TCandidate">What can be chosen, such as a test or a site.</typeparam>
/// <typeparam name="TElement">What is to be covered, such as a line or a home.</typeparam>
public sealed class KeyedCover<TCandidate, TElement>
    where TCandidate : notnull
    where TElement : notnull
{
    private readonly KeyTable<TCandidate> _candidates;
    private readonly KeyTable<TElement> _elements;

    internal KeyedCover(Graph graph, KeyTable<TCandidate> candidates, KeyTable<TElement> elements)
    {
        Graph = graph;
        _candidates = candidates;
        _elements = elements;
    }

    /// <summary>The cover to solve. Each side's labels are its keys' texts, if those all differ.</summary>
    public Graph Graph { get; }

    /// <summary>The candidates, in order of first appearance. They are the graph's first vertices.</summary>
    public IReadOnlyList<TCandidate> Candidates => _candidates.Keys;

    /// <summary>The problem on this cover, stated in keys. Add a budget, a coverage or a fold to it with <c>with</c>.</summary>
    /// <param name="weights">Gives <see cref="Problem.Weights"/>.</param>
    /// <param name="demands">Gives <see cref="Problem.Demands"/>.</param>
    /// <param name="targets">The elements to cover, if not all are.</param>
    /// <param name="required">Candidates that must be members.</param>
    /// <param name="excluded">Candidates that must not be members.</param>
    /// <exception cref="ArgumentException">A key is not in the cover.</exception>
    public Problem ToProblem(Func<TCandidate, double>? weights = null, Func<TElement, double>? demands = null,
        IEnumerable<TElement>? targets = null, IEnumerable<TCandidate>? required = null,
        IEnumerable<TCandidate>? excluded = null) => new(Graph)
        {
            Weights = weights is null ? null : [.. Candidates.Select(weights)],
            Demands = demands is null ? null : [.. _elements.Keys.Select(demands)],
            Targets = targets is null ? null : [.. targets.Select(key => Candidates.Count + _elements.Require(key, "element"))],
            Required = required is null ? null : VerticesOf(required),
            Excluded = excluded is null ? null : VerticesOf(excluded),
        };

    /// <summary>The members of an answer for this cover, as keys.</summary>
    public IReadOnlyList<TCandidate> KeysOf(Solution solution)
    {
        ArgumentNullException.ThrowIfNull(solution);
        return Array.ConvertAll(solution.MemberArray, member => member < Candidates.Count
            ? Candidates[member]
            : throw new ArgumentException("The solution is of another graph.", nameof(solution)));
    }

    /// <summary>The vertices of some candidates, as <see cref="Verifier"/> takes them.</summary>
    /// <exception cref="ArgumentException">A key is not in the cover.</exception>
    public int[] VerticesOf(IEnumerable<TCandidate> candidates) =>
        [.. candidates.Select(key => _candidates.Require(key, "candidate"))];

    /// <summary>
    /// The key of a thing to cover that an answer or an error names by its vertex, as <see cref="Solution.Unreached"/> does.
    /// </summary>
    public TElement ElementAt(int vertex) => Graph.Checked(vertex) >= Candidates.Count
        ? _elements.Keys[vertex - Candidates.Count]
        : throw new ArgumentOutOfRangeException(nameof(vertex), "This vertex is a candidate.");
}
