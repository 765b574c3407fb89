using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DomSet.Bits;
using DomSet.Graphs;

namespace DomSet.Solving;

/// <summary>
/// A maximal independent set in near-linear time. A vertex with at most one neighbour is settled exactly: it joins if it is
/// no lighter, and otherwise takes its weight off the neighbour and joins if that does not. When there is none, the
/// vertex with the most weight per neighbour joins. What is left at the first such choice is split into cliques, for a
/// bound.
/// </summary>
internal sealed class GreedyIndependent
{
    private readonly Adjacency _graph;
    private readonly ulong[] _alive;
    private readonly ulong[] _members;
    private readonly long[] _weights;
    private readonly int[] _degrees;
    private readonly int[] _outer;
    private readonly int[] _inner;
    private readonly Stack<int> _leaves = new();
    private readonly Stack<(int Leaf, int Neighbor)> _deferred = new();
    private VertexHeap? _heap;

    /// <summary>What the exact rules have added to any solution.</summary>
    private long _gained;

    /// <param name="graph">Undirected.</param>
    /// <param name="free">The vertices that may join.</param>
    /// <param name="weights">Per vertex.</param>
    /// <param name="start">Free vertices that join first, as far as they can. The bound then says nothing.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public GreedyIndependent(Adjacency graph, ulong[] free, long[] weights, int[] start)
    {
        _graph = graph;
        _alive = [.. free];
        _members = Bitset.Create(graph.RowCount);
        _weights = [.. weights];
        _degrees = new int[graph.RowCount];
        _outer = graph.NewBuffer();
        _inner = graph.NewBuffer();
        bool areAllFree = Bitset.Count(free) == graph.RowCount;
        for (int vertex = Bitset.Next(free, 0); vertex >= 0; vertex = Bitset.Next(free, vertex + 1))
        {
            _degrees[vertex] = graph.Length(vertex) - (areAllFree ? 0 : graph.CountOutside(vertex, free));
            if (_degrees[vertex] <= 1)
                _leaves.Push(vertex);
        }

        foreach (int vertex in start.Where(vertex => Bitset.Contains(_alive, vertex)))
            Take(vertex);
        SettleLeaves();
        int[] kernel = Bitset.ToArray(_alive);
        Most = _gained + WeightOfCliques(kernel);
        Choose(kernel);
        foreach ((int leaf, int neighbor) in _deferred)
        {
            if (!Bitset.Contains(_members, neighbor))
                Bitset.Add(_members, leaf);
        }

        Members = Bitset.ToArray(_members);
    }

    public int[] Members { get; }

    /// <summary>No independent set weighs more.</summary>
    public long Most { get; }

    private double KeyOf(int vertex) => _weights[vertex] / (_degrees[vertex] + 1.0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Choose(int[] kernel)
    {
        using var heap = new VertexHeap();
        heap.Reset(kernel.Length == 0 ? 0 : _graph.RowCount);
        foreach (int vertex in kernel)
            heap.Push(vertex, KeyOf(vertex));
        for (_heap = heap; heap.Count > 0; SettleLeaves())
        {
            int vertex = heap.Pop();
            if (Bitset.Contains(_alive, vertex))
                Take(vertex);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SettleLeaves()
    {
        while (_leaves.TryPop(out int leaf))
        {
            if (!Bitset.Contains(_alive, leaf))
                continue;
            if (_graph.ListInside(leaf, _alive, _outer) is not [int neighbor] || _weights[leaf] >= _weights[neighbor])
            {
                Take(leaf);
                continue;
            }

            _gained += _weights[leaf];
            _weights[neighbor] -= _weights[leaf];
            _deferred.Push((leaf, neighbor));
            Bitset.Remove(_alive, leaf);
            Detach(leaf);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Take(int vertex)
    {
        _gained += _weights[vertex];
        Bitset.Add(_members, vertex);
        Bitset.Remove(_alive, vertex);
        ReadOnlySpan<int> neighbors = _graph.ListInside(vertex, _alive, _outer);
        foreach (int neighbor in neighbors)
            Bitset.Remove(_alive, neighbor);
        foreach (int neighbor in neighbors)
            Detach(neighbor);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Detach(int gone)
    {
        foreach (int vertex in _graph.ListInside(gone, _alive, _inner))
        {
            if (--_degrees[vertex] <= 1)
                _leaves.Push(vertex);
            else
                _heap?.Update(vertex, KeyOf(vertex));
        }
    }

    /// <summary>
    /// Each vertex joins the largest clique that lies among its neighbours. A clique counts as its heaviest vertex.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long WeightOfCliques(int[] kernel)
    {
        ulong[] placed = Bitset.Create(_graph.RowCount);
        int[] cliqueOf = new int[kernel.Length == 0 ? 0 : _graph.RowCount];
        List<Clique> cliques = [];
        foreach (int vertex in kernel)
        {
            Span<Clique> all = CollectionsMarshal.AsSpan(cliques);
            int best = cliques.Count;
            foreach (int neighbor in _graph.ListInside(vertex, placed, _outer))
            {
                ref Clique clique = ref all[cliqueOf[neighbor]];
                clique.Met = clique.LastVisitor == vertex ? clique.Met + 1 : 1;
                clique.LastVisitor = vertex;
                if (clique.Met == clique.Size && (best == cliques.Count || clique.Size > all[best].Size))
                    best = cliqueOf[neighbor];
            }

            if (best == cliques.Count)
                cliques.Add(new Clique { LastVisitor = -1 });
            cliques[best] = cliques[best] with { Size = cliques[best].Size + 1,
                Weight = Math.Max(cliques[best].Weight, _weights[vertex]) };
            cliqueOf[vertex] = best;
            Bitset.Add(placed, vertex);
        }

        return cliques.Sum(clique => clique.Weight);
    }

    /// <param name="Size">Its vertices.</param>
    /// <param name="Weight">Of the heaviest.</param>
    /// <param name="LastVisitor">The last vertex that had a neighbour in it.</param>
    /// <param name="Met">How many.</param>
    private record struct Clique(int Size, long Weight, int LastVisitor, int Met);
}
