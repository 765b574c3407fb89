using System.Runtime.CompilerServices;
using DomSet.Bits;
using DomSet.Covering;
using DomSet.Graphs;
using Settings = DomSet.Search.Tuning.ConnectedCooling;

namespace DomSet.Search;

/// <summary>
/// Annealing that never leaves the connected covers. A move adds a vertex or two beside the members, then removes the
/// members that this has freed: those that shared an element with the new vertices, and those on the cycles that they
/// closed.
/// </summary>
internal sealed class ConnectedAnnealing(Incumbent incumbent, Connection connection, SeededRandom random) : IMethod
{
    private readonly List<int> _added = [];
    private readonly List<int> _removed = [];
    private readonly List<int> _candidates = [];
    private readonly int[] _buffer = connection.Graph.NewBuffer();

    public static MethodKind Kind { get; } = new("backbone annealing", "local search", Turn.Improving,
        Terms.Costs | Terms.Connection, (part, random) =>
            new ConnectedAnnealing(part.Incumbent, part.Cover.Connection!, random))
    {
        Requires = Terms.Connection,
        Suits = part => !ConnectedWeighting.Suits(part),
    };

    public void Run(WorkLimit workLimit)
    {
        int[] start = incumbent.Sets;
        var connected = new ConnectedSet(connection.Graph, incumbent.Cover, start);
        double typicalCost = Math.Max(1.0, connected.Cost) / start.Length;
        long bestCost = incumbent.Cost;
        long charged = 0;
        long nextOffer = 0;
        while (workLimit.Spend(connected.Steps - charged + 40))
        {
            charged = connected.Steps;
            double temperature = Settings.FirstTemperature * typicalCost * Math.Pow(Settings.Cooling, workLimit.Fraction);
            Move(connected, -temperature * Math.Log(random.NextUnit()));

            // Copying a large set at each small gain would take all the time.
            if (connected.Cost < bestCost && workLimit.Steps >= nextOffer)
            {
                incumbent.Offer(connected.List.ToArray());
                bestCost = connected.Cost;
                nextOffer = workLimit.Steps + 20L * start.Length;
            }
        }

        incumbent.Offer(connected.List.ToArray());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(ConnectedSet connected, double tolerance)
    {
        long before = connected.Cost;
        _added.Clear();
        _removed.Clear();
        _candidates.Clear();
        int vertex = connected.List[random.Next(connected.List.Length)];
        for (int additions = random.Next(4) == 0 ? 2 + random.Next(2) : 1; additions > 0; additions--)
        {
            ReadOnlySpan<int> neighbors = connection.Graph.ListOutside(vertex, connected.Members, _buffer);
            if (neighbors.IsEmpty)
                break;
            vertex = neighbors[random.Next(neighbors.Length)];
            if (!Bitset.Contains(connection.Allowed, vertex))
                break;
            connected.Add(vertex);
            _added.Add(vertex);
            if (random.Next(3) != 0)
                continue;
            ReadOnlySpan<int> back = connected.MemberNeighbors(vertex);
            vertex = back[random.Next(back.Length)];
        }

        if (_added.Count == 0)
            return;
        foreach (int added in _added)
            CollectCandidates(connected, added);
        random.Shuffle(System.Runtime.InteropServices.CollectionsMarshal.AsSpan(_candidates));
        _candidates.InsertRange(0, _added);
        while (_candidates.Count > 0)
        {
            int candidate = _candidates[^1];
            _candidates.RemoveAt(_candidates.Count - 1);
            TryRemove(connected, candidate);
        }

        if (connected.Cost - before <= tolerance)
            return;
        _removed.ForEach(connected.Add);
        _added.ForEach(connected.Remove);
    }

    /// <summary>
    /// Members within two hops, and, if the vertex may have closed a cycle, those on a random walk from it.
    /// </summary>
    private void CollectCandidates(ConnectedSet connected, int added)
    {
        if (connected.List.Length <= Settings.MostCandidates)
        {
            _candidates.Clear();
            _candidates.AddRange(connected.List);
            _candidates.RemoveAll(_added.Contains);
            return;
        }

        ReadOnlySpan<int> neighbors = connection.Graph.List(added, _buffer);
        int start = random.Next(neighbors.Length);
        for (int index = 0; index < Math.Min(neighbors.Length, Settings.MostCandidates); index++)
        {
            int neighbor = neighbors[(start + index) % neighbors.Length];
            if (connected.Contains(neighbor))
                Consider(neighbor);
            if (connected.MemberNeighbors(neighbor) is { Length: <= 3 } sharers)
            {
                foreach (int sharer in sharers)
                    Consider(sharer);
            }
        }

        int steps = connected.MemberNeighbors(added).Length > 1 ? random.Next(Settings.MostCandidates) : 0;
        for (int vertex = added, previous = -1; steps > 0; steps--)
        {
            ReadOnlySpan<int> onward = connected.MemberNeighbors(vertex);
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

    private void TryRemove(ConnectedSet connected, int member)
    {
        if (!connected.Contains(member) || Bitset.Contains(connection.Forced, member)
            || connected.CountCovered(member, 1) > 0 || !connected.StaysConnectedWithout(member, Settings.MostVisits))
        {
            return;
        }

        ReadOnlySpan<int> neighbors = connected.MemberNeighbors(member);

        // Removing a link of a chain leaves its neighbours as leaves, which may go next.
        if (neighbors.Length <= 2)
        {
            foreach (int neighbor in neighbors)
                Consider(neighbor);
        }

        connected.Remove(member);
        if (!_added.Remove(member))
            _removed.Add(member);
    }
}
