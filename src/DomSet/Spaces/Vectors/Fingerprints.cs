using System.Numerics;
using System.Runtime.CompilerServices;
using DomSet.Graphs;

namespace DomSet.Spaces;

/// <summary>
/// Rows of packed bits under the Tanimoto distance: the bits that only one has, over those that either has.
/// </summary>
internal sealed class Fingerprints : VectorSpace
{
    private readonly ReadOnlyMemory<ulong> _sites;
    private readonly ReadOnlyMemory<ulong> _targets;
    private readonly int[] _counts;

    /// <summary>Each row has so many words, and at least one bit.</summary>
    public Fingerprints(ReadOnlyMemory<ulong> rows, ReadOnlyMemory<ulong>? sites, int words)
        : base((rows.Length + (sites?.Length ?? 0)) / words, sites?.Length / words)
    {
        _targets = rows;
        _sites = sites ?? default;
        Words = words;
        _counts = new int[VertexCount];
        for (int vertex = 0; vertex < VertexCount; vertex++)
            _counts[vertex] = Bits.Bitset.Count(this[vertex]);
    }

    public int Words { get; }

    public override int StepsPerPair => 12 + Words / 2;

    public ReadOnlySpan<ulong> this[int vertex] => vertex < FirstTarget
        ? _sites.Span.Slice(vertex * Words, Words)
        : _targets.Span.Slice((vertex - FirstTarget) * Words, Words);

    public int CountOf(int vertex) => _counts[vertex];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Distance(int first, int second)
    {
        ReadOnlySpan<ulong> left = this[first];
        ReadOnlySpan<ulong> right = this[second];
        int both = 0;
        for (int word = 0; word < left.Length; word++)
            both += BitOperations.PopCount(left[word] & right[word]);
        double either = (double)_counts[first] + _counts[second] - both;
        return (either - both) / either;
    }

    public override Radius RadiusOf(double stated) => new(stated, RoundingSlack);

    protected override IEnumerable<Sieve> SievesFor(Radius radius) =>
        GrowingLengths(Words).Select(words => new FoldSieve(this, Math.Min(1, radius.LimitAt(2)), words));
}
