using DomSet.Bits;
using DomSet.Graphs;

namespace DomSet.Purification;

/// <summary>
/// Active degrees for CSR arrays. Degrees only fall, so once the highest is d, one left-to-right scan for the
/// value d yields that level's picks in order, with no queue to maintain. Hubs would make too many levels,
/// so they wait in the heap.
/// </summary>
internal ref struct ListedDegrees<TCount> : IActiveDegrees
    where TCount : ICounters<TCount>, allows ref struct
{
    private const int FitsInCache = 1 << 16;
    private const int LikelyPicks = 32;
    private const int MostLikelyFresh = 1024;

    private readonly SparseRows _graph;
    private readonly TCount _degrees;
    private readonly VertexHeap _hubs;
    private readonly Span<int> _likelyFresh;
    private int _level;
    private int _cursor;
    private int _prefetched;

    public ListedDegrees(Adjacency graph, Scratch scratch)
    {
        _graph = graph.Sparse;
        _degrees = TCount.Create(graph.RowCount, scratch);
        _likelyFresh = scratch.Numbers(MostLikelyFresh);
        _hubs = scratch.Heap;
        _hubs.Reset(graph.RowCount);

        // A vectorised scan is cheap enough for four levels per unit of mean degree.
        _level = (int)Math.Min(graph.MaxLength, 8 + 4 * graph.EntryCount / Math.Max(1, graph.RowCount));
        for (int vertex = 0; vertex < graph.RowCount; vertex++)
        {
            int degree = _graph.Length(vertex);
            _degrees[vertex] = degree;
            if (degree > _level)
                _hubs.Push(vertex, degree);
        }
    }

    public int FindHighest(ReadOnlySpan<ulong> dominated)
    {
        while (_hubs.Count > 0)
        {
            int hub = _hubs.Top;
            int degree = _degrees[hub];
            if (degree == _hubs.TopKey)
                return _hubs.Pop();
            if (degree > _level)
                _hubs.Update(hub, degree);
            else
                _hubs.Pop();
        }

        for (; _level > 0; _level--, _cursor = _prefetched = 0)
        {
            if (_cursor >= _prefetched && _graph.RowCount > FitsInCache)
                PrefetchNextPicks(dominated);
            int pick = _degrees.Find(_level, _cursor);
            _cursor = pick + 1;
            if (pick >= 0)
                return pick;
        }

        return -1;
    }

    public readonly void Discount(ReadOnlySpan<int> dominated)
    {
        TCount degrees = _degrees;
        foreach (int vertex in dominated)
        {
            foreach (int neighbor in _graph[vertex])
                degrees.Add(neighbor, -1);
        }
    }

    /// <summary>
    /// A pick is a chain of three cache misses. Following the chains of the likely next picks stage by stage overlaps
    /// them.
    /// </summary>
    private void PrefetchNextPicks(ReadOnlySpan<ulong> dominated)
    {
        Span<int> likely = stackalloc int[LikelyPicks];
        int count = 0;
        _prefetched = _cursor;
        while (count < likely.Length && _degrees.Find(_level, _prefetched) is >= 0 and int next)
        {
            likely[count++] = next;
            _prefetched = next + 1;
            Prefetch.At(_graph.Offsets, next);
        }

        foreach (int pick in likely[..count])
            _graph.ExpectItems(pick);

        int freshCount = 0;
        foreach (int pick in likely[..count])
        {
            if (freshCount + _graph.Length(pick) <= _likelyFresh.Length)
                freshCount += _graph.ListOutside(pick, dominated, _likelyFresh[freshCount..]).Length;
        }

        foreach (int vertex in _likelyFresh[..freshCount])
            Prefetch.At(_graph.Offsets, vertex);
        foreach (int vertex in _likelyFresh[..freshCount])
            _graph.ExpectItems(vertex);
    }
}
