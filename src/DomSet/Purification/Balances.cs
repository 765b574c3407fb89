using DomSet.Bits;
using DomSet.Graphs;

namespace DomSet.Purification;

/// <summary>
/// The balance α·|OCS| + β·|ICS| of each undecided member, kept up to date in the heap. OCS is its neighbours outside
/// the starting set that no firm member dominates; ICS is its undecided neighbours. Negative weights put the lowest on top.
/// </summary>
internal readonly ref struct Balances<TRows>
    where TRows : struct, IRows
{
    public readonly Span<ulong> FirmlyDominated;
    private readonly TRows _graph;
    private readonly Span<ulong> _picked;
    private readonly Span<ulong> _undecided;
    private readonly Span<int> _outer;
    private readonly Span<int> _inner;
    private readonly Span<int> _fresh;
    private readonly Span<int> _affected;
    private readonly VertexHeap _heap;
    private readonly double _alpha;
    private readonly double _beta;

    public Balances(TRows graph, Span<ulong> picked, Span<ulong> undecided, ReadOnlySpan<ulong> firmlyDominated,
        double alpha, double beta, Scratch scratch)
    {
        _graph = graph;
        _picked = picked;
        _undecided = undecided;
        (_alpha, _beta) = (alpha, beta);
        FirmlyDominated = scratch.EmptySet(graph.RowCount);
        _outer = scratch.Numbers(graph.RowCount);
        _inner = scratch.Numbers(graph.RowCount);
        _fresh = scratch.Numbers(graph.RowCount);
        _affected = scratch.Numbers(graph.RowCount);
        _heap = scratch.Heap;
        _heap.Reset(graph.RowCount);
        firmlyDominated.CopyTo(FirmlyDominated);

        Span<ulong> notOuter = scratch.EmptySet(graph.RowCount);
        for (int word = 0; word < notOuter.Length; word++)
            notOuter[word] = picked[word] | FirmlyDominated[word];
        Span<int> members = Bitset.List(undecided, _fresh);
        for (int place = 0; place < members.Length; place++)
        {
            graph.Expect(members, place);
            int member = members[place];
            _outer[member] = graph.CountOutside(member, notOuter);
            _inner[member] = graph.Length(member) - graph.CountOutside(member, undecided);
        }
    }

    public void Enqueue(ReadOnlySpan<int> cluster)
    {
        foreach (int member in cluster)
        {
            if (Bitset.Contains(_undecided, member))
                _heap.Push(member, Key(member));
        }
    }

    public bool TryDequeue(out int member)
    {
        member = _heap.Count > 0 ? _heap.Pop() : -1;
        return member >= 0;
    }

    public void MakeFirm(int member)
    {
        Bitset.Remove(_undecided, member);
        if (_heap.Contains(member))
            _heap.Remove(member);
        LeaveInnerSets(member);
        Bitset.Add(FirmlyDominated, member);
        foreach (int vertex in _graph.ListOutside(member, FirmlyDominated, _fresh))
        {
            Bitset.Add(FirmlyDominated, vertex);
            if (!Bitset.Contains(_picked, vertex))
                DecrementAround(vertex, _outer);
        }
    }

    /// <summary>To be called when a member stops being undecided.</summary>
    public void LeaveInnerSets(int member) => DecrementAround(member, _inner);

    private void DecrementAround(int vertex, Span<int> counts)
    {
        foreach (int member in _graph.ListInside(vertex, _undecided, _affected))
        {
            counts[member]--;
            if (_heap.Contains(member))
                _heap.Update(member, Key(member));
        }
    }

    private double Key(int member) => _alpha * _outer[member] + _beta * _inner[member];
}
