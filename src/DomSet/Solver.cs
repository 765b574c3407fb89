using DomSet.Bits;
using DomSet.Covering;
using DomSet.Diagnostics;
using DomSet.Graphs;
using DomSet.Purification;
using DomSet.Search;

namespace DomSet;

/// <summary>Finds small dominating sets.</summary>
public static class Solver
{
    /// <summary>The instructions that the bit kernels use here, such as "avx512", "avx2", "ssse3", "neon" or "scalar".</summary>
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
    /// <exception cref="InsufficientMemoryException">The neighbourhoods of a distance would not fit in memory.</exception>
    public static Solution Solve(Problem problem, SolverOptions? options = null,
        IProgress<SolverProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        long started = System.Diagnostics.Stopwatch.GetTimestamp();
        problem.Validate();
        Algorithm algorithm = (options ??= new SolverOptions()).Resolve();
        if (problem.Variant is { } variant && algorithm < Algorithm.Purify)
            throw new NotSupportedException($"The paper does not define {algorithm} for {variant}; use purify, search or exact.");

        using var phase = new Phase("solve");
        using Workers.Claim claim = Workers.Enter();
        return problem.Variant is null && algorithm <= Algorithm.Purify
            ? SolveByPaper(problem.Graph, algorithm, options, options.Initial is null ? null : [.. options.Initial])
            : SolveAsCover(problem, algorithm, options, progress, started, cancellationToken);
    }

    private static Solution SolveByPaper(Graph graph, Algorithm algorithm, SolverOptions options, int[]? picks)
    {
        if (picks is not null)
            Paper.RequireDominating(graph, picks);
        using var scratch = new Scratch();
        Span<int> start = picks is null ? Greedy.Run(graph.Adjacency, scratch) : picks;
        int[] members = Bitset.ToArray(Purifier.Run(graph.Adjacency, start, algorithm, options.Alpha, options.Beta, scratch));
        long bound = Bounds.Lower(graph);
        if (!graph.Adjacency.IsDense && bound < members.Length)
            bound = Math.Max(bound, PackingBound.OfGraph(graph.Adjacency.Sparse, options.Threads));
        return new Solution(members, members.Length, bound, bound == members.Length, algorithm);
    }

    private static Solution SolveAsCover(Problem problem, Algorithm algorithm, SolverOptions options,
        IProgress<SolverProgress>? progress, long started, CancellationToken cancellationToken)
    {
        Solution? purified = problem.Variant is null ? SolveByPaper(problem.Graph, Algorithm.Purify, options, null) : null;
        var limits = new SearchLimits(algorithm, options, problem.Graph.VertexCount, started, cancellationToken);
        int[]? initial = options.Initial?.Select(problem.Graph.Checked).Except(problem.Excluded ?? [])
            .Where(vertex => vertex < problem.Graph.CandidateCount).ToArray();
        if (purified is not null && initial is null && (purified.IsOptimal || limits.IsOver))
            return new Solution(purified.Members, purified.Weight, purified.LowerBound, purified.IsOptimal, algorithm);

        var scale = new CostScale(problem.Weights, problem.Graph.CandidateCount);
        Cover cover = CoverTranslation.Translate(problem, scale.Costs);
        var tally = new Tally(scale, progress, started);
        SearchLimits? search = algorithm == Algorithm.Purify ? null : limits;
        (int[] members, long bound) = problem.Connected
            ? ConnectedSolver.Solve(problem, cover, initial, search, tally)
            : CoverSolver.Solve(cover, purified?.Members, initial, (long?)purified?.LowerBound, search, tally);

        Array.Sort(members);
        (double weight, double lowerBound, bool optimal) = scale.Judge(members, bound);
        return new Solution(members, weight, lowerBound, optimal, algorithm);
    }
}
