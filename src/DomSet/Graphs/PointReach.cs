using System.Runtime.CompilerServices;

namespace DomSet.Graphs;

/// <summary>Joins points that lie within a radius: among themselves, or from sites to the points that they serve.</summary>
internal sealed class PointReach
{
    /// <summary>
    /// What reading a coordinate and subtracting two can be off by, relative to them. The radius is inclusive.
    /// </summary>
    private const double RoundingSlack = 1e-15;
    private const int LeavesPerJob = 1 << 10;

    private readonly PointTree _points;
    private readonly PointTree _centers;
    private readonly double _distance;

    /// <param name="points">The points.</param>
    /// <param name="sites">A tree of sites, or null if the points serve each other.</param>
    /// <param name="distance">The radius as a straight distance.</param>
    public PointReach(PointTree points, PointTree? sites, double distance)
    {
        _points = points;
        _centers = sites ?? points;
        _distance = distance;
    }

    private bool HasSites => _centers != _points;

    /// <summary>With sites, these are the first vertices, and each has an arc to the points in its reach.</summary>
    public Adjacency Build(RepresentationRule rule, double radius, int threads, CancellationToken cancellation)
    {
        int centerCount = _centers.Points.Length;
        int firstPoint = HasSites ? centerCount : 0;
        int vertexCount = firstPoint + _points.Points.Length;
        long entries = NeighborhoodSize.Require(rule, vertexCount, centerCount, CountNeighbors, radius);

        var edges = new EdgeCollector(HasSites, rule);
        edges.Expect(vertexCount, HasSites ? entries : entries / 2);
        int leaves = _centers.FirstLeaf;
        Workers.Run((leaves - 1) / LeavesPerJob + 1, threads, job =>
        {
            var batch = new Batch(edges);
            for (int leaf = job * LeavesPerJob; leaf < Math.Min(leaves, (job + 1) * LeavesPerJob); leaf++)
            {
                cancellation.ThrowIfCancellationRequested();
                AddEdgesOf(_centers[leaves + leaf], batch, firstPoint);
            }

            batch.Flush();
        });
        return edges.Build(vertexCount, threads);
    }

    private double SquaredLimit(in PointTree.Node box)
    {
        double magnitude = Math.Max(box.Low.Magnitude, box.High.Magnitude);
        double limit = _distance + RoundingSlack * (_distance + magnitude);
        return limit * limit;
    }

    private int CountNeighbors(int place)
    {
        Point center = _centers.Points[place];
        var box = new PointTree.Node(center, center, place, place + 1);
        double limit = SquaredLimit(box);
        List<int> leaves = [];
        _points.FindLeaves(box, limit, after: 0, leaves);
        int count = HasSites ? 0 : -1;
        foreach (int leaf in leaves)
        {
            foreach (Point point in _points.Points[_points[leaf].Start.._points[leaf].End])
                count += center.SquaredDistance(point) <= limit ? 1 : 0;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddEdgesOf(in PointTree.Node box, Batch batch, int firstPoint)
    {
        batch.Leaves.Clear();
        _points.FindLeaves(box, SquaredLimit(box), after: HasSites ? 0 : box.Start, batch.Leaves);
        ReadOnlySpan<Point> points = _points.Points;
        ReadOnlySpan<int> indices = _points.Indices;
        Edge[] found = batch.Edges;
        for (int place = box.Start; place < box.End; place++)
        {
            Point center = _centers.Points[place];
            double limit = SquaredLimit(new PointTree.Node(center, center, place, place + 1));
            int from = _centers.Indices[place];

            // Among the points themselves, each pair is met from the one that comes first in the tree.
            int earliest = HasSites ? 0 : place + 1;
            foreach (int leaf in batch.Leaves)
            {
                ref readonly PointTree.Node node = ref _points[leaf];
                if (batch.Count + node.End - node.Start >= found.Length)
                    batch.Flush();

                // A branch on the distance would often be mispredicted, so every pair is written, and only near ones stay.
                int count = batch.Count;
                for (int other = Math.Max(node.Start, earliest); other < node.End; other++)
                {
                    found[count] = new Edge(from, firstPoint + indices[other]);
                    count += center.SquaredDistance(points[other]) <= limit ? 1 : 0;
                }

                batch.Count = count;
            }
        }
    }

    /// <summary>One job's edges on their way to the collector that all share.</summary>
    private sealed class Batch(EdgeCollector collector)
    {
        public List<int> Leaves { get; } = [];

        public Edge[] Edges { get; } = new Edge[1 << 12];

        public int Count { get; set; }

        public void Flush()
        {
            lock (collector)
                collector.Add(Edges.AsSpan(0, Count));
            Count = 0;
        }
    }
}
