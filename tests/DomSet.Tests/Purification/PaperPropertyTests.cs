namespace DomSet.Tests;

public class PaperPropertyTests
{
    [Fact]
    public void GreedyMatchesTheReferenceInBothRepresentations() => PlainGraph.UpTo(140).Check(250, plain =>
    {
        int[] expected = Reference.Greedy(plain);
        Assert.All(PlainGraph.Representations,
            representation => Assert.Equal(expected, Paper.Greedy(plain.Build(representation))));
    });

    [Theory]
    [InlineData(Algorithm.PP0)]
    [InlineData(Algorithm.PP1)]
    [InlineData(Algorithm.PP2)]
    [InlineData(Algorithm.PP3)]
    [InlineData(Algorithm.PP4)]
    public void EachPurifierMatchesTheReference(Algorithm algorithm)
    {
        int removedByProcedure = 0;
        PlainGraph.UpTo(70).Check(300, plain =>
        {
            var random = new Random(plain.Seed);
            (int[] picks, double alpha, double beta) =
                (Picks(plain, random), random.Pick(1, 1, 0, 0.3), random.Pick(1, 1, 0, 0.7));
            (int[] afterProcedure, int[] final) = new Reference(plain, picks, alpha, beta).Run(algorithm);
            foreach (Graph graph in PlainGraph.Representations.Select(plain.Build))
            {
                PurificationResult result = Paper.Purify(graph, picks, algorithm, alpha, beta);
                Assert.Equal(final, result.Vertices.ToArray());
                Assert.Equal(picks.Except(afterProcedure).Order(), result.RemovedByProcedure.ToArray());
                Assert.Equal(afterProcedure.Except(final), result.RemovedBySweep.ToArray());
                Verification check = Verifier.Verify(graph, final);
                Assert.True(algorithm == Algorithm.PP0 ? check.IsValid : check.IsMinimal, check.Message);
                removedByProcedure += result.RemovedByProcedure.Length;
            }
        });
        Assert.True(removedByProcedure > 500);
    }

    [Fact]
    public void PurifyIsTheFirstSmallestOfTheFour() => PlainGraph.UpTo(200).Check(200, plain =>
    {
        Graph graph = plain.Build();
        int[] picks = Picks(plain, new Random(plain.Seed));
        int[] expected = new[] { Algorithm.PP1, Algorithm.PP2, Algorithm.PP3, Algorithm.PP4 }.Select(algorithm =>
            Paper.Purify(graph, picks, algorithm).Vertices.ToArray()).OrderBy(set => set.Length).First();
        Assert.Equal(expected, Solver.Solve(graph, new SolverOptions { Initial = picks }).Vertices.ToArray());
    });

    [Fact]
    public void TheForestKeepsItsInvariants() => PlainGraph.UpTo(45).Check(300, plain =>
    {
        int[] picks = Picks(plain, new Random(plain.Seed));
        Dictionary<int, int> expected = new Reference(plain, picks).Forest();
        foreach (ClusterForest forest in PlainGraph.Representations.Select(representation =>
            Paper.BuildForest(plain.Build(representation), picks)))
        {
            int[][] clusters =
                [.. Enumerable.Range(0, forest.ClusterCount).Select(index => forest.GetCluster(index).ToArray())];
            Assert.Equal(picks.Order(), clusters.SelectMany(cluster => cluster).Order());
            Assert.All(picks, member => Assert.Equal(expected[member], forest.GetParent(member) ?? -1));
            foreach (int[] cluster in clusters)
            {
                Assert.Null(forest.GetParent(cluster[0]));
                for (int place = 1; place < cluster.Length; place++)
                {
                    Assert.Contains(forest.GetParent(cluster[place]).Value,
                        cluster[..place].Intersect(plain.Neighbors[cluster[place]]));
                }

                Assert.Empty(cluster.SelectMany(member => plain.Neighbors[member]).Intersect(picks).Except(cluster));
            }
        }
    });

    [Fact]
    public void TheBoundsHoldAgainstBruteForce() => PlainGraph.UpTo(13).Check(400, plain =>
    {
        Graph graph = plain.Build();
        int optimum = BruteForce.Optimum(plain);
        Solution solution = Solver.Solve(graph);
        Assert.InRange(optimum, Bounds.Lower(graph), Bounds.Upper(graph));
        Assert.InRange(optimum, solution.LowerBound, solution.Size);
        Assert.True(solution.Size <= Bounds.ApproximationRatio(graph, solution.Size) * optimum + 1e-9);
        Assert.True(solution.Size <= Bounds.PaperRatio(graph, solution.Size) * optimum + 1e-9);
        Assert.Equal(solution.Size == solution.LowerBound, solution.IsOptimal);
    });

    /// <summary>Greedy's picks, or a caller's larger set in any order.</summary>
    private static int[] Picks(PlainGraph plain, Random random)
    {
        int[] greedy = Paper.Greedy(plain.Build()),
            larger = [.. greedy.Union(random.Subset(plain.Count, random.NextDouble()))];
        random.Shuffle(larger);
        return random.Next(3) == 0 ? greedy : larger;
    }
}
