using System.Numerics;

namespace DomSet.Tests;

/// <summary>The contract on numbers, by trying all sets in exact arithmetic. Sets are bit masks.</summary>
internal sealed class ExactTruth
{
    public const int LimitDigits = 14;
    public const int OptimumDigits = 12;

    private readonly BruteForce _structure;
    private readonly BigInteger[] _weights;
    private readonly BigInteger[] _demands;

    public ExactTruth(PlainGraph graph, Problem problem)
    {
        Problem = problem;
        bool isPartial = (problem.Budget ?? problem.Coverage) is not null;
        _structure = new BruteForce(graph, problem with { Budget = null, Coverage = isPartial ? 0 : null, Demands = null });
        int first = problem.Graph.IsCover ? problem.Graph.CandidateCount : 0;
        _weights = [.. Enumerable.Range(0, _structure.Candidates).Select(vertex =>
            Fraction.Of(problem.Weights?[vertex] ?? 1))];
        _demands = [.. graph.Vertices.Select(vertex =>
            vertex < first ? 0 : Fraction.Of(problem.Demands?[vertex - first] ?? 1))];
        Solutions = [.. _structure.Solutions.Where(set => Fits(set, digits: null)).OrderBy(Loss)];
        Optima = [.. Solutions.TakeWhile(set => Loss(set) == Loss(Solutions[0]))];
    }

    public Problem Problem { get; }

    /// <summary>Those that need no tolerance, the best first.</summary>
    public int[] Solutions { get; }

    public int[] Optima { get; }

    public BigInteger TotalDemand => Sum(_demands, _structure.Targets);

    /// <summary>Whether some set is a solution only within the tolerance, so that it may or may not count.</summary>
    public bool HasDoubtfulSets => _structure.Solutions.Count(IsTolerable) > Solutions.Length;

    public BigInteger Weight(int set) => Sum(_weights, set);

    public BigInteger Covered(int set) => Sum(_demands, _structure.Served(set));

    public bool IsTolerable(int set) => _structure.IsValid(set) && Fits(set, LimitDigits);

    public bool IsNearlyOptimal(int set) =>
        Solutions is not [int best, ..] || !Fraction.Exceeds(Loss(set), Loss(best), OptimumDigits);

    private static BigInteger Sum(BigInteger[] amounts, int set)
    {
        BigInteger sum = 0;
        for (; set != 0; set &= set - 1)
            sum += amounts[int.TrailingZeroCount(set)];
        return sum;
    }

    private BigInteger Loss(int set) => Problem.Budget is null ? Weight(set) : -Covered(set);

    private bool Fits(int set, int? digits)
    {
        if (Problem.Budget is { } budget)
            return IsWithin(Weight(set), Fraction.Of(budget), digits);
        return Problem.Coverage is not { } coverage
            || IsWithin(-Covered(set) * Fraction.One, -TotalDemand * Fraction.Of(coverage), coverage == 1 ? null : digits);

        static bool IsWithin(BigInteger value, BigInteger limit, int? digits) =>
            digits is null ? value <= limit : !Fraction.Exceeds(value, limit, digits.Value);
    }
}
