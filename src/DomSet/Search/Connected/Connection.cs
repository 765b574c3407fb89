using System.Runtime.InteropServices;
using DomSet.Bits;
using DomSet.Covering;
using DomSet.Graphs;

namespace DomSet.Search;

/// <summary>
/// What makes a cover connected. The cover says what must be dominated, and the graph says what is adjacent.
/// </summary>
internal sealed class Connection
{
    private readonly SearchLimits _limits;
    private readonly bool _needsCuts;

    public Connection(Problem problem, Cover cover, SearchLimits limits)
    {
        _limits = limits;
        Graph = problem.Graph.Adjacency;
        Relaxed = Cover = cover;
        Allowed = Bitset.Create(Graph.RowCount);
        Forced = Bitset.Create(Graph.RowCount);
        Bitset.Fill(Allowed, Graph.RowCount);
        foreach (int vertex in problem.Excluded ?? [])
            Bitset.Remove(Allowed, vertex);
        Roots = FindRoots(problem);

        // If every vertex needs a member beside it, a set without some cut vertex lies on one side and misses the other.
        _needsCuts = problem is { Distance: 1, Targets: null };
    }

    public Adjacency Graph { get; }

    public Cover Cover { get; }

    /// <summary>The vertices that may be members.</summary>
    public ulong[] Allowed { get; }

    /// <summary>The vertices that every solution has.</summary>
    public ulong[] Forced { get; private set; }

    /// <summary>
    /// The vertices that hold the rarest element and whose component can cover everything. Each solution has one.
    /// </summary>
    public int[] Roots { get; }

    /// <summary>The cover without connectivity, in which the forced vertices are paid for already.</summary>
    public Cover Relaxed { get; private set; }

    public long ForcedCost { get; private set; }

    public static NoSolutionException OutOfReach(Problem problem, int vertex, int served) =>
        new(problem.Graph, vertex,
            $"is out of reach of a connected set that serves vertex {problem.Graph.Describe(served)}");

    /// <summary>Until this is called, no vertex counts as forced.</summary>
    public void FindForced()
    {
        if (!_needsCuts)
            return;
        ulong[] everything = Bitset.Create(Graph.RowCount);
        Bitset.Fill(everything, Graph.RowCount);
        Forced = CutVertices.Find(Graph, everything, Roots[0], _limits.GuardWithGrace());
        int[] forced = Bitset.ToArray(Forced);
        long[] costs = [.. Cover.Costs];
        foreach (int vertex in forced)
            costs[vertex] = 0;
        Relaxed = new Cover(Cover.Sets, costs, Cover.Elements);
        ForcedCost = Cover.CostOf(forced);
    }

    /// <summary>A connected cover that is grown from a root. Preferred vertices join whenever they are adjacent.</summary>
    public int[] Grow(int root, ulong[]? preferred = null) => BackboneGrowth.Grow(Graph, Cover, Allowed, root, preferred);

    /// <summary>A minimal part of a connected cover; or, after an interruption, any part that is one too.</summary>
    public int[] Pruned(int[] members)
    {
        var backbone = new Backbone(Graph, Cover, members);
        Allowance allowance = _limits.GuardWithGrace();
        allowance.Attempt(() => BackbonePruning.Prune(backbone, allowance));
        return backbone.List.ToArray();
    }

    private int[] FindRoots(Problem problem)
    {
        int rarest = Enumerable.Range(0, Cover.ElementCount).MinBy(Cover.Elements.Length);
        int[] holders = [.. Cover.Elements.List(rarest, Cover.Elements.NewBuffer()).ToArray()
            .OrderByDescending(vertex => GreedyCover.Ratio(Cover.Sets.Length(vertex), Cover.Costs[vertex]))];
        ulong[] unseen = [.. Allowed];
        ulong[] able = Bitset.Create(Graph.RowCount);
        ulong[] covered = Bitset.Create(Cover.ElementCount);
        int[] buffer = Graph.NewBuffer();
        int witness = -1;
        foreach (int holder in holders.Where(holder => Bitset.Contains(unseen, holder)))
        {
            List<int> component = [holder];
            Bitset.Remove(unseen, holder);
            Array.Clear(covered);
            for (int head = 0; head < component.Count; head++)
            {
                Graph.Expect(CollectionsMarshal.AsSpan(component), head);
                Cover.Sets.Expect(CollectionsMarshal.AsSpan(component), head);
                Cover.Sets.Mark(component[head], covered);
                foreach (int neighbor in Graph.ListInside(component[head], unseen, buffer))
                {
                    Bitset.Remove(unseen, neighbor);
                    component.Add(neighbor);
                }
            }

            if (Bitset.Count(covered) == Cover.ElementCount)
                component.ForEach(vertex => Bitset.Add(able, vertex));
            else if (witness < 0)
                witness = Enumerable.Range(0, Cover.ElementCount).First(element => !Bitset.Contains(covered, element));
        }

        int[] roots = [.. holders.Where(holder => Bitset.Contains(able, holder))];
        return roots.Length > 0
            ? roots
            : throw OutOfReach(problem, CoverTranslation.VertexOf(problem, witness),
                CoverTranslation.VertexOf(problem, rarest));
    }
}
