using System.Runtime.CompilerServices;
using DomSet.Graphs;

namespace DomSet.Spaces;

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
    private readonly int[] _vertices;
    private readonly Box[] _nodes;

    /// <summary>Takes over both arrays, and reorders them alike.</summary>
    public PointTree(Point[] points, int[] vertices, int threads = 1)
    {
        _points = points;
        _vertices = vertices;
        FirstLeaf = 1;
        while ((long)FirstLeaf * LeafSize < points.Length)
            FirstLeaf *= 2;
        _nodes = new Box[2 * FirstLeaf];
        _nodes[1] = new Box(default, default, 0, points.Length);
        int firstJob = points.Length < SharedFrom ? 1 : SharedSubtrees;
        for (int level = 1; level < firstJob; level *= 2)
            Workers.Run(level, threads, job => Split(level + job));
        Workers.Run(firstJob, threads, job => Build(firstJob + job));
    }

    /// <summary>The leaves are the nodes from this up to twice this.</summary>
    public int FirstLeaf { get; }

    /// <summary>The points in the tree's order.</summary>
    public ReadOnlySpan<Point> Points => _points;

    /// <summary>Per place in that order.</summary>
    public int[] Vertices => _vertices;

    public ref readonly Box this[int node] => ref _nodes[node];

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

        _nodes[node] = new Box(low, high, start, end);
        if (node >= FirstLeaf)
            return;
        int widest = 0;
        for (int axis = 1; axis < 3; axis++)
            widest = high[axis] - low[axis] > high[widest] - low[widest] ? axis : widest;
        int middle = start + (end - start) / 2;
        SplitAt(middle, start, end - 1, widest);
        _nodes[2 * node] = new Box(default, default, start, middle);
        _nodes[2 * node + 1] = new Box(default, default, middle, end);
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
                (_vertices[left], _vertices[right]) = (_vertices[right], _vertices[left]);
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
}
