using DomSet.Graphs;

namespace DomSet.Purification;

/// <summary>Cover counts for CSR arrays: one number per vertex.</summary>
internal readonly ref struct ListedCoverCounts : ICoverCounts
{
    private readonly SparseRows _graph;
    private readonly Span<int> _initial;
    private readonly Span<int> _counts;

    public ListedCoverCounts(SparseRows graph, ReadOnlySpan<int> members, Scratch scratch)
    {
        _graph = graph;
        _initial = scratch.Zeros(graph.RowCount);
        _counts = scratch.Numbers(graph.RowCount);
        foreach (int member in members)
        {
            _initial[member]++;
            foreach (int neighbor in graph[member])
                _initial[neighbor]++;
        }

        Restore();
    }

    public void Restore() => _initial.CopyTo(_counts);

    public void Remove(int member)
    {
        _counts[member]--;
        foreach (int neighbor in _graph[member])
            _counts[neighbor]--;
    }

    public bool IsNeeded(int member)
    {
        foreach (int neighbor in _graph[member])
        {
            if (_counts[neighbor] == 1)
                return true;
        }

        return _counts[member] == 1;
    }

    public bool IsCoveredOnce(int vertex) => _counts[vertex] == 1;
}
