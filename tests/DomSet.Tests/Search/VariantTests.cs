using DomSet.Covering;
using DomSet.Graphs;
using DomSet.Solving;

namespace DomSet.Tests;

public class VariantTests
{
    public static TheoryData<string> Variants => [.. RandomProblems.Variants];

    [Theory]
    [MemberData(nameof(Variants))]
    public void EveryAlgorithmAgreesWithBruteForce(string variant)
    {
        int solvable = 0;
        PlainGraph.UpTo(14).Check(200, plain =>
        {
            (Problem problem, BruteForce truth) = RandomProblems.Create(plain, variant);
            if (truth.Optimum() is not { } optimum)
            {
                Assert.InRange(Assert.Throws<NoSolutionException>(() => Solver.Solve(problem)).Vertex, 0, plain.Count - 1);
                return;
            }

            solvable++;
            SolverOptions[] runs = [new(), new() { WorkLimit = plain.Seed % 200_000 },
                new() { TimeLimit = TimeSpan.FromSeconds(0.5), Threads = 1 }, new() { Algorithm = Algorithm.Exact }];
            foreach (SolverOptions options in runs)
            {
                Solution solution = Solver.Solve(problem, options);
                int set = BruteForce.Mask(solution.Vertices.ToArray());
                double tolerance = 1e-12 * Math.Max(1, solution.Weight);
                Assert.True(truth.IsMinimal(set));
                Assert.Equal(truth.Weight(set), solution.Weight, tolerance);
                Assert.InRange(solution.LowerBound, 0, optimum + tolerance);
                Assert.True(solution.IsOptimal || options.Algorithm != Algorithm.Exact);
                if (solution.IsOptimal || options.TimeLimit is not null)
                    Assert.Equal(optimum, solution.Weight, tolerance);
            }
        });
        Assert.True(solvable >= 60, $"only {solvable} cases had a solution");
    }

    [Theory]
    [InlineData("mixed")]
    [InlineData("connected")]
    [InlineData("connected+mixed")]
    public void LargerProblemsStayValidAndMinimal(string variant) => PlainGraph.UpTo(30).Check(100, small =>
    {
        Problem problem = RandomProblems.Create(small.InRing(copies: 10), variant).Problem;
        if (Record.Exception(() => Solver.Solve(problem)) is NoSolutionException)
            return;
        Solution quick = Solver.Solve(problem),
            searched = Solver.Solve(problem, new SolverOptions { WorkLimit = 3_000_000 });
        Assert.True(Verifier.Verify(problem, quick.Vertices).IsMinimal);
        Assert.True(Verifier.Verify(problem, searched.Vertices).IsMinimal);
        Assert.InRange(searched.Weight, quick.LowerBound, quick.Weight * (1 + 1e-12));
    });

    [Fact]
    public void AProblemWithoutASolutionNamesTheVertexThatShowsWhy()
    {
        Graph graph = PlainGraph.Parse("1-2 2-3 4-4").Build();
        Assert.Equal(3, Assert.Throws<NoSolutionException>(() => Solver.Solve(new Problem(graph) { Total = true })).Vertex);
        Assert.Equal(0, Assert.Throws<NoSolutionException>(() =>
            Solver.Solve(new Problem(graph) { Excluded = [0, 1] })).Vertex);
        Assert.Equal(2, Assert.Throws<NoSolutionException>(() =>
            Solver.Solve(new Problem(graph) { Excluded = [2], Required = [2] })).Vertex);
        Assert.Contains("vertex at index 3",
            Assert.Throws<NoSolutionException>(() => Solver.Solve(new Problem(graph) { Connected = true })).Message);
    }

    [Fact]
    public void WhatIsNotSupportedIsRefusedByName()
    {
        Graph graph = Generators.Grid(3, 3), directed = Graph.FromEdges(2, [(0, 1)], new GraphOptions { Directed = true });
        Assert.Contains("PP2 for total", Assert.Throws<NotSupportedException>(() =>
            Solver.Solve(new Problem(graph) { Total = true }, new SolverOptions { Algorithm = Algorithm.PP2 })).Message);
        Assert.Contains("directed",
            Assert.Throws<NotSupportedException>(() => Solver.Solve(new Problem(directed) { Connected = true })).Message);
        Assert.Contains("directed", Assert.Throws<NotSupportedException>(() => Paper.Greedy(directed)).Message);
        Assert.Throws<ArgumentException>(() => Solver.Solve(new Problem(directed) { Weights = [1, double.NaN] }));
        Assert.Throws<ArgumentException>(() => Solver.Solve(new Problem(directed) { Weights = [1, -1] }));
        Assert.Throws<ArgumentException>(() => Solver.Solve(new Problem(graph) { Distance = 0 }));
    }

    [Fact]
    public void NeighbourhoodsThatCannotFitAreRefusedBeforeTheyAreBuilt()
    {
        Graph star = Graph.FromEdges(100_000, [.. Enumerable.Range(1, 99_999).Select(leaf => (0, leaf))]);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains("distance 2",
            Assert.Throws<InsufficientMemoryException>(() =>
                Reach.Of(star, 2, includeSelf: true, new MemoryCap(1 << 30), WorkLimit.Unlimited())).Message);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 4 << 20);
    }
}
