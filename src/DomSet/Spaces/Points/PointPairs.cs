using System.Runtime.CompilerServices;
using DomSet.Graphs;

namespace DomSet.Spaces;

/// <summary>
/// Joins or counts the pairs within a radius, a leaf of centres at a time. Where the centres are the points themselves, each
/// pair is met from the one that comes first in the tree.
/// </summary>
internal sealed class PointPairs(PointTree centers, PointTree points, Radius radius)
{
    private const int LeavesPerJob = 1 << 10;

    private bool HasSites => centers != points;

    private int JobCount => (centers.FirstLeaf - 1) / LeavesPerJob + 1;

    public void Join(EdgeCollector edges, int threads) =>
        Workers.Run(JobCount, threads, job =>
    {
        using var batch = new EdgeBatch(edges);
        List<int> leaves = [];
        foreach (int leaf in LeavesOf(job))
        {
            Checkpoint.Check();
            FindLeaves(centers[leaf], leaves, countsInner: false);
            AddEdges(centers[leaf], leaves, batch);
        }

    });

    public long Count(int threads)
    {
        long total = 0;
        Workers.Run(JobCount, threads, job =>
        {
            List<int> leaves = [];
            foreach (int leaf in LeavesOf(job))
            {
                long inner = FindLeaves(centers[leaf], leaves, countsInner: true);
                Interlocked.Add(ref total, inner * centers[leaf].Count + CountPairs(centers[leaf], leaves));
            }
        });
        return total;
    }

    private IEnumerable<int> LeavesOf(int job) => Enumerable.Range(centers.FirstLeaf + job * LeavesPerJob,
        Math.Min(LeavesPerJob, centers.FirstLeaf - job * LeavesPerJob));

    /// <summary>
    /// Lists the leaves that a box may reach. If asked, it only counts the points that all of the box reaches.
    /// </summary>
    private long FindLeaves(in Box box, List<int> leaves, bool countsInner)
    {
        leaves.Clear();
        double inner = countsInner ? radius.Distance * radius.Distance : -1;
        return FindLeaves(box, inner, Ball.OuterOf(radius, box.Magnitude), leaves, node: 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long FindLeaves(in Box box, double inner, double outer, List<int> leaves, int node)
    {
        ref readonly Box here = ref points[node];
        if ((!HasSites && here.End <= box.Start) || here.SquaredToNearest(box) > outer)
            return 0;
        if (inner >= 0 && (HasSites || here.Start >= box.End) && here.SquaredToFarthest(box) <= inner)
            return here.Count;
        if (node < points.FirstLeaf)
            return FindLeaves(box, inner, outer, leaves, 2 * node) + FindLeaves(box, inner, outer, leaves, 2 * node + 1);
        leaves.Add(node);
        return 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddEdges(in Box box, List<int> leaves, EdgeBatch batch)
    {
        ReadOnlySpan<Point> others = points.Points;
        int[] vertices = points.Vertices;
        Edge[] found = batch.Edges;
        for (int place = box.Start; place < box.End; place++)
        {
            var ball = new Ball(centers.Points[place], radius);
            int from = centers.Vertices[place];
            int earliest = HasSites ? 0 : place + 1;
            foreach (int leaf in leaves)
            {
                ref readonly Box node = ref points[leaf];
                if (batch.Count + node.Count >= found.Length)
                    batch.Flush();

                // A branch on the distance would often be mispredicted, so every pair is written, and only near ones stay.
                int count = batch.Count;
                for (int other = Math.Max(node.Start, earliest); other < node.End; other++)
                {
                    found[count] = new Edge(from, vertices[other]);
                    count += ball.Holds(others[other]);
                }

                batch.Count = count;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long CountPairs(in Box box, List<int> leaves)
    {
        ReadOnlySpan<Point> others = points.Points;
        long count = 0;
        for (int place = box.Start; place < box.End; place++)
        {
            var ball = new Ball(centers.Points[place], radius);
            int earliest = HasSites ? 0 : place + 1;
            foreach (int leaf in leaves)
            {
                ref readonly Box node = ref points[leaf];
                for (int other = Math.Max(node.Start, earliest); other < node.End; other++)
                    count += ball.Holds(others[other]);
            }
        }

        return count;
    }
}
