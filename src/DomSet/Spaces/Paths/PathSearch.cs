using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DomSet.Spaces;

/// <summary>Dijkstra's search from some sources at once, or a breadth-first one where arcs have no lengths.</summary>
internal sealed class PathSearch
{
    private const int StepsPerArc = 6;
    private const int StepsPerQueued = 60;

    private readonly Arcs _arcs;
    private readonly double[] _distances;
    private readonly int[] _sources;
    private readonly List<int> _reached = [];
    private readonly PriorityQueue<int, double> _queue = new();

    public PathSearch(Arcs arcs)
    {
        _arcs = arcs;
        _distances = new double[arcs.Heads.RowCount];
        _sources = new int[_distances.Length];
        Array.Fill(_distances, double.PositiveInfinity);
    }

    /// <summary>Of the last search.</summary>
    public long Steps { get; private set; }

    /// <summary>In the last search, or infinity.</summary>
    public double DistanceOf(int vertex) => _distances[vertex];

    /// <summary>The nearest source in the last search, or -1.</summary>
    public int SourceOf(int vertex) => double.IsFinite(_distances[vertex]) ? _sources[vertex] : -1;

    /// <summary>The sources and all in their reach. Valid until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Run(ReadOnlySpan<int> sources, double limit)
    {
        foreach (int vertex in _reached)
            _distances[vertex] = double.PositiveInfinity;
        _reached.Clear();
        Steps = 0;
        foreach (int source in sources)
            Reach(source, source, 0);
        if (_arcs.Lengths is null)
        {
            for (int head = 0; head < _reached.Count && _reached.Count < _distances.Length; head++)
                Leave(_reached[head], limit);
        }

        while (_queue.TryDequeue(out int vertex, out double distance))
        {
            Steps += StepsPerQueued;
            if (distance == _distances[vertex])
                Leave(vertex, limit);
        }

        return CollectionsMarshal.AsSpan(_reached);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Leave(int vertex, double limit)
    {
        int[] offsets = _arcs.Heads.Offsets;
        for (int arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++)
        {
            Steps += StepsPerArc;
            double onward = _distances[vertex] + (_arcs.Lengths?[arc] ?? 1);
            if (onward > limit)
                return;
            if (onward < _distances[_arcs.Heads.Items[arc]])
                Reach(_arcs.Heads.Items[arc], _sources[vertex], onward);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reach(int vertex, int source, double distance)
    {
        if (double.IsPositiveInfinity(_distances[vertex]))
            _reached.Add(vertex);
        _distances[vertex] = distance;
        _sources[vertex] = source;
        if (_arcs.Lengths is not null)
            _queue.Enqueue(vertex, distance);
    }
}
