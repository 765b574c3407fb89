using System.Numerics;
using DomSet.Bits;
using DomSet.Graphs;

namespace DomSet.Spaces;

/// <summary>
/// Sifts fingerprints by counts of differing bits. Two with a and b bits are within r only if at most (a + b)·r / (2 − r)
/// bits differ. A sketch folds the words into fewer by XOR (Baldi and others, 2008), which can only hide differences.
/// </summary>
internal sealed class FoldSieve : Sieve<long>
{
    /// <summary>Deciding a pair takes as long as so many words of a sketch, for each of its own.</summary>
    private const double EntriesPerDecidedWord = 30;
    private const double LengthGrowth = 1.25;

    private readonly Fingerprints _space;
    private readonly double _allowedPerBit;
    private readonly int _words;

    public FoldSieve(Fingerprints space, Radius radius)
        : base(space, radius)
    {
        _space = space;
        double limit = Math.Min(1, radius.LimitAt(2));
        _allowedPerBit = limit / (2 - limit);
        Edge[] pairs = space.SamplePairs();
        double deciding = EntriesPerDecidedWord * space.Words / Math.Max(1, pairs.Length);
        double least = double.PositiveInfinity;
        for (int words = 1; words <= space.Words && words < least; words = (int)Math.Ceiling(LengthGrowth * words))
        {
            double cost = words + deciding * CountPasses(pairs, words);
            if (cost < least)
                (least, _words) = (cost, words);
        }
    }

    protected override int Length => 1 + _words;

    protected override int PanelColumns => PairKernels.Active.DifferenceColumns;

    /// <summary>It opens with its part of what may differ, which the kernel counts against.</summary>
    protected override void Sketch(int vertex, bool isColumn, Span<long> sketch)
    {
        sketch.Clear();
        sketch[0] = AllowedOf(vertex);
        ReadOnlySpan<ulong> row = _space[vertex];
        for (int word = 0; word < row.Length; word++)
            sketch[1 + word % (sketch.Length - 1)] ^= (long)row[word];
    }

    protected override int Sift(ReadOnlySpan<long> rows, ReadOnlySpan<long> panel, Span<long> tile) =>
        PairKernels.Active.SiftDifferences(rows, panel, tile);

    /// <summary>More than its exact part.</summary>
    private long AllowedOf(int vertex) => (long)(_allowedPerBit * _space.CountOf(vertex)) + 1;

    private int CountPasses(Edge[] pairs, int words)
    {
        Dictionary<int, long[]> sketches = [];
        return pairs.Count(pair =>
        {
            long[] first = SketchOf(pair.From);
            long[] second = SketchOf(pair.To);
            int differing = 0;
            for (int word = 1; word <= words; word++)
                differing += BitOperations.PopCount((ulong)(first[word] ^ second[word]));
            return differing < first[0] + second[0];
        });

        long[] SketchOf(int vertex)
        {
            if (!sketches.TryGetValue(vertex, out long[]? sketch))
                Sketch(vertex, isColumn: false, sketch = sketches[vertex] = new long[1 + words]);
            return sketch;
        }
    }
}
