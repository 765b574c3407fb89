using DomSet.Covering;
using DomSet.Graphs;

namespace DomSet.Search;

/// <summary>
/// The exact search that learns from conflicts, for equal costs (OLL: Andres and others 2012, Morgado and others 2014).
/// Each set is a variable and each element a clause. It assumes that nothing is paid beyond the bound. If that can be,
/// the solution is optimal. If not, some of the assumptions form a core: one of them must give way, so the bound rises,
/// and they are replaced by the assumption that no second one does. It starts from disjoint elements and cliques, which
/// are cores as they stand.
/// </summary>
internal sealed class CoreGuidedSearch(Part part) : IClaimant
{
    private const int StepsPerCheck = 30_000;
    private const int LargestShrunk = 300;
    private const int StepsPerEntry = 60;

    private readonly Cover _cover = part.Cover;
    private readonly ClauseSolver _solver = new();
    private readonly List<int> _assumptions = [];

    /// <summary>Per assumption that limits a count: its counter, and the count that it denies.</summary>
    private readonly Dictionary<int, (Totalizer Counter, int Count)> _counts = [];

    /// <summary>
    /// Cores that have raised the bound. They are replaced only once no core is left beside them, which keeps cores
    /// small.
    /// </summary>
    private readonly List<List<int>> _waiting = [];
    private bool _hasStarted;
    private long _paid;
    private long _lastGain;

    public static MethodKind Kind { get; } = new("core-guided search", "exact search", Turn.Closing, Terms.Conflicts,
        (part, _) => new CoreGuidedSearch(part))
    {
        Suits = part => part.IsList && part.Cover.EntryCount <= Tuning.Learning.MostEntries
            && !IndependentSetSearch.Owns(part),
    };

    public double Claim(Round round)
    {
        if (BitsetProof.Suits(_cover, part.Incumbent.Upper))
            return 0;
        double amount = (round.WantsProof ? Tuning.Learning.ShareForProof : Tuning.Learning.Share) * round.Amount;

        // It is of use only once it is ahead of the other bounds.
        long behind = part.Incumbent.LowerBound / _cover.Costs[0] - _paid;
        if (_hasStarted && behind > Tuning.Learning.Within + Tuning.Learning.RoundsBehind * _lastGain)
            amount *= Tuning.Learning.ShareWhenBehind;
        return amount >= (double)StepsPerEntry * _cover.EntryCount ? amount : 0;
    }

    public void Run(WorkLimit workLimit)
    {
        if (!_hasStarted)
            Start(workLimit);
        long before = _paid;
        foreach ((int set, bool isChosen) in Selection.ToFlags(part.Incumbent.Sets, _cover.SetCount).Index())
            _solver.Prefer(isChosen ? In(set) : Out(set));
        while (!part.Incumbent.IsProven && _solver.Solve([.. _assumptions], workLimit) is { } holds)
        {
            if (holds)
            {
                int[] sets = [.. Enumerable.Range(0, _cover.SetCount).Where(set => _solver.IsTrue(In(set)))];
                part.Incumbent.Offer(GreedyCover.Prune(_cover, sets));
                _waiting.ForEach(Replace);
                _waiting.Clear();
            }
            else if (_solver.Core.Count == 0)
            {
                part.Incumbent.RaiseBound(part.Incumbent.Upper);
            }
            else
            {
                Pay(Shrunk(_solver.Core, workLimit));
            }

            workLimit.Spend(5L * _cover.SetCount);
        }

        _lastGain = _paid - before;
    }

    private static int In(int set) => 2 * set;

    private static int Out(int set) => In(set) ^ 1;

    private void Start(WorkLimit workLimit)
    {
        _hasStarted = true;
        workLimit.Spend((long)StepsPerEntry * _cover.EntryCount);
        for (int set = 0; set < _cover.SetCount; set++)
            _solver.NewLiteral();
        for (int element = 0; element < _cover.ElementCount; element++)
            _solver.Add(Array.ConvertAll(_cover.Elements.Sparse[element].ToArray(), In));
        for (int set = 0; set < _cover.SetCount; set++)
        {
            foreach (int rival in _cover.ConflictsOf(set).ToArray().Where(rival => rival > set))
                _solver.Add(Out(set), Out(rival));
        }

        var packing = new DisjointCores(_cover);
        _assumptions.AddRange(packing.Rest.Select(Out));
        foreach (int[] clique in packing.Cliques)
        {
            // All of a clique but one are paid for, so it is assumed that one stays out.
            int isWhole = _solver.NewLiteral();
            _solver.Add([isWhole, .. clique.Select(Out)]);
            _assumptions.Add(isWhole ^ 1);
            _paid += clique.Length - 1;
        }

        _paid += packing.Elements.Count;
        packing.Elements.ForEach(sets => Replace([.. sets.Select(Out)]));
        part.Incumbent.RaiseBound(_paid * _cover.Costs[0]);
    }

    /// <summary>Leaves out each assumption without which the rest soon fails too.</summary>
    private List<int> Shrunk(List<int> core, WorkLimit workLimit)
    {
        List<int> needed = [];
        List<int> open = [.. core];
        while (open.Count > 0 && needed.Count + open.Count > 1 && open.Count <= LargestShrunk && !workLimit.IsSpent)
        {
            int tried = open[^1];
            open.RemoveAt(open.Count - 1);
            bool? holds = workLimit.Lend(StepsPerCheck, check => _solver.Solve([.. needed, .. open], check));
            if (holds == false && _solver.Core.Count > 0)
                open = [.. open.Intersect(_solver.Core)];
            else
                needed.Add(tried);
        }

        return [.. needed, .. open];
    }

    private void Pay(List<int> core)
    {
        HashSet<int> given = [.. core];
        _assumptions.RemoveAll(given.Contains);
        _solver.Add([.. core.Select(assumption => assumption ^ 1)]);
        _waiting.Add(core);
        _paid++;
        part.Incumbent.RaiseBound(_paid * _cover.Costs[0]);
    }

    private void Replace(List<int> core)
    {
        foreach (int assumption in core)
        {
            if (_counts.Remove(assumption, out (Totalizer Counter, int Count) limit))
                AssumeBelow(limit.Counter, limit.Count + 1);
        }

        AssumeBelow(new Totalizer([.. core.Select(assumption => assumption ^ 1)]), count: 2);
    }

    private void AssumeBelow(Totalizer counter, int count)
    {
        if (count > counter.Size)
            return;
        int assumption = counter.AtLeast(count, _solver) ^ 1;
        _assumptions.Add(assumption);
        _counts[assumption] = (counter, count);
    }
}
