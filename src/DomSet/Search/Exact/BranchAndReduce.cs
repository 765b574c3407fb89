using System.Runtime.CompilerServices;
using DomSet.Covering;

namespace DomSet.Search;

/// <summary>
/// The exact search. A node takes or drops one set, runs all reductions, and solves the components that are left one by one.
/// Lagrangian bounds, started from the parent's prices, cut nodes and fix sets. Dense components go to
/// <see cref="BitsetSearch"/>.
/// </summary>
internal sealed class BranchAndReduce(Budget budget)
{
    private const int StepsPerNode = 3000;
    private const int StepsPerEntry = 40;

    private bool _ranOutOfStack;

    private bool IsStopped => budget.IsSpent || _ranOutOfStack;

    public static MethodKind Kind { get; } = new("exact search", Turn.Closing, Suits, (part, _) => new Method(part));

    /// <summary>
    /// Looks for a cover better than the incumbent's, and raises its bound to the optimum if the search finishes.
    /// </summary>
    public void Run(Incumbent incumbent, LagrangianBound? root)
    {
        long upper = incumbent.Cost;
        if (Solve(incumbent.Cover, upper, root) is { } better)
        {
            upper = incumbent.Cover.CostOf(better);
            incumbent.Offer(better);
        }

        if (!IsStopped)
            incumbent.RaiseBound(upper);
    }

    private static bool Suits(Part part) => part.IsPlainList && !IndependentSetSearch.Suits(part)
        && part.Cover.EntryCount <= Tuning.Exact.MostEntries && part.Cover.SetCount <= Tuning.Exact.MostSets;

    /// <summary>
    /// The best cover that costs less than <paramref name="upper"/>, or null. Once stopped, only the best one seen.
    /// </summary>
    private int[]? Solve(Cover cover, long upper, LagrangianBound? relaxation)
    {
        _ranOutOfStack |= !RuntimeHelpers.TryEnsureSufficientExecutionStack();
        if (upper <= 0 || IsStopped)
            return null;
        if (BitsetProof.Suits(cover, upper))
            return new BitsetSearch(cover.AsDense(), budget).Solve(upper);

        relaxation ??= new LagrangianBound(cover) { UsesCore = false };
        long bound = relaxation.Improve(upper, Tuning.Exact.NodeIterations, budget);
        int pivot = bound < upper ? ChoosePivot(cover, relaxation) : -1;
        int[]? best = null;
        for (int side = 0; side < 2 && bound < upper && !IsStopped; side++)
        {
            best = SolveChild(cover, upper, relaxation, pivot, take: side == 0) ?? best;
            upper = best is null ? upper : cover.CostOf(best);
        }

        return best;
    }

    /// <summary>A large set that the relaxation is unsure of.</summary>
    private static int ChoosePivot(Cover cover, LagrangianBound relaxation)
    {
        int pivot = 0;
        double highest = -1;
        for (int set = 0; set < cover.SetCount; set++)
        {
            double usage = relaxation.Usage[set];
            double score = cover.Sets.Length(set) * (Tuning.Exact.LeastDoubt + usage * (1 - usage));
            if (score > highest)
            {
                pivot = set;
                highest = score;
            }
        }

        return pivot;
    }

    private int[]? SolveChild(Cover cover, long upper, LagrangianBound relaxation, int pivot, bool take)
    {
        if (relaxation.BoundIf(pivot, take) >= upper)
            return null;
        budget.Spend(StepsPerNode + StepsPerEntry * cover.EntryCount);
        var reducer = new Reducer(cover, isReduced: true);
        for (int set = 0; set < cover.SetCount; set++)
        {
            if (set == pivot ? !take : relaxation.BoundIf(set, taken: true) >= upper)
                reducer.Sets.Remove(set);
            else if (set == pivot || relaxation.BoundIf(set, taken: false) >= upper)
                reducer.Take(set);
        }

        // Folding needs each element to have a set.
        for (int element = 0; element < cover.ElementCount; element++)
        {
            if (reducer.Elements.IsAlive(element) && reducer.Elements.Length(element) == 0)
                return null;
        }

        reducer.Run(budget);
        bool[] chosen = new bool[cover.SetCount];
        if (IsStopped || !TrySolveAll(Component.Split(reducer), upper - reducer.Log.FixedCost, relaxation, chosen))
            return null;
        reducer.Log.Lift(chosen);
        return Selection.ToList(chosen);
    }

    private bool TrySolveAll(List<Component> components, long upper, LagrangianBound parent, bool[] chosen)
    {
        List<LagrangianBound> relaxations = components.ConvertAll(component => new LagrangianBound(
            component.Cover,
            Array.ConvertAll(component.Elements, element => element < parent.Prices.Length ? parent.Prices[element] : -1),
            Array.ConvertAll(component.Sets, set => parent.Usage[set]))
        { UsesCore = false });
        long[] bounds = new long[components.Count];
        int[]?[] known = new int[components.Count][];
        for (int index = 0; index < bounds.Length && bounds.Length > 1; index++)
        {
            Cover cover = components[index].Cover;
            known[index] = GreedyCover.Complete(cover, []);
            bounds[index] = relaxations[index].Improve(cover.CostOf(known[index]), Tuning.Exact.NodeIterations, budget);
        }

        // What the components may cost above their bounds, together.
        long slack = upper - 1 - bounds.Sum();
        for (int index = 0; index < bounds.Length && slack >= 0; index++)
        {
            Cover cover = components[index].Cover;
            long limit = bounds[index] + slack + 1;
            int[]? best = known[index] is { } greedy && cover.CostOf(greedy) < limit ? greedy : null;
            limit = best is null ? limit : cover.CostOf(best);
            if (limit > bounds[index])
                best = Solve(cover, limit, relaxations[index]) ?? best;
            if (best is null)
                return false;
            slack -= cover.CostOf(best) - bounds[index];
            foreach (int set in best)
                chosen[components[index].Sets[set]] = true;
        }

        return slack >= 0;
    }

    private sealed class Method(Part part) : IClaimant
    {
        public double Claim(Round round) =>
            BitsetProof.Suits(part.Cover, part.Incumbent.Cost)
                ? 0
                : part.ExactShare(round, Tuning.Exact.SmallSets) * round.Amount;

        public void Run(Budget budget) => new BranchAndReduce(budget).Run(part.Incumbent, part.Relaxation);
    }
}
