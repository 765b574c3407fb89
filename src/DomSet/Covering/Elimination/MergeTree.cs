using System.Runtime.CompilerServices;
using DomSet.Graphs;

namespace DomSet.Covering;

/// <summary>
/// The plan of an elimination: a binary tree whose leaves are the sets. A node stands for the sets below it, and its
/// boundary is the elements that they share with other sets. The work of a join grows exponentially with its width, the
/// number of elements on its two children's boundaries.
/// </summary>
internal sealed class MergeTree
{
    private readonly int[] _frequencies;
    private readonly int[] _lefts;
    private readonly int[] _rights;
    private readonly int[] _widths;
    private readonly int[] _lengths;
    private readonly Link[][] _boundaries;
    private Link[] _scratch = new Link[64];

    /// <summary>Starts with the leaves alone. Elements whose price is 0 need no cover, and are on no boundary.</summary>
    public MergeTree(Cover cover, long[] prices)
    {
        Cover = cover;
        Prices = prices;
        NodeCount = cover.SetCount;
        int capacity = Math.Max(1, 2 * cover.SetCount - 1);
        _lefts = new int[capacity];
        _rights = new int[capacity];
        _widths = new int[capacity];
        _lengths = new int[capacity];
        _boundaries = new Link[capacity][];
        _frequencies = new int[cover.ElementCount];
        for (int element = 0; element < _frequencies.Length; element++)
            _frequencies[element] = cover.Elements.Sparse.Length(element);

        SparseRows sets = cover.Sets.Sparse;
        for (int set = 0; set < cover.SetCount; set++)
        {
            _boundaries[set] = new Link[sets.Length(set)];
            foreach (int element in sets[set])
            {
                if (_frequencies[element] > 1 && prices[element] > 0)
                    _boundaries[set][_lengths[set]++] = new Link(element, 1);
            }
        }
    }

    public Cover Cover { get; }

    /// <summary>Per element, what it costs alone.</summary>
    public long[] Prices { get; }

    public int LeafCount => Cover.SetCount;

    public int NodeCount { get; private set; }

    public int Root => NodeCount - 1;

    /// <summary>Whether every boundary fits a mask.</summary>
    public bool FitsMasks => _lengths.Max() <= Mask.Bits;

    public int Width => _widths.Max();

    public int Left(int node) => _lefts[node];

    public int Right(int node) => _rights[node];

    public int WidthOf(int node) => _widths[node];

    /// <summary>In ascending order of the elements.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Link> Boundary(int node) => _boundaries[node].AsSpan(0, _lengths[node]);

    /// <summary>Adds a node above two that have none above them, and returns it.</summary>
    public int Join(int left, int right)
    {
        Rejoin(NodeCount, left, right);
        return NodeCount++;
    }

    /// <summary>Gives a node other children, whose boundaries are up to date.</summary>
    public void Rejoin(int node, int left, int right)
    {
        ReadOnlySpan<Link> boundary = Merge(left, right, out _widths[node]);
        if (_boundaries[node] is null || _boundaries[node].Length < boundary.Length)
            _boundaries[node] = new Link[boundary.Length + boundary.Length / 4];
        boundary.CopyTo(_boundaries[node]);
        _lengths[node] = boundary.Length;
        _lefts[node] = left;
        _rights[node] = right;
    }

    /// <summary>Gives a node other children that hold the same sets, so that its boundary stays.</summary>
    public void Regroup(int node, int left, int right, int width)
    {
        _lefts[node] = left;
        _rights[node] = right;
        _widths[node] = width;
    }

    /// <summary>
    /// The boundary that a node above these two would have, valid until the next call, and the join's width.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Link> Merge(int left, int right, out int width)
    {
        ReadOnlySpan<Link> firsts = Boundary(left);
        ReadOnlySpan<Link> seconds = Boundary(right);
        if (_scratch.Length < firsts.Length + seconds.Length)
            _scratch = new Link[2 * (firsts.Length + seconds.Length)];
        Link[] merged = _scratch;
        int first = 0;
        int second = 0;
        int count = 0;
        int shared = 0;
        while (first < firsts.Length && second < seconds.Length)
        {
            int element = firsts[first].Element;
            if (element != seconds[second].Element)
            {
                merged[count++] = element < seconds[second].Element ? firsts[first++] : seconds[second++];
                continue;
            }

            int holders = firsts[first++].Holders + seconds[second++].Holders;
            merged[count] = new Link(element, holders);
            count += holders < _frequencies[element] ? 1 : 0;
            shared++;
        }

        ReadOnlySpan<Link> rest = first < firsts.Length ? firsts[first..] : seconds[second..];
        rest.CopyTo(merged.AsSpan(count));
        width = firsts.Length + seconds.Length - shared;
        return merged.AsSpan(0, count + rest.Length);
    }

    /// <summary>The inner nodes, each after its children.</summary>
    public int[] BottomUp()
    {
        int[] order = new int[NodeCount - LeafCount];
        int next = order.Length;
        if (next > 0)
            order[--next] = Root;
        for (int place = order.Length - 1; place >= 0; place--)
        {
            if (_lefts[order[place]] >= LeafCount)
                order[--next] = _lefts[order[place]];
            if (_rights[order[place]] >= LeafCount)
                order[--next] = _rights[order[place]];
        }

        return order;
    }

    /// <summary>The same tree over a cover with the same sets, and perhaps other costs and prices.</summary>
    public MergeTree Copy(Cover cover, long[] prices)
    {
        var copy = new MergeTree(cover, prices) { NodeCount = NodeCount };
        foreach (int node in BottomUp())
            copy.Rejoin(node, _lefts[node], _rights[node]);
        return copy;
    }

    public int[] CountJoinsByWidth()
    {
        int[] joins = new int[Width + 1];
        foreach (int width in _widths.AsSpan(LeafCount..NodeCount))
            joins[width]++;
        return joins;
    }

    /// <summary>An element on a boundary, and how many of its sets lie below the node.</summary>
    public readonly record struct Link(int Element, int Holders);
}
