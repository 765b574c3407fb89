using System.Runtime.CompilerServices;
using DomSet.Bits;

namespace DomSet.Covering;

/// <summary>
/// Solves a cover exactly by joining tables along a merge tree. Each element may also be bought alone at the price of
/// its cheapest set, which does not change the optimum. A node's table has the undominated ways to choose among its sets,
/// and the root's one state is the optimum. Pruning uses only those single prices: with another table's sets it would be
/// circular, as each table could leave an element to the other.
/// </summary>
internal sealed class Eliminator
{
    private readonly MergeTree _tree;
    private readonly WorkLimit _allowance;
    private readonly TableJoin _join;
    private readonly State[]?[] _tables;
    private readonly Origin[][] _origins;
    private long _bytes;

    public Eliminator(MergeTree tree, WorkLimit workLimit)
    {
        _tree = tree;
        _allowance = workLimit;
        _join = new TableJoin(tree.Prices, workLimit);
        _tables = new State[tree.NodeCount][];
        _origins = new Origin[tree.NodeCount][];
    }

    public long MostBytes { get; init; } = long.MaxValue;

    /// <summary>Learns from each join, and says when to give up.</summary>
    public EliminationForecast? Forecast { get; init; }

    /// <summary>After a run that finished: the optimum.</summary>
    public long Optimum { get; private set; }

    /// <summary>
    /// After a run that failed: whether it was for memory or for the length of a mask, rather than for time.
    /// </summary>
    public bool LackedRoom { get; private set; }

    /// <summary>Per element, the cost of its cheapest set.</summary>
    public static long[] PricesOf(Cover cover)
    {
        long[] prices = new long[cover.ElementCount];
        for (int element = 0; element < prices.Length; element++)
            prices[element] = cover.Costs[cover.CheapestSetOf(element)];
        return prices;
    }

    /// <summary>Returns whether it finished within its work limit and its memory.</summary>
    public bool Run()
    {
        LackedRoom = !_tree.FitsMasks;
        if (LackedRoom)
            return false;
        Forecast?.Begin(_tree, _allowance);
        for (int set = 0; set < _tree.LeafCount; set++)
            _tables[set] = LeafTable(set);
        _bytes = 2L * _tree.LeafCount * Unsafe.SizeOf<State>();
        foreach (int node in NarrowFirst())
        {
            if (!TryJoin(node))
            {
                LackedRoom = !_allowance.IsSpent;
                return false;
            }

            if (Forecast?.Note(_tree.WidthOf(node), _allowance) == false)
                return false;
        }

        Optimum = _tables[_tree.Root]!.Min(state => state.Cost);
        return true;
    }

    /// <summary>The sets of the optimum. Those for elements that were bought alone are left to the caller.</summary>
    public List<int> TakenSets()
    {
        var taken = new List<int>();
        var pending = new Stack<(int Node, int Place)>();
        pending.Push((_tree.Root, Array.FindIndex(_tables[_tree.Root]!, state => state.Cost == Optimum)));
        while (pending.TryPop(out (int Node, int Place) step))
        {
            if (step.Node >= _tree.LeafCount)
            {
                Origin origin = _origins[step.Node][step.Place];
                pending.Push((_tree.Left(step.Node), origin.Left));
                pending.Push((_tree.Right(step.Node), origin.Right));
            }
            else if (step.Place == 1)
            {
                taken.Add(step.Node);
            }
        }

        return taken;
    }

    /// <summary>The optimum as a cover.</summary>
    public int[] BestCover()
    {
        Cover cover = _tree.Cover;
        List<int> sets = TakenSets();
        ulong[] covered = Bitset.Create(cover.ElementCount);
        sets.ForEach(set => cover.Sets.Mark(set, covered));
        for (int element = 0; element < cover.ElementCount; element++)
        {
            if (Bitset.Contains(covered, element))
                continue;
            sets.Add(cover.CheapestSetOf(element));
            cover.Sets.Mark(sets[^1], covered);
        }

        return [.. sets];
    }

    /// <summary>The cheap joins go first, so that they show how fast the work grows before the dear ones start.</summary>
    private int[] NarrowFirst()
    {
        int[] order = _tree.BottomUp();
        int[] widestBelow = new int[_tree.NodeCount];
        long[] keys = new long[order.Length];
        for (int place = 0; place < order.Length; place++)
        {
            int node = order[place];
            widestBelow[node] =
                Math.Max(_tree.WidthOf(node), Math.Max(widestBelow[_tree.Left(node)], widestBelow[_tree.Right(node)]));
            keys[place] = (long)widestBelow[node] << 32 | (uint)place;
        }

        Array.Sort(keys);
        return Array.ConvertAll(keys, key => order[(int)key]);
    }

    /// <summary>State 0 leaves the set, and pays for the elements that it alone has. State 1 takes it.</summary>
    private State[] LeafTable(int set)
    {
        Cover cover = _tree.Cover;
        long alone = 0;
        foreach (int element in cover.Sets.Sparse[set])
        {
            // Paying for two of them would already be dearer than the set.
            if (cover.Elements.Sparse.Length(element) == 1 && alone <= cover.Costs[set])
                alone += _tree.Prices[element];
        }

        Mask all = default;
        for (int place = 0; place < _tree.Boundary(set).Length; place++)
            all |= Mask.Bit(place);
        return [new State(default, alone, default), new State(all, cover.Costs[set], default)];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryJoin(int node)
    {
        int left = _tree.Left(node);
        int right = _tree.Right(node);
        _join.MostBytes = MostBytes - _bytes;
        if (!_join.TryJoin(_tree, node, _tables[left]!, _tables[right]!, out ReadOnlySpan<State> states))
            return false;

        State[] table = states.ToArray();
        var origins = new Origin[table.Length];
        for (int place = 0; place < table.Length; place++)
            origins[place] = table[place].Origin;
        _bytes += (long)table.Length * Unsafe.SizeOf<Origin>();
        _bytes += (long)(table.Length - _tables[left]!.Length - _tables[right]!.Length) * Unsafe.SizeOf<State>();
        _tables[node] = table;
        _origins[node] = origins;
        _tables[left] = null;
        _tables[right] = null;
        return true;
    }
}
