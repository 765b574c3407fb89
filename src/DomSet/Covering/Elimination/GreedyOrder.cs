using System.Runtime.CompilerServices;
using DomSet.Graphs;

namespace DomSet.Covering;

/// <summary>
/// Builds a merge tree by approximate minimum mean fill (Rothberg and Eisenstat 1998). Again and again it takes the element
/// whose tables, once joined, bring the fewest new pairs of elements together for each that they close, and joins them,
/// smallest first.
/// </summary>
internal sealed class GreedyOrder
{
    private const double Noise = 0.15;
    private const int StepsPerLink = 6;
    private const int StepsPerScore = 150;

    private readonly MergeTree _tree;
    private readonly SparseRows _holders;
    private readonly SeededRandom _random;
    private readonly WorkLimit _allowance;

    /// <summary>Per node, one above it, or itself at the top.</summary>
    private readonly int[] _above;

    /// <summary>Per element, its holders within the tables that are being weighed; otherwise 0.</summary>
    private readonly int[] _inside;
    private readonly List<int> _tables = [];
    private int _boundary;

    private GreedyOrder(Cover cover, long[] prices, SeededRandom random, WorkLimit workLimit)
    {
        _tree = new MergeTree(cover, prices);
        _holders = cover.Elements.Sparse;
        _random = random;
        _allowance = workLimit;
        _above = [.. Enumerable.Range(0, 2 * cover.SetCount)];
        _inside = new int[cover.ElementCount];
    }

    /// <summary>
    /// Returns null if the work limit runs out, or if some boundary would be longer than <paramref name="longest"/>.
    /// </summary>
    /// <param name="cover">In lists.</param>
    /// <param name="prices">Per element.</param>
    /// <param name="longest">Where to give up.</param>
    /// <param name="isThorough">
    /// Whether to weigh all elements of a new boundary again, rather than each when its turn comes.
    /// </param>
    /// <param name="random">For the ties.</param>
    /// <param name="workLimit">For the work.</param>
    public static MergeTree? Build(Cover cover, long[] prices, int longest, bool isThorough, SeededRandom random,
        WorkLimit workLimit) =>
        new GreedyOrder(cover, prices, random, workLimit).Build(longest, isThorough);

    private MergeTree? Build(int longest, bool isThorough)
    {
        using var heap = new VertexHeap();
        heap.Reset(_inside.Length);
        for (int element = 0; element < _inside.Length && !_allowance.IsSpent; element++)
        {
            if (_tree.Prices[element] > 0)
                heap.Push(element, Key(element));
        }

        while (heap.Count > 0 && !_allowance.IsSpent)
        {
            int element = heap.Top;
            double key = Key(element);
            if (_tables.Count > 1 && key < heap.TopKey - Noise * Math.Abs(heap.TopKey) - 1)
            {
                heap.Update(element, key);
                continue;
            }

            heap.Pop();
            if (_tables.Count == 1)
                continue;
            if (_boundary > longest)
                return null;
            int node = JoinTables();
            if (isThorough)
            {
                foreach (MergeTree.Link link in _tree.Boundary(node))
                    heap.Update(link.Element, Key(link.Element));
            }
        }

        if (_allowance.IsSpent)
            return null;

        // Parts that share no element are joined last.
        _tables.Clear();
        _tables.AddRange(Enumerable.Range(0, _tree.NodeCount).Where(node => _above[node] == node));
        for (int place = 1, top = _tables[0]; place < _tables.Count; place++)
            top = _tree.Join(top, _tables[place]);
        return _tree;
    }

    private int TopOf(int node)
    {
        while (_above[node] != node)
        {
            _above[node] = _above[_above[node]];
            node = _above[node];
        }

        return node;
    }

    /// <summary>
    /// Higher is better. Leaves the element's tables, and the length of their joined boundary, in the fields.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Key(int element)
    {
        _tables.Clear();
        foreach (int set in _holders[element])
        {
            int table = TopOf(set);
            if (!_tables.Contains(table))
                _tables.Add(table);
        }

        int links = 0;
        int distinct = 0;
        int inner = 0;
        foreach (int table in _tables)
        {
            links += _tree.Boundary(table).Length;
            foreach (MergeTree.Link link in _tree.Boundary(table))
            {
                distinct += _inside[link.Element] == 0 ? 1 : 0;
                _inside[link.Element] += link.Holders;
                inner += _inside[link.Element] == _holders.Length(link.Element) ? 1 : 0;
            }
        }

        _boundary = distinct - inner;
        double fill = (double)distinct * distinct;
        foreach (int table in _tables)
        {
            ReadOnlySpan<MergeTree.Link> boundary = _tree.Boundary(table);
            fill -= (double)boundary.Length * boundary.Length;
            foreach (MergeTree.Link link in boundary)
                _inside[link.Element] = 0;
        }

        _allowance.Spend(StepsPerScore + StepsPerLink * links);
        return -fill / Math.Max(1, inner) * (1 + Noise * _random.NextUnit());
    }

    private int JoinTables()
    {
        while (_tables.Count > 1)
        {
            int first = TakeSmallest();
            int second = TakeSmallest();
            int node = _tree.Join(first, second);
            _above[first] = node;
            _above[second] = node;
            _tables.Add(node);
            _allowance.Spend(StepsPerScore + StepsPerLink * _tree.WidthOf(node));
        }

        return _tables[0];
    }

    private int TakeSmallest()
    {
        int smallest = 0;
        for (int place = 1; place < _tables.Count; place++)
        {
            if (_tree.Boundary(_tables[place]).Length < _tree.Boundary(_tables[smallest]).Length)
                smallest = place;
        }

        int table = _tables[smallest];
        _tables.RemoveAt(smallest);
        return table;
    }
}
