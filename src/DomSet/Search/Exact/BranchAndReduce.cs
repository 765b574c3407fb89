using System.Runtime.CompilerServices;
using DomSet.Covering;

namespace DomSet.Search;

/// <summary>
/// The exact search. A node takes or drops one set, runs all reductions, and solves the components that are left one by one.
/// Lagrangian bounds, started from the parent's prices, cut nodes and fix sets. Dense components go to
/// <see cref="BitsetSearch"/>.
/// </summary>
internal sealed class BranchAndReduce(WorkLimit workLimit)
{
    private const int StepsPerNode = 3000;
    private const int StepsPerEntry = 40;

    private bool _ranOutOfStack;

    private bool IsStopped => workLimit.IsSpent || _ranOutOfStack;

    public static MethodKind Kind { get; } = new("branch and reduce", "exact search", Turn.Closing,
        Terms.Costs | Terms.Needs | Terms.Conflicts, (part, _) => new Method(part))
    {
        Suits = Suits,
    };

    /// <summary>Each level holds a copy of its problem, and there may be a level for each set.</summary>
    public static bool Fits(Cover cover) => cover.EntryCount <= Tuning.Exact.MostEntries
        && cover.EntryCount * cover.SetCount <= Tuning.Exact.MostEntries * Tuning.Exact.MostSets;

    /// <summary>
    /// Looks for a cover better than the incumbent's, and raises its bound to the optimum if the search finishes.
    /// </summary>
    public void Run(Incumbent incumbent, LagrangianBound? root)
    {
        long upper = incumbent.Upper;
        long enough = Math.Max(incumbent.Enough, incumbent.LowerBound);
        if (Solve(incumbent.Cover, upper, enough, root) is { } better)
        {
            upper = incumbent.Cover.ValueOf(better);
            incumbent.Offer(better);
        }

        if (!IsStopped && !incumbent.IsProven)
            incumbent.RaiseBound(upper);
    }

    private static bool Suits(Part part) => part.IsList && !IndependentSetSearch.Owns(part) && Fits(part.Cover);

    /// <summary>
    /// The best cover that costs less than <paramref name="upper"/>, or null. Once stopped, only the best one seen.
    /// Any that costs no more than <paramref name="enough"/> will do as well.
    /// </summary>
    private int[]? Solve(Cover cover, long upper, long enough, LagrangianBound? relaxation)
    {
        _ranOutOfStack |= !RuntimeHelpers.TryEnsureSufficientExecutionStack();
        if (upper <= 0 || IsStopped)
            return null;
        if (BitsetProof.Suits(cover, upper))
            return new BitsetSearch(cover.AsDense(), workLimit).Solve(upper);

        relaxation ??= new LagrangianBound(cover) { UsesCore = false };
        long bound = relaxation.Improve(upper, Tuning.Exact.NodeIterations, workLimit);
        int pivot = bound < upper ? ChoosePivot(cover, relaxation) : -1;
        int[]? best = null;
        for (int side = 0; side < 2 && bound < upper && !IsStopped; side++)
        {
            best = SolveChild(cover, upper, enough, relaxation, pivot, take: side == 0) ?? best;
            upper = best is null ? upper : cover.ValueOf(best);
            if (best is not null && upper <= enough)
                break;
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
            double usage = relaxation.Primals[set];
            double score = cover.Sets.Length(set) * (Tuning.Exact.LeastDoubt + usage * (1 - usage));
            if (score > highest)
            {
                pivot = set;
                highest = score;
            }
        }

        return pivot;
    }

    private int[]? SolveChild(Cover cover, long upper, long enough, LagrangianBound relaxation, int pivot, bool take)
    {
        if (relaxation.BoundIf(pivot, take) >= upper)
            return null;
        workLimit.Spend(StepsPerNode + StepsPerEntry * cover.EntryCount);
        var reducer = new Reducer(cover, isReduced: true);
        for (int set = 0; set < cover.SetCount; set++)
        {
            if (set == pivot ? !take : relaxation.BoundIf(set, taken: true) >= upper)
                reducer.Bar(set);
            else if (set == pivot || relaxation.BoundIf(set, taken: false) >= upper)
                reducer.Take(set);
        }

        if (!reducer.Run(workLimit) || IsStopped)
            return null;
        bool[] chosen = new bool[cover.SetCount];
        long settled = reducer.FixedValue;
        if (!TrySolveAll(Component.Split(reducer), upper - settled, enough - settled, relaxation, chosen))
            return null;
        reducer.Log.Lift(chosen);
        return Selection.ToList(chosen);
    }

    private bool TrySolveAll(List<Component> components, long upper, long enough, LagrangianBound parent, bool[] chosen)
    {
        List<LagrangianBound> relaxations = components.ConvertAll(component => new LagrangianBound(
            component.Cover,
            Array.ConvertAll(component.Elements, element => element < parent.Duals.Length ? parent.Duals[element] : -1),
            Array.ConvertAll(component.Sets, set => parent.Primals[set]))
        { UsesCore = false });
        long[] bounds = new long[components.Count];
        int[]?[] known = new int[components.Count][];
        for (int index = 0; index < bounds.Length && bounds.Length > 1; index++)
        {
            Cover cover = components[index].Cover;
            known[index] = GreedyCover.TryComplete(cover, []);
            long target = known[index] is { } greedy ? cover.CostOf(greedy) : upper;
            bounds[index] = relaxations[index].Improve(target, Tuning.Exact.NodeIterations, workLimit);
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
                best = Solve(cover, limit, index == bounds.Length - 1 ? enough : 0, relaxations[index]) ?? best;
            if (best is null)
                return false;
            long value = cover.ValueOf(best);
            slack -= value - bounds[index];
            enough -= value;
            components[index].Mark(best, chosen);
        }

        return slack >= 0;
    }

    private sealed class Method(Part part) : IClaimant
    {
        public double Claim(Round round)
        {
            bool isHopeless = part.Cover.SetCount > Tuning.Exact.MostSets && part.Gap > Tuning.Exact.NearGap;
            return isHopeless || BitsetProof.Suits(part.Cover, part.Incumbent.Upper)
                ? 0
                : part.ExactShare(round) * round.Amount;
        }

        public void Run(WorkLimit workLimit) => new BranchAndReduce(workLimit).Run(part.Incumbent, part.Relaxation);
    }
}
