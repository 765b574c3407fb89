using System.Runtime.CompilerServices;
using DomSet.Bits;
using DomSet.Covering;
using DomSet.Graphs;

namespace DomSet.Search;

/// <summary>
/// The exact search for connected covers. From each possible root, a node takes or bars one vertex beside the members,
/// so each connected set is met once. It is cut when the vertices that can still be reached cannot cover the rest
/// cheaply enough.
/// </summary>
internal sealed class ConnectedBranching(Adjacency graph, Incumbent incumbent, ulong[] allowed, ulong[] forced,
    WorkLimit workLimit)
{
    private readonly ConnectedSet _grown = new(graph, incumbent.Cover, []);
    private readonly ulong[] _open = [.. allowed];
    private readonly ulong[] _reachable = Bitset.Create(graph.RowCount);
    private readonly int[] _queue = new int[graph.RowCount];
    private readonly int[] _buffer = new int[graph.RowCount];
    private readonly long[] _slack = new long[graph.RowCount];
    private readonly int[] _rarestFirst =
        [.. Enumerable.Range(0, incumbent.Cover.ElementCount).OrderBy(incumbent.Cover.Elements.Length)];

    public static MethodKind Kind { get; } = new("backbone branching", "exact search", Turn.Closing,
        Terms.Costs | Terms.Connection, (part, _) => new Method(part, part.Cover.Connection!))
    {
        Requires = Terms.Connection,
        Suits = part => part.Cover.SetCount <= Tuning.Exact.MostSetsToScan,
    };

    /// <summary>Every solution must hold one of the roots.</summary>
    public void Run(int[] roots)
    {
        foreach (int root in roots)
            TakeThenBar(root);
        if (!workLimit.IsSpent)
            incumbent.RaiseBound(incumbent.Cost);
    }

    private void TakeThenBar(int vertex)
    {
        Bitset.Remove(_open, vertex);
        _grown.Add(vertex);
        if (_grown.Missing == 0)
            incumbent.Offer(_grown.List.ToArray());
        var barred = new List<int>();
        while (_grown.Missing > 0 && workLimit.Spend(4 * (graph.EntryCount + incumbent.Cover.EntryCount) + 100)
            && ChoosePivot() is >= 0 and int pivot)
        {
            TakeThenBar(pivot);
            barred.Add(pivot);
            if (Bitset.Contains(forced, pivot))
                break;
        }

        barred.ForEach(pivot => Bitset.Add(_open, pivot));
        _grown.Remove(vertex);
    }

    /// <summary>The most useful open vertex beside the members, or -1 if no better solution lies below this node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ChoosePivot()
    {
        long[] costs = incumbent.Cover.Costs;
        int members = _grown.List.Length, size = members, pivot = -1;
        _grown.List.CopyTo(_queue);
        Array.Clear(_reachable);
        double bestScore = -1, bestRatio = 0;
        long bound = _grown.Cost;
        for (int head = 0; head < size; head++)
        {
            foreach (int vertex in graph.ListInside(_queue[head], _open, _buffer))
            {
                if (Bitset.Contains(_reachable, vertex))
                    continue;
                Bitset.Add(_reachable, _queue[size++] = vertex);
                bool isForced = Bitset.Contains(forced, vertex);
                double ratio = GreedyCover.Ratio(_grown.CountCovered(vertex, 0), costs[vertex]);
                double score = isForced ? double.MaxValue : ratio;
                _slack[vertex] = isForced ? 0 : costs[vertex];
                bound += isForced ? costs[vertex] : 0;
                bestRatio = Math.Max(bestRatio, ratio);
                if (head < members && score > bestScore)
                {
                    pivot = vertex;
                    bestScore = score;
                }
            }
        }

        // The margins keep rounding from cutting a node.
        double leastFurtherCost = Math.Ceiling(_grown.Missing / bestRatio * (1 - 1e-9) - 1e-6);
        if (pivot < 0 || _grown.Cost + leastFurtherCost >= incumbent.Cost * (1 + 1e-15) + 1e-3)
            return -1;
        return PackingExceeds(incumbent.Cost - 1 - bound) ? -1 : pivot;
    }

    /// <summary>
    /// Packs the uncovered elements into the reachable vertices' costs. An element out of reach exceeds any room.
    /// </summary>
    private bool PackingExceeds(long room)
    {
        foreach (int element in _rarestFirst)
        {
            if (_grown.IsCovered(element))
                continue;
            ReadOnlySpan<int> holders = incumbent.Cover.Elements.ListInside(element, _reachable, _buffer);
            long share = long.MaxValue;
            foreach (int holder in holders)
                share = Math.Min(share, _slack[holder]);
            if (share > room)
                return true;
            room -= share;
            foreach (int holder in holders)
                _slack[holder] -= share;
        }

        return false;
    }

    private sealed class Method(Part part, Connection connection) : IClaimant
    {
        public double Claim(Round round) => part.ExactShare(round) * round.Amount;

        public void Run(WorkLimit workLimit) =>
            new ConnectedBranching(connection.Graph, part.Incumbent, connection.Allowed, connection.Forced, workLimit)
                .Run(connection.Roots);
    }
}
