using DomSet.Graphs;
using DomSet.Numbers;
using DomSet.Spaces;

namespace DomSet.Solving;

/// <summary>
/// A problem on vectors, with the pairs that have been found so far. A set that dominates with them dominates with all.
/// Whatever else is said of it rests on vertices that are complete: compared with all others.
/// </summary>
internal sealed class PartialGraph
{
    /// <summary>Without a limit, a solve compares so many for each row, or all if those are few.</summary>
    private const double PairsPerRow = 8_000;

    /// <summary>So many targets are completed for the bound, but at most one in so many.</summary>
    private const int MostSampled = 256;
    private const int TargetsPerSampled = 50;

    private readonly Problem _whole;
    private readonly Neighborhoods _near;
    private readonly PairSearch _search;
    private readonly int _threads;
    private Problem? _seen;

    public PartialGraph(Problem problem, int threads)
    {
        _whole = problem;
        _near = problem.Graph.Neighborhoods!;
        _threads = threads;
        _search = new PairSearch((VectorSpace)_near.Space, _near.Radius, _near.NewCollector(), threads);
    }

    public bool IsWhole => _search.HasSeenAll;

    public double Steps => _search.Steps;

    /// <summary>The problem with the pairs that are known now.</summary>
    public Problem Seen => _seen ??= Build();

    /// <summary>Whether a missing pair at a member could make a set invalid, or change what it is said to serve.</summary>
    public bool NeedsCompleteMembers =>
        _whole.Independent || _whole.IsPartial || _whole.Groups is not null || _whole.Capacities is not null;

    private IEnumerable<int> Targets => Reachability.TargetsOf(_whole);

    public static double DefaultPairs(Graph graph) =>
        graph.AwaitsManyPairs ? PairsPerRow * graph.VertexCount : double.PositiveInfinity;

    /// <summary>The other questions rest on pairs anywhere in the graph, and get them all.</summary>
    public static bool Serves(Problem problem) => problem is
    {
        Graph.Neighborhoods.AreAwaited: true, Centers: null, Distance: 1, Largest: false, Apart: null, IsGrid: false,
    };

    /// <summary>The problem with enough pairs to give each target a member, if the whole graph has one for it.</summary>
    public static Problem Around(Problem problem, int[] members)
    {
        if (!Serves(problem))
            return problem;
        var graph = new PartialGraph(problem, threads: 0);
        graph.Explore(DefaultPairs(problem.Graph), double.PositiveInfinity, double.PositiveInfinity);
        graph.Include(members);
        return graph.Seen;
    }

    /// <summary>See <see cref="PairSearch.Run"/>.</summary>
    public void Explore(double mostPairs, double mostSteps, double stepsInTime) =>
        _search.Run(mostPairs, mostSteps, stepsInTime);

    /// <summary>Completes a few targets, so that there is a bound.</summary>
    public void CompleteSample()
    {
        int[] targets = [.. Targets];
        int count = Math.Min(MostSampled, (targets.Length + TargetsPerSampled - 1) / TargetsPerSampled);
        Complete(Enumerable.Range(0, count).Select(index => targets[(long)index * targets.Length / count]));
    }

    /// <summary>Completes the targets that seem to have too few candidates.</summary>
    public void CompleteUnreached()
    {
        if (!IsWhole && (_whole.Reachable || !_whole.MayMiss))
            Complete(Reachability.Find(Seen).Unreached);
    }

    public void CompleteAll() => Complete(Enumerable.Range(0, _whole.Graph.CandidateCount));

    /// <summary>Finds the pairs that a given set needs in order to be judged as in the whole graph.</summary>
    public void Include(int[] members)
    {
        if (IsWhole)
            return;
        int[] unserved = NeedsCompleteMembers ? [] : Reachability.Find(Seen with
        {
            Excluded = [.. Enumerable.Range(0, _whole.Graph.CandidateCount).Except(members)],
        }).Unreached;
        Complete(NeedsCompleteMembers || members.Length < unserved.Length ? members : unserved);
    }

    /// <summary>Returns whether any of them was not complete before.</summary>
    public bool Complete(IEnumerable<int> vertices)
    {
        int[] open = [.. vertices.Where(vertex => !_search.IsComplete(vertex))];
        if (open.Length == 0)
            return false;
        if (_seen is not null)
            Reopen(_seen.Graph);
        _search.Complete(open);
        return true;
    }

    /// <summary>From the complete targets alone, and without the conditions that only rule sets out.</summary>
    public OuterBounds? Bounds(SolverOptions options)
    {
        if (IsWhole)
            return null;
        bool servesAll = !_whole.MayMiss && _whole.Demands is null;
        var relaxed = new Problem(Seen.Graph)
        {
            Targets = servesAll ? [.. Targets.Where(_search.IsComplete)] : [],
            Weights = _whole.Weights,
            Required = _whole.Required,
            Excluded = _whole.Excluded,
            Total = _whole.Total,
            Fold = _whole.Fold,
            Needs = _whole.Needs,
            Reachable = _whole.Reachable,
        };
        var quick = new SolverOptions { Threads = options.Threads, MemoryLimit = options.MemoryLimit };
        double weight = Pipeline.Solve(relaxed, Algorithm.Purify, quick, progress: null, started: 0, default).LowerBound;
        if (_whole.Budget is null)
            return new OuterBounds(weight, Covered: null);
        int[] places = [.. Targets.Select(target => target - _whole.Graph.FirstTarget)];
        return new OuterBounds(weight, Amount.Sum(_whole.Demands, places).ToDouble());
    }

    private Problem Build()
    {
        Adjacency rows = _search.Edges.Build(_whole.Graph.VertexCount, _threads);
        if (!IsWhole)
            return _whole with { Graph = _whole.Graph.Partly(rows) };
        _near.Adopt(rows);
        return _whole;
    }

    private void Reopen(Graph found)
    {
        _search.Edges = _near.NewCollector();
        foreach ((int from, int to) in found.GetEdges())
            _search.Edges.Add(from, to);
        _seen = null;
    }
}
