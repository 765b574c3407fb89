namespace DomSet.Tests;

/// <summary>Centers, and what is answered without the graph, against every subset of the candidates.</summary>
public class DistanceSearchTests
{
    private static readonly SolverOptions Exact = new()
    {
        Algorithm = Algorithm.Exact,
        WorkLimit = 3_000_000_000,
        Threads = 1
    };

    [Theory]
    [MemberData(nameof(PlainSpace.Kinds), MemberType = typeof(PlainSpace))]
    public void CentersAreProven(string kind) => Property.Randoms.Check(12, random =>
    {
        var plain = PlainSpace.Random(kind, random, most: 11);
        Problem problem = WithLists(new Problem(plain.Build(null, null)) { Centers = random.Next(1, 5) }, plain, random);
        int[] targets = [.. TargetsOf(problem, plain).Where(target => !problem.Reachable
            || Allowed(problem).Any(candidate => double.IsFinite(plain.Distances[candidate][target])))];
        CheckCenters(problem, members => targets.Max(target =>
            (double?)members.Select(member => plain.Distances[member][target]).Append(double.PositiveInfinity).Min()) ?? 0);
    });

    [Fact]
    public void CentersOnAGraphGoByHops() => Property.Randoms.Check(20, random =>
    {
        int count = random.Next(2, 11);
        (int, int)[] edges = [.. Enumerable.Range(0, count + random.Next(4)).Select(_ =>
            (random.Next(count), random.Next(count)))];
        var graph = Graph.FromEdges(count, edges, new GraphOptions { Directed = random.Next(3) == 0 });
        CheckCenters(new Problem(graph) { Centers = random.Next(1, 4) }, members =>
        {
            HashSet<int> reached = [.. members];
            for (int hops = 0; hops < count; hops++)
            {
                if (reached.Count == count)
                    return hops;
                reached.UnionWith([.. reached.SelectMany(vertex => graph.GetNeighbors(vertex).ToArray())]);
            }

            return double.PositiveInfinity;
        });
    });

    [Theory]
    [MemberData(nameof(PlainSpace.Kinds), MemberType = typeof(PlainSpace))]
    public void ASampleProvesTheCheapestSet(string kind) => Property.Randoms.Check(16, random =>
    {
        var plain = PlainSpace.Random(kind, random, most: 11);
        double radius = plain.RandomRadius(random);
        Graph graph = plain.Build(radius, random.Next(4) == 0 ? null : PlainSpace.NoRoom);
        Problem problem = WithLists(new Problem(graph) { Fold = random.Pick(1, 1, 2), Weights = Weights(graph, random) },
            plain, random);
        int[] targets = TargetsOf(problem, plain);
        int[] unreached = Array.FindAll(targets, target => Holders(Allowed(problem), target) < problem.Fold);
        if (unreached.Length > 0 && !problem.Reachable)
        {
            string message = Assert.Throws<NoSolutionException>(() => Solver.Solve(problem)).Message;
            Assert.Contains(unreached.Length > 1
                ? $"one of {unreached.Length} such"
                : "the only such", message, StringComparison.Ordinal);
            return;
        }

        double best = Subsets(problem).Where(IsSolution).Min(members => WeightOf(problem, members));
        foreach (Solution solution in new[] { Solver.Solve(problem), Solver.Solve(problem, Exact),
            Solver.Repair(problem, [0]) })
        {
            Assert.True(IsSolution([.. solution.Members]) && Verifier.Verify(problem, solution.Vertices).IsMinimal);
            Assert.InRange(best, solution.LowerBound, solution.Weight);
            Assert.True(solution.IsOptimal ? solution.Weight == best : solution.Algorithm != Algorithm.Exact);
            Assert.Equal(problem.Reachable ? unreached : null, solution.Unreached);
        }

        int Holders(int[] members, int target) =>
            members.Count(member => PlainSpace.IsWithin(plain.Distances[member][target], radius));

        bool IsSolution(int[] members) =>
            targets.All(target => Holders(members, target) >= Math.Min(problem.Fold, Holders(Allowed(problem), target)));
    });

    [Theory]
    [InlineData("plane")]
    [InlineData("sphere")]
    [InlineData("streets")]
    public void MergedTargetsAreCountedOnTheRealOnes(string kind) => Property.Randoms.Check(25, random =>
    {
        var plain = PlainSpace.Random(kind, random, most: 11);
        double radius = plain.RandomRadius(random);
        Graph graph = plain.Build(radius, PlainSpace.NoRoom);
        double[] demands = [.. plain.Targets.Select(_ => (double)random.Next(5))];
        Problem problem = new(graph) { Weights = Weights(graph, random), Demands = demands };
        double reachable = Covered(Allowed(problem));
        problem = random.Next(2) == 0 || reachable == 0
            ? problem with { Budget = random.Next(5) }
            : problem with { Coverage = Math.Floor(random.NextDouble() * 64 * reachable / demands.Sum()) / 64 };
        foreach (Solution solution in new[] { Solver.Solve(problem),
            Solver.Solve(problem, new SolverOptions { WorkLimit = 30_000_000 }) })
        {
            Assert.True(Verifier.Verify(problem, solution.Vertices).IsMinimal);
            Assert.Equal(Covered([.. solution.Members]), solution.Covered);
            if (problem.Budget is { } budget)
            {
                Assert.InRange(Subsets(problem).Where(set =>
                    WeightOf(problem, set) <= budget).Max(Covered), solution.Covered.Value, solution.CoveredBound.Value);
            }
            else
            {
                Assert.InRange(Subsets(problem).Where(set => Covered(set) >= problem.Coverage * demands.Sum()).Min(set =>
                    WeightOf(problem, set)), solution.LowerBound, solution.Weight);
            }
        }

        double Covered(int[] members) => plain.Targets.Zip(demands)
            .Where(pair => members.Any(member => PlainSpace.IsWithin(plain.Distances[member][pair.First], radius)))
            .Sum(pair => pair.Second);
    });

    /// <summary>Thousands of copies of a few points are too many for a whole cover, and change no optimum.</summary>
    [Fact]
    public void AShortlistKeepsSetsValidAndBoundsTrue() => Property.Randoms.Check(6, random =>
    {
        double[] few = [.. Enumerable.Range(0, 2 * 40).Select(_ => (double)random.Next(100))];
        double[] many = [.. Enumerable.Repeat(few, 600).SelectMany(rows => rows)];
        double[] weights = [.. Enumerable.Range(0, many.Length / 2).Select(_ => (double)random.Next(1, 900))];
        double[] cheapest = [.. Enumerable.Range(0, 40).Select(point =>
            weights.Where((_, copy) => copy % 40 == point).Min())];
        bool isWeighted = random.Next(2) == 0;
        Problem small = new(Graph.FromPoints(few, 2, 25)) { Weights = isWeighted ? cheapest : null };
        Problem large = new(Graph.FromPoints(many, 2, 25)) { Weights = isWeighted ? weights : null };
        Solution best = Solver.Solve(small, Exact);
        Solution found = Solver.Solve(large, new SolverOptions { WorkLimit = 100_000_000 });
        Assert.True(best.IsOptimal && Verifier.Verify(large, found.Vertices).IsMinimal);
        Assert.InRange(found.LowerBound, 0.8 * best.Weight, best.Weight);
        Assert.Equal(best.Weight, found.Weight);
        Assert.Null(large.Graph.Neighborhoods.Rows);
    });

    [Fact]
    public void CentersRefuseWhatTheyCannotHonour()
    {
        var problem = new Problem(Generators.Grid(3, 3)) { Centers = 2 };
        Assert.Throws<NotSupportedException>(() => Solver.Solve(problem with { Fold = 2 }));
        Assert.Throws<NotSupportedException>(() => Solver.Classify(problem));
        Assert.Throws<NotSupportedException>(() => Solver.Solve(problem with { Graph = Graph.ForSetCover(1, [[0]]) }));
        Assert.False(Verifier.Verify(problem, [0, 1, 2]).IsValid);
    }

    private static void CheckCenters(Problem problem, Func<int[], double> radiusOf)
    {
        double best = Subsets(problem).Where(set =>
            set.Length <= problem.Centers).Select(radiusOf).Append(double.PositiveInfinity).Min();
        if (double.IsInfinity(best))
        {
            Assert.Throws<NoSolutionException>(() => Solver.Solve(problem));
            return;
        }

        double slack = 1e-7 * (1 + best);
        foreach (Solution solution in new[] { Solver.Solve(problem), Solver.Solve(problem, Exact),
            Solver.Repair(problem, [0]) })
        {
            Verification check = Verifier.Verify(problem, solution.Vertices);
            Assert.True(check.IsMinimal, check.Message);
            Assert.Equal(radiusOf([.. solution.Members]), solution.Radius.Value, slack);
            Assert.Equal(solution.Radius.Value, check.Radius.Value, slack);
            Assert.InRange(best, solution.RadiusBound.Value - slack, solution.Radius.Value + slack);
            Assert.True(solution.IsOptimal ? solution.Radius <= best + slack : solution.Algorithm != Algorithm.Exact);
        }
    }

    private static double[] Weights(Graph graph, Random random) =>
        random.Next(2) == 0 ? null : [.. Enumerable.Range(0, graph.CandidateCount).Select(_ => random.Next(8) / 2.0)];

    private static double WeightOf(Problem problem, int[] members) => members.Sum(member => problem.Weights?[member] ?? 1);

    private static int[] TargetsOf(Problem problem, PlainSpace plain) => [.. problem.Targets ?? plain.Targets];

    private static int[] Allowed(Problem problem) =>
        [.. Enumerable.Range(0, problem.Graph.CandidateCount).Except(problem.Excluded ?? [])];

    private static Problem WithLists(Problem problem, PlainSpace plain, Random random)
    {
        int[] required = random.Subset(problem.Graph.CandidateCount, random.Pick(0, 0, 0.15));
        return problem with
        {
            Required = required,
            Excluded = [.. random.Subset(problem.Graph.CandidateCount, random.Pick(0, 0.3)).Except(required)],
            Targets = random.Next(3) == 0 ? Array.FindAll(plain.Targets, _ => random.Next(3) > 0) : null,
            Reachable = random.Next(3) == 0,
        };
    }

    private static IEnumerable<int[]> Subsets(Problem problem)
    {
        int[] free = [.. Allowed(problem).Except(problem.Required ?? [])];
        return Enumerable.Range(0, 1 << free.Length)
            .Select(mask => (int[])[.. problem.Required ?? [], .. free.Where((_, bit) => (mask >> bit & 1) == 1)]);
    }
}
