using DomSet.Bits;
using DomSet.Covering;
using DomSet.Graphs;

namespace DomSet.Solving;

/// <summary>
/// Chooses a target's member as Greedy would, but among a sample of the vertices in its reach. A choice may take as much of
/// the whole work limit as it serves of the targets, which keeps the total within a fixed number of steps.
/// </summary>
internal sealed class CandidateSampler
{
    /// <summary>Each candidate is the best of up to so many by its degree.</summary>
    private const int Tournament = 64;
    private const int TypicalOverlap = 3;

    private readonly Graph _graph;
    private readonly long[] _costs;
    private readonly WorkLimit _guard;
    private readonly Reach _reach;
    private readonly SeededRandom _random;
    private readonly double _stepsPerTarget;
    private readonly long _lastStep;
    private readonly List<int> _pool = [];
    private int _lastSize;

    public CandidateSampler(Problem problem, long[] costs, double allSteps, SeededRandom random, WorkLimit guard)
    {
        _graph = problem.Graph;
        _costs = costs;
        _guard = guard;
        _random = random;
        _reach = new Reach(_graph, problem.Distance, guard, stepsPerEntry: 4);
        _stepsPerTarget = allSteps / Math.Max(1, problem.Targets?.Count ?? _graph.VertexCount);
        _lastStep = guard.Steps + (long)(2 * allSteps);
    }

    /// <param name="target">An open target.</param>
    /// <param name="fallback">A vertex that may serve it.</param>
    /// <param name="open">The open targets.</param>
    /// <param name="mayServe">Whether a vertex in the target's reach may serve it.</param>
    public int Choose(int target, int fallback, ReadOnlySpan<ulong> open, Func<int, bool> mayServe)
    {
        // Along arcs, what a target reaches need not reach it.
        if (_graph.IsDirected || _guard.Steps >= _lastStep)
            return fallback;
        long started = _guard.Steps;
        int best = fallback;
        int gain = GainOf(fallback, open);

        // A poor fallback must not starve the choice that is to mend it.
        double steps = _stepsPerTarget * Math.Max(gain, _lastSize / TypicalOverlap);
        if (_guard.Steps - started > steps)
            return fallback;

        _pool.Clear();
        _pool.AddRange(_reach.Ball(target));
        for (int tries = _pool.Count; tries > 0 && _guard.Steps - started <= steps; tries--)
        {
            int candidate = Draw();
            int other = mayServe(candidate) ? GainOf(candidate, open) : 0;
            if (GreedyCover.Ratio(other, _costs[candidate]) <= GreedyCover.Ratio(gain, _costs[best]))
                continue;
            best = candidate;
            gain = other;
        }

        return best;
    }

    private int GainOf(int vertex, ReadOnlySpan<ulong> open)
    {
        int gain = 0;
        ReadOnlySpan<int> ball = _reach.Ball(vertex);
        _lastSize = ball.Length;
        foreach (int reached in ball)
            gain += Bitset.Bit(open, reached);
        return gain;
    }

    private int Draw()
    {
        int best = _pool[_random.Next(_pool.Count)];
        for (int rounds = _random.Next(Math.Min(Tournament, _pool.Count / 8 + 1)); rounds > 0; rounds--)
        {
            int other = _pool[_random.Next(_pool.Count)];
            best = Promise(other) > Promise(best) ? other : best;
        }

        return best;
    }

    private double Promise(int vertex) => GreedyCover.Ratio(_graph.Adjacency.Length(vertex), _costs[vertex]);
}
