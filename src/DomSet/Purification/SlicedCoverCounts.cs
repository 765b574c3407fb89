using DomSet.Bits;
using DomSet.Graphs;

namespace DomSet.Purification;

/// <summary>Cover counts for bit rows, with the vertices of count 1 as a bitset for the private-neighbour kernel.</summary>
internal readonly ref struct SlicedCoverCounts : ICoverCounts
{
    private readonly BitRows _graph;
    private readonly SlicedCounters _initial;
    private readonly SlicedCounters _counts;
    private readonly Span<ulong> _coveredOnce;

    public SlicedCoverCounts(BitRows graph, ReadOnlySpan<int> members, Scratch scratch)
    {
        _graph = graph;
        int words = SlicedCounters.WordsFor(members.Length, graph.Stride);
        _initial = new SlicedCounters(scratch.Words(words), graph.Stride);
        _counts = new SlicedCounters(scratch.Words(words), graph.Stride);
        _coveredOnce = scratch.Words(graph.Stride);
        graph.Accumulate(_initial, members);
        foreach (int member in members)
            _initial.Step(member, subtract: false);
        Restore();
        Spare = scratch.EmptySet(graph.RowCount);
        FirmlyDominated = scratch.EmptySet(graph.RowCount);
        foreach (int member in members)
        {
            bool isNeeded = IsNeeded(member);
            Bitset.Add(isNeeded ? FirmlyDominated : Spare, member);
            if (isNeeded)
                graph.Mark(member, FirmlyDominated);
        }
    }

    public Span<ulong> Spare { get; }

    public Span<ulong> FirmlyDominated { get; }

    public void Restore()
    {
        _initial.Planes.CopyTo(_counts.Planes);
        _counts.FindOnes(_coveredOnce);
    }

    public void Remove(int member)
    {
        _graph.Accumulate(_counts, new ReadOnlySpan<int>(in member), subtract: true);
        _counts.Step(member, subtract: true);
        _counts.FindOnes(_coveredOnce);
    }

    public bool IsNeeded(int member) => IsCoveredOnce(member) || KernelSet.Active.Intersects(_graph[member], _coveredOnce);

    public bool IsCoveredOnce(int vertex) => Bitset.Contains(_coveredOnce, vertex);
}
