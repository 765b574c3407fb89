namespace DomSet.Covering;

/// <summary>
/// Drops the states that cannot lead to a cover cheaper than a known one. Each element gets a share such that no set's
/// shares exceed its cost. Then whatever a state leaves uncovered costs at least the sum of its shares.
/// </summary>
internal sealed class StateBound
{
    /// <summary>Far more than the sums of shares can be off by, relative to them.</summary>
    private const double Safety = 1e-9;

    private readonly double[] _shares;
    private readonly double[] _boundaryShares = new double[Mask.Bits];

    /// <summary>Per node, the shares of its inner elements and its boundary's.</summary>
    private readonly Dictionary<int, double> _touched = [];
    private readonly double _total;
    private readonly long _upper;

    /// <param name="cover">In lists.</param>
    /// <param name="prices">Any that are not negative; those of the LP prune most.</param>
    /// <param name="upper">The known cover's cost.</param>
    public StateBound(Cover cover, double[] prices, long upper)
    {
        _upper = upper;
        double[] loads = new double[cover.SetCount];
        for (int set = 0; set < loads.Length; set++)
        {
            foreach (int element in cover.Sets.Sparse[set])
                loads[set] += prices[element];
        }

        _shares = new double[cover.ElementCount];
        for (int element = 0; element < _shares.Length; element++)
        {
            double factor = 1;
            foreach (int set in cover.Elements.Sparse[element])
                factor = loads[set] > 0 ? Math.Min(factor, cover.Costs[set] / loads[set]) : factor;
            _shares[element] = prices[element] * factor;
            _total += _shares[element];
        }
    }

    public long Dropped { get; private set; }

    /// <summary>Must see each inner node after its children.</summary>
    public State[] Filter(MergeTree tree, int node, ReadOnlySpan<State> states)
    {
        double touched = Touched(tree, tree.Left(node)) + Touched(tree, tree.Right(node)) - Shared(tree, node);
        _touched[node] = touched;
        ReadOnlySpan<MergeTree.Link> boundary = tree.Boundary(node);
        double rest = _total - touched;
        for (int place = 0; place < boundary.Length; place++)
        {
            _boundaryShares[place] = _shares[boundary[place].Element];
            rest += _boundaryShares[place];
        }

        double limit = _upper - 1 + Safety * (_upper + _total);
        var kept = new List<State>(states.Length);
        foreach (State state in states)
        {
            if (state.Cost + rest - state.Covered.Sum(_boundaryShares) <= limit)
                kept.Add(state);
        }

        Dropped += states.Length - kept.Count;
        return [.. kept];
    }

    private double Touched(MergeTree tree, int node)
    {
        if (_touched.Remove(node, out double touched))
            return touched;
        foreach (int element in tree.Cover.Sets.Sparse[node])
            touched += _shares[element];
        return touched;
    }

    /// <summary>The shares of the elements that both children have.</summary>
    private double Shared(MergeTree tree, int node)
    {
        ReadOnlySpan<MergeTree.Link> rights = tree.Boundary(tree.Right(node));
        double shared = 0;
        int place = 0;
        foreach (MergeTree.Link link in tree.Boundary(tree.Left(node)))
        {
            while (place < rights.Length && rights[place].Element < link.Element)
                place++;
            if (place < rights.Length && rights[place].Element == link.Element)
                shared += _shares[link.Element];
        }

        return shared;
    }
}
