using System.Runtime.CompilerServices;
using DomSet.Bits;
using DomSet.Covering;
using DomSet.Graphs;

namespace DomSet.Solving;

/// <summary>
/// Lazy greedy for a distance with a fold, a budget or coverage or independence, without the neighbourhoods. Candidates
/// queue by an
/// estimate of their gain, and a breadth-first search measures only those at the front. A pick may take as much of the
/// steps as it does of the task, which keeps the total near a fixed number.
/// </summary>
internal sealed class BallGreedy
{
    private const int StepsPerEntry = 6;

    /// <summary>So many candidates are measured to scale the estimates.</summary>
    private const int Calibrations = 8;

    /// <summary>The estimates are made again once what is wanted has shrunk by this factor.</summary>
    private const int ShrinkingPerEstimate = 3;

    /// <summary>A pick may measure so many candidates, however little they gain.</summary>
    private const int FewestTries = 8;

    /// <summary>Equal estimates are shuffled, or those that are measured would all lie side by side.</summary>
    private const double Jitter = 0.05;

    private readonly Instance _instance;
    private readonly Problem _problem;
    private readonly long[] _profits;
    private readonly SeededRandom _random;
    private readonly WorkLimit _guard;
    private readonly Reach _reach;
    private readonly Adjacency? _conflicts;

    /// <summary>Per vertex, how many more members it needs. Below 0, it has some to spare.</summary>
    private readonly int[] _lacking;

    /// <summary>Per vertex, its gain when that was last measured. Gains only fall.</summary>
    private readonly long[] _gains;

    /// <summary>The members, and those that conflict with one.</summary>
    private readonly ulong[] _barred;
    private readonly List<int> _members = [];
    private long _missed;
    private long _cost;

    /// <param name="instance">With a distance.</param>
    /// <param name="profits">Per vertex, what each member that it needs counts.</param>
    /// <param name="conflicts">Per vertex, those that cannot be members with it.</param>
    /// <param name="random">Breaks ties.</param>
    /// <param name="guard">Counts the work.</param>
    public BallGreedy(Instance instance, long[] profits, Adjacency? conflicts, SeededRandom random, WorkLimit guard)
    {
        _instance = instance;
        _problem = instance.Problem;
        _profits = profits;
        _conflicts = conflicts;
        _random = random;
        _guard = guard;
        _reach = new Reach(_problem.Graph, _problem.Distance, guard, StepsPerEntry);
        _lacking = [.. Enumerable.Repeat(_problem.Fold, profits.Length)];
        _gains = [.. Enumerable.Repeat(long.MaxValue, profits.Length)];
        _barred = Bitset.Create(profits.Length);
        _missed = profits.Sum() * _problem.Fold;
    }

    public int[] Members => [.. _members];

    /// <summary>A target that has too few members.</summary>
    public int Unserved => Enumerable.Range(0, _profits.Length).First(vertex => OpenProfitOf(vertex) > 0);

    private bool IsBudget => _problem.Budget is not null;

    /// <summary>What may stay missed.</summary>
    private long Spared => _problem.Coverage is null ? 0 : _instance.Limit;

    private long Wanted => _missed - Spared;

    /// <summary>Takes what it can of a start, and then further members. Returns whether they are a solution.</summary>
    public bool Complete(IEnumerable<int> start, double steps)
    {
        foreach (int member in _instance.Required.Except(_instance.Settled).Concat(start).Where(MayTake))
            Take(member);
        using var queue = new VertexHeap();
        double stepsPerWorth = steps / Math.Max(1, Wanted);
        double stepsPerCost = IsBudget ? steps / Math.Max(1, _instance.Limit - _cost) : 0;
        long estimatedAt = long.MaxValue;
        while (Wanted > 0)
        {
            if (Wanted <= estimatedAt / ShrinkingPerEstimate)
            {
                Estimate(queue);
                estimatedAt = Wanted;
            }

            int pick = Pick(queue, stepsPerWorth, stepsPerCost);
            if (pick < 0)
                break;
            Take(pick);
        }

        return IsBudget || Wanted <= 0;
    }

    /// <summary>Drops the members that can be spared: the dearest first, and the earliest among equals.</summary>
    public void Prune(WorkLimit workLimit)
    {
        foreach (int member in _members.Except(_instance.Required).OrderByDescending(CostOf).ToArray())
        {
            ReadOnlySpan<int> ball = BallOf(member);
            workLimit.ThrowIfExpired((long)StepsPerEntry * ball.Length);
            long loss = 0;
            foreach (int target in ball)
                loss += _lacking[target] >= 0 ? _profits[target] : 0;
            if (loss > (IsBudget ? 0 : -Wanted))
                continue;
            foreach (int target in ball)
                _lacking[target]++;
            _missed += loss;
            _members.Remove(member);
        }
    }

    private long CostOf(int candidate) => _instance.Costs[candidate];

    private long OpenProfitOf(int target) => _lacking[target] > 0 ? _profits[target] : 0;

    private bool MayTake(int vertex) => Bitset.Contains(_instance.Allowed, vertex) && !Bitset.Contains(_barred, vertex)
        && !(IsBudget && CostOf(vertex) > _instance.Limit - _cost);

    private ReadOnlySpan<int> BallOf(int vertex) => _reach.Ball(vertex)[(_problem.Total ? 1 : 0)..];

    private double RatioOf(int candidate) => GreedyCover.Ratio(Math.Min(_gains[candidate], Wanted), CostOf(candidate));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Measure(int candidate)
    {
        long gain = 0;
        foreach (int target in BallOf(candidate))
            gain += OpenProfitOf(target);
        return _gains[candidate] = gain;
    }

    /// <summary>Queues every candidate that may still gain, also one whose short walks find nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Estimate(VertexHeap queue)
    {
        const int StepsPerCandidate = 40;
        double[] open = new double[_profits.Length];
        for (int vertex = 0; vertex < open.Length; vertex++)
            open[vertex] = OpenProfitOf(vertex);
        double[] walks = WalkCounts.Of(_problem.Graph.Adjacency, _problem.Distance, open, _guard);
        double scale = ScaleOf(walks);
        queue.Reset(open.Length);
        for (int vertex = 0; vertex < open.Length; vertex++)
        {
            _guard.ThrowIfExpired(StepsPerCandidate);
            if (_gains[vertex] == 0 || !MayTake(vertex))
                continue;
            double guess = Math.Min(scale * walks[vertex], Wanted) * (1 + Jitter * _random.NextUnit());
            queue.Push(vertex, Math.Min(RatioOf(vertex), guess * GreedyCover.Ratio(1, CostOf(vertex))));
        }
    }

    private double ScaleOf(double[] walks)
    {
        double gains = 1;
        double counts = 1;
        long lastStep = _guard.Steps + WalkCounts.StepsOf(_problem.Graph.Adjacency, _problem.Distance);
        for (int sample = 0; sample < Calibrations && _guard.Steps < lastStep; sample++)
        {
            int vertex = _random.Next(walks.Length);
            gains += Measure(vertex);
            counts += walks[vertex];
        }

        return gains / counts;
    }

    /// <summary>The best of the front of the queue, or -1 if no candidate gains.</summary>
    private int Pick(VertexHeap queue, double stepsPerWorth, double stepsPerCost)
    {
        long started = _guard.Steps;
        int best = -1;
        for (int tries = 0; queue.Count > 0 && (best < 0 || MayBeat(best, tries)); tries++)
        {
            int candidate = queue.Pop();
            if (!MayTake(candidate) || Measure(candidate) == 0)
                continue;
            if (best < 0 || RatioOf(candidate) > RatioOf(best))
                (best, candidate) = (candidate, best);
            if (candidate >= 0)
                queue.Push(candidate, RatioOf(candidate));
        }

        return best;

        bool MayBeat(int pick, int tries) => queue.TopKey > RatioOf(pick) && (tries < FewestTries
            || _guard.Steps - started < Math.Max(stepsPerWorth * _gains[pick], stepsPerCost * CostOf(pick)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Take(int member)
    {
        foreach (int target in BallOf(member))
        {
            _missed -= OpenProfitOf(target);
            _lacking[target]--;
        }

        _members.Add(member);
        _cost += CostOf(member);
        Bitset.Add(_barred, member);
        _conflicts?.Mark(member, _barred);
    }
}
