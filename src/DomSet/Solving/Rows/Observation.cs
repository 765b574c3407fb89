using DomSet.Covering;
using DomSet.Graphs;

namespace DomSet.Solving;

/// <summary>How the buses of a power grid come to be observed beyond the members' reach. Its work is local.</summary>
/// <param name="graph">Per bus, itself and its neighbours.</param>
/// <param name="helps">Per bus, whether it can observe for others.</param>
internal abstract class Observation(SparseRows graph, bool[] helps)
{
    public WorkLimit Guard { get; set; } = WorkLimit.Unlimited();

    protected SparseRows Graph => graph;

    protected bool[] Helps => helps;

    /// <summary>Those of some distinct buses that stay unobserved if all others are observed.</summary>
    public abstract int[] StuckAmong(int[] unknown);

    /// <summary>Buses that share no helper do not hinder each other.</summary>
    public List<int[]> PiecesOf(int[] buses)
    {
        HashSet<int> left = [.. buses];
        List<int[]> pieces = [];
        foreach (int bus in buses.Where(left.Contains))
        {
            pieces.Add(BallAround(bus, left, int.MaxValue));
            left.ExceptWith(pieces[^1]);
        }

        return pieces;
    }

    /// <summary>About so many of some buses, the nearest first.</summary>
    public int[] BallAround(int seed, HashSet<int> within, int size)
    {
        List<int> ball = [seed];
        HashSet<int> reached = [seed];
        HashSet<int> helpers = [];
        for (int place = 0; place < ball.Count && ball.Count < size; place++)
        {
            foreach (int helper in graph[ball[place]])
            {
                if (!helps[helper] || !helpers.Add(helper))
                    continue;
                Guard.ThrowIfExpired(20L * graph.Length(helper));
                foreach (int bus in graph[helper])
                {
                    if (within.Contains(bus) && reached.Add(bus))
                        ball.Add(bus);
                }
            }
        }

        return [.. ball];
    }
}
