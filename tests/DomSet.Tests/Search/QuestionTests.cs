namespace DomSet.Tests;

/// <summary>Budgets, coverages, folds and independence, and the classes and lists of all optima.</summary>
public class QuestionTests
{
    private static readonly string[] Mixtures = ["", "+mixed", "+mixed+weights+demands", "+mixed+sets"];

    public static TheoryData<string> Questions =>
        [.. RandomProblems.Questions.SelectMany(question => Mixtures.Select(mixture => question + mixture))];

    public static TheoryData<string> AllButConnected => [.. Questions, .. Mixtures.Select(mixture => "plain" + mixture)];

    [Theory]
    [MemberData(nameof(Questions))]
    public void EveryAlgorithmAgreesWithBruteForce(string variant)
    {
        int solvable = 0;
        PlainGraph.UpTo(variant.Contains("sets") ? 24 : 13).Check(150, plain =>
        {
            (Problem problem, BruteForce truth) = RandomProblems.Create(plain, variant);
            if (truth.Optima() is not [int best, ..])
            {
                Assert.InRange(Assert.Throws<NoSolutionException>(() => Solver.Solve(problem)).Vertex, 0, plain.Count - 1);
                return;
            }

            solvable++;
            SolverOptions[] runs =
            [
                new(), new() { WorkLimit = plain.Seed % 400_000 }, new() { Algorithm = Algorithm.Exact },
                new() { Initial = new Random(plain.Seed).Subset(plain.Count, 0.4) },
            ];
            foreach (SolverOptions options in runs)
            {
                Solution solution = Solver.Solve(problem, options);
                AssertSound(problem, truth, best, solution);
                Assert.True(solution.IsOptimal || options.Algorithm != Algorithm.Exact);
            }
        });
        Assert.True(solvable >= 25, $"only {solvable} cases had a solution");
    }

    [Theory]
    [MemberData(nameof(Questions))]
    public void TheVerifierAgreesWithTheDefinition(string variant) => PlainGraph.UpTo(10).Check(60, plain =>
    {
        (Problem problem, BruteForce truth) = RandomProblems.Create(plain, variant);
        var random = new Random(plain.Seed);
        for (int trial = 0; trial < 40; trial++)
        {
            int[] members = random.Subset(truth.Candidates, random.NextDouble());
            int set = BruteForce.Mask(members);
            Verification found = Verifier.Verify(problem, members);
            Assert.Equal((truth.IsValid(set), truth.IsMinimal(set)), (found.IsValid, found.IsMinimal));
            if (found.IsValid && (problem.Budget ?? problem.Coverage) is not null)
                AssertNear(truth.Covered(set), found.Covered.Value);
        }
    });

    [Theory]
    [MemberData(nameof(AllButConnected))]
    public void ClassesAndListsAreComplete(string variant)
    {
        int ambiguous = 0;
        PlainGraph.UpTo(variant.Contains("sets") ? 22 : 13).Check(100, plain =>
        {
            (Problem problem, BruteForce truth) = RandomProblems.Create(plain, variant);
            int[] optima = truth.Optima();
            if (optima.Length == 0)
            {
                Assert.Throws<NoSolutionException>(() => Solver.Classify(problem));
                Assert.Throws<NoSolutionException>(() => Solver.Enumerate(problem).First());
                return;
            }

            ambiguous += optima.Length > 1 ? 1 : 0;
            Assert.Equal(optima, Solver.Enumerate(problem).Select(solution => BruteForce.Mask(solution.Members)).Order());
            int always = optima.Aggregate((left, right) => left & right);
            int ever = optima.Aggregate((left, right) => left | right);
            int never = ~ever & ((1 << truth.Candidates) - 1);
            Assert.Equal([always, ever & ~always, never, 0], Masks(Solver.Classify(problem)));

            int[] early = Masks(Solver.Classify(problem, new SolverOptions { WorkLimit = plain.Seed % 60_000 }));
            Assert.Equal([always, ever & ~always, never],
                [always | early[0], (ever & ~always) | early[1], never | early[2]]);
            Assert.Equal(truth.Candidates, early.Sum(int.PopCount));
        });
        Assert.True(ambiguous >= 5, $"only {ambiguous} cases had several optima");
    }

    private static int[] Masks(Classification classes) =>
        [.. new[] { classes.Always, classes.Sometimes, classes.Never, classes.Undecided }.Select(BruteForce.Mask)];

    private static void AssertNear(double expected, double actual) =>
        Assert.Equal(expected, actual, 1e-12 * Math.Max(1, expected));

    private static void AssertSound(Problem problem, BruteForce truth, int best, Solution solution)
    {
        int set = BruteForce.Mask(solution.Members);
        Assert.True(truth.IsMinimal(set));
        AssertNear(truth.Weight(set), solution.Weight);
        Assert.InRange(solution.LowerBound, 0, truth.Optimum().Value * (1 + 1e-12));
        Assert.Equal((problem.Budget ?? problem.Coverage) is null, solution.Covered is null);
        AssertNear(truth.Covered(set), solution.Covered ?? truth.Covered(set));
        if (problem.Budget is not null)
            Assert.InRange(truth.Covered(best), 0, solution.CoveredBound.Value * (1 + 1e-12));
        if (solution.IsOptimal && problem.Budget is null)
            AssertNear(truth.Weight(best), solution.Weight);
        else if (solution.IsOptimal)
            AssertNear(truth.Covered(best), solution.Covered.Value);
    }
}
