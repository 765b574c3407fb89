using DomSet.Bits;
using DomSet.Covering;
using DomSet.Graphs;
using DomSet.Search;

namespace DomSet.Solving;

/// <summary>
/// A distance with a fold, a budget or coverage or independence, whose neighbourhoods are dear. <see
/// cref="BallGreedy"/> gives the first
/// answer, and the search drops some members of the best one and fills the gaps anew.
/// </summary>
internal sealed class BallSearch : IImplicitSearch
{
    /// <summary>Above what the sums of walks can be off by, relative to them.</summary>
    private const double Rounding = 1e-6;

    /// <summary>The most that is dropped, as a part of the members.</summary>
    private const double LargestRuin = 0.3;

    private readonly Job _job;
    private readonly Instance _instance;
    private readonly SeededRandom _random;
    private readonly Adjacency? _conflicts;

    /// <summary>Per vertex.</summary>
    private readonly long[] _profits;

    public BallSearch(Job job, SeededRandom random)
    {
        _job = job;
        _instance = job.Instance;
        _random = random;
        Graph graph = _instance.Problem.Graph;
        _conflicts = _instance.Problem.Independent ? CoverTranslation.ConflictsOf(graph, _instance.Required) : null;
        _profits = new long[graph.VertexCount];
        foreach ((int place, int target) in (_instance.Demands?.Open ?? _instance.Targets).Index())
            _profits[target] = _instance.Demands?.Scale.Units[place] ?? 1;
    }

    /// <summary>Conflicts can leave the job without an answer, which only the neighbourhoods can then settle.</summary>
    public void Start(int[] start, SearchLimits limits, WorkLimit guard) =>
        Complete(start, Tuning.Distance.GreedySteps, limits, guard);

    public void Polish(SearchLimits limits, WorkLimit guard)
    {
        Problem problem = _instance.Problem;
        if (_instance.Demands is not { } share)
        {
            _job.RaiseBound(new TreeSweep(_instance).Bound(guard));
        }
        else if (problem.Distance <= WalkCounts.MostHops)
        {
            var partial = new PartialCover(share.Scale.Units, _instance.Limit, problem.Budget is not null);
            double[] profits = Array.ConvertAll(_profits, profit => (double)profit);
            double[] walks = WalkCounts.Of(problem.Graph.Adjacency, problem.Distance, profits, guard);
            _job.RaiseBound(GainBound.Knapsack(partial, _instance.Costs, MostGainOf, partial.TotalProfit));

            long MostGainOf(int vertex) => Bitset.Contains(_instance.Allowed, vertex)
                ? (long)Math.Min(partial.TotalProfit, Math.Ceiling(walks[vertex] * (1 + Rounding)))
                : 0;
        }
    }

    public Effort[] Efforts(SearchLimits limits, WorkLimit guard) =>
        [new("ball search", "local search", 1, steps => Refill(steps, limits, guard))];

    private bool Refill(double steps, SearchLimits limits, WorkLimit guard)
    {
        double ruin = LargestRuin * _random.NextUnit();
        int[] kept = Array.FindAll(_job.Sets, _ => _random.NextUnit() > ruin);
        Complete(kept, Math.Min(steps, Tuning.Distance.GreedySteps), limits, guard);
        return true;
    }

    private void Complete(int[] start, double steps, SearchLimits limits, WorkLimit guard)
    {
        var greedy = new BallGreedy(_instance, _profits, _conflicts, _random, guard);
        if (!greedy.Complete(start, steps))
        {
            if (_conflicts is null)
                throw Unsolvable.Unserved(_instance.Problem, greedy.Unserved);
            return;
        }

        // A signal is heeded only once there is an answer.
        if (!_job.HasAnswer)
            _job.Offer(greedy.Members);
        WorkLimit grace = limits.GuardWithGrace();
        grace.Attempt(() => greedy.Prune(grace));
        _job.Offer(greedy.Members);
    }
}
