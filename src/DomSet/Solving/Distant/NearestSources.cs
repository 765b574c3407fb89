using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DomSet.Bits;
using DomSet.Covering;
using DomSet.Graphs;

namespace DomSet.Solving;

/// <summary>
/// For each vertex, the nearest few of some sources within a radius. Sources can be added at any time. Their search stops
/// wherever it comes too late to be among the nearest, so no whole neighbourhood is ever walked twice.
/// </summary>
internal sealed class NearestSources
{
    private const int LookAhead = 3;

    private readonly Adjacency _graph;
    private readonly int _radius;
    private readonly int _kept;
    private readonly int[] _buffer;

    /// <summary>Per vertex, so many labels, nearest first.</summary>
    private readonly Label[] _labels;
    private Front _front = new();
    private Front _next = new();

    public NearestSources(Adjacency graph, int radius, int kept)
    {
        _graph = graph;
        _radius = radius;
        _kept = kept;
        _buffer = graph.NewBuffer();
        _labels = new Label[(long)kept * graph.RowCount];
    }

    /// <summary>
    /// If set, a vertex is removed from it once a source reaches it; with several labels, another source than itself.
    /// </summary>
    public ulong[]? Open { get; init; }

    /// <summary>A vertex's nearest source, or the one of a later rank, with any one left out. It may be none.</summary>
    public Label Of(int vertex, int leftOut = -1, int rank = 0)
    {
        foreach (Label label in _labels.AsSpan(vertex * _kept, _kept))
        {
            if (label.Exists && label.Source != leftOut && rank-- == 0)
                return label;
        }

        return default;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<int> sources, WorkLimit guard)
    {
        _next.Clear();
        foreach (int source in sources)
            Offer(source, source, hops: 0);
        for (int hops = 1; hops <= _radius && _next.Vertices.Count > 0; hops++)
        {
            (_front, _next) = (_next, _front);
            _next.Clear();
            ReadOnlySpan<int> front = CollectionsMarshal.AsSpan(_front.Vertices);
            for (int place = 0; place < front.Length; place++)
            {
                _graph.Expect(front, place);
                if (!_graph.IsDense)
                {
                    foreach (int soon in _graph.Sparse[front[Math.Min(place + LookAhead, front.Length - 1)]])
                        Prefetch.At<Label>(_labels, soon * _kept);
                }

                ReadOnlySpan<int> neighbors = _graph.List(front[place], _buffer);
                guard.ThrowIfExpired(20 + 10L * neighbors.Length);
                foreach (int neighbor in neighbors)
                    Offer(neighbor, _front.Sources[place], hops);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(int vertex, int source, int hops)
    {
        Span<Label> labels = _labels.AsSpan(vertex * _kept, _kept);
        int place = 0;
        for (; place < labels.Length && labels[place].Exists && labels[place].Hops <= hops; place++)
        {
            if (labels[place].Source == source)
                return;
        }

        if (place == labels.Length)
            return;
        for (int later = labels.Length - 1; later > place; later--)
            labels[later] = labels[later - 1];
        labels[place] = new Label(source + 1, hops);
        if (Open is not null && (hops > 0 || _kept == 1))
            Bitset.Remove(Open, vertex);
        if (hops < _radius)
            _next.Add(vertex, source);
    }

    /// <param name="Number">The source plus 1, so that fresh memory holds no label.</param>
    /// <param name="Hops">From the source.</param>
    public readonly record struct Label(int Number, int Hops)
    {
        public bool Exists => Number > 0;

        public int Source => Number - 1;
    }

    private sealed class Front
    {
        public List<int> Vertices { get; } = [];

        public List<int> Sources { get; } = [];

        public void Add(int vertex, int source)
        {
            Vertices.Add(vertex);
            Sources.Add(source);
        }

        public void Clear()
        {
            Vertices.Clear();
            Sources.Clear();
        }
    }
}
