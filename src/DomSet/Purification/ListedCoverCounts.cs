using DomSet.Bits;
using DomSet.Graphs;

namespace DomSet.Purification;

/// <summary>
/// Cover counts for CSR arrays. Bitsets, which stay in cache, tell which members are spare. Only those can be removed, so
/// only the few vertices that depend on them alone get a count.
/// </summary>
internal ref struct ListedCoverCounts<TCount> : ICoverCounts
    where TCount : ICounters<TCount>, allows ref struct
{
    private readonly SparseRows _graph;
    private readonly TCount _initial;
    private readonly TCount _counts;

    public ListedCoverCounts(SparseRows graph, ReadOnlySpan<int> members, Scratch scratch)
    {
        _graph = graph;
        _counts = TCount.Create(graph.RowCount, scratch);
        _initial = TCount.Create(graph.RowCount, scratch);
        Spare = scratch.EmptySet(graph.RowCount);
        FirmlyDominated = scratch.EmptySet(graph.RowCount);

        // In ascending order, the rows are read in one sweep.
        using Scratch.Scope scope = scratch.Open();
        foreach (int member in members)
            Bitset.Add(Spare, member);
        Span<int> ascending = Bitset.List(Spare, scratch.Numbers(members.Length));
        FindFirm(ascending, CoveredTwice(ascending, scratch));
        _counts.Clear();
        foreach (int member in Bitset.List(Spare, ascending))
            Count(member, 1);
        _counts.CopyTo(_initial);
    }

    public Span<ulong> Spare { get; }

    public Span<ulong> FirmlyDominated { get; }

    public void Restore() => _initial.CopyTo(_counts);

    public void Remove(int member) => Count(member, -1);

    public bool IsNeeded(int member)
    {
        foreach (int neighbor in _graph[member])
        {
            if (IsCoveredOnce(neighbor))
                return true;
        }

        return IsCoveredOnce(member);
    }

    public bool IsCoveredOnce(int vertex) => !Bitset.Contains(FirmlyDominated, vertex) && _counts[vertex] == 1;

    private readonly Span<ulong> CoveredTwice(ReadOnlySpan<int> members, Scratch scratch)
    {
        Span<ulong> once = scratch.EmptySet(_graph.RowCount);
        Span<ulong> twice = scratch.EmptySet(_graph.RowCount);
        Spare.CopyTo(once);
        for (int place = 0; place < members.Length; place++)
        {
            _graph.Expect(members, place);
            foreach (int neighbor in _graph[members[place]])
            {
                twice[neighbor >> 6] |= once[neighbor >> 6] & 1UL << neighbor;
                Bitset.Add(once, neighbor);
            }
        }

        return twice;
    }

    private readonly void FindFirm(ReadOnlySpan<int> members, ReadOnlySpan<ulong> coveredTwice)
    {
        for (int place = 0; place < members.Length; place++)
        {
            _graph.Expect(members, place);
            int member = members[place];
            if (_graph.CountOutside(member, coveredTwice) == 0 && Bitset.Contains(coveredTwice, member))
                continue;
            Bitset.Remove(Spare, member);
            Bitset.Add(FirmlyDominated, member);
            _graph.Mark(member, FirmlyDominated);
        }
    }

    private void Count(int member, int change)
    {
        if (!Bitset.Contains(FirmlyDominated, member))
            _counts.Add(member, change);
        foreach (int neighbor in _graph[member])
        {
            if (!Bitset.Contains(FirmlyDominated, neighbor))
                _counts.Add(neighbor, change);
        }
    }
}
