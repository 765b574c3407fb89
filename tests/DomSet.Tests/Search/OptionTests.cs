namespace DomSet.Tests;

/// <summary>
/// Each question under every option that it takes, drawn together, against brute force. An option that seldom changes the
/// optimum has hardly been tested, and fails.
/// </summary>
public class OptionTests
{
    private const string Lists = "required excluded targets reachable";
    private const double Slack = 1e-7;

    private static readonly SolverOptions Exact = new() { Algorithm = Algorithm.Exact, WorkLimit = 300_000_000, Threads = 1 };

    private static readonly string[] Kinds = [.. PlainSpace.Kinds.Cast<object[]>().Select(row => (string)row[0])];

    [Theory]
    [InlineData("centers", Lists, 2000)]
    [InlineData("plain", $"{Lists} weights distance total", 500)]
    [InlineData("fold", $"{Lists} weights distance total", 500)]
    [InlineData("budget", "required excluded targets weights demands distance total", 700)]
    [InlineData("coverage", $"{Lists} weights demands distance total", 700)]
    [InlineData("independent", $"{Lists} weights distance", 500)]
    [InlineData("connected", $"{Lists} weights distance total", 700)]
    [InlineData("largest", "required excluded weights", 300)]
    public void NoAnswerOrProofIsFalse(string question, string options, int cases)
    {
        Dictionary<string, int> mattered = options.Split(' ').ToDictionary(option => option, _ => 0);
        Property.Randoms.Check(cases, random =>
        {
            (Problem problem, PlainSpace space, double radius) = Draw(question, [.. mattered.Keys], random);
            var truth = new SpaceTruth(problem, space, radius);
            double optimum = truth.Optimum();
            Check(problem, truth, optimum, random);
            foreach (string option in mattered.Keys.Where(option => Without(problem, option) != problem))
                mattered[option] += new SpaceTruth(Without(problem, option), space, radius).Optimum() == optimum ? 0 : 1;
        });
        Assert.All(mattered, option => Assert.True(option.Value >= 5, $"{option.Key} mattered only {option.Value} times"));
    }

    [Fact]
    public void ATargetThatARequiredCenterServesNeedsNoOther()
    {
        Graph graph = Graph.FromPoints(new double[] { 99, 65, 21, 98, 30, 27, 51, 73, 40, 72, 79, 33 }, 2, radius: null);
        Solution solution = Solver.Solve(new Problem(graph) { Centers = 3, Required = [0] }, Exact);
        Assert.Equal((Math.Sqrt(20 * 20 + 32 * 32), true), (solution.Radius.Value, solution.IsOptimal));
    }

    private static void Check(Problem problem, SpaceTruth truth, double optimum, Random random)
    {
        SolverOptions started =
            Exact with { Initial = random.Subset(problem.Graph.CandidateCount, 0.3), Seed = random.Next() };
        if (double.IsInfinity(optimum))
        {
            Assert.Throws<NoSolutionException>(() => Solver.Solve(problem, started));
            return;
        }

        // Merged targets prove nothing, and would take their whole limit.
        bool mayProve = problem.Graph.StoresEdges || !problem.IsPartial;
        foreach (SolverOptions options in new[] { new(), mayProve ? started : started with { WorkLimit = 1_000_000 } })
        {
            Solution solution = Solver.Solve(problem, options);
            var standing = SolverProgress.Of(solution, TimeSpan.Zero);
            double sign = problem.Largest || problem.Budget is not null ? -1 : 1;
            double slack = Slack * (1 + Math.Abs(optimum));
            Assert.Equal(truth.ValueOf([.. solution.Members]), sign * standing.Value, slack);
            Assert.InRange(optimum, sign * standing.Bound - slack, sign * standing.Value + slack);
            Assert.True(solution.IsOptimal ? sign * standing.Value <= optimum + slack : !mayProve || options != started);
        }
    }

    private static Problem Without(Problem problem, string option) => option switch
    {
        "required" => problem with { Required = null },
        "excluded" => problem with { Excluded = null },
        "targets" => problem with { Targets = null },
        "reachable" => problem with { Reachable = false },
        "weights" => problem with { Weights = null },
        "demands" => problem with { Demands = null },
        "distance" => problem with { Distance = 1 },
        _ => problem with { Total = false },
    };

    private static (Problem, PlainSpace, double) Draw(string question, string[] options, Random random)
    {
        bool needsEdges = question is "independent" or "connected" or "largest";
        PlainSpace space;
        string kind;
        do
            space = PlainSpace.Random(kind = random.Pick(Kinds), random, most: 9);
        while ((needsEdges && space.Targets[0] > 0) || (question == "connected" && kind == "one-way streets"));
        bool hasSites = space.Targets[0] > 0;
        bool Has(string option) => options.Contains(option) && random.Next(2) == 0;
        int distance = !hasSites && Has("distance") && random.Next(2) == 0 ? 2 : 1;
        bool isTotal = !hasSites && Has("total") && random.Next(2) == 0;
        bool hasCells = kind is "plane" or "sphere" or "streets";
        bool mayLackGraph = !needsEdges && distance == 1 && !isTotal && (hasCells || question is "plain" or "fold");

        // On the globe, the plain formula cannot tell a tie from a few micrometres.
        double radius = space.RandomRadius(random) + (kind == "sphere" ? 0.5 : 0);
        Graph graph = space.Build(question == "centers" ? null : radius, mayLackGraph && random.Next(2) == 0
            ? PlainSpace.NoRoom
            : null);
        int[] required = Has("required")
            ? [.. random.Subset(graph.CandidateCount, 0.1).Append(random.Next(graph.CandidateCount)).Distinct()]
            : null;
        var problem = new Problem(graph)
        {
            Required = required,
            Excluded = Has("excluded") ? [.. random.Subset(graph.CandidateCount, 0.4).Except(required ?? [])] : null,
            Targets = Has("targets") ? Array.FindAll(space.Targets, _ => random.Next(3) > 0) : null,
            Reachable = Has("reachable") || (question == "budget" && random.Next(2) == 0),
            Weights = Has("weights")
                ? [.. Enumerable.Range(0, graph.CandidateCount).Select(_ => random.Next(8) / 2.0)]
                : null,
            Demands = Has("demands") ? [.. space.Targets.Select(_ => (double)random.Next(5))] : null,
            Distance = distance,
            Total = isTotal,
            Centers = question == "centers" ? random.Next(1, 5) : null,
            Fold = question == "fold" ? 2 : 1,
            Budget = question == "budget" ? random.Next(1, 4) : null,
            Coverage = question == "coverage" ? random.Next(8, 17) / 16.0 : null,
            Independent = question is "independent" or "largest",
            Largest = question == "largest",
            Connected = question == "connected",
        };
        return (problem, space, radius);
    }
}
