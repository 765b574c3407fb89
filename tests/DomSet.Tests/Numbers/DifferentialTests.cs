using System.Numerics;

namespace DomSet.Tests;

/// <summary>Every public way to an answer, on awkward numbers, against brute force in exact arithmetic.</summary>
public class DifferentialTests
{
    private const int Cases = 250;

    private static readonly SolverOptions Exact = new() { Algorithm = Algorithm.Exact, Threads = 1 };

    public static TheoryData<string> Questions =>
        ["plain", "sets", "fold", "independent", "connected", "budget", "budget+sets", "coverage", "coverage+sets"];

    [Theory]
    [MemberData(nameof(Questions))]
    public void AnswersRepairsAndReportsKeepTheContract(string question)
    {
        int solved = 0;
        int proven = 0;
        PlainGraph.UpTo(question.Contains("sets") ? 16 : 9).Check(Cases, plain =>
        {
            ExactTruth truth = Create(plain, question);
            if (truth.Solutions.Length == 0)
            {
                Assert.True(truth.HasDoubtfulSets
                    || Record.Exception(() => Solver.Solve(truth.Problem)) is NoSolutionException);
                return;
            }

            var reports = new Reports();
            Solution best = Solver.Solve(truth.Problem, Exact, reports);
            AssertTrue(truth, best);
            AssertTrue(truth, Solver.Solve(truth.Problem, new SolverOptions { WorkLimit = plain.Seed % 100_000 }, reports));
            AssertTrue(truth, Solver.Solve(truth.Problem));
            AssertTrue(truth, Solver.Repair(truth.Problem, new Random(plain.Seed).Subset(plain.Count, 0.4)));
            reports.ForEach(report => AssertTrue(truth, report));
            solved++;
            proven += best.IsOptimal ? 1 : 0;
        });
        Assert.True(solved >= Cases / 6, $"only {solved} cases had a solution");
        Assert.True(proven >= 0.99 * solved, $"only {proven} of {solved} were proven");
    }

    [Theory]
    [MemberData(nameof(Questions))]
    public void TheVerifierKeepsTheContract(string question) => PlainGraph.UpTo(7).Check(Cases / 2, plain =>
    {
        ExactTruth truth = Create(plain, question);
        for (int set = 0; set < 1 << truth.Problem.Graph.CandidateCount; set++)
        {
            Verification found = Verifier.Verify(truth.Problem,
                [.. plain.Vertices.Where(vertex => (set >> vertex & 1) != 0)]);
            Assert.True(found.IsValid ? truth.IsTolerable(set) : !truth.Solutions.Contains(set), found.Message);
            if (found.Covered is { } covered)
                Assert.Equal(Fraction.ToDouble(truth.Covered(set)), covered);
        }
    });

    [Theory]
    [MemberData(nameof(Questions))]
    public void ClassesAndListsKeepTheContract(string question)
    {
        if (question == "connected")
            question = "total";
        int asked = 0;
        int decided = 0;
        PlainGraph.UpTo(question.Contains("sets") ? 16 : 9).Check(Cases, plain =>
        {
            ExactTruth truth = Create(plain, question);
            if (truth.Solutions.Length == 0 || truth.HasDoubtfulSets)
                return;
            Solution[] listed = [.. Solver.Enumerate(truth.Problem, Exact)];
            int[] sets = [.. listed.Select(solution => BruteForce.Mask(solution.Members))];
            Assert.Distinct(sets);
            Assert.Empty(truth.Optima.Except(sets));
            Assert.All(sets, set => Assert.True(truth.IsTolerable(set) && truth.IsNearlyOptimal(set)));

            Classification classes = Solver.Classify(truth.Problem, Exact);
            int[] near = [.. truth.Solutions.Where(truth.IsNearlyOptimal)];
            Assert.All(classes.Always, vertex => Assert.Equal([1], Choices(truth.Optima, vertex)));
            Assert.All(classes.Never, vertex => Assert.Equal([0], Choices(truth.Optima, vertex)));
            Assert.All(classes.Sometimes, vertex => Assert.Equal([0, 1], Choices(near, vertex)));
            asked++;
            decided += classes.Undecided.Count == 0 ? 1 : 0;
        });
        Assert.True(asked >= Cases / 10 && decided >= 0.97 * asked, $"{decided} of {asked} were decided");

        static int[] Choices(int[] sets, int vertex) => [.. sets.Select(set => set >> vertex & 1).Distinct().Order()];
    }

    /// <summary>
    /// So many members that their rounding adds up to more than the tolerance, and the best set is a hair too dear.
    /// </summary>
    [Fact]
    public void ASetThatOnlyRoundingLetsInIsNotGiven()
    {
        const int Count = 60_000;
        const int Light = 2000;
        var random = new Random(1);
        double[] weights = [.. Enumerable.Range(0, Count).Select(vertex =>
            (vertex < Light ? 0.001 : 1) * (1 + random.NextDouble()))];
        BigInteger lightest = weights[..Light].Select(Fraction.Of).Aggregate(BigInteger.Add);
        var problem = new Problem(Graph.FromEdges(Count, []))
        {
            Weights = weights,
            Budget = Fraction.ToDouble(lightest) * (1 - 3e-14),
        };
        Solution solution = Solver.Solve(problem, new SolverOptions { WorkLimit = 20_000_000 });
        Assert.True(Verifier.Verify(problem, solution.Vertices).IsValid);
        Assert.Equal((Light - 1.0, Light, false), (solution.Covered, solution.CoveredBound, solution.IsOptimal));
    }

    private static ExactTruth Create(PlainGraph plain, string question)
    {
        (Problem problem, BruteForce structure) = RandomProblems.Create(plain, question + "+mixed");
        var random = new Random(plain.Seed);
        Graph graph = problem.Graph;
        double[] Amounts(int count, Func<double> amount) =>
            random.Next(5) == 0 ? null : [.. Enumerable.Range(0, count).Select(_ => amount())];
        int targets = graph.IsCover ? graph.VertexCount - graph.CandidateCount : graph.VertexCount;
        problem = problem with
        {
            Weights = Amounts(graph.CandidateCount, Fraction.Awkward(random)),
            Demands = (problem.Budget ?? problem.Coverage) is null ? null : Amounts(targets, Fraction.Awkward(random)),
        };
        var truth = new ExactTruth(structure.Graph, problem);

        // The limit is what some set takes or gives, or a hair beside that.
        int some = BruteForce.Mask([.. random.Subset(graph.CandidateCount, 0.3), .. problem.Required ?? []]);
        double nudge = 1 + random.Pick(0, 0, 0, -2e-16, -2e-14, 2e-14, -1e-9, 1e-9, -1e-4);
        if (problem.Budget is not null)
            problem = problem with { Budget = Fraction.ToDouble(truth.Weight(some)) * nudge };
        if (problem.Coverage is not null && truth.TotalDemand > 0)
        {
            problem = problem with
            {
                Coverage = Math.Min(1,
                Fraction.ToDouble(truth.Covered(some) * Fraction.One / truth.TotalDemand) * nudge)
            };
        }

        return new ExactTruth(structure.Graph, problem);
    }

    private static void AssertTrue(ExactTruth truth, Solution solution)
    {
        int set = BruteForce.Mask(solution.Members);
        Assert.True(truth.IsTolerable(set));
        Assert.True(Verifier.Verify(truth.Problem, solution.Vertices).IsMinimal);
        Assert.True(!solution.IsOptimal || truth.IsNearlyOptimal(set));
        Assert.Equal(Fraction.ToDouble(truth.Weight(set)), solution.Weight);
        if (solution.Covered is { } covered)
            Assert.Equal(Fraction.ToDouble(truth.Covered(set)), covered);
        AssertBounds(truth, solution.LowerBound, solution.CoveredBound);
    }

    private static void AssertTrue(ExactTruth truth, SolverProgress report)
    {
        AssertBounds(truth, report.LowerBound, report.CoveredBound);
        if (truth.Problem.Budget is { } budget)
            Assert.False(Fraction.Exceeds(Fraction.Of(report.Weight), Fraction.Of(budget), ExactTruth.LimitDigits));
        if (truth.HasDoubtfulSets)
            return;
        int best = truth.Optima[0];
        if (truth.Problem.Budget is null)
            Assert.True(report.Weight >= Fraction.ToDouble(truth.Weight(best)));
        else
            Assert.True(report.Covered <= Fraction.ToDouble(truth.Covered(best)));
    }

    private static void AssertBounds(ExactTruth truth, double lowerBound, double? coveredBound)
    {
        Assert.True(Fraction.Of(lowerBound) <= truth.Solutions.Min(truth.Weight));
        Assert.True(coveredBound is null || Fraction.Of(coveredBound.Value) >= truth.Solutions.Max(truth.Covered));
    }

    private sealed class Reports : List<SolverProgress>, IProgress<SolverProgress>
    {
        public void Report(SolverProgress value) => Add(value);
    }
}
