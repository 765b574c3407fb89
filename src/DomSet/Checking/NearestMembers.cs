namespace DomSet.Checking;

/// <summary>
/// For each vertex, the nearest members within the problem's distance. One breadth-first search starts from all members,
/// and a vertex passes on only the first three that reach it: itself and two others are all that a check needs.
/// </summary>
internal sealed class NearestMembers
{
    private const int Kept = 3;

    private readonly int[][] _nearest = new int[Kept][];
    private readonly bool _total;

    public NearestMembers(Problem problem, ReadOnlySpan<int> members)
    {
        Graph graph = problem.Graph;
        _total = problem.Total;
        for (int rank = 0; rank < Kept; rank++)
            Array.Fill(_nearest[rank] = new int[graph.VertexCount], -1);

        var wave = new List<(int Vertex, int Member)>();
        foreach (int member in members)
        {
            Offer(member, member);
            wave.Add((member, member));
        }

        int[] buffer = new int[graph.MaxDegree];
        for (int hops = 1; hops <= problem.Distance && wave.Count > 0; hops++)
        {
            var next = new List<(int Vertex, int Member)>();
            foreach ((int vertex, int member) in wave)
            {
                foreach (int neighbor in graph.GetNeighbors(vertex, buffer))
                {
                    if (Offer(neighbor, member) && hops < problem.Distance)
                        next.Add((neighbor, member));
                }
            }

            wave = next;
        }
    }

    /// <summary>The two nearest members that dominate the vertex, with -1 for a missing one.</summary>
    public (int First, int Second) Of(int vertex)
    {
        int skip = _total && _nearest[0][vertex] == vertex ? 1 : 0;
        return (_nearest[skip][vertex], _nearest[skip + 1][vertex]);
    }

    private bool Offer(int vertex, int member)
    {
        foreach (int[] rank in _nearest)
        {
            if (rank[vertex] == member)
                return false;
            if (rank[vertex] < 0)
            {
                rank[vertex] = member;
                return true;
            }
        }

        return false;
    }
}
