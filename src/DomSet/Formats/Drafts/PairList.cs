using System.Runtime.InteropServices;
using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>
/// A file's pairs where they are not yet the graph's edges: those of a set cover, whose two ends become separate
/// vertices, and streets with their lengths.
/// </summary>
internal sealed class PairList(MemoryCap memory, bool keepsLengths)
{
    /// <summary>The pair, its length, the slack of growing lists, and the graph that is built from them.</summary>
    private const int BytesPerPair = 40;
    private const int PairsPerCheck = 1 << 12;

    private readonly List<Edge> _pairs = [];
    private readonly List<double> _lengths = [];

    public Span<Edge> Pairs => CollectionsMarshal.AsSpan(_pairs);

    public ReadOnlySpan<double> Lengths => CollectionsMarshal.AsSpan(_lengths);

    public void Add(int from, int to, double length)
    {
        if (_pairs.Count % PairsPerCheck == 0)
            memory.Require((long)_pairs.Count * BytesPerPair, "the file's pairs");
        _pairs.Add(new Edge(from, to));
        if (keepsLengths)
            _lengths.Add(length);
    }

    public void Renumber(Func<int, int> map)
    {
        foreach (ref Edge pair in Pairs)
            pair = new Edge(map(pair.From), map(pair.To));
    }

    public PairValues ToValues(bool isGreatestNearest) => new(_pairs, _lengths, isGreatestNearest);

    /// <summary>Adds the reverse of each pair.</summary>
    public void Mirror()
    {
        for (int index = _pairs.Count - 1; index >= 0; index--)
            Add(_pairs[index].To, _pairs[index].From, keepsLengths ? _lengths[index] : 0);
    }
}
