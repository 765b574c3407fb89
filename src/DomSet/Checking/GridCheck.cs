namespace DomSet.Checking;

/// <summary>Checks that members observe a power grid, whichever of them fail.</summary>
internal sealed class GridCheck
{
    private readonly Problem _problem;

    /// <summary>Per bus, itself and its neighbours.</summary>
    private readonly int[][] _around;

    /// <summary>Per bus, those among them that can observe it for others.</summary>
    private readonly int[][] _helpers;
    private readonly HashSet<int> _members;

    public GridCheck(Problem problem, int[] members)
    {
        _problem = problem;
        _members = [.. members];
        _around = [.. Enumerable.Range(0, problem.Graph.VertexCount)
            .Select(bus => (int[])[bus, .. problem.Graph.GetNeighbors(bus)])];
        HashSet<int>? injectionFree = problem.ZeroInjection?.ToHashSet();
        _helpers = injectionFree is null
            ? _around
            : Array.ConvertAll(_around, buses => Array.FindAll(buses, injectionFree.Contains));
    }

    /// <summary>A bus that stays unobserved if some members fail, and those members; or null.</summary>
    public (int Bus, int[] Failing)? FindFault() => FindFault(Enumerable.Range(0, _around.Length));

    /// <summary>Whether a solution stays one without a member. Only what is linked to its neighbours can change.</summary>
    public bool CanSpare(int member)
    {
        _members.Remove(member);
        bool isSpare = FindFault(Linked(_around[member].Where(IsDoubtful), IsDoubtful)) is null;
        _members.Add(member);
        return isSpare;
    }

    private bool IsDoubtful(int bus) => _around[bus].Count(_members.Contains) < _problem.Fold;

    private (int Bus, int[] Failing)? FindFault(IEnumerable<int> buses)
    {
        HashSet<int> doubtful = Unobserved(buses.Where(IsDoubtful));
        while (doubtful.Count > 0)
        {
            HashSet<int> piece = Linked([doubtful.Min()], doubtful.Contains);
            doubtful.ExceptWith(piece);
            int[] near = [.. piece.SelectMany(bus => _around[bus]).Where(_members.Contains).Distinct().Order()];
            if (FindFault(piece, near, failing: [], from: 0) is { } fault)
                return fault;
        }

        return null;
    }

    private (int Bus, int[] Failing)? FindFault(HashSet<int> piece, int[] near, int[] failing, int from)
    {
        HashSet<int> dark =
            Unobserved(piece.Where(bus => !_around[bus].Any(other => _members.Contains(other) && !failing.Contains(other))));
        if (dark.Count > 0)
            return (dark.Min(), failing);
        for (int place = from; place < near.Length && failing.Length < _problem.Fold - 1; place++)
        {
            if (FindFault(piece, near, [.. failing, near[place]], place + 1) is { } fault)
                return fault;
        }

        return null;
    }

    /// <summary>The buses that pass a test, and that shared helpers lead to from some.</summary>
    private HashSet<int> Linked(IEnumerable<int> starts, Func<int, bool> passes)
    {
        HashSet<int> linked = [.. starts];
        for (var queue = new Queue<int>(linked); queue.TryDequeue(out int bus);)
        {
            foreach (int other in _helpers[bus].SelectMany(helper => _around[helper]))
            {
                if (!linked.Contains(other) && passes(other) && linked.Add(other))
                    queue.Enqueue(other);
            }
        }

        return linked;
    }

    /// <summary>Those of some buses that may stay so, where all others are observed.</summary>
    private HashSet<int> Unobserved(IEnumerable<int> unknown) =>
        _problem.Power ? Propagate([.. unknown]) : Solve([.. unknown]);

    private HashSet<int> Propagate(HashSet<int> dark)
    {
        for (var queue = new Queue<int>(dark.SelectMany(bus => _helpers[bus]).Distinct()); queue.TryDequeue(out int helper);)
        {
            if (dark.Contains(helper) || _around[helper].Where(dark.Contains).Take(2).ToArray() is not [int bus])
                continue;
            dark.Remove(bus);
            Array.ForEach(_helpers[bus], queue.Enqueue);
        }

        return dark;
    }

    /// <summary>A bus without an equation could take that of any bus that its search has met.</summary>
    private HashSet<int> Solve(int[] unknown)
    {
        Dictionary<int, int> users = [];
        HashSet<int> dark = [];
        foreach (int start in unknown)
        {
            // Per bus that is met, the one that wants its equation, and that equation.
            Dictionary<int, (int Bus, int Equation)> met = new() { [start] = (-1, -1) };
            (int Bus, int Equation) move = (-1, -1);
            for (var queue = new Queue<int>([start]); move.Bus < 0 && queue.TryDequeue(out int bus);)
            {
                foreach (int equation in _helpers[bus])
                {
                    if (!users.TryGetValue(equation, out int user))
                        move = (bus, equation);
                    else if (!dark.Contains(user) && met.TryAdd(user, (bus, equation)))
                        queue.Enqueue(user);
                }
            }

            if (move.Bus < 0)
                dark.UnionWith(met.Keys);
            for (; move.Bus >= 0; move = met[move.Bus])
                users[move.Equation] = move.Bus;
        }

        return dark;
    }
}
