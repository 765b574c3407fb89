namespace DomSet.Graphs;

/// <summary>
/// Joins each vertex to all within a radius along edges that have lengths, by Dijkstra's search from each.
/// </summary>
internal sealed class PathReach
{
    /// <summary>Lengths such as 0.1 and 0.2 add up to a little more than 0.3, and the radius is inclusive.</summary>
    private const double RoundingSlack = 1e-12;

    private readonly int[] _offsets;
    private readonly int[] _heads;
    private readonly double[] _lengths;
    private readonly double[] _distances;
    private readonly List<int> _reached = [];
    private readonly PriorityQueue<int, double> _queue = new();
    private readonly bool _directed;
    private readonly double _radius;

    public PathReach(int vertexCount, ReadOnlySpan<Edge> edges, ReadOnlySpan<double> lengths, bool directed, double radius)
    {
        _directed = directed;
        _radius = radius;
        _distances = new double[vertexCount];
        Array.Fill(_distances, double.PositiveInfinity);

        // Each offset counts up to its row's end, and filling the row counts it down to the start.
        _offsets = new int[vertexCount + 1];
        foreach (Edge edge in edges)
        {
            _offsets[edge.From]++;
            _offsets[edge.To] += directed ? 0 : 1;
        }

        for (int vertex = 1; vertex <= vertexCount; vertex++)
            _offsets[vertex] += _offsets[vertex - 1];
        _heads = new int[_offsets[^1]];
        _lengths = new double[_heads.Length];
        for (int index = 0; index < edges.Length; index++)
        {
            AddArc(edges[index].From, edges[index].To, lengths[index]);
            if (!directed)
                AddArc(edges[index].To, edges[index].From, lengths[index]);
        }
    }

    public Adjacency Build(RepresentationRule rule, CancellationToken cancellation)
    {
        int count = _distances.Length;
        long entries = NeighborhoodSize.Require(rule, count, count, center => Search(center).Count - 1, _radius);
        var edges = new EdgeCollector(_directed, rule);
        edges.Expect(count, _directed ? entries : entries / 2);
        for (int center = 0; center < count; center++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (int vertex in Search(center))
            {
                if (vertex > center || (_directed && vertex != center))
                    edges.Add(center, vertex);
            }
        }

        return edges.Build(count);
    }

    private void AddArc(int from, int to, double length)
    {
        int place = --_offsets[from];
        _heads[place] = to;
        _lengths[place] = length;
    }

    /// <summary>The centre and all in its reach. Valid until the next call.</summary>
    private List<int> Search(int center)
    {
        foreach (int vertex in _reached)
            _distances[vertex] = double.PositiveInfinity;
        _reached.Clear();

        double limit = _radius * (1 + RoundingSlack);
        Reach(center, 0);
        while (_queue.TryDequeue(out int vertex, out double distance))
        {
            if (distance > _distances[vertex])
                continue;
            for (int arc = _offsets[vertex]; arc < _offsets[vertex + 1]; arc++)
            {
                double onward = distance + _lengths[arc];
                if (onward <= limit && onward < _distances[_heads[arc]])
                    Reach(_heads[arc], onward);
            }
        }

        return _reached;
    }

    private void Reach(int vertex, double distance)
    {
        if (double.IsPositiveInfinity(_distances[vertex]))
            _reached.Add(vertex);
        _distances[vertex] = distance;
        _queue.Enqueue(vertex, distance);
    }
}
