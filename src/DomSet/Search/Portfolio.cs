using DomSet.Covering;
using DomSet.Diagnostics;
using DomSet.Graphs;

namespace DomSet.Search;

/// <summary>
/// One thread's methods for one component. In each round the bound and the exact search get fixed shares, and the two
/// local searches split the rest by what they have lately gained per unit of effort.
/// </summary>
internal sealed class Portfolio(Incumbent incumbent, SeededRandom random, bool proves)
{
    /// <summary>From this density on, bit rows beat lists for local search.</summary>
    private const double DenseFrom = 0.08;

    private readonly IMethod?[] _methods = new IMethod?[2];
    private double _firstShare = 0.5;
    private LagrangianBound? _relaxation;
    private Cover? _dense;

    public Incumbent Incumbent => incumbent;

    private bool IsDense => incumbent.Cover.Sets.IsDense || incumbent.Cover.Density >= DenseFrom;

    /// <summary>Works for one round, and returns the effort that it used.</summary>
    public long Run(double amount, bool isLast, SearchLimits limits, Tally tally)
    {
        long used = 0;
        Cover cover = incumbent.Cover;
        bool canProve = proves && BranchAndReduce.CanTry(incumbent);
        double exactShare = !canProve ? 0 : limits.WantsProof ? 0.85 : Tune.Get("EX", 0.2) * Math.Min(1, 300.0 / cover.SetCount);
        if (proves && !cover.Sets.IsDense && _relaxation?.HasConverged != true)
            Spend("lower bound", (limits.WantsProof ? 0.1 : 0.03) * amount, budget => incumbent.RaiseBound((_relaxation ??= new LagrangianBound(cover)).Improve(incumbent.Cost, int.MaxValue, budget)));

        double local = (amount - used) * (1 - exactShare), firstShare = Tune.Get("SHARE", -1) is >= 0 and var fixedShare ? fixedShare : isLast ? Math.Clamp(1.5 * _firstShare - 0.25, 0.1, 0.9) : Math.Clamp(_firstShare, 0.4, 0.6);
        double[] rates = new double[2];
        for (int index = 0; index < 2; index++)
        {
            int method = index;
            long before = incumbent.Cost;
            double share = local * (method == 0 ? firstShare : 1 - firstShare);
            if (share <= 0)
                continue;
            int cycles = method == 0 ? (int)Math.Clamp(share / (Tune.Get("CYC", 1e9) * cover.EntryCount), 1, 1000) : 1;
            for (int cycle = 0; cycle < cycles; cycle++)
                Spend("local search", share / cycles, budget => (_methods[method] ??= CreateMethod(method)).Run(budget));
            rates[method] = (before - incumbent.Cost) / Math.Max(1, share);
            if (Tune.Get("V", 0) > 0 && cover.SetCount > Tune.Get("VMIN", 3000))
                Console.Error.WriteLine($"  part {cover.SetCount} method {method} {share / 1e6:F0}ms {before} -> {incumbent.Cost} lb {incumbent.LowerBound}");
        }

        _firstShare = rates.Sum() > 0 ? 0.3 * _firstShare + 0.7 * rates[0] / rates.Sum() : 0.5 * _firstShare + 0.25;
        if (canProve)
            Spend("exact search", exactShare * amount, budget => new BranchAndReduce(budget).Run(incumbent, _relaxation));
        if (incumbent.IsProven)
            (_methods[0], _methods[1], _relaxation, _dense) = (null, null, null, null);
        return used;

        void Spend(string name, double share, Action<Budget> work)
        {
            if (incumbent.IsProven || limits.IsInterrupted())
                return;
            using var phase = new Phase(name);
            Budget budget = limits.Slice(share, () =>
            {
                tally.Flush();
                return incumbent.IsProven;
            });
            work(budget);
            used += budget.Used;
        }
    }

    private IMethod CreateMethod(int index)
    {
        if (!IsDense)
            return index == 0 ? new Annealing(incumbent, random) : new RowWeighting(incumbent, random);
        _dense ??= incumbent.Cover.AsDense();
        return index == 0 && _dense.IsUniform ? new SwapSearch(incumbent, _dense, random) : new RepairSearch(incumbent, _dense, random);
    }
}
