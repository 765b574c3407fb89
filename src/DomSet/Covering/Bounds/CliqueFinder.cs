using DomSet.Graphs;

namespace DomSet.Covering;

/// <summary>Grows maximal cliques, always by the candidate that keeps the most others.</summary>
internal sealed class CliqueFinder(SparseRows graph, WorkLimit workLimit)
{
    public const int StepsPerEntry = 20;

    /// <summary>Around a hub, counting all candidates' neighbours would take quadratic time.</summary>
    private const int MostWeighed = 200;

    /// <summary>Beyond so many entries, the cliques of a conflict graph are not worth their time.</summary>
    private const int MostConflicts = 300_000;
    private const int StepsPerConflict = 400;
    private readonly bool[] _isCovered = new bool[graph.EntryCount];
    private readonly bool[] _isInClique = new bool[graph.RowCount];
    private readonly bool[] _isCandidate = new bool[graph.RowCount];
    private readonly List<int> _candidates = [];

    public List<int[]> Cliques { get; } = [];

    /// <summary>Cliques that hold every conflict, or none where there are too many.</summary>
    public static List<int[]> AmongConflicts(Cover cover, WorkLimit workLimit)
    {
        if (cover.Conflicts is not { Sparse: var graph, EntryCount: <= MostConflicts })
            return [];
        var finding = new WorkLimit(StepsPerConflict * (long)graph.EntryCount, timed: false, () => false);
        var finder = new CliqueFinder(graph, finding);
        finder.TryCoverPairs();
        workLimit.Spend(finding.Steps + (long)StepsPerEntry * graph.EntryCount);
        List<int[]> cliques = finder.Cliques;
        for (int set = 0; set < graph.RowCount; set++)
        {
            foreach (int rival in graph[set])
            {
                if (rival > set && !finder.IsWithinClique([set, rival]))
                    cliques.Add([set, rival]);
            }
        }

        return cliques;
    }

    public bool IsWithinClique(ReadOnlySpan<int> sets) =>
        sets is [int first, int second] && _isCovered[EntryOf(first, second)];

    /// <summary>
    /// First one clique for each set, which finds the large ones. Then, while the work limit lasts, one for each pair.
    /// </summary>
    public bool TryCoverPairs()
    {
        for (int set = 0; set < graph.RowCount; set++)
        {
            if (!_isInClique[set])
                Grow([set]);
            if (workLimit.IsSpent)
                return false;
        }

        for (int set = 0; set < graph.RowCount && !workLimit.IsSpent; set++)
        {
            for (int entry = graph.Offsets[set]; entry < graph.Offsets[set + 1]; entry++)
            {
                if (!_isCovered[entry] && graph.Items[entry] > set && !workLimit.IsSpent)
                    Grow([set, graph.Items[entry]]);
            }
        }

        return true;
    }

    private int EntryOf(int set, int other) => graph.Offsets[set] + graph[set].BinarySearch(other);

    private void Grow(List<int> clique)
    {
        clique.Sort((first, second) => graph.Length(first) - graph.Length(second));
        _candidates.Clear();
        _candidates.AddRange(graph[clique[0]]);
        if (clique.Count > 1)
            KeepNeighborsOf(clique[1]);
        while (_candidates.Count > 0)
        {
            clique.Add(BestCandidate());
            KeepNeighborsOf(clique[^1]);
        }

        if (clique.Count < 3)
            return;
        Cliques.Add([.. clique]);
        foreach (int set in clique)
        {
            _isInClique[set] = true;
            foreach (int other in clique.Where(other => other != set))
                _isCovered[EntryOf(set, other)] = true;
        }

        workLimit.Spend((long)StepsPerEntry * clique.Count * clique.Count);
    }

    private void KeepNeighborsOf(int set)
    {
        workLimit.Spend(StepsPerEntry * (1L + _candidates.Count));
        _candidates.RemoveAll(candidate => !graph.Contains(set, candidate));
    }

    private int BestCandidate()
    {
        _candidates.ForEach(candidate => _isCandidate[candidate] = true);
        int best = _candidates[0];
        int most = 0;
        foreach (int candidate in _candidates.Take(_candidates.Count > 2 ? MostWeighed : 0))
        {
            int kept = 0;
            foreach (int other in graph[candidate])
                kept += _isCandidate[other] ? 1 : 0;
            workLimit.Spend(graph.Length(candidate));
            if (kept > most)
            {
                best = candidate;
                most = kept;
            }
        }

        _candidates.ForEach(candidate => _isCandidate[candidate] = false);
        return best;
    }
}
