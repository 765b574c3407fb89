using DomSet.Covering;
using DomSet.Diagnostics;
using DomSet.Graphs;
using DomSet.Search;

namespace DomSet.Solving;

/// <summary>Shares a solve's limits between finding the pairs of many vectors, and the pipeline.</summary>
internal sealed class VectorSolve(Problem problem, Algorithm algorithm, SolverOptions options,
    IProgress<SolverProgress>? progress, long started, CancellationToken cancellation)
{
    /// <summary>The part of a limit that pairs may take.</summary>
    private const double PairShare = 0.75;

    /// <summary>Kept back for the graph, its bound and a first answer.</summary>
    private const double ClosingNanosecondsPerVertex = 600;

    private readonly PartialGraph _graph = new(problem, options.Threads);

    public static Solution Solve(Problem problem, Algorithm algorithm, SolverOptions options,
        IProgress<SolverProgress>? progress, long started, CancellationToken cancellation)
    {
        // The paper's algorithms are defined on the whole graph.
        if (algorithm >= Algorithm.Purify && PartialGraph.Serves(problem))
            return new VectorSolve(problem, algorithm, options, progress, started, cancellation).Solve();
        if (problem.Centers is null)
        {
            using Checkpoint.Scope scope = Checkpoint.Under(cancellation.ThrowIfCancellationRequested);
            problem.Graph.Neighborhoods!.Build();
        }

        return Pipeline.Solve(problem, algorithm, options, progress, started, cancellation).Itemized(problem);
    }

    private Solution Solve()
    {
        Explore();
        Solution solution;
        try
        {
            solution = SolveSeen();
        }
        catch (Exception error) when (error is NoSolutionException or TimeoutException && !_graph.IsWhole)
        {
            // The missing pairs may hold a solution.
            Insist(_graph.CompleteAll);
            solution = SolveSeen();
        }

        solution.SeenGraph = _graph.IsWhole ? null : _graph.Seen.Graph;
        return solution.Itemized(_graph.Seen);
    }

    private void Explore()
    {
        using var phase = new Phase("join points");
        bool hasLimit = options.TimeLimit is not null || options.WorkLimit is not null;
        bool goesOn = algorithm == Algorithm.Exact || (hasLimit && algorithm == Algorithm.Search);
        double mostPairs = goesOn ? double.PositiveInfinity : PartialGraph.DefaultPairs(problem.Graph);
        double mostSteps = PairShare * options.WorkLimit ?? double.PositiveInfinity;

        var limits = new SearchLimits(algorithm, options, problem.Graph.VertexCount, started, cancellation);
        double stepsInTime = double.PositiveInfinity;
        if (options.TimeLimit is { Ticks: >= 0, TotalNanoseconds: var time })
        {
            double kept = (1 - PairShare) * time + ClosingNanosecondsPerVertex * problem.Graph.VertexCount;
            limits.KeepBack(kept);
            stepsInTime = limits.IsTimed ? Math.Max(0, time - kept) : stepsInTime;
        }

        try
        {
            using (Checkpoint.Under(limits.ThrowIfInterrupted))
                _graph.Explore(mostPairs, mostSteps, stepsInTime);
        }
        catch (WorkLimitException)
        {
            // The pairs that were found stay.
        }

        if (_graph.Steps > 0 && !cancellation.IsCancellationRequested)
            _graph.CompleteSample();
    }

    private Solution SolveSeen()
    {
        Insist(_graph.CompleteUnreached);
        if (options.Initial is { } initial)
            Insist(() => _graph.Include([.. initial.Where(vertex => (uint)vertex < problem.Graph.CandidateCount)]));
        long spent = (long)Math.Min(_graph.Steps, options.WorkLimit ?? 0);
        SolverOptions rest = options with { WorkLimit = options.WorkLimit - spent };
        if (_graph.IsWhole || !_graph.NeedsCompleteMembers)
            return SolveNow(rest, progress);

        // The first answer's members are completed before the search, so that few are left for after the limit.
        SolverOptions quick = options with { WorkLimit = 0, TimeLimit = null };
        Solution first = Settle(SolveNow(quick, watcher: null), quick);
        if (algorithm == Algorithm.Purify)
            return first;
        try
        {
            return Settle(SolveNow(rest with { Initial = first.Members }, progress), quick);
        }
        catch (OperationCanceledException)
        {
            return first;
        }
    }

    /// <summary>Completes the members and mends the set, until that brings no new member.</summary>
    private Solution Settle(Solution solution, SolverOptions quick)
    {
        for (bool hasNew = true; hasNew;)
        {
            Insist(() => hasNew = _graph.Complete(solution.Members));
            if (hasNew)
                solution = SolveNow(quick with { Initial = solution.Members, KeepsInitial = true }, watcher: null);
        }

        return solution;
    }

    private Solution SolveNow(SolverOptions given, IProgress<SolverProgress>? watcher)
    {
        SolverOptions bounded = given with { OuterBounds = _graph.Bounds(options) };
        return Pipeline.Solve(_graph.Seen, algorithm, bounded, watcher, started, cancellation);
    }

    /// <summary>For pairs without which there is no answer. No limit ends it, and a cancellation throws.</summary>
    private void Insist(Action work)
    {
        using Checkpoint.Scope scope = Checkpoint.Under(cancellation.ThrowIfCancellationRequested);
        work();
    }
}
