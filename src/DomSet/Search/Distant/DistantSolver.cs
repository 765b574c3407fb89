using DomSet.Covering;
using DomSet.Diagnostics;
using DomSet.Graphs;
using Settings = DomSet.Search.Tuning.Distance;

namespace DomSet.Search;

/// <summary>
/// The way for a distance whose neighbourhoods are dear: a first answer without them, and more sweeps if they stay so.
/// </summary>
internal sealed class DistantSolver(Problem problem, long[] costs, SearchLimits limits, Tally tally)
{
    private readonly TreeSweep _sweep = new(problem, costs);
    private readonly SeededRandom _random = new(limits.Seed);

    /// <summary>A short time limit leaves less for sampling.</summary>
    private double FirstAllowance => Math.Clamp(limits.IsTimed ? limits.Remaining / 4.0 : double.MaxValue,
        Settings.CheapSteps / 4, Settings.SamplingSteps);

    public static bool IsCheap(Graph graph, double steps) =>
        steps <= Settings.CheapSteps + Settings.CheapStepsPerEntry * (graph.VertexCount + graph.Adjacency.EntryCount);

    /// <summary>Whether neighbourhoods that take so many steps should be built after the first answer.</summary>
    public bool IsAffordable(double steps)
    {
        bool fitsTheLimit = steps <= Settings.Share * limits.Remaining;
        return limits.IsTimed ? fitsTheLimit : fitsTheLimit || steps <= Settings.PurifySteps;
    }

    /// <summary>Returns null for a connected problem that only its neighbourhoods can settle.</summary>
    public CoverAnswer? First(int[]? initial)
    {
        using var phase = new Phase("sweep");
        Allowance unlimited = Allowance.Unlimited();
        Adjacency graph = problem.Graph.Adjacency;
        int hub = Enumerable.Range(0, graph.RowCount).MaxBy(graph.Length);
        int[]? members = problem.Connected
            ? _sweep.ConstructConnected(unlimited)
            : Construct(hub, [], FirstAllowance, unlimited);
        if (members is null)
            return null;
        tally.Reset(new Measure(members.Length, CostOf(members)), 0);
        members = Pruned(members);
        if (initial is not null && !problem.Connected)
            members = Continued(Pruned(Construct(hub, initial, FirstAllowance, unlimited)), members);
        else if (initial is not null && Verifier.Verify(problem, initial.Distinct().ToArray()).IsValid)
            members = Continued([.. initial.Distinct()], members);

        var answer = new CoverAnswer(members, 0);
        answer = answer.Or(limits.Try(() => answer with { Bound = _sweep.Bound(limits.GuardWithGrace()) }));
        tally.Reset(new Measure(members.Length, CostOf(members)), answer.Bound);
        return answer;
    }

    public bool IsProven(CoverAnswer answer) => CostOf(answer.Sets) <= answer.Bound;

    public int[] Cheaper(int[] first, int[] second) => CostOf(first) <= CostOf(second) ? first : second;

    /// <summary>Sweeps from other roots until the limit. Each keeps most of the best set, and fills the gaps anew.</summary>
    public CoverAnswer Improve(CoverAnswer answer)
    {
        using var phase = new Phase("sweep");
        while (!problem.Connected && !limits.IsOver && !IsProven(answer))
        {
            double share = _random.NextUnit();
            int[] kept = Array.FindAll(answer.Sets, _ => _random.NextUnit() > share * share);
            int root = _random.Next(problem.Graph.VertexCount);
            double allowance = Math.Min(limits.Remaining / 4.0, Settings.SamplingSteps);
            Allowance guard = limits.Guard;
            if (limits.Try(() => _sweep.Pruned(Construct(root, kept, allowance, guard), guard)) is not { } members
                || guard.IsSpent)
            {
                break;
            }

            limits.Charge(guard.Steps);
            answer = answer with { Sets = Cheaper(members, answer.Sets) };
            tally.Reset(new Measure(answer.Sets.Length, CostOf(answer.Sets)), answer.Bound);
        }

        return answer;
    }

    private int[] Continued(int[] continued, int[] fresh) => limits.KeepsInitial ? continued : Cheaper(continued, fresh);

    private int[] Pruned(int[] members) => problem.Connected ? members : _sweep.Pruned(members, limits.GuardWithGrace());

    private int[] Construct(int root, int[] start, double allowance, Allowance guard) =>
        _sweep.Construct(root, start, new CandidateSampler(problem, costs, allowance, _random, guard), guard);

    private long CostOf(int[] members) => members.Sum(member => costs[member]);
}
