using DomSet.Bits;
using DomSet.Covering;
using DomSet.Graphs;
using DomSet.Search;

namespace DomSet.Solving;

/// <summary>
/// Answers a problem with a distance in near-linear time, without its neighbourhoods. It sweeps breadth-first trees from
/// the leaves up, and serves each target that is still open from as far up as the distance allows, unless a sample of
/// the vertices around it has a better one.
/// </summary>
internal sealed class TreeSweep
{
    private const int SamplingDivisor = 4;

    private readonly Problem _problem;
    private readonly Adjacency _graph;
    private readonly long[] _costs;
    private readonly int _radius;
    private readonly ulong[] _everything;
    private readonly ulong[] _allowed;
    private readonly ulong[] _targets;
    private readonly int[] _required;
    private NearestSources? _nearestAllowed;

    public TreeSweep(Instance instance)
    {
        _problem = instance.Problem;
        _graph = _problem.Graph.Adjacency;
        _costs = instance.Costs;
        _required = instance.Required;
        _allowed = instance.Allowed;
        int count = _graph.RowCount;
        _radius = Math.Min(_problem.Distance, count);
        _everything = Bitset.Create(count);
        Bitset.Fill(_everything, count);
        _targets = _problem.Targets is null ? _everything : Bitset.Of(count, instance.Targets);
    }

    /// <summary>The labels that show one dominator. Under total domination a vertex's own is of no use to it.</summary>
    private int Labels => _problem.Total ? 2 : 1;

    /// <summary>
    /// An answer that starts from some members, and whose trees start at a vertex. A part of the steps that are
    /// <paramref name="available"/> goes to comparing candidates.
    /// </summary>
    public int[] Construct(int root, int[] start, double available, SeededRandom random, WorkLimit guard)
    {
        double steps = Math.Min(available / SamplingDivisor, Tuning.Distance.SamplingSteps);
        var sampler = new CandidateSampler(_problem, _costs, steps, random, guard);
        SearchForest forest = Span(root, guard);
        List<int> members = [.. _required.Union(start)];
        ulong[] open = [.. _targets];
        var served = new NearestSources(_graph, _radius, Labels) { Open = open };
        served.Add([.. members], guard);
        for (int place = forest.Order.Length - 1; place >= 0; place--)
        {
            int target = forest.Order[place];
            if (Bitset.Contains(open, target))
                Serve(target);
        }

        return [.. members];

        void Serve(int target)
        {
            int ancestor = BestAncestor(target, forest.Parents) ?? NearestAllowed(target, guard).Source;
            members.Add(sampler.Choose(target, ancestor, open, vertex => MayServe(vertex, target)));
            served.Add([members[^1]], guard);
        }
    }

    /// <summary>A minimal part of an answer; or, if the work limit ends first, any part that is an answer too.</summary>
    public int[] Pruned(int[] answer, WorkLimit workLimit)
    {
        List<int> members = [.. answer];
        workLimit.Attempt(() =>
        {
            while (DropSpare(members, workLimit))
            {
            }
        });
        return [.. members];
    }

    /// <summary>
    /// A connected answer, which need not be minimal: the part of one tree that is too far from its leaves to be left out.
    /// Returns null if that tree cannot serve all, where another might.
    /// </summary>
    public int[]? ConstructConnected(WorkLimit guard)
    {
        int firstTarget = Bitset.Next(_targets, 0);
        if (_required.Length == 0 && firstTarget < 0)
            return [];

        // The first tree only finds a member that is far out, from which the second needs no stem.
        int[]? members =
            Trunk(_required is [int required, ..] ? required : NearestAllowed(firstTarget, guard).Source, guard);
        return members is null ? null : Trunk(members[0], guard);
    }

    /// <summary>Whether some distinct, allowed vertices are a connected answer as they stand.</summary>
    public bool IsConnectedAnswer(int[] members, WorkLimit guard)
    {
        var tree = new SearchForest(_graph, Bitset.Of(_graph.RowCount, members));
        if (members is [int first, ..])
            tree.Grow(first, guard);
        ulong[] open = [.. _targets];
        new NearestSources(_graph, _radius, Labels) { Open = open }.Add(members, guard);
        return tree.Order.Length == members.Length && Bitset.Count(open) == 0 && !_required.Except(members).Any();
    }

    /// <summary>Targets that are more than twice the distance apart each need members of their own.</summary>
    public long Bound(WorkLimit guard)
    {
        long certain = _required.Sum(vertex => _costs[vertex]);
        if (_problem.Graph.IsDirected || Bitset.Next(_allowed, 0) < 0)
            return certain;
        ReadOnlySpan<int> order = Span(0, guard).Order;
        var near = new NearestSources(_graph, (int)Math.Min(2L * _radius, _graph.RowCount), kept: 1);
        long apart = 0;
        for (int place = order.Length - 1; place >= 0; place--)
        {
            if (!Bitset.Contains(_targets, order[place]) || near.Of(order[place]).Exists)
                continue;
            near.Add(order.Slice(place, 1), guard);
            apart++;
        }

        long cheapest = Bitset.ToArray(_allowed).Except(_required).Min(vertex => (long?)_costs[vertex]) ?? 0;
        return certain + Math.Max(0, apart * _problem.Fold - _required.Length) * cheapest;
    }

    private NearestSources.Label Dominator(NearestSources sources, int target, int rank = 0) =>
        sources.Of(target, leftOut: _problem.Total ? target : -1, rank);

    private bool MayServe(int vertex, int target) =>
        Bitset.Contains(_allowed, vertex) && !(_problem.Total && vertex == target);

    private SearchForest Span(int root, WorkLimit guard)
    {
        var forest = new SearchForest(_graph, _everything);
        forest.Grow(root, guard);
        for (int vertex = 0; vertex < _graph.RowCount; vertex++)
            forest.Grow(vertex, guard);
        return forest;
    }

    /// <summary>What a member serves beyond the target grows with its height above it.</summary>
    private int? BestAncestor(int target, int[] parents)
    {
        int? best = null;
        double highest = -1;
        for (int hops = 0, vertex = target; hops <= _radius && vertex >= 0; hops++, vertex = parents[vertex])
        {
            double value = (hops + 1) * GreedyCover.Ratio(hops + 1, _costs[vertex]);
            if (value <= highest || !MayServe(vertex, target))
                continue;
            best = vertex;
            highest = value;
        }

        return best;
    }

    private NearestSources.Label NearestAllowed(int target, WorkLimit guard)
    {
        if (_nearestAllowed is null)
        {
            var sources = new NearestSources(_graph, _radius, Labels);
            sources.Add(Bitset.ToArray(_allowed), guard);
            _nearestAllowed = sources;
        }

        return Dominator(_nearestAllowed, target) is { Exists: true } label
            ? label
            : throw Unsolvable.Unserved(_problem, target);
    }

    /// <summary>
    /// Drops members that no target needs, but never both of a target's nearest two. Returns whether there were any.
    /// </summary>
    private bool DropSpare(List<int> members, WorkLimit guard)
    {
        var nearest = new NearestSources(_graph, _radius, Labels + 1);
        nearest.Add([.. members], guard);
        ulong[] spare = Bitset.Of(_graph.RowCount, [.. members.Except(_required)]);
        int[] targets = Bitset.ToArray(_targets);
        foreach (int target in targets)
        {
            if (!Dominator(nearest, target, rank: 1).Exists)
                Bitset.Remove(spare, Dominator(nearest, target).Source);
        }

        foreach (int target in targets)
        {
            int first = Dominator(nearest, target).Source;
            int second = Dominator(nearest, target, rank: 1).Source;
            if (Bitset.Contains(spare, first) && Bitset.Contains(spare, second))
                Bitset.Remove(spare, _costs[first] <= _costs[second] ? first : second);
        }

        return members.RemoveAll(member => Bitset.Contains(spare, member)) > 0;
    }

    /// <summary>The members, deepest first.</summary>
    private int[]? Trunk(int root, WorkLimit guard)
    {
        var tree = new SearchForest(_graph, _allowed);
        tree.Grow(root, guard);
        if (HopsToSpare(tree, guard) is not { } spare)
            return null;
        List<int> members = [];
        for (int place = tree.Order.Length - 1; place > 0; place--)
        {
            int vertex = tree.Order[place];
            if (spare[vertex] <= 0)
                members.Add(vertex);
            spare[tree.Parents[vertex]] = Math.Min(spare[tree.Parents[vertex]], spare[vertex] - 1);
        }

        if (members.Count > 0 || !_problem.Total || !Bitset.Contains(_targets, root))
            return [.. members, root];
        return tree.Order.Length > 1 ? [tree.Order[1], root] : null;
    }

    /// <summary>
    /// Per vertex of the tree, how far above it a member may be and still serve the targets nearest to it.
    /// </summary>
    private int[]? HopsToSpare(SearchForest tree, WorkLimit guard)
    {
        var anchors = new NearestSources(_graph, _radius, kept: 1);
        anchors.Add(tree.Order, guard);
        int[] spare = new int[_graph.RowCount];
        Array.Fill(spare, int.MaxValue);
        foreach (int vertex in Bitset.ToArray(_targets).Concat(_required))
        {
            NearestSources.Label anchor = anchors.Of(vertex);
            bool isRequired = Array.BinarySearch(_required, vertex) >= 0;
            if (!anchor.Exists && Bitset.Count(_allowed) == _graph.RowCount)
                throw Unsolvable.OutOfReach(_problem, vertex, tree.Order[0]);
            if (!anchor.Exists || (isRequired && anchor.Hops > 0))
                return null;
            spare[anchor.Source] = Math.Min(spare[anchor.Source], isRequired ? 0 : _radius - anchor.Hops);
        }

        return spare;
    }
}
