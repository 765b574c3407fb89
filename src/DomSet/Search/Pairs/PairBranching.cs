using System.Runtime.CompilerServices;
using DomSet.Bits;
using DomSet.Covering;
using DomSet.Graphs;

namespace DomSet.Search;

/// <summary>
/// Branch and reduce. A node folds what it can, is cut by a split into cliques, and otherwise takes or drops a vertex of the
/// highest degree. A decision is the vertex, or its complement for dropping it.
/// </summary>
internal sealed class PairBranching<TBits> : IClaimant
    where TBits : struct, IFixedBits<TBits>
{
    /// <summary>After so many steps it hands back what is open, of which other threads can then take some.</summary>
    private const long StepsPerTask = 3_000_000;

    private readonly Part _part;
    private readonly int[] _setOf;
    private readonly long _totalCost;
    private readonly bool _isDense;
    private readonly FoldedGraph<TBits> _graph;
    private readonly CliqueSplit<TBits> _split;
    private readonly FoldedGraph<TBits>.State _root;
    private readonly int[] _listed;
    private readonly List<int> _path = [];
    private readonly List<int[]> _left = [];
    private long _mostSteps;

    public PairBranching(Part part)
    {
        _part = part;
        SparseRows pairs = CliqueRows.PairGraph(part.Cover);
        _setOf = IndependentSetSearch.Rank(pairs);
        _listed = new int[_setOf.Length];
        for (int rank = 0; rank < _setOf.Length; rank++)
            _listed[_setOf[rank]] = rank;
        var ranked = new RowWriter(_setOf.Length, _setOf.Length, pairs.EntryCount);
        foreach (int set in _setOf)
            ranked.Append(Array.ConvertAll(pairs[set].ToArray(), other => _listed[other]));
        _graph = new FoldedGraph<TBits>(ranked.Finish().Sparse, Array.ConvertAll(_setOf, set => part.Cover.Costs[set]));
        _split = new CliqueSplit<TBits>(_graph);
        _root = _graph.Save();
        _totalCost = part.Cover.Costs.Sum();
        _isDense = IndependentSetSearch.IsDense(part.Cover);
    }

    /// <summary>The depth of the search is the number of sets that are left out, and decides whether it can end.</summary>
    public double Claim(Round round)
    {
        int depth = _setOf.Length - _part.Incumbent.Sets.Length;
        bool isShallow = _isDense && depth <= Tuning.Exact.ShallowIndependentSet;
        double share = isShallow ? Tuning.Exact.ShareForProof : _part.ExactShare(round);
        return round.Amount * share * Math.Min(1, Math.Pow(Tuning.Exact.DeepIndependentSet / Math.Max(1, depth), 4));
    }

    public void Run(WorkLimit workLimit)
    {
        OpenPaths paths = _part.OpenPaths;
        while (!workLimit.IsSpent && paths.Take() is { } path)
        {
            _mostSteps = Math.Min(StepsPerTask, workLimit.Left);
            Replay(path);
            _left.Clear();
            Search();
            paths.HandBack(_left);
            workLimit.Spend(_graph.Steps + 1000);
        }

        if (paths.AreDone)
            _part.Incumbent.RaiseBound(_part.Incumbent.Upper);
    }

    private void Replay(int[] path)
    {
        _graph.Restore(_root);
        _path.Clear();
        foreach (int decision in path)
        {
            Reduce();
            Decide(decision);
        }

        _graph.Steps = 0;
    }

    private void Reduce()
    {
        if (!_isDense)
            _graph.Reduce();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Decide(int decision)
    {
        _path.Add(decision);
        if (decision >= 0)
            _graph.Take(decision);
        else
            _graph.Drop(~decision);
    }

    /// <summary>It leaves the graph and the path changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search()
    {
        while (_graph.Steps <= _mostSteps && RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            Reduce();
            long needed = _totalCost - _part.Incumbent.Upper - _graph.Weight;
            if (_split.IsAtMost(needed, propagates: !_isDense))
                return;
            if (_graph.Alive.IsEmpty)
            {
                _part.Incumbent.Offer([.. _setOf.Except(_graph.Lift().Select(rank => _setOf[rank]))]);
                return;
            }

            int pivot = _isDense ? _split.Last : HighestDegree();
            FoldedGraph<TBits>.State state = _graph.Save();
            int depth = _path.Count;
            Decide(pivot);
            Search();
            _graph.Restore(state);
            _path.RemoveRange(depth, _path.Count - depth);
            Decide(~pivot);
        }

        _left.Add([.. _path]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int HighestDegree()
    {
        int[] degrees = _graph.Degrees;
        long highest = 0;
        foreach (int vertex in _listed.AsSpan(0, _graph.Alive.List(_listed)))
            highest = Math.Max(highest, ((long)degrees[vertex] << 32) + vertex);
        return (int)highest;
    }
}
