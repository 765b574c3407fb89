using DomSet.Covering;
using DomSet.Graphs;

namespace DomSet.Search;

/// <summary>
/// The exact search that learns from conflicts, for equal costs (OLL: Andres and others 2012, Morgado and others 2014). Each set
/// is a variable and each element a clause. It assumes that nothing is paid beyond the bound. If that can be, the solution is
/// optimal. If not, some of the assumptions form a core: one of them must give way, so the bound rises, and they are replaced by
/// the assumption that no second one does. It starts from disjoint elements and cliques, which are cores as they stand.
/// </summary>
internal sealed class CoreGuidedSearch(Part part) : IClaimant
{
    private static readonly int ConflictsPerCheck = (int)Tuning.Env("CPC", 100);
    private static readonly int LargestShrunk = (int)Tuning.Env("LS", 300);
    private static readonly bool Log = Tuning.Env("LOG", 0) > 0;
    private const int StepsPerEntry = 60;

    private readonly Cover _cover = part.Cover;
    private readonly ClauseSolver _solver = new();
    private readonly List<int> _assumptions = [];

    /// <summary>Per assumption that limits a count: its counter, and the count that it denies.</summary>
    private readonly Dictionary<int, (Totalizer Counter, int Count)> _counts = [];

    /// <summary>Cores that have raised the bound. They are replaced only once no core is left beside them, which keeps cores small.</summary>
    private readonly List<List<int>> _waiting = [];
    private bool _hasStarted;
    private long _paid;

    public static MethodKind Kind { get; } = new("core-guided search", "exact search", Turn.Closing, Terms.Conflicts,
        (part, _) => new CoreGuidedSearch(part))
    {
        Suits = part => part.IsList && part.Cover.EntryCount <= Tuning.Learning.MostEntries && !IndependentSetSearch.Owns(part),
    };

    public double Claim(Round round)
    {
        double amount = (round.WantsProof ? Tuning.Learning.ShareForProof : Tuning.Learning.Share) * round.Amount;
        return amount >= (double)StepsPerEntry * _cover.EntryCount ? amount : 0;
    }

    public void Run(Allowance allowance)
    {
        if (!_hasStarted)
            Start(allowance);
        foreach (int set in part.Incumbent.HasSolution && Tuning.Env("PH", 1) > 0 ? Enumerable.Range(0, _cover.SetCount) : [])
            _solver.Prefer(2 * set + 1);
        foreach (int set in Tuning.Env("PH", 1) > 0 ? part.Incumbent.Sets : [])
            _solver.Prefer(2 * set);
        while (!part.Incumbent.IsProven && _solver.Solve([.. _assumptions], allowance) is { } holds)
        {
            if (holds)
            {
                part.Incumbent.Offer(GreedyCover.Prune(_cover, [.. Enumerable.Range(0, _cover.SetCount).Where(set => _solver.IsTrue(2 * set))]));
                _waiting.ForEach(Replace);
                _waiting.Clear();
            }
            else if (_solver.Core.Count == 0)
            {
                part.Incumbent.RaiseBound(part.Incumbent.Upper);
            }
            else
            {
                Pay(Shrunk(_solver.Core, allowance));
            }

            allowance.Spend(5L * _cover.SetCount);
        }

        if (Log) Console.Error.WriteLine($"OLL sets {_cover.SetCount} el {_cover.ElementCount} paid {_paid} lb {part.Incumbent.LowerBound} ub {part.Incumbent.Cost} conflicts {_solver.Conflicts} used {allowance.Used / 1000000} steps {allowance.Steps / 1000000} waiting {_waiting.Count}");
    }

    private void Start(Allowance allowance)
    {
        _hasStarted = true;
        allowance.Spend((long)StepsPerEntry * _cover.EntryCount);
        for (int set = 0; set < _cover.SetCount; set++)
            _solver.NewLiteral();
        for (int element = 0; element < _cover.ElementCount; element++)
            _solver.Add(Array.ConvertAll(_cover.Elements.Sparse[element].ToArray(), set => 2 * set));
        for (int set = 0; set < _cover.SetCount; set++)
        {
            foreach (int rival in _cover.ConflictsOf(set).ToArray().Where(rival => rival > set))
                _solver.Add(2 * set + 1, 2 * rival + 1);
        }

        var packing = new DisjointCores(_cover);
        _assumptions.AddRange(packing.Rest.Select(set => 2 * set + 1));
        foreach (int[] clique in packing.Cliques)
        {
            // All of a clique but one are paid for, so it is assumed that one stays out.
            int isWhole = _solver.NewLiteral();
            _solver.Add([isWhole, .. clique.Select(set => 2 * set + 1)]);
            _assumptions.Add(isWhole ^ 1);
            _paid += clique.Length - 1;
        }

        _paid += packing.Elements.Count;
        packing.Elements.ForEach(sets => Replace([.. sets.Select(set => 2 * set + 1)]));
        part.Incumbent.RaiseBound(_paid * _cover.Costs[0]);
    }

    /// <summary>Leaves out each assumption without which the rest soon fails too.</summary>
    private List<int> Shrunk(List<int> core, Allowance allowance)
    {
        List<int> needed = [];
        List<int> open = [.. core];
        while (open.Count > 0 && needed.Count + open.Count > 1 && open.Count <= LargestShrunk && !allowance.IsSpent)
        {
            int tried = open[^1];
            open.RemoveAt(open.Count - 1);
            if (_solver.Solve([.. needed, .. open], allowance, ConflictsPerCheck) == false && _solver.Core.Count > 0)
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
