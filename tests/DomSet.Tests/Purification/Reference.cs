namespace DomSet.Tests;

/// <summary>
/// The paper's algorithms as docs/paper.md words them. Everything is recomputed from its definition at each step.
/// </summary>
internal sealed class Reference(PlainGraph graph, int[] picks, double alpha = 1, double beta = 1)
{
    private readonly SortedSet<int> _members = [.. picks];
    private readonly HashSet<int> _firm = [];

    public static int[] Greedy(PlainGraph graph)
    {
        List<int> picks = [];
        HashSet<int> undominated = [.. graph.Vertices];
        int Active(int vertex) => graph.Neighbors[vertex].Count(undominated.Contains);
        while (graph.Vertices.Except(picks).OrderByDescending(Active).FirstOrDefault(-1) is >= 0 and int best
            && Active(best) > 0)
        {
            picks.Add(best);
            undominated.ExceptWith(graph.Closed(best));
        }

        return [.. picks, .. undominated.Order()];
    }

    /// <summary>Each member's parent, or -1. The forest is built one pick at a time, as in the paper.</summary>
    public Dictionary<int, int> Forest()
    {
        List<(int, int)> oldestFirst = [];
        HashSet<int> roots = [];
        for (int rank = 0; rank < picks.Length; rank++)
        {
            int member = picks[rank];
            int[] joined = [.. picks[..rank].Where(graph.Neighbors[member].Contains).OrderDescending()];
            foreach (int other in joined)
            {
                Dictionary<int, int> toward = Orient(oldestFirst, member);
                List<(int, int)> cycle = [];
                for (int step = other; toward.TryGetValue(step, out int next) && next >= 0; step = next)
                    cycle.AddRange((step, next), (next, step));
                if (cycle.Count > 0)
                    oldestFirst.Remove(oldestFirst.First(cycle.Contains));
                oldestFirst.Add((member, other));
            }

            if (joined.Length != 1)
            {
                roots.ExceptWith(Orient(oldestFirst, member).Keys);
                roots.Add(member);
            }
        }

        return roots.SelectMany(root => Orient(oldestFirst, root)).ToDictionary();
    }

    /// <summary>The members after the procedure's own steps, and after the closing sweep.</summary>
    public (int[] AfterProcedure, int[] Final) Run(Algorithm algorithm)
    {
        _firm.UnionWith(picks.Where(IsNeeded));
        Dictionary<int, int> parents = Forest();
        foreach (int[] cluster in picks.GroupBy(member => Ancestry(parents, member).Last())
            .Select(group => group.Order().ToArray()))
        {
            if (algorithm == Algorithm.PP1)
                PP1(cluster, parents);
            else if (algorithm == Algorithm.PP2)
                PP2(cluster);
            else if (algorithm == Algorithm.PP3)
                PP3(cluster);
        }

        if (algorithm == Algorithm.PP0)
            PP0();
        if (algorithm == Algorithm.PP4)
            Sweep();
        int[] afterProcedure = [.. _members];
        if (algorithm != Algorithm.PP0)
            Sweep();
        return (afterProcedure, [.. _members]);
    }

    private static Dictionary<int, int> Orient(List<(int, int)> edges, int root)
    {
        var parents = new Dictionary<int, int> { [root] = -1 };
        for (var pending = new Queue<int>([root]); pending.TryDequeue(out int vertex);)
        {
            foreach ((int first, int second) in edges)
            {
                if ((first == vertex || second == vertex) && parents.TryAdd(first + second - vertex, vertex))
                    pending.Enqueue(first + second - vertex);
            }
        }

        return parents;
    }

    private static List<int> Ancestry(Dictionary<int, int> parents, int member) =>
        member < 0 ? [] : [member, .. Ancestry(parents, parents[member])];

    private bool IsNeeded(int member) =>
        graph.Closed(member).Any(vertex => graph.Closed(vertex).Count(_members.Contains) == 1);

    private bool IsUndecided(int member) => _members.Contains(member) && !_firm.Contains(member);

    private bool IsFirmlyDominated(int vertex) => graph.Closed(vertex).Any(_firm.Contains);

    private double Balance(int member) =>
        alpha * graph.Neighbors[member].Count(vertex => !picks.Contains(vertex) && !IsFirmlyDominated(vertex))
            + beta * graph.Neighbors[member].Count(IsUndecided);

    private void Purify(int member)
    {
        if (IsUndecided(member) && IsNeeded(member))
            _firm.Add(member);
        else if (IsUndecided(member))
            _members.Remove(member);
    }

    private void Sweep()
    {
        foreach (int member in Enumerable.Reverse(picks).Where(member => !IsNeeded(member)))
            _members.Remove(member);
    }

    private void PP0()
    {
        var parents = new Dictionary<int, int>();
        foreach (int member in picks)
        {
            int[] earlier = [.. graph.Neighbors[member].Where(parents.ContainsKey)];
            parents[member] = earlier.OrderByDescending(other => Ancestry(parents, other).Count).FirstOrDefault(-1);
            foreach (int root in earlier.Where(other => parents[other] < 0 && other != Ancestry(parents, member).Last()))
                parents[root] = member;
        }

        foreach (int leaf in picks.Except(parents.Values).Order())
        {
            for (List<int> path = Ancestry(parents, leaf); path.Count >= 3; path = path[3..])
            {
                Purify(path[1]);
                if (path.Count >= 4)
                    Purify(path[2]);
            }
        }
    }

    private void PP1(int[] cluster, Dictionary<int, int> parents)
    {
        foreach (int member in cluster.Where(parents.ContainsValue)
            .OrderByDescending(member => Ancestry(parents, member).Count))
        {
            int[] children = [.. cluster.Where(child => parents[child] == member)];
            if (children.Any(_firm.Contains))
                Purify(member);
            _firm.Add(_members.Contains(member) ? member : parents[member]);
            if (_members.Contains(member))
                Array.ForEach(children, Purify);
        }
    }

    private void PP2(int[] cluster)
    {
        while (cluster.Where(member => IsUndecided(member) && !graph.Closed(member).All(IsFirmlyDominated))
            .OrderByDescending(Balance).FirstOrDefault(-1) is >= 0 and int best)
        {
            _firm.Add(best);
        }

        _members.ExceptWith(cluster.Where(IsUndecided).ToArray());
    }

    private void PP3(int[] cluster)
    {
        while (cluster.Where(IsUndecided).OrderBy(Balance).FirstOrDefault(-1) is >= 0 and int worst)
        {
            _members.Remove(worst);
            _firm.UnionWith(_members.Where(IsNeeded));
        }
    }
}
