using System.Runtime.CompilerServices;
using DomSet.Bits;
using DomSet.Covering;
using DomSet.Graphs;

namespace DomSet.Search;

/// <summary>
/// Annealing that never leaves the connected covers. A move adds a vertex or two beside the members, then removes the members that
/// this has freed: those that shared an element with the new vertices, and those on the cycles that they closed.
/// </summary>
internal sealed class BackboneAnnealing(Adjacency graph, Incumbent incumbent, ulong[] allowed, ulong[] forced, SeededRandom random)
{
    private const int MostVisits = 400;
    private const int MostCandidates = 24;

    private readonly List<int> _added = [];
    private readonly List<int> _removed = [];
    private readonly List<int> _candidates = [];
    private readonly int[] _buffer = graph.NewBuffer();

    public void Run(int[] start, Budget budget)
    {
        var backbone = new Backbone(graph, incumbent.Cover, start);
        double typicalCost = Math.Max(1.0, backbone.Cost) / start.Length;
        long bestCost = incumbent.Cost, charged = 0, nextOffer = 0;
        while (budget.Spend(backbone.Steps - charged + 40))
        {
            charged = backbone.Steps;
            Move(backbone, -0.3 * typicalCost * Math.Pow(0.1, budget.Fraction) * Math.Log(random.NextUnit()));

            // Copying a large set at each small gain would take all the time.
            if (backbone.Cost < bestCost && (budget.Steps >= nextOffer || start.Length < 2000))
            {
                incumbent.Offer(backbone.List.ToArray());
                (bestCost, nextOffer) = (backbone.Cost, budget.Steps + 20L * start.Length);
            }
        }

        incumbent.Offer(backbone.List.ToArray());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(Backbone backbone, double allowance)
    {
        long before = backbone.Cost;
        _added.Clear();
        _removed.Clear();
        _candidates.Clear();
        int vertex = backbone.List[random.Next(backbone.List.Length)];
        for (int additions = random.Next(4) == 0 ? 2 + random.Next(2) : 1; additions > 0; additions--)
        {
            ReadOnlySpan<int> neighbors = graph.ListOutside(vertex, backbone.Members, _buffer);
            if (neighbors.IsEmpty || !Bitset.Contains(allowed, vertex = neighbors[random.Next(neighbors.Length)]))
                break;
            backbone.Add(vertex);
            _added.Add(vertex);
            if (random.Next(3) == 0 && backbone.MemberNeighbors(vertex) is var back)
                vertex = back[random.Next(back.Length)];
        }

        if (_added.Count == 0)
            return;
        foreach (int added in _added)
            CollectCandidates(backbone, added);
        random.Shuffle(System.Runtime.InteropServices.CollectionsMarshal.AsSpan(_candidates));
        _candidates.InsertRange(0, _added);
        while (_candidates.Count > 0)
        {
            int candidate = _candidates[^1];
            _candidates.RemoveAt(_candidates.Count - 1);
            TryRemove(backbone, candidate);
        }

        if (backbone.Cost - before <= allowance)
            return;
        _removed.ForEach(backbone.Add);
        _added.ForEach(backbone.Remove);
    }

    /// <summary>Members within two hops, and, if the vertex may have closed a cycle, those on a random walk from it.</summary>
    private void CollectCandidates(Backbone backbone, int added)
    {
        if (backbone.List.Length <= MostCandidates)
        {
            _candidates.Clear();
            _candidates.AddRange(backbone.List);
            _candidates.RemoveAll(_added.Contains);
            return;
        }

        ReadOnlySpan<int> neighbors = graph.List(added, _buffer);
        for (int index = 0, start = random.Next(neighbors.Length); index < Math.Min(neighbors.Length, MostCandidates); index++)
        {
            int neighbor = neighbors[(start + index) % neighbors.Length];
            if (backbone.Contains(neighbor))
                Consider(neighbor);
            if (backbone.MemberNeighbors(neighbor) is { Length: <= 3 } sharers)
            {
                foreach (int sharer in sharers)
                    Consider(sharer);
            }
        }

        int steps = backbone.MemberNeighbors(added).Length > 1 ? random.Next(MostCandidates) : 0;
        for (int vertex = added, previous = -1; steps > 0; steps--)
        {
            ReadOnlySpan<int> onward = backbone.MemberNeighbors(vertex);
            int place = random.Next(onward.Length);
            (previous, vertex) = (vertex, onward[onward[place] == previous ? (place + 1) % onward.Length : place]);
            Consider(vertex);
        }
    }

    private void Consider(int member)
    {
        if (!_candidates.Contains(member) && !_added.Contains(member))
            _candidates.Add(member);
    }

    private void TryRemove(Backbone backbone, int member)
    {
        if (!backbone.Contains(member) || Bitset.Contains(forced, member)
            || backbone.CountCovered(member, 1) > 0 || !backbone.StaysConnectedWithout(member, MostVisits))
        {
            return;
        }

        ReadOnlySpan<int> neighbors = backbone.MemberNeighbors(member);

        // Removing a link of a chain leaves its neighbours as leaves, which may go next.
        if (neighbors.Length <= 2)
        {
            foreach (int neighbor in neighbors)
                Consider(neighbor);
        }

        backbone.Remove(member);
        if (!_added.Remove(member))
            _removed.Add(member);
    }
}
