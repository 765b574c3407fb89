using System.Runtime.CompilerServices;

namespace DomSet.Spaces;

/// <summary>Points in a tree, whose boxes are mostly wholly inside a ball or wholly outside.</summary>
internal sealed class PointGroup(PointSpace space, PointTree tree) : Group(tree.Vertices)
{
    private const int StepsPerBox = 12;
    private const int StepsPerPoint = 4;

    public override List<Gap> Survey(int[] members, int need, Radius radius)
    {
        var survey = new PointSurvey(tree, members, Array.ConvertAll(members, member =>
            new Ball(space[member], radius)), need);
        List<Gap> gaps = survey.Run();
        Steps += StepsPerBox * survey.Tests;
        return gaps;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void AddNeighbors(int vertex, Radius radius, List<Neighbor> neighbors)
    {
        Point center = space[vertex];
        ReadOnlySpan<Point> points = tree.Points;
        foreach (Run run in Find(vertex, radius))
        {
            for (int place = run.Start; place < run.End; place++)
                neighbors.Add(new Neighbor(place, Math.Sqrt(center.SquaredDistance(points[place]))));
        }

        Steps += StepsPerPoint * (long)neighbors.Count;
    }

    protected override void AddRuns(int vertex, Radius radius, List<Run> runs) =>
        AddRuns(new Ball(space[vertex], radius), node: 1, runs);

    private static void Append(List<Run> runs, int start, int end)
    {
        if (runs.Count > 0 && runs[^1].End == start)
            runs[^1] = runs[^1] with { End = end };
        else if (start < end)
            runs.Add(new Run(start, end));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRuns(in Ball ball, int node, List<Run> runs)
    {
        ref readonly Box box = ref tree[node];
        Steps += StepsPerBox;
        if (box.SquaredToNearest(ball.Center) > ball.Outer)
            return;
        if (box.SquaredToFarthest(ball.Center) <= ball.Inner)
        {
            Append(runs, box.Start, box.End);
        }
        else if (node < tree.FirstLeaf)
        {
            AddRuns(ball, 2 * node, runs);
            AddRuns(ball, 2 * node + 1, runs);
        }
        else
        {
            Steps += StepsPerPoint * box.Count;
            for (int place = box.Start; place < box.End; place++)
            {
                if (ball.Holds(tree.Points[place]) == 1)
                    Append(runs, place, place + 1);
            }
        }
    }
}
