using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>A file's first few edges in the order in which it lists them, so that people can check its reading.</summary>
internal sealed class FirstEdges
{
    public const int Most = 5;

    private readonly Edge[] _edges = new Edge[Most];
    private int _count;
    private bool _nextIsFirst;

    public bool HasRoom => _count < Most;

    /// <summary>Whether noting one more edge would change nothing.</summary>
    public bool IsSettled => _count == Most && !_nextIsFirst;

    public ReadOnlySpan<Edge> Edges => _edges.AsSpan(0, _count);

    public void Note(int from, int to)
    {
        if (_nextIsFirst)
        {
            Array.Copy(_edges, 0, _edges, 1, Most - 1);
            _edges[0] = new Edge(from, to);
            _count = Math.Min(_count + 1, Most);
            _nextIsFirst = false;
        }
        else if (HasRoom)
        {
            _edges[_count++] = new Edge(from, to);
        }
    }

    /// <summary>For a first row that turns out to be an edge only at the file's end.</summary>
    public void PutNextFirst() => _nextIsFirst = true;

    public void Renumber(Func<int, int> fromMap, Func<int, int> toMap)
    {
        foreach (ref Edge edge in _edges.AsSpan(0, _count))
            edge = new Edge(fromMap(edge.From), toMap(edge.To));
    }
}
