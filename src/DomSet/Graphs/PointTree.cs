using System.Runtime.CompilerServices;

namespace DomSet.Graphs;

/// <summary>
/// A k-d tree that halves its points along their widest axis, so that clusters and outliers cost nothing extra.
/// Node k has the children 2k and 2k + 1, and all leaves are on the last level.
/// </summary>
internal sealed class PointTree
{
    private const int LeafSize = 12;
    private const int SharedFrom = 1 << 15;
    private const int SharedSubtrees = 8;

    private readonly Point[] _points;
    private readonly int[] _indices;
    private readonly Node[] _nodes;

    public PointTree(ReadOnlySpan<Point> points, int threads)
    {
        _points = points.ToArray();
        _indices = [.. Enumerable.Range(0, points.Length)];
        FirstLeaf = 1;
        while ((long)FirstLeaf * LeafSize < points.Length)
            FirstLeaf *= 2;
        _nodes = new Node[2 * FirstLeaf];
        _nodes[1] = new Node(default, default, 0, points.Length);
        int firstJob = points.Length < SharedFrom ? 1 : SharedSubtrees;
        for (int level = 1; level < firstJob; level *= 2)
            Workers.Run(level, threads, job => Split(level + job));
        Workers.Run(firstJob, threads, job => Build(firstJob + job));
    }

    /// <summary>The leaves are the nodes from this up to twice this.</summary>
    public int FirstLeaf { get; }

    /// <summary>The points in the tree's order.</summary>
    public ReadOnlySpan<Point> Points => _points;

    /// <summary>For each place in that order, the point's index as it was given.</summary>
    public ReadOnlySpan<int> Indices => _indices;

    public ref readonly Node this[int node] => ref _nodes[node];

    /// <summary>Lists the leaves that come within a distance of a box, and end after a place in the tree's order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindLeaves(in Node box, double squaredDistance, int after, List<int> leaves, int node = 1)
    {
        ref readonly Node here = ref _nodes[node];
        if (here.End <= after)
            return;
        Point gapStart = Point.Min(here.High, box.High);
        Point gapEnd = Point.Max(gapStart, Point.Max(here.Low, box.Low));
        if (gapStart.SquaredDistance(gapEnd) > squaredDistance)
            return;
        if (node >= FirstLeaf)
        {
            leaves.Add(node);
            return;
        }

        FindLeaves(box, squaredDistance, after, leaves, 2 * node);
        FindLeaves(box, squaredDistance, after, leaves, 2 * node + 1);
    }

    private void Build(int node)
    {
        Split(node);
        if (node >= FirstLeaf)
            return;
        Build(2 * node);
        Build(2 * node + 1);
    }

    /// <summary>Finds the box of a node that has only its places yet, and gives its children theirs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Split(int node)
    {
        int start = _nodes[node].Start;
        int end = _nodes[node].End;
        Point low = start < end ? _points[start] : default;
        Point high = low;
        foreach (Point point in _points.AsSpan(start..end))
        {
            low = Point.Min(low, point);
            high = Point.Max(high, point);
        }

        _nodes[node] = new Node(low, high, start, end);
        if (node >= FirstLeaf)
            return;
        int widest = 0;
        for (int axis = 1; axis < 3; axis++)
            widest = high[axis] - low[axis] > high[widest] - low[widest] ? axis : widest;
        int middle = start + (end - start) / 2;
        SplitAt(middle, start, end - 1, widest);
        _nodes[2 * node] = new Node(default, default, start, middle);
        _nodes[2 * node + 1] = new Node(default, default, middle, end);
    }

    /// <summary>Hoare's selection: afterwards no point before the middle lies beyond one after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SplitAt(int middle, int first, int last, int axis)
    {
        Point[] points = _points;
        var random = new SeededRandom(middle);
        while (first < last)
        {
            double pivot = points[first + random.Next(last - first + 1)][axis];
            int left = first;
            int right = last;
            while (left <= right)
            {
                while (points[left][axis] < pivot)
                    left++;
                while (points[right][axis] > pivot)
                    right--;
                if (left > right)
                    break;
                (points[left], points[right]) = (points[right], points[left]);
                (_indices[left], _indices[right]) = (_indices[right], _indices[left]);
                left++;
                right--;
            }

            if (middle <= right)
                last = right;
            else if (middle >= left)
                first = left;
            else
                return;
        }
    }

    /// <summary>A box, and the places in the tree's order of the points within it.</summary>
    public readonly record struct Node(Point Low, Point High, int Start, int End);
}
