using DomSet.Bits;
using DomSet.Covering;
using DomSet.Graphs;

namespace DomSet.Search;

/// <summary>A problem that is worked on as one whole cover, and the way from that cover's solutions back.</summary>
internal sealed class CoverForm
{
    private readonly Problem _problem;

    public CoverForm(Problem problem, MemoryCap memory)
    {
        _problem = problem;
        Scale = new CostScale(problem.Weights, problem.Graph.CandidateCount);
        Quota = problem.HasQuota ? new QuotaScale(problem, Scale, memory) : null;
        Cover = Quota?.Cover ?? CoverTranslation.Translate(problem, Scale.Costs, memory);
    }

    public CostScale Scale { get; }

    public QuotaScale? Quota { get; }

    public Cover Cover { get; }

    /// <summary>The members that no solution of the cover lists.</summary>
    public int[] Settled => Quota?.Required ?? [];

    /// <summary>The sets that are empty because they may not be chosen.</summary>
    public int[] Barred => [.. Settled, .. (_problem.Excluded ?? []).Where(vertex => vertex < Cover.SetCount)];

    public static Solution SolutionOf(CostScale scale, CoverAnswer answer, Algorithm algorithm)
    {
        int[] members = Bitset.ToArray(Bitset.Of(scale.Costs.Length, answer.Sets));
        (double weight, double lowerBound, bool isOptimal) = scale.Judge(members, answer.Bound);
        return new Solution(members, weight, lowerBound, isOptimal, algorithm);
    }

    public Solution SolutionOf(CoverAnswer answer, Algorithm algorithm) =>
        Quota?.SolutionOf(answer.Sets, answer.Bound, algorithm) ?? SolutionOf(Scale, answer, algorithm);

    public CoverAnswer First(CoverSolver solver, int[]? initial)
    {
        try
        {
            return solver.First(Cover, known: null, initial);
        }
        catch (UnservedException cause)
        {
            throw CoverTranslation.Unserved(_problem, cause);
        }
    }
}
