using DomSet.Bits;
using DomSet.Covering;
using DomSet.Graphs;

namespace DomSet.Solving;

/// <summary>Breadth-first trees along a graph's arcs, so that each vertex reaches its descendants.</summary>
internal sealed class SearchForest
{
    private readonly Adjacency _graph;
    private readonly ulong[] _unseen;
    private readonly int[] _order;
    private readonly int[] _buffer;
    private int _size;

    /// <param name="graph">The graph.</param>
    /// <param name="inside">The vertices that the trees may have.</param>
    public SearchForest(Adjacency graph, ReadOnlySpan<ulong> inside)
    {
        _graph = graph;
        _unseen = [.. inside];
        _order = new int[graph.RowCount];
        _buffer = graph.NewBuffer();
        Parents = new int[graph.RowCount];
    }

    /// <summary>Parents stand before their children.</summary>
    public ReadOnlySpan<int> Order => _order.AsSpan(0, _size);

    /// <summary>Per vertex, its parent, or -1 for a root.</summary>
    public int[] Parents { get; }

    /// <summary>Adds a tree, unless its root is in one already.</summary>
    public void Grow(int root, WorkLimit guard)
    {
        if (!Bitset.Contains(_unseen, root))
            return;
        int head = _size;
        for (Place(root, -1); head < _size; head++)
        {
            _graph.Expect(Order, head);
            guard.ThrowIfExpired(20 + _graph.Length(_order[head]));
            foreach (int neighbor in _graph.ListInside(_order[head], _unseen, _buffer))
                Place(neighbor, _order[head]);
        }
    }

    private void Place(int vertex, int parent)
    {
        Bitset.Remove(_unseen, vertex);
        Parents[vertex] = parent;
        _order[_size++] = vertex;
    }
}
