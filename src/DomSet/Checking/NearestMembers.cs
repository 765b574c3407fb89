namespace DomSet.Checking;

/// <summary>
/// For each vertex, the nearest members within the problem's distance. One breadth-first search starts from all members,
/// and a vertex passes on only the first that reach it: itself, as many as it needs and one more are all that a check needs.
/// </summary>
internal sealed class NearestMembers : IDominators
{
    /// <summary>By rank, and then by vertex.</summary>
    private readonly List<int[]> _nearest = [];
    private readonly int[] _counts;
    private readonly long _kept;
    private readonly bool _total;

    public NearestMembers(Problem problem, ReadOnlySpan<int> members)
    {
        Graph graph = problem.Graph;
        _total = problem.Total;
        _kept = problem.Fold + 2L;
        _counts = new int[graph.VertexCount];
        var wave = new List<(int Vertex, int Member)>();
        foreach (int member in members)
        {
            if (Offer(member, member, mayBeKnown: true))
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
                    if (Offer(neighbor, member, mayBeKnown: hops > 1) && hops < problem.Distance)
                        next.Add((neighbor, member));
                }
            }

            wave = next;
        }
    }

    public int CountOf(int vertex) => _counts[vertex] - Skipped(vertex);

    public int Of(int vertex, int rank = 0) => rank < CountOf(vertex) ? _nearest[rank + Skipped(vertex)][vertex] : -1;

    private int Skipped(int vertex) => _total && _counts[vertex] > 0 && _nearest[0][vertex] == vertex ? 1 : 0;

    private bool Offer(int vertex, int member, bool mayBeKnown)
    {
        int count = _counts[vertex];
        if (count == _kept)
            return false;
        for (int rank = 0; mayBeKnown && rank < count; rank++)
        {
            if (_nearest[rank][vertex] == member)
                return false;
        }

        if (count == _nearest.Count)
            _nearest.Add(new int[_counts.Length]);
        _nearest[count][vertex] = member;
        _counts[vertex]++;
        return true;
    }
}
