namespace DomSet.Tests;

/// <summary>
/// Cases that are worked through step by step. Most purify all of the path 0-1-2-3-4-5-6, whose cluster is a chain
/// under 0.
/// </summary>
public class TracedTests
{
    private static readonly Graph Path = PlainGraph.Path(7).Build();
    private static readonly int[] Everything = [0, 1, 2, 3, 4, 5, 6];

    // 1 has active degree 2 and the lowest index. Then 4 has 2 (3 and 5). Then 5 has 1 (6): 6 does not count itself.
    [Fact]
    public void GreedyCountsOpenNeighbourhoods() => Assert.Equal([1, 4, 5], Paper.Greedy(Path));

    // From the leaf 6, the quadruple (6, 5, 4, 3) loses 5 and 4. The next, (3, 2, 1, 0), loses 2 and 1.
    [Fact]
    public void PP0PurifiesTheMiddleOfEachQuadruple() => AssertResult(Algorithm.PP0, [0, 3, 6]);

    // 5 has no firm child: it becomes firm and purifies 6. 4 has a firm child: it goes, and 3 becomes firm.
    // 2 has a firm child: it goes, and 1 becomes firm. 0 has a firm child and goes.
    [Fact]
    public void PP1AlternatesFromTheLeavesUp() => AssertResult(Algorithm.PP1, [1, 3, 5]);

    // The inner vertices have balance 2, so 1 becomes firm, and 2 drops to 1. Then 3, and 4 drops. Then 5. The rest
    // dominate nothing new.
    [Fact]
    public void PP2GrowsByTheHighestBalance() => AssertResult(Algorithm.PP2, [1, 3, 5]);

    // 0 has balance 1 and goes, which makes 1 needed. 2 now has balance 1 and goes. So does 3, which makes 4 needed.
    // 5 goes before 6 on the tie, which makes 6 needed.
    [Fact]
    public void PP3ShrinksByTheLowestBalance() => AssertResult(Algorithm.PP3, [1, 4, 6]);

    // 6 goes, so 5 is needed. 4 and 3 go, so 2 is needed. 1 goes, so 0 is needed.
    [Fact]
    public void PP4SweepsInReverse() => AssertResult(Algorithm.PP4, [0, 2, 5]);

    // In the triangle 0, 1, 2, the outsiders 3 and 4 lie beside 1 and 2. With α = 1 the balances are 2, 4 and 4, so 1
    // becomes firm and suffices. With α = 0 all are 2, so 0 becomes firm first, then 1 for the outsiders, and only the
    // sweep removes 0.
    [Theory]
    [InlineData(1, new int[0])]
    [InlineData(0, new[] { 0 })]
    public void AlphaWeighsTheOuterCoverSet(double alpha, int[] swept)
    {
        PurificationResult result =
            Paper.Purify(PlainGraph.Parse("1-2 2-3 1-3 2-4 2-5 3-4 3-5").Build(), [0, 1, 2], Algorithm.PP2, alpha);
        Assert.Equal([1], result.Vertices.ToArray());
        Assert.Equal(swept, result.RemovedBySweep.ToArray());
    }

    // On the square, 1 hangs under 0 and 2 under 1. Then 3 joins both 0 and 2, becomes the root, and the oldest edge,
    // 0-1, is dropped.
    [Fact]
    public void AMergerBecomesTheRoot()
    {
        ClusterForest forest = Paper.BuildForest(PlainGraph.Parse("1-2 2-3 3-4 4-1").Build(), [0, 1, 2, 3]);
        Assert.Equal([3, 2, 3, null], Enumerable.Range(0, 4).Select(forest.GetParent));
    }

    [Theory]
    [InlineData(Algorithm.PP2,
        "1-2 1-7 1-8 1-10 1-14 1-15 2-3 2-4 2-6 2-11 3-9 3-5 4-8 5-13 5-16 6-9 6-10 6-11 6-12 6-13 7-18 7-14 8-17 8-12 9-12 10-14 12-13 17-18")]
    [InlineData(Algorithm.PP3,
        "1-2 1-3 1-7 1-10 1-18 2-3 2-4 2-5 2-11 2-24 3-6 3-8 3-12 3-16 4-14 5-9 5-11 5-22 5-25 6-20 6-13 8-10 8-19 9-17 10-14 10-17 10-21 11-26 11-23 12-20 13-18 13-19 13-15 14-21 15-25 15-26 15-17 16-20 18-19 19-23 22-23")]
    public void GraphsThatDefeatThePrintedPseudocodeAreDominated(Algorithm algorithm, string edges)
    {
        Graph graph = PlainGraph.Parse(edges).Build();
        Assert.True(Verifier.Verify(graph,
            Solver.Solve(graph, new SolverOptions { Algorithm = algorithm }).Vertices).IsMinimal);
    }

    [Fact]
    public void TheUpperBoundHasTheTermThatThePaperDrops() =>
        Assert.Equal(2, Bounds.Upper(PlainGraph.Parse("1-2 2-3 3-4 4-1").Build()));

    [Fact]
    public void ACallersSetMustDominateAndHaveNoRepeats()
    {
        Assert.Contains("vertex at index 3",
            Assert.Throws<ArgumentException>(() => Paper.Purify(Path, [1, 5], Algorithm.PP4)).Message);
        Assert.Contains("twice",
            Assert.Throws<ArgumentException>(() => Paper.Purify(Path, [1, 3, 5, 3], Algorithm.PP4)).Message);
    }

    [Fact]
    public void AChainOfAMillionMembersNeedsNoRecursion()
    {
        Graph path = Generators.Grid(1, 1_000_000);

        // Every odd vertex merges two clusters, which is the worst case for re-rooting.
        int[] picks = [.. Enumerable.Range(0, path.VertexCount).OrderBy(vertex => vertex % 2)];
        Assert.True(Verifier.Verify(path, Solver.Solve(path, new SolverOptions { Initial = picks }).Vertices).IsMinimal);
        Assert.True(Verifier.Verify(path, Paper.Purify(path, picks, Algorithm.PP0).Vertices).IsValid);
    }

    private static void AssertResult(Algorithm algorithm, int[] expected)
    {
        PurificationResult result = Paper.Purify(Path, Everything, algorithm);
        Assert.Equal(expected, result.Vertices.ToArray());
        Assert.Equal(Everything.Except(expected), result.RemovedByProcedure.ToArray());
    }
}
