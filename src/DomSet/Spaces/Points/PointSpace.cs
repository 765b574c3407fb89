using DomSet.Graphs;

namespace DomSet.Spaces;

/// <summary>Points in a plane, in space or on the globe. On the globe, its own distance is the straight one.</summary>
internal sealed class PointSpace : Space
{
    private const double RoundingSlack = 1e-15;

    private readonly PointTree _candidates;
    private readonly PointTree _targets;

    /// <summary>Per vertex, in its tree.</summary>
    private readonly int[] _places;

    /// <summary>Takes over the arrays.</summary>
    public PointSpace(Point[] points, Point[]? sites, bool isOnGlobe, int threads)
        : base(points.Length + (sites?.Length ?? 0), sites?.Length)
    {
        IsOnGlobe = isOnGlobe;
        _places = new int[VertexCount];
        _targets = Plant(points, FirstTarget);
        _candidates = sites is null ? _targets : Plant(sites, 0);

        PointTree Plant(Point[] owned, int first)
        {
            var tree = new PointTree(owned, [.. Enumerable.Range(first, owned.Length)], threads);
            for (int place = 0; place < owned.Length; place++)
                _places[tree.Vertices[place]] = place;
            return tree;
        }
    }

    public bool IsOnGlobe { get; }

    /// <summary>The coordinate system that a file has named or implied, so that an answer can name it too.</summary>
    public string? SystemName { get; set; }

    public override bool HasCells => true;

    public Point this[int vertex] => (vertex < FirstTarget ? _candidates : _targets).Points[_places[vertex]];

    public override Radius RadiusOf(double stated) => new(IsOnGlobe ? Point.Chord(stated) : stated, RoundingSlack);

    public override double Stated(double distance) => IsOnGlobe ? Point.Arc(distance) : distance;

    public override double? Between(int first, int second) => Math.Sqrt(this[first].SquaredDistance(this[second]));

    public override void Join(Radius radius, EdgeCollector edges, int threads) =>
        new PointPairs(_candidates, _targets, radius).Join(edges, threads);

    public override long CountEntries(Radius radius, int threads) =>
        (HasSites ? 1 : 2) * new PointPairs(_candidates, _targets, radius).Count(threads);

    protected override Group Gather(int[] vertices, bool areCandidates)
    {
        PointTree whole = areCandidates ? _candidates : _targets;
        return new PointGroup(this, vertices.Length == whole.Vertices.Length
            ? whole
            : new PointTree(Array.ConvertAll(vertices, vertex => this[vertex]), [.. vertices]));
    }
}
