using System.Runtime.CompilerServices;

namespace DomSet.Spaces;

/// <summary>
/// Finds the points that too few balls hold. It descends the tree with the balls that can be among a box's nearest, as in
/// the filtering of Kanungo and others (2002), and leaves a box as soon as enough of them hold all of it.
/// </summary>
internal sealed class PointSurvey(PointTree tree, int[] members, Ball[] balls, int need)
{
    private readonly List<Gap> _gaps = [];
    private readonly Ranking _nearest = new(Math.Min(need, members.Length + 1));

    /// <summary>The balls of each box on the way down, one list after another.</summary>
    private int[] _lists = [.. Enumerable.Range(0, balls.Length)];

    public long Tests { get; private set; }

    public List<Gap> Run()
    {
        Visit(node: 1, 0, balls.Length);
        return _gaps;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Visit(int node, int start, int end)
    {
        ref readonly Box box = ref tree[node];
        int holders = 0;
        _nearest.Clear();
        Tests += end - start + 1;
        foreach (int ball in _lists.AsSpan(start..end))
        {
            double farthest = box.SquaredToFarthest(balls[ball].Center);
            holders += farthest <= balls[ball].Inner ? 1 : 0;
            if (holders == need)
                return;
            _nearest.Offer(ball, farthest);
        }

        if (_lists.Length < 2 * end - start)
            Array.Resize(ref _lists, 2 * end);
        int next = end;
        foreach (int ball in _lists.AsSpan(start..end))
        {
            _lists[next] = ball;
            next += box.SquaredToNearest(balls[ball].Center) <= _nearest.LastKey ? 1 : 0;
        }

        if (node >= tree.FirstLeaf)
        {
            for (int place = box.Start; place < box.End; place++)
                Check(place, _lists.AsSpan(end..next));
            return;
        }

        Visit(2 * node, end, next);
        Visit(2 * node + 1, end, next);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Check(int place, ReadOnlySpan<int> near)
    {
        Point point = tree.Points[place];
        int holders = 0;
        Tests += near.Length / 2 + 1;
        foreach (int ball in near)
            holders += balls[ball].Holds(point);
        if (holders >= need)
            return;
        _nearest.Clear();
        foreach (int ball in near)
            _nearest.Offer(members[ball], balls[ball].Center.SquaredDistance(point));
        _gaps.Add(new Gap(tree.Vertices[place], _nearest.Last, Math.Sqrt(_nearest.LastKey)));
    }
}
