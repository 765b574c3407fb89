using DomSet.Bits;
using DomSet.Covering;
using DomSet.Diagnostics;
using DomSet.Graphs;

namespace DomSet.Search;

/// <summary>Connected domination. The cover says what must be dominated, and the graph says what is connected.</summary>
internal sealed class ConnectedSolver
{
    private const long MostEntriesToList = 1 << 22;

    private readonly Adjacency _graph;
    private readonly Cover _cover;
    private readonly ulong[] _allowed;
    private readonly ulong[] _forced;

    /// <summary>The vertices that hold the rarest element and whose component can cover everything. Each solution has one.</summary>
    private readonly int[] _roots;

    private ConnectedSolver(Problem problem, Cover cover)
    {
        (_graph, _cover) = (problem.Graph.Adjacency, cover);
        Bitset.Fill(_allowed = Bitset.Create(_graph.RowCount), _graph.RowCount);
        foreach (int vertex in problem.Excluded ?? [])
            Bitset.Remove(_allowed, vertex);
        _roots = FindRoots(problem);

        // If every vertex needs a member beside it, a set without some cut vertex lies on one side and misses the other.
        ulong[] everything = Bitset.Create(_graph.RowCount);
        Bitset.Fill(everything, _graph.RowCount);
        _forced = problem is { Distance: 1, Targets: null } ? CutVertices.Find(_graph, everything, _roots[0]) : Bitset.Create(_graph.RowCount);
    }

    public static (int[] Members, long Bound) Solve(Problem problem, Cover cover, int[]? initial, SearchLimits? limits, Tally tally)
    {
        if (cover.ElementCount == 0)
            return ([], 0);
        using var phase = new Phase("connected");
        var solver = new ConnectedSolver(problem, cover);
        int[] start = solver.Construct(solver._roots[0], null);
        if (initial is not null && solver._roots.Intersect(initial).FirstOrDefault(solver._roots[0]) is var root
            && solver.Construct(root, Bitset.Of(cover.SetCount, initial)) is var continued && cover.CostOf(continued) <= cover.CostOf(start))
        {
            start = continued;
        }

        (Cover relaxed, long forcedCost) = solver.Relax();
        var incumbent = new Incumbent(cover, start, forcedCost + PackingBound.Of(relaxed), tally);
        tally.Reset(start.Length, incumbent.Cost, incumbent.LowerBound);
        if (limits is null)
            return (start, incumbent.LowerBound);

        solver.Search(incumbent, relaxed, forcedCost, limits, tally);
        return (incumbent.Sets == start ? start : Pruned(new Backbone(solver._graph, cover, incumbent.Sets)), incumbent.LowerBound);
    }

    private static int[] Pruned(Backbone backbone)
    {
        BackbonePruning.Prune(backbone);
        return backbone.List.ToArray();
    }

    private int[] Construct(int root, ulong[]? preferred) => Pruned(BackboneGrowth.Grow(_graph, _cover, _allowed, root, preferred));

    /// <summary>The cover without connectivity, in which the forced vertices are paid for already.</summary>
    private (Cover Cover, long ForcedCost) Relax()
    {
        long[] costs = [.. _cover.Costs];
        int[] forced = Bitset.ToArray(_forced);
        foreach (int vertex in forced)
            costs[vertex] = 0;
        return (new Cover(_cover.Sets, costs, _cover.Elements), _cover.CostOf(forced));
    }

    private void Search(Incumbent incumbent, Cover relaxed, long forcedCost, SearchLimits limits, Tally tally)
    {
        var random = new SeededRandom(limits.Seed);
        LagrangianBound? relaxation = null;
        double exactShare = _graph.RowCount > BackboneBranching.MostVertices ? 0
            : limits.WantsProof ? 0.8 : 0.2 * Math.Min(1, 60.0 / _graph.RowCount);
        for (long round = 100_000 + 10 * _cover.EntryCount; !incumbent.IsProven && !limits.IsOver;)
        {
            limits.Charge(round = limits.NextRound(round));
            if (relaxed.EntryCount <= MostEntriesToList || !relaxed.Sets.IsDense)
            {
                incumbent.RaiseBound(forcedCost + (relaxation ??= new LagrangianBound(relaxed.AsSparse()))
                    .Improve(incumbent.Cost - forcedCost, int.MaxValue, Slice(0.04 * round)));
            }

            if (exactShare > 0)
                new BackboneBranching(_graph, incumbent, _allowed, _forced, Slice(exactShare * round)).Run(_roots);

            // Where another component could hold the answer, or the set is small, fresh starts see more than one long run.
            int runs = (int)Math.Clamp(round / (2e5 * incumbent.Sets.Length + 1e3 * _cover.EntryCount), 1, 1000);
            SeededRandom[] seeds = [.. Enumerable.Range(0, runs * (limits.IsTimed ? limits.Threads : 1)).Select(_ => random.Fork())];
            int[] best = incumbent.Sets;
            Workers.Run(seeds.Length, limits.IsTimed ? limits.Threads : 1, index =>
            {
                if (incumbent.IsProven || limits.IsInterrupted())
                    return;
                Budget budget = Slice((0.96 - exactShare) * round / runs);
                new BackboneAnnealing(_graph, incumbent, _allowed, _forced, seeds[index])
                    .Run(index % runs == 0 ? best : Construct(_roots[index % _roots.Length], null), budget);
            });
        }

        Budget Slice(double amount) => limits.Slice(amount, incumbent, tally);
    }

    private int[] FindRoots(Problem problem)
    {
        int rarest = Enumerable.Range(0, _cover.ElementCount).MinBy(_cover.Elements.Length);
        int[] holders = [.. _cover.Elements.List(rarest, _cover.Elements.NewBuffer()).ToArray()
            .OrderByDescending(vertex => GreedyCover.Ratio(_cover.Sets.Length(vertex), _cover.Costs[vertex]))];
        ulong[] unseen = [.. _allowed], able = Bitset.Create(_graph.RowCount), covered = Bitset.Create(_cover.ElementCount);
        int[] buffer = _graph.NewBuffer();
        int witness = -1;
        foreach (int holder in holders.Where(holder => Bitset.Contains(unseen, holder)))
        {
            List<int> component = [holder];
            Bitset.Remove(unseen, holder);
            Array.Clear(covered);
            for (int head = 0; head < component.Count; head++)
            {
                _cover.Sets.Mark(component[head], covered);
                foreach (int neighbor in _graph.ListInside(component[head], unseen, buffer))
                {
                    Bitset.Remove(unseen, neighbor);
                    component.Add(neighbor);
                }
            }

            if (Bitset.Count(covered) == _cover.ElementCount)
                component.ForEach(vertex => Bitset.Add(able, vertex));
            else if (witness < 0)
                witness = Enumerable.Range(0, _cover.ElementCount).First(element => !Bitset.Contains(covered, element));
        }

        int[] roots = [.. holders.Where(holder => Bitset.Contains(able, holder))];
        return roots.Length > 0 ? roots : throw new NoSolutionException(problem.Graph, CoverTranslation.VertexOf(problem, witness),
            $"is out of reach of a connected set that serves vertex {problem.Graph.Describe(CoverTranslation.VertexOf(problem, rarest))}");
    }
}
