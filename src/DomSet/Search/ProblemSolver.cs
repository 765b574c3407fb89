using DomSet.Covering;

namespace DomSet.Search;

/// <summary>Takes a problem from its first answer, through its cover form, to the search that suits it.</summary>
/// <param name="problem">A valid problem.</param>
/// <param name="costs">Per candidate.</param>
/// <param name="initial">Candidates to start from, or null.</param>
/// <param name="limits">For all that follows the first answer.</param>
/// <param name="tally">For the progress.</param>
internal sealed class ProblemSolver(Problem problem, long[] costs, int[]? initial, SearchLimits limits, Tally tally)
{
    /// <summary>Starts from the paper's answer, if the problem is the plain one.</summary>
    public CoverAnswer Solve(CoverAnswer? purified)
    {
        if (purified is not null && initial is null)
            return purified.Or(limits.Try(() => SolveCover(Translate(limits.Guard), purified)));

        double steps = problem.Distance > 1 ? Reach.EstimateSteps(problem.Graph, problem.Distance) : 0;
        if (DistantSolver.IsCheap(problem.Graph, steps))
            return SolveCover(Translate(Allowance.Unlimited()), purified);

        var distant = new DistantSolver(problem, costs, limits, tally);
        if (distant.First(initial) is not { } first)
            return SolveCover(Translate(Allowance.Unlimited()), null);
        if (distant.IsProven(first) || limits.KeepsInitial)
            return first;
        if (distant.IsAffordable(steps) && limits.Try(() => SolveAfter(first, distant)) is { } answer)
            return first.Or(answer);
        return limits.Searches ? distant.Improve(first) : first;
    }

    private Cover Translate(Allowance guard) => CoverTranslation.Translate(problem, costs, limits.Memory, guard);

    private CoverAnswer SolveCover(Cover cover, CoverAnswer? known) => problem.Connected
        ? ConnectedSolver.Solve(problem, cover, initial, limits, tally)
        : Search(cover, new CoverSolver(limits, tally).First(cover, known, initial));

    private CoverAnswer SolveAfter(CoverAnswer first, DistantSolver distant)
    {
        Cover cover = Translate(limits.Guard);
        if (problem.Connected)
            return ConnectedSolver.Solve(problem, cover, first.Sets, limits, tally);
        int[] greedy = GreedyCover.Complete(cover, [], limits.Guard);
        return Search(cover,
            new CoverAnswer(distant.Cheaper(greedy, first.Sets), Math.Max(first.Bound, PackingBound.Of(cover))));
    }

    private CoverAnswer Search(Cover cover, CoverAnswer first) => new CoverSolver(limits, tally).Improve(cover, first);
}
