using DomSet.Bits;
using DomSet.Numbers;

namespace DomSet.Solving;

/// <summary>
/// An instance's demands and coverage: as profits, and exactly. The targets that count are those that have a demand, that
/// some allowed candidate reaches, and that no required one does.
/// </summary>
internal sealed class Demands
{
    private readonly Instance _instance;
    private readonly IReadOnlyList<double>? _demands;
    private readonly int _firstTarget;
    private readonly long _totalProfit;

    /// <summary>What the required vertices cover.</summary>
    private readonly Amount _settled;

    /// <summary>The least that a set must cover.</summary>
    private readonly Amount _accepted = Amount.Zero;

    public Demands(Instance instance)
    {
        Problem problem = instance.Problem;
        _instance = instance;
        _demands = problem.Demands;
        _firstTarget = problem.Graph.FirstTarget;
        ulong[] reached = instance.ReachedBy(Bitset.ToArray(instance.Allowed));
        ulong[] served = instance.ReachedBy(instance.Required);
        int[] targets = _demands is null
            ? instance.Targets
            : Array.FindAll(instance.Targets, target => DemandOf(target) > 0);
        Open = Array.FindAll(targets, target => Bitset.Contains(reached, target) && !Bitset.Contains(served, target));
        _settled = Sum(Array.FindAll(targets, target => Bitset.Contains(served, target)));
        if (problem.Coverage is not { } coverage)
        {
            Scale = new Scale(Array.ConvertAll(Open, DemandOf), Rounding.Up);
            _totalProfit = Scale.Units.Sum();
            return;
        }

        Amount total = Sum(targets);
        _accepted = Wanted(Tolerance.Accepted);
        Amount lacking = Wanted(Tolerance.Aimed) - _settled;
        if (Sum(Open) < lacking && !instance.IsFiner)
        {
            int unreached = targets.Except(Open).First(target => !Bitset.Contains(served, target));
            throw Unsolvable.ShortOfCoverage(problem, unreached, _settled + Sum(Open), total);
        }

        Scale = ScaleUpTo(lacking);
        _totalProfit = Scale.Units.Sum();
        long relaxed = coverage == 1 ? 0 : Math.Max(0, _totalProfit - Scale.UnitsOf(lacking));
        long accepted = Scale.UnitsOf(_accepted - _settled);
        Limit = new Limit(relaxed,
            Math.Clamp(_totalProfit - accepted - Scale.ErrorOf(Open.Length, _totalProfit), 0, relaxed));

        Amount Wanted(double slack) => Tolerance.Wanted(total, coverage, slack);
    }

    /// <summary>The targets that count, in ascending order.</summary>
    public int[] Open { get; }

    /// <summary>Of those targets. No profit is 0.</summary>
    public Scale Scale { get; }

    /// <summary>Under a coverage, on the missed profit.</summary>
    public Limit? Limit { get; }

    public bool Accepts(Amount covered) => covered >= _accepted;

    /// <summary>With the required vertices.</summary>
    public Amount CoveredBy(int[] candidates)
    {
        ulong[] served = _instance.ReachedBy(candidates);
        return _settled + Sum(Array.FindAll(Open, target => Bitset.Contains(served, target)));
    }

    public long MissedBy(int[] candidates)
    {
        ulong[] served = _instance.ReachedBy(candidates);
        long missed = 0;
        for (int index = 0; index < Open.Length; index++)
            missed += Bitset.Contains(served, Open[index]) ? 0 : Scale.Units[index];
        return missed;
    }

    public Amount LeastCovered(long missed) => _settled + Scale.LeastOf(Open.Length, _totalProfit - missed);

    /// <summary>Only under a budget.</summary>
    public Amount MostCovered(long missed) => _settled + Scale.MostOf(Open.Length, _totalProfit - missed);

    private double DemandOf(int target) => _instance.Problem.DemandOf(target);

    private Amount Sum(int[] targets) =>
        Amount.Sum(_demands, _firstTarget == 0 ? targets : Array.ConvertAll(targets, target => target - _firstTarget));

    /// <summary>
    /// A target that is enough by itself need count no more than that, which leaves digits for the others.
    /// </summary>
    private Scale ScaleUpTo(Amount enough)
    {
        var whole = new Scale(Array.ConvertAll(Open, DemandOf), Rounding.Up);
        double most = whole.IsExact || enough <= 0 ? double.MaxValue : enough.ToDouble(Rounding.Up);
        return Array.Exists(Open, target => DemandOf(target) > most)
            ? new Scale(Array.ConvertAll(Open, target => Math.Min(DemandOf(target), most)), Rounding.Up)
            : whole;
    }
}
