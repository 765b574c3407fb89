using System.Diagnostics;
using DomSet.Bits;
using DomSet.Diagnostics;
using DomSet.Graphs;
using DomSet.Solving;

namespace DomSet;

/// <summary>Finds small dominating sets.</summary>
public static partial class Solver
{
    /// <summary>
    /// The instructions that the bit kernels use here, such as "avx512", "avx2", "ssse3", "neon" or "scalar".
    /// </summary>
    public static string InstructionSet => KernelSet.Active.Name;

    /// <summary>Solves the plain problem on a graph. See the other overload for the arguments.</summary>
    public static Solution Solve(Graph graph, SolverOptions? options = null,
        IProgress<SolverProgress>? progress = null, CancellationToken cancellationToken = default) =>
        Solve(new Problem(graph), options, progress, cancellationToken);

    /// <summary>Solves a problem.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="options">The algorithm and its limits.</param>
    /// <param name="progress">Told of a search's improvements, at most every 20 ms, possibly on another thread.</param>
    /// <param name="cancellationToken">Ends a search early. It then returns its best set, and does not throw.</param>
    /// <exception cref="NoSolutionException">The problem has no solution.</exception>
    /// <exception cref="NotSupportedException">The algorithm or the combination of variants is not supported.</exception>
    /// <exception cref="InsufficientMemoryException">Not even a first answer would fit in memory.</exception>
    /// <exception cref="TimeoutException">
    /// An independent set that dominates was neither found nor ruled out within the limit. This needs a directed graph or
    /// excluded vertices. A cancellation then throws as well.
    /// </exception>
    /// <exception cref="OperationCanceledException">
    /// It was cancelled while many vectors were compared, and no answer can do without those pairs.
    /// </exception>
    public static Solution Solve(Problem problem, SolverOptions? options = null,
        IProgress<SolverProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        long started = Stopwatch.GetTimestamp();
        problem.Validate();
        Algorithm algorithm = (options ??= new SolverOptions()).Resolve();
        if (problem.Variant is { } variant && algorithm < Algorithm.Purify)
        {
            throw new NotSupportedException($"The paper does not define {algorithm} for {variant}; "
                + "use purify, search or exact.");
        }

        using var phase = new Phase("solve");
        using Workers.Claim claim = Workers.Enter();
        if (problem.Graph.Neighborhoods is { AreAwaited: true })
            return VectorSolve.Solve(problem, algorithm, options, progress, started, cancellationToken);
        return Pipeline.Solve(problem, algorithm, options, progress, started, cancellationToken).Itemized(problem);
    }

    /// <summary>
    /// Mends a set after the graph has changed, in about the time of a quick solve. It adds members for what is no longer
    /// dominated, and drops only those that are then of no use. So the set changes little, where a fresh one might be
    /// smaller.
    /// </summary>
    /// <param name="problem">The problem as it is now.</param>
    /// <param name="previous">The previous members, by their present indices. A -1 stands for a vertex that is gone.</param>
    /// <exception cref="NoSolutionException">The problem has no solution.</exception>
    public static Solution Repair(Problem problem, IEnumerable<int> previous)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(previous);
        problem.Validate();
        using var phase = new Phase("solve");
        var options = new SolverOptions { Initial = [.. previous.Where(vertex => vertex != -1)], KeepsInitial = true };
        return Pipeline.Solve(problem, Algorithm.Purify, options, progress: null, Stopwatch.GetTimestamp(),
            CancellationToken.None).Itemized(problem);
    }
}
