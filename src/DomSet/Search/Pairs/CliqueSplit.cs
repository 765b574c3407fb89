using System.Runtime.CompilerServices;
using DomSet.Bits;

namespace DomSet.Search;

/// <summary>
/// Bounds an independent set by a split into cliques, each of which gives at most one vertex. If no vertex of a small clique
/// can be taken without, step by step, leaving another clique nothing to give, then the cliques involved cannot all give
/// one. That lowers the bound, and they are not used again (Li and Quan 2010).
/// </summary>
internal sealed class CliqueSplit<TBits>(FoldedGraph<TBits> graph)
    where TBits : struct, IFixedBits<TBits>
{
    private const int LargestTried = 3;

    /// <summary>Trials seldom take more than this part off the bound.</summary>
    private const double Hope = 0.3;

    private readonly TBits[] _cliques = new TBits[graph.Rows.Length];
    private readonly long[] _weights = new long[graph.Rows.Length];
    private readonly int[] _sizes = new int[graph.Rows.Length];
    private readonly int[] _cliqueOf = new int[graph.Rows.Length];

    /// <summary>Per vertex, the clique whose vertex has barred it in the present trial.</summary>
    private readonly int[] _barredBy = new int[graph.Rows.Length];
    private readonly int[] _units = new int[graph.Rows.Length + 1];
    private readonly int[] _listed = new int[graph.Rows.Length];
    private readonly int[] _tried = new int[graph.Rows.Length];

    /// <summary>Vertices that a trial has taken without harm. Their own trials would end alike.</summary>
    private TBits _harmless;
    private int _count;

    /// <summary>The vertex that was placed last.</summary>
    public int Last { get; private set; }

    /// <summary>Whether no independent set of the live vertices weighs more than this.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsAtMost(long weight, bool propagates)
    {
        long bound = Split();
        if (bound <= weight || !propagates || bound - weight > Hope * bound + _weights[0])
            return bound <= weight;
        TBits unused = graph.Alive;
        _harmless = default;
        for (int size = 1; size <= LargestTried; size++)
        {
            for (int clique = _count - 1; clique >= 0 && bound > weight; clique--)
            {
                if (_sizes[clique] == size && !(_cliques[clique] & unused).IsEmpty && (_cliques[clique] & _harmless).IsEmpty)
                    bound -= Refute(clique, ref unused);
            }
        }

        return bound <= weight;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Split()
    {
        TBits[] rows = graph.Rows;
        TBits[] singles = graph.Singles;
        TBits unsplit = graph.Alive;
        long bound = 0;
        int placed = 0;
        int last = -1;
        for (_count = 0; !unsplit.IsEmpty; _count++)
        {
            TBits candidates = unsplit;
            TBits clique = default;
            long heaviest = 0;
            int size = 0;
            for (; !candidates.IsEmpty; size++)
            {
                int vertex = candidates.First;
                candidates &= rows[vertex];
                clique |= singles[vertex];
                heaviest = Math.Max(heaviest, graph.Weights[vertex]);
                _cliqueOf[last = vertex] = _count;
            }

            unsplit -= clique;
            _cliques[_count] = clique;
            _sizes[_count] = size;
            bound += _weights[_count] = heaviest;
            placed += size;
        }

        Last = last;
        graph.Steps += 20 + placed * (6L + TBits.Capacity / 64);
        return bound;
    }

    /// <summary>Returns what the bound loses, and sets aside the cliques that show it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Refute(int clique, ref TBits unused)
    {
        TBits involved = _cliques[clique];
        long lightest = _weights[clique];
        foreach (int vertex in _tried.AsSpan(0, _cliques[clique].List(_tried)))
        {
            TBits open = unused - _cliques[clique];
            int emptied = Propagate(vertex, ref open);
            if (emptied < 0)
                return 0;
            TBits traced = _cliques[clique];
            Trace(emptied, open, ref traced, ref lightest);
            involved |= traced;
        }

        unused -= involved;
        return lightest;
    }

    /// <summary>
    /// Takes a vertex, and then each that is the last of its clique. Returns a clique that has none left, or -1.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Propagate(int start, ref TBits left)
    {
        TBits open = left;
        int[] listed = _listed;
        int count = 1;
        _units[0] = start;
        for (int head = 0; head < count; head++)
        {
            int taken = _units[head];
            int barred = (graph.Rows[taken] & open).List(listed);
            graph.Steps += 20 + 15 * barred;
            foreach (int vertex in listed.AsSpan(0, barred))
            {
                open -= graph.Singles[vertex];
                _barredBy[vertex] = _cliqueOf[taken];
                TBits rest = _cliques[_cliqueOf[vertex]] & open;
                if (rest.IsEmpty)
                {
                    left = open;
                    return _cliqueOf[vertex];
                }

                _units[count] = rest.First;
                count += (rest - graph.Singles[_units[count]]).IsEmpty ? 1 : 0;
            }
        }

        foreach (int taken in _units.AsSpan(0, count))
            _harmless |= graph.Singles[taken];
        return -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Trace(int clique, TBits open, ref TBits traced, ref long lightest)
    {
        traced |= _cliques[clique];
        lightest = Math.Min(lightest, _weights[clique]);
        for (TBits barred = _cliques[clique] - open; !barred.IsEmpty; barred -= graph.Singles[barred.First])
        {
            int cause = _barredBy[barred.First];
            if ((_cliques[cause] & traced).IsEmpty)
                Trace(cause, open, ref traced, ref lightest);
        }
    }
}
