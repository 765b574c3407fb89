using DomSet.Bits;
using DomSet.Covering;
using DomSet.Numbers;
using DomSet.Search;

namespace DomSet.Solving;

/// <summary>
/// Seeks the greatest sum of scores among the sets that are as good as a first answer. Where weights can tell both aims, that
/// is one more weighted problem. Otherwise the first aim becomes a side row, and the scores are the costs.
/// </summary>
internal sealed class Preference(Problem problem, IReadOnlyList<double> scores, Solution first)
{
    /// <summary>Whole numbers up to here are doubles.</summary>
    private const long Room = 1L << 52;
    private const long RoomOfWeights = 1L << 32;
    private const long QuickSteps = 100_000_000;

    /// <summary>The first aim's part of the limits. The scores get the rest.</summary>
    private const double FirstShare = 0.7;

    public static Solution Solve(Problem problem, IReadOnlyList<double> scores, Algorithm algorithm, SolverOptions options,
        IProgress<SolverProgress>? progress, long started, CancellationToken cancellation)
    {
        problem = problem with { Scores = null };
        SolverOptions most = options with
        {
            TimeLimit = options.TimeLimit > TimeSpan.Zero ? options.TimeLimit * FirstShare : options.TimeLimit,
            WorkLimit = (long?)(options.WorkLimit * FirstShare),
        };
        Solution first = Pipeline.Solve(problem, algorithm, most, progress, started, cancellation);
        SolverOptions rest = options with { WorkLimit = options.WorkLimit - most.WorkLimit };
        var limits = new SearchLimits(algorithm, rest, problem.Graph.VertexCount, started, cancellation);
        Solution preferred = first;
        if (!cancellation.IsCancellationRequested)
            limits.Finish(() => preferred = new Preference(problem, scores, first).Find(SolveFrom, limits));
        return preferred;

        Solution SolveFrom(Problem weighted, int[] start) =>
            Pipeline.Solve(weighted, algorithm, rest with { Initial = start }, progress: null, started, cancellation);
    }

    /// <param name="solve">Solves a problem without scores, from some members.</param>
    /// <param name="limits">For a search of its own.</param>
    private Solution Find(Func<Problem, int[], Solution> solve, SearchLimits limits)
    {
        int[] all = [.. Enumerable.Range(0, scores.Count)];
        var unit = new Unit(problem.Weights ?? [1], Amount.Sum(problem.Weights, all), RoomOfWeights);
        long[] weights = Array.ConvertAll(all, vertex => unit.Count(problem.Weights?[vertex] ?? 1, Rounding.Up));
        int[] windfalls = Array.FindAll(all, vertex => weights[vertex] == 0 && scores[vertex] > 0);
        bool takesSideRows = !problem.Largest && !problem.IsGrid;
        if (takesSideRows && (problem.Budget is not null || !unit.IsExact || windfalls.Length > 0))
            return Choose(ByRow(limits));

        long[] points = PointsWithin(Room / (weights.Sum() + 2));
        long step = points.Sum(Math.Abs) + 1;
        int sign = problem.Largest ? 1 : -1;
        Problem weighted = problem with
        {
            Weights = Array.ConvertAll(all, vertex => (double)Math.Max(0, step * weights[vertex] + sign * points[vertex])),
            Required = problem.IsGrid
                ? [.. problem.Required ?? [], .. windfalls.Except(problem.Excluded ?? [])]
                : problem.Required,
        };
        Solution second = solve(weighted, first.MemberArray);
        return Choose(new Appraisal(second.Size, second.Weight, second.Covered) { Members = second.MemberArray });
    }

    /// <summary>
    /// A set if it is as good by the first aim and scores more, or else the first answer.
    /// </summary>
    private Solution Choose(Appraisal? second)
    {
        if (second is not { Members: var members, Covered: var covered })
            return first;
        if (SumOf(members.Except(first.Members)) <= SumOf(first.Members.Except(members)))
            return first;
        Amount weight = Amount.Sum(problem.Weights, members);
        Amount before = Amount.Sum(problem.Weights, first.MemberArray);
        bool isWorse = problem switch
        {
            { Budget: not null } => covered < first.Covered,
            { Largest: true } => weight < before,
            _ => weight > before,
        };
        double total = weight.ToDouble();
        double bound = problem.Largest ? total : Math.Min(first.LowerBound, total);
        return isWorse ? first : new Solution(members, total, bound, first.IsOptimal, first.Algorithm)
        {
            Covered = covered,
            CoveredBound = first.CoveredBound,
            UpperBound = first.UpperBound,
            RanShortOfMemory = first.RanShortOfMemory,
        };
    }

    private Amount SumOf(IEnumerable<int> vertices) => vertices.Aggregate(Amount.Zero, (sum, vertex) =>
        sum + Amount.Of(Math.Abs(scores[vertex])) * Math.Sign(scores[vertex]));

    private long[] PointsWithin(long room)
    {
        double[] sizes = [.. scores.Select(Math.Abs)];
        var unit = new Unit(sizes, Amount.Sum(sizes, [.. Enumerable.Range(0, sizes.Length)]), room);
        return [.. scores.Select(score => Math.Sign(score) * unit.Count(Math.Abs(score), Rounding.Down))];
    }

    private Appraisal? ByRow(SearchLimits limits)
    {
        // A group without limits changes no solution, and gives the cover side rows.
        var instance = new Instance(problem with { Groups = problem.Groups ?? [] }, limits.Memory);
        Cover cover = CoverTranslation.Translate(instance, limits, first.MemberArray, limits.Guard);
        SideRows sides = cover.Sides!;
        Measure measure = cover.Measure(first.MemberArray);
        long[] costs = [.. PointsWithin(Room).Select((points, set) => Bitset.Contains(sides.Free, set) ? -points : 0)];
        long mostCost = cover.HasBudget ? Math.Max(cover.PartialCover!.Limit, measure.Cost) : measure.Cost;
        var spending = new SideRow([.. Enumerable.Range(0, costs.Length)], Low: 0, mostCost, cover.Costs);
        Cover scored = cover with
        {
            Costs = costs,
            PartialCover = cover.HasBudget
                ? cover.PartialCover! with { Limit = measure.Missed, IsBudget = false }
                : cover.PartialCover,
            Sides = new SideRows(cover, [.. sides.OfSets, spending], sides.OfElements)
            {
                Required = sides.Required,
                Free = sides.Free,
                Capacities = sides.Capacities,
                BaseCost = -costs.Sum(cost => Math.Min(0, cost)),
            },
        };
        var job = new Job(scored, first.MemberArray, bound: 0);
        if (limits.Searches)
            Pipeline.Improved(job, limits);
        else
            limits.LendToImprove(QuickSteps, lent => Pipeline.Improved(job, lent));
        return instance.Appraise(job.Sets);
    }
}
