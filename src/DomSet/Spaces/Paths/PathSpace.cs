using DomSet.Graphs;

namespace DomSet.Spaces;

/// <summary>Distances along a graph's edges, by their lengths or in hops. With sites, each path is a single pair.</summary>
internal sealed class PathSpace : Space
{
    /// <summary>Lengths such as 0.1 and 0.2 add up to a little more than 0.3, and the radius is inclusive.</summary>
    private const double RoundingSlack = 1e-12;

    private readonly Arcs _forward;
    private readonly Arcs _backward;

    public PathSpace(int vertexCount, int? siteCount, ReadOnlySpan<Edge> edges, ReadOnlySpan<double> lengths, bool directed)
        : base(vertexCount, siteCount)
    {
        _forward = Arcs.Of(vertexCount, edges, lengths, forward: true, backward: !directed);
        _backward = directed ? Arcs.Of(vertexCount, edges, lengths, forward: false, backward: true) : _forward;
    }

    /// <summary>In hops.</summary>
    public PathSpace(Adjacency graph, bool directed)
        : base(graph.RowCount, siteCount: null)
    {
        _forward = new Arcs(graph.AsSparse().Sparse, Lengths: null);
        _backward = directed ? new Arcs(_forward.Heads.Transpose(), Lengths: null) : _forward;
    }

    public override bool IsDirected => !ReferenceEquals(_forward, _backward);

    public override bool HasCells => !IsDirected;

    public override Radius RadiusOf(double stated) => new(stated * (1 + RoundingSlack));

    public override double Next(double distance) => _forward.Lengths is null ? Math.Floor(distance) + 1 : distance;

    public override void Join(Radius radius, EdgeCollector edges, int threads)
    {
        var search = new PathSearch(_forward);
        for (int center = 0; center < CandidateCount; center++)
        {
            Checkpoint.Check();
            foreach (int vertex in search.Run([center], radius.Distance))
            {
                if (vertex > center || (IsDirected && vertex != center))
                    edges.Add(center, vertex);
            }
        }
    }

    /// <summary>
    /// Dijkstra's search from all members at once, in which a vertex passes on only the first that reach it.
    /// </summary>
    public override void FindNearest(int[] members, int count, NearestVisitor visit)
    {
        int[] nearest = new int[(long)count * VertexCount];
        int[] counts = new int[VertexCount];
        var queue = new PriorityQueue<int, (double Distance, int Member)>();
        foreach (int member in members)
            queue.Enqueue(member, (0, member));
        while (queue.TryDequeue(out int vertex, out (double Distance, int Member) way))
        {
            if (!Takes(vertex, way.Member))
                continue;
            if (counts[vertex] < count)
                nearest[count * vertex + counts[vertex]++] = way.Member;
            if (vertex >= FirstTarget)
                visit(vertex, way.Member, way.Distance);
            for (int arc = _forward.Heads.Offsets[vertex]; arc < _forward.Heads.Offsets[vertex + 1]; arc++)
            {
                int head = _forward.Heads.Items[arc];
                if (head != way.Member && Takes(head, way.Member))
                    queue.Enqueue(head, (way.Distance + (_forward.Lengths?[arc] ?? 1), way.Member));
            }
        }

        // A member always has itself, even among others in the same place.
        bool Takes(int vertex, int member) => (counts[vertex] < count || vertex == member)
            && !nearest.AsSpan(count * vertex, counts[vertex]).Contains(member);
    }

    protected override Group Gather(int[] vertices, bool areCandidates) =>
        new PathGroup(vertices, areCandidates ? _backward : _forward);

    private sealed class PathGroup : Group
    {
        private readonly PathSearch _search;

        /// <summary>Per vertex of the space, or -1.</summary>
        private readonly int[] _places;

        public PathGroup(int[] vertices, Arcs arcs)
            : base(vertices)
        {
            _search = new PathSearch(arcs);
            _places = new int[arcs.Heads.RowCount];
            Array.Fill(_places, -1);
            for (int place = 0; place < vertices.Length; place++)
                _places[vertices[place]] = place;
            Steps = 4L * _places.Length;
        }

        /// <summary>Where several members are needed, a gap still names the nearest.</summary>
        public override List<Gap> Survey(int[] members, int need, Radius radius)
        {
            int[] counts = new int[Size];
            if (need > 1)
            {
                foreach (int member in members)
                    Add(member, radius, 1, counts);
            }

            _search.Run(members, double.PositiveInfinity);
            Steps += _search.Steps + Size;
            List<Gap> gaps = [];
            foreach ((int place, int target) in Vertices.Index())
            {
                if (need > 1 ? counts[place] < need : _search.DistanceOf(target) > radius.Distance)
                    gaps.Add(new Gap(target, _search.SourceOf(target), _search.DistanceOf(target)));
            }

            return gaps;
        }

        protected override void AddNeighbors(int vertex, Radius radius, List<Neighbor> neighbors)
        {
            foreach (int reached in _search.Run([vertex], radius.Distance))
            {
                if (_places[reached] >= 0)
                    neighbors.Add(new Neighbor(_places[reached], _search.DistanceOf(reached)));
            }

            Steps += _search.Steps + 2L * neighbors.Count;
        }
    }
}
