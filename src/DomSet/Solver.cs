using System.Diagnostics;
using DomSet.Bits;
using DomSet.Covering;
using DomSet.Diagnostics;
using DomSet.Graphs;
using DomSet.Purification;
using DomSet.Search;

namespace DomSet;

/// <summary>Finds small dominating sets.</summary>
public static partial class Solver
{
    private const long ParallelBoundFrom = 500_000;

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
        if (problem.Variant is null && algorithm <= Algorithm.Purify)
            return SolveByPaper(problem.Graph, algorithm, options, options.Initial is null ? null : [.. options.Initial]);
        Solution solution = SolveAsCover(problem, algorithm, options, progress, started, cancellationToken);
        if (algorithm > Algorithm.Purify)
            SearchMetrics.Record(ProgressOf(solution, started));
        return solution;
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
        return SolveAsCover(problem, Algorithm.Purify, options, progress: null, Stopwatch.GetTimestamp(),
            CancellationToken.None);
    }

    private static Solution SolveByPaper(Graph graph, Algorithm algorithm, SolverOptions options, int[]? picks)
    {
        if (picks is not null)
            Paper.RequireDominating(graph, picks);
        int[] members = [];
        long bound = Bounds.Lower(graph);

        // The bound needs nothing from the set, so on a large graph it has a thread of its own.
        bool isLarge = graph.VertexCount + graph.EdgeCount >= ParallelBoundFrom;
        Workers.Run(2, isLarge ? options.Threads : 1, job =>
        {
            if (job == 0)
                members = Purify(graph, algorithm, options, picks);
            else if (!graph.Adjacency.IsDense && (isLarge || bound < members.Length))
                bound = Math.Max(bound, PackingBound.OfGraph(graph.Adjacency.Sparse, options.Threads));
        });
        return new Solution(members, members.Length, bound, bound == members.Length, algorithm);
    }

    private static int[] Purify(Graph graph, Algorithm algorithm, SolverOptions options, int[]? picks)
    {
        using var scratch = new Scratch();
        Span<int> start = picks is null ? Greedy.Run(graph.Adjacency, scratch) : picks;
        return Bitset.ToArray(Purifier.Run(graph.Adjacency, start, algorithm, options.Alpha, options.Beta, scratch));
    }

    private static Solution SolveAsCover(Problem problem, Algorithm algorithm, SolverOptions options,
        IProgress<SolverProgress>? progress, long started, CancellationToken cancellationToken)
    {
        bool startsByPaper = problem.Variant is null && !options.KeepsInitial;
        Solution? purified = startsByPaper ? SolveByPaper(problem.Graph, Algorithm.Purify, options, null) : null;
        var limits = new SearchLimits(algorithm, options, problem.Graph.VertexCount, started, cancellationToken);
        int[]? initial = InitialOf(problem, options);
        if (problem.HasTerms)
            return SolveWithTerms(problem, algorithm, initial, limits, progress, started);
        if (purified is not null && initial is null && (purified.IsOptimal || limits.IsOver))
            return Unimproved(purified, algorithm, limits);

        if (purified is not null && initial is null)
            progress?.Report(ProgressOf(purified, started));
        return purified is null ? Search() : limits.Try(Search) ?? Unimproved(purified, algorithm, limits);

        Solution Search()
        {
            var scale = new CostScale(problem.Weights, problem.Graph.CandidateCount);
            var tally = new Tally(scale, progress, started) { PublishesMetrics = limits.Searches };
            var solver = new ProblemSolver(problem, scale.Costs, initial, limits, tally);
            CoverAnswer? first = purified is null ? null : new CoverAnswer(purified.MemberArray, (long)purified.LowerBound);
            return NoteMemory(CoverForm.SolutionOf(scale, solver.Solve(first), algorithm), limits);
        }
    }

    private static Solution SolveWithTerms(Problem problem, Algorithm algorithm, int[]? initial, SearchLimits limits,
        IProgress<SolverProgress>? progress, long started)
    {
        var form = new CoverForm(problem, limits.Memory);
        var tally = new Tally(form.Scale, progress, started) { PublishesMetrics = limits.Searches, Quota = form.Quota };
        var solver = new CoverSolver(limits, tally);
        CoverAnswer answer = solver.Improve(form.Cover, form.First(solver, initial));
        return NoteMemory(form.SolutionOf(answer, algorithm), limits);
    }

    private static int[]? InitialOf(Problem problem, SolverOptions options) => options.Initial?.Select(problem.Graph.Checked)
        .Except(problem.Excluded ?? []).Where(vertex => vertex < problem.Graph.CandidateCount).ToArray();

    private static SolverProgress ProgressOf(Solution solution, long started) =>
        SolverProgress.Of(solution, Stopwatch.GetElapsedTime(started));

    private static Solution Unimproved(Solution first, Algorithm algorithm, SearchLimits limits) =>
        NoteMemory(new Solution(first.MemberArray, first.Weight, first.LowerBound, first.IsOptimal, algorithm), limits);

    private static Solution NoteMemory(Solution solution, SearchLimits limits)
    {
        solution.RanShortOfMemory = limits.RanShortOfMemory && !solution.IsOptimal;
        return solution;
    }
}
