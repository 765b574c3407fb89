using System.Globalization;
using DomSet.Bits;
using DomSet.Diagnostics;
using DomSet.Graphs;

namespace DomSet.Covering;

/// <summary>
/// Turns a budget or a coverage into a cover with a quota, and that cover's numbers back into the problem's. Required
/// vertices are settled first: they are paid for, and their sets are empty. The elements are the targets that are then
/// still open, that have a demand, and that some candidate reaches.
/// </summary>
internal sealed class QuotaScale
{
    private readonly Problem _problem;
    private readonly CostScale _costs;
    private readonly CostScale _demands;
    private readonly long _requiredCost;

    /// <summary>The worth of the targets that some candidate reaches.</summary>
    private readonly long _reachable;

    public QuotaScale(Problem problem, CostScale costs, MemoryCap memory)
    {
        using var phase = new Phase("translate");
        _problem = problem;
        _costs = costs;
        Graph graph = problem.Graph;
        int[] targets = CoverTranslation.Targets(problem);
        _demands = new CostScale(DemandsOf(problem, targets), targets.Length);
        Required = CoverTranslation.Required(problem);
        _requiredCost = Required.Sum(vertex => costs.Costs[vertex]);

        Adjacency reach = CoverTranslation.ReachOf(problem, memory);
        ulong[] barred = Bitset.Of(graph.VertexCount, [.. problem.Excluded ?? []]);
        int[] allowed = [.. Enumerable.Range(0, graph.CandidateCount).Where(set => !Bitset.Contains(barred, set))];
        ulong[] reached = reach.Union(allowed);
        ulong[] settled = reach.Union(Required);
        var open = new List<int>();
        var worths = new List<long>();
        int unreached = -1;
        for (int place = 0; place < targets.Length; place++)
        {
            long worth = _demands.Costs[place];
            bool isReached = Bitset.Contains(reached, targets[place]);
            _reachable += isReached ? worth : 0;
            unreached = unreached < 0 && !isReached && worth > 0 ? targets[place] : unreached;
            if (!isReached || worth == 0 || Bitset.Contains(settled, targets[place]))
                continue;
            open.Add(targets[place]);
            worths.Add(worth);
        }

        long limit = problem.Budget is { } budget ? CostLimit(budget) : MissLimit(problem.Coverage!.Value, unreached);
        Array.ForEach(Required, vertex => Bitset.Add(barred, vertex));
        Adjacency sets = CoverTranslation.Restrict(reach, graph.CandidateCount, [.. open], required: [], barred);
        Cover = new Cover(sets, costs.Costs) { Quota = Quota.Of([.. worths], limit, IsBudget) };
    }

    public Cover Cover { get; }

    /// <summary>The members that no solution of the cover lists.</summary>
    public int[] Required { get; }

    private bool IsBudget => _problem.Budget is not null;

    public SolverProgress ProgressOf(Measure measure, long bound, TimeSpan elapsed)
    {
        double weight = _costs.ToWeight(_requiredCost + measure.Cost);
        return new SolverProgress(Required.Length + measure.Size, weight, _costs.ToWeight(CostBound(bound)), elapsed)
        {
            Covered = _demands.ToWeight(_reachable - measure.Missed),
            CoveredBound = IsBudget ? _demands.MostWeightOf(_reachable - bound) : null,
        };
    }

    public Solution SolutionOf(int[] sets, long bound, Algorithm algorithm)
    {
        int[] members = Bitset.ToArray(Bitset.Of(Cover.SetCount, [.. Required, .. sets]));
        (double weight, double lowerBound, bool isCheapest) = _costs.Judge(members, CostBound(bound));
        long missed = Cover.Measure(sets).Missed;
        double covered = _demands.ToWeight(_reachable - missed);
        return new Solution(members, weight, lowerBound, IsBudget ? missed == bound : isCheapest, algorithm)
        {
            Covered = covered,
            CoveredBound = !IsBudget ? null : missed == bound ? covered : _demands.MostWeightOf(_reachable - bound),
        };
    }

    private static double[]? DemandsOf(Problem problem, int[] targets) => problem.Demands is { } demands
        ? Array.ConvertAll(targets, target => demands[target - problem.Graph.FirstTarget])
        : null;

    private static string Number(double value) => value.ToString(CultureInfo.InvariantCulture);

    private long CostBound(long bound) => _requiredCost + (IsBudget ? 0 : bound);

    private long CostLimit(double budget)
    {
        long limit = _costs.MostWithin(budget) - _requiredCost;
        if (limit >= 0)
            return limit;
        throw new NoSolutionException(_problem.Graph, Required.MaxBy(vertex => _costs.Costs[vertex]),
            $"is required, and all that is required takes {Number(_costs.ToWeight(_requiredCost))} "
            + $"of a budget of {Number(budget)}");
    }

    private long MissLimit(double coverage, int unreached)
    {
        long limit = _reachable - _demands.LeastToReach(coverage);
        if (limit >= 0)
            return limit;
        double total = _demands.ToWeight(_demands.Costs.Sum());
        throw new NoSolutionException(_problem.Graph, unreached,
            $"{CoverTranslation.WhyUnserved(_problem, unreached)}, and only {Number(_demands.ToWeight(_reachable))} "
            + $"of {Number(total)} can be reached, which is short of a coverage of {Number(coverage)}");
    }
}
