using DomSet.Bits;
using DomSet.Graphs;

namespace DomSet.Purification;

/// <summary>
/// Active degrees for bit rows. Each pick changes nearly every degree, which defeats a heap. Subtracting the
/// newly dominated rows from bit-sliced counters reads each row once, so all of Greedy is one sweep of the matrix.
/// </summary>
internal readonly ref struct SlicedDegrees : IActiveDegrees
{
    private readonly BitRows _graph;
    private readonly SlicedCounters _degrees;
    private readonly Span<ulong> _candidates;

    public SlicedDegrees(Adjacency graph, Scratch scratch)
    {
        _graph = graph.Dense;
        _degrees = new SlicedCounters(scratch.Words(SlicedCounters.WordsFor(graph.MaxLength, _graph.Stride)), _graph.Stride);
        _degrees.Load(graph.DenseLengths);
        _candidates = scratch.Words(_graph.Stride);
    }

    public int FindHighest(ReadOnlySpan<ulong> dominated)
    {
        _candidates.Fill(ulong.MaxValue);
        return _degrees.KeepHighest(_candidates) == 0 ? -1 : Bitset.Next(_candidates, 0);
    }

    public void Discount(ReadOnlySpan<int> dominated) => _graph.Accumulate(_degrees, dominated, subtract: true);
}
