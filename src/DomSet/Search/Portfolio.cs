using DomSet.Covering;
using DomSet.Diagnostics;
using DomSet.Graphs;

namespace DomSet.Search;

/// <summary>
/// One thread's methods for one component. In each round the bound and the exact search get fixed shares, and two local
/// searches split the rest by what they have lately gained per unit of effort. Early rounds split it almost evenly, to measure.
/// </summary>
internal sealed class Portfolio(Incumbent incumbent, SeededRandom random, bool proves, SearchLimits limits, Tally tally)
{
    /// <summary>From this density on, a cover needs so few sets that the searches on bit rows can weigh most swaps at each step.</summary>
    private const double DenseFrom = 0.08;

    private readonly IMethod?[] _methods = new IMethod?[2];
    private LagrangianBound? _relaxation;
    private Cover? _dense;
    private double _firstMerit = 0.5;
    private long _used;
    private int _rounds;

    private bool IsDense => incumbent.Cover.Sets.IsDense || incumbent.Cover.Density >= DenseFrom;

    /// <summary>Works for one round, and returns the effort that it used.</summary>
    public long Run(double amount, bool isLast)
    {
        _used = 0;
        Cover cover = incumbent.Cover;
        if (proves && !cover.Sets.IsDense && _relaxation?.HasConverged != true)
        {
            Spend("lower bound", (limits.WantsProof ? 0.1 : 0.03) * amount, budget =>
                incumbent.RaiseBound((_relaxation ??= new LagrangianBound(cover)).Improve(incumbent.Cost, int.MaxValue, budget)));
        }

        // The larger a component, the less likely a proof.
        double exactShare = !proves || !BranchAndReduce.CanTry(incumbent) ? 0 : limits.WantsProof ? 0.85 : 0.2 * Math.Min(1, 300.0 / cover.SetCount);
        amount -= _used;
        SearchLocally((1 - exactShare) * amount, isLast);
        if (exactShare > 0)
            Spend("exact search", exactShare * amount, budget => new BranchAndReduce(budget).Run(incumbent, _relaxation));
        if (incumbent.IsProven)
            (_methods[0], _methods[1], _relaxation, _dense) = (null, null, null, null);
        return _used;
    }

    private void SearchLocally(double amount, bool isLast)
    {
        double firstShare = isLast ? Math.Clamp(1.6 * _firstMerit - 0.3, 0.1, 0.9) : Math.Clamp(_firstMerit, 0.4, 0.6);

        // Whichever runs first gets the easy gains, so they take turns. In the last round the second method polishes.
        bool secondLeads = !isLast && _rounds++ % 2 == 1;
        double second = secondLeads ? GainRate(1, (1 - firstShare) * amount) : 0, first = GainRate(0, firstShare * amount);
        second = secondLeads ? second : GainRate(1, (1 - firstShare) * amount);

        // When neither gains, the last steps are left: those are row weighting's strength on lists, and the swap search's on bits.
        _firstMerit = 0.4 * _firstMerit + 0.6 * (first + second > 0 ? first / (first + second) : IsDense ? 0.7 : 0.3);
    }

    private double GainRate(int method, double amount)
    {
        long before = incumbent.Cost;
        Spend("local search", amount, budget => (_methods[method] ??= CreateMethod(method)).Run(budget));
        return (before - incumbent.Cost) / Math.Max(1, amount);
    }

    private void Spend(string name, double amount, Action<Budget> work)
    {
        if (incumbent.IsProven || limits.IsInterrupted())
            return;
        using var phase = new Phase(name);
        Budget budget = limits.Slice(amount, incumbent, tally);
        work(budget);
        _used += budget.Used;
    }

    private IMethod CreateMethod(int index)
    {
        if (!IsDense)
            return index == 0 ? new Annealing(incumbent, random) : new RowWeighting(incumbent, random);
        _dense ??= incumbent.Cover.AsDense();
        return index == 0 && _dense.IsUniform ? new SwapSearch(incumbent, _dense, random) : new RepairSearch(incumbent, _dense, random);
    }
}
