using DomSet.Bits;
using DomSet.Graphs;

namespace DomSet.Purification;

/// <summary>
/// Active degrees for CSR arrays. Degrees only fall, so once the highest is d, one left-to-right scan for the
/// value d yields that level's picks in order, with no queue to maintain. Hubs would make too many levels,
/// so they wait in the heap.
/// </summary>
internal ref struct ListedDegrees : IActiveDegrees
{
    private const int FitsInCache = 1 << 16;

    private readonly SparseRows _graph;
    private readonly Span<int> _degrees;
    private readonly VertexHeap _hubs;
    private int _level;
    private int _cursor;
    private int _prefetched;

    public ListedDegrees(Adjacency graph, Scratch scratch)
    {
        _graph = graph.Sparse;
        _degrees = scratch.Numbers(graph.RowCount);
        _hubs = scratch.Heap;
        _hubs.Reset(graph.RowCount);

        // A vectorised scan is cheap enough for four levels per unit of mean degree.
        _level = (int)Math.Min(graph.MaxLength, 8 + 4 * graph.EntryCount / Math.Max(1, graph.RowCount));
        for (int vertex = 0; vertex < _degrees.Length; vertex++)
        {
            if ((_degrees[vertex] = _graph.Length(vertex)) > _level)
                _hubs.Push(vertex, _degrees[vertex]);
        }
    }

    public int FindHighest()
    {
        while (_hubs.Count > 0)
        {
            int hub = _hubs.Top;
            if (_degrees[hub] == _hubs.TopKey)
                return _hubs.Pop();
            if (_degrees[hub] > _level)
                _hubs.Update(hub, _degrees[hub]);
            else
                _hubs.Pop();
        }

        for (; _level > 0; _level--, _cursor = _prefetched = 0)
        {
            if (_cursor >= _prefetched && _degrees.Length > FitsInCache)
                PrefetchNextPicks();
            int distance = _degrees[_cursor..].IndexOf(_level);
            if (distance >= 0)
                return (_cursor += distance + 1) - 1;
        }

        return -1;
    }

    public readonly void Discount(ReadOnlySpan<int> dominated)
    {
        foreach (int vertex in dominated)
        {
            foreach (int neighbor in _graph[vertex])
                _degrees[neighbor]--;
        }
    }

    /// <summary>A pick is a chain of three cache misses. Following the chains of the likely next picks stage by stage overlaps them.</summary>
    private void PrefetchNextPicks()
    {
        Span<int> likely = stackalloc int[24];
        int count = 0;
        for (_prefetched = _cursor; count < likely.Length
            && _degrees[_prefetched..].IndexOf(_level) is >= 0 and int distance; _prefetched += distance + 1)
        {
            Prefetch.At(_graph.Items, _graph.Offsets[likely[count++] = _prefetched + distance]);
        }

        foreach (int pick in likely[..count])
        {
            foreach (int neighbor in _graph[pick])
                Prefetch.At(_graph.Offsets, neighbor);
        }

        foreach (int pick in likely[..count])
        {
            foreach (int neighbor in _graph[pick])
                Prefetch.At(_graph.Items, _graph.Offsets[neighbor]);
        }
    }
}
