using System.Diagnostics;
using DomSet.Diagnostics;
using DomSet.Graphs;
using DomSet.Search;
using DomSet.Solving;

namespace DomSet;

public static partial class Solver
{
    /// <summary>Finds which vertices are in every optimal set, in some, or in none.</summary>
    /// <param name="problem">Any problem but a connected one or one of centers.</param>
    /// <param name="options">The limits. Without one, it goes on until all is decided.</param>
    /// <param name="cancellationToken">Ends it early, as a limit does. What is not proven by then is undecided.</param>
    /// <exception cref="NoSolutionException">The problem has no solution.</exception>
    /// <exception cref="NotSupportedException">The problem is one of those, or the algorithm is not exact.</exception>
    /// <exception cref="TimeoutException">As for a solve.</exception>
    public static Classification Classify(Problem problem, SolverOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = RequireExact(problem, options, "classify");
        using var phase = new Phase("classify");
        using Workers.Claim claim = Workers.Enter();
        SearchLimits limits = ExactLimits(problem, options, cancellationToken);
        return new AllOptima(Narrowed(problem), options, limits).Classify();
    }

    /// <summary>
    /// Lists the optimal sets, each once, and finds each only when it is asked for. A list that ends is complete: a limit
    /// or a cancellation throws. Sets with members that cost nothing, or that fit a budget, count even if they are not
    /// minimal.
    /// </summary>
    /// <param name="problem">Any problem but a connected one or one of centers.</param>
    /// <param name="options">The limits, which count from when the first set is asked for.</param>
    /// <param name="cancellationToken">Ends the list with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="NoSolutionException">When the first set is asked for: the problem has no solution.</exception>
    /// <exception cref="NotSupportedException">The problem is one of those, or the algorithm is not exact.</exception>
    /// <exception cref="TimeoutException">When a set is asked for: a limit has been reached.</exception>
    public static IEnumerable<Solution> Enumerate(Problem problem, SolverOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = RequireExact(problem, options, "enumerate");
        return List();

        IEnumerable<Solution> List()
        {
            SearchLimits limits = ExactLimits(problem, options, cancellationToken);
            foreach (Solution solution in new AllOptima(Narrowed(problem), options, limits).Enumerate())
                yield return solution;
        }
    }

    private static SolverOptions RequireExact(Problem problem, SolverOptions? options, string question)
    {
        ArgumentNullException.ThrowIfNull(problem);
        problem.Validate();
        options ??= new SolverOptions();
        options.Resolve();
        string? flag = problem switch
        {
            { Connected: true } => "--connected",
            { Centers: not null } => "--centers",
            { Scores: not null } => "--prefer",
            { IsGrid: true } => "a power grid",
            _ => Conditions.NeedSideRows(problem) ? $"{problem.Condition} in this mixture" : null,
        };
        if (flag is not null)
            throw Problem.Refusal($"{question} cannot be combined with {flag}.");
        if (options.Algorithm is not (Algorithm.Automatic or Algorithm.Exact))
            throw new NotSupportedException($"{question} is always exact, and cannot use {options.Algorithm}.");
        return options;
    }

    private static Problem Narrowed(Problem problem) => problem.Reachable ? Reachability.Narrow(problem).Narrowed : problem;

    private static SearchLimits ExactLimits(Problem problem, SolverOptions options, CancellationToken cancellation) =>
        new(Algorithm.Exact, options, problem.Graph.VertexCount, Stopwatch.GetTimestamp(), cancellation);
}
