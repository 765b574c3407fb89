using System.Runtime.CompilerServices;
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
    /// <summary>
    /// A higher degree is noted only after so many changes, so that a dense graph does not flood the queue.
    /// </summary>
    private const int ExactBelowDegree = 32;

    private readonly Adjacency _graph;
    private readonly ulong[] _alive;
    private readonly ulong[] _members;

    /// <summary>Null if all are 1, which saves a look into memory for each vertex that is met.</summary>
    private readonly long[]? _weights;
    private readonly int[] _degrees;
    private readonly int[] _outer;
    private readonly int[] _inner;
    private readonly Queue<int> _leaves = new();
    private readonly Stack<(int Leaf, int Neighbor)> _deferred = new();
    private BucketQueue? _queue;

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
        _weights = weights.AsSpan().ContainsAnyExcept(1) ? [.. weights] : null;
        _degrees = new int[graph.RowCount];
        _outer = graph.NewBuffer();
        _inner = graph.NewBuffer();
        bool areAllFree = Bitset.Count(free) == graph.RowCount;
        for (int vertex = Bitset.Next(free, 0); vertex >= 0; vertex = Bitset.Next(free, vertex + 1))
        {
            _degrees[vertex] = graph.Length(vertex) - (areAllFree ? 0 : graph.CountOutside(vertex, free));
            if (_degrees[vertex] <= 1)
                _leaves.Enqueue(vertex);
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

    private long WeightOf(int vertex) => _weights?[vertex] ?? 1;

    private double KeyOf(int vertex) => WeightOf(vertex) / (_degrees[vertex] + 1.0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Choose(int[] kernel)
    {
        _queue = new BucketQueue();
        for (int index = kernel.Length - 1; index >= 0; index--)
            _queue.Push(kernel[index], KeyOf(kernel[index]));
        while (_queue.TryPop(out int vertex))
        {
            if (!Bitset.Contains(_alive, vertex))
                continue;
            if (_queue.IsBelowLast(KeyOf(vertex)))
                _queue.Push(vertex, KeyOf(vertex));
            else
                Take(vertex);
            SettleLeaves();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SettleLeaves()
    {
        while (_leaves.TryDequeue(out int leaf))
        {
            if (!Bitset.Contains(_alive, leaf))
                continue;
            if (_graph.ListInside(leaf, _alive, _outer) is not [int neighbor] || WeightOf(leaf) >= WeightOf(neighbor))
            {
                Take(leaf);
                continue;
            }

            _gained += WeightOf(leaf);
            _weights![neighbor] -= _weights[leaf];
            _deferred.Push((leaf, neighbor));
            Bitset.Remove(_alive, leaf);
            Detach(leaf);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Take(int vertex)
    {
        _gained += WeightOf(vertex);
        Bitset.Add(_members, vertex);
        Bitset.Remove(_alive, vertex);
        ReadOnlySpan<int> neighbors = _graph.ListInside(vertex, _alive, _outer);
        foreach (int neighbor in neighbors)
        {
            Bitset.Remove(_alive, neighbor);
            if (!_graph.IsDense)
                _graph.Sparse.ExpectItems(neighbor);
        }

        foreach (int neighbor in neighbors)
            Detach(neighbor);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Await(int leaf)
    {
        _leaves.Enqueue(leaf);
        if (!_graph.IsDense)
            _graph.Sparse.ExpectItems(leaf);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Detach(int gone)
    {
        foreach (int vertex in _graph.ListInside(gone, _alive, _inner))
        {
            if (--_degrees[vertex] <= 1)
                Await(vertex);
            else if (_degrees[vertex] < ExactBelowDegree || _degrees[vertex] % ExactBelowDegree == 0)
                _queue?.Push(vertex, KeyOf(vertex));
        }
    }

    /// <summary>
    /// Each vertex that is in no clique yet gathers one among its neighbours. It counts as its heaviest vertex.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long WeightOfCliques(int[] kernel)
    {
        ulong[] unplaced = [.. _alive];
        long total = 0;
        foreach (int first in kernel)
        {
            if (!Bitset.Contains(unplaced, first))
                continue;
            Bitset.Remove(unplaced, first);
            long heaviest = WeightOf(first);
            int size = 0;
            foreach (int vertex in _graph.ListInside(first, unplaced, _outer))
            {
                int joined = 0;
                while (joined < size && _graph.Contains(_inner[joined], vertex))
                    joined++;
                if (joined < size)
                    continue;
                _inner[size++] = vertex;
                Bitset.Remove(unplaced, vertex);
                heaviest = Math.Max(heaviest, WeightOf(vertex));
            }

            total += heaviest;
        }

        return total;
    }
}
