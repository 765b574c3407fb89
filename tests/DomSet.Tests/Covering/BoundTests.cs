using CsCheck;
using DomSet.Covering;
using DomSet.Graphs;

namespace DomSet.Tests;

public class BoundTests
{
    [Fact]
    public void NoBoundExceedsTheOptimum()
    {
        int packingTight = 0, lagrangianTight = 0;
        PlainCover.Any.Check(500, plain =>
        {
            long packing = InstantBound.Of(plain.Cover);
            var relaxation = new LagrangianBound(plain.Cover);
            Assert.Equal(packing, InstantBound.Of(plain.Cover.AsDense()));
            Assert.InRange(packing, 0, plain.Optimum);
            Assert.InRange(relaxation.Improve(long.MaxValue, 1000, WorkLimit.Unlimited()), 0, plain.Optimum);
            Assert.InRange(relaxation.BoundIf(0, taken: true), 0, plain.OptimumIf(0, taken: true));
            Assert.InRange(relaxation.BoundIf(1, taken: false), 0, plain.OptimumIf(1, taken: false));
            packingTight += packing == plain.Optimum ? 1 : 0;
            lagrangianTight += relaxation.Bound == plain.Optimum ? 1 : 0;
        });
        Assert.InRange(packingTight, 200, lagrangianTight - 30);
    }

    [Fact]
    public void CliquesNeverExceedTheOptimumAndOftenBeatTheLp()
    {
        int better = 0;
        Gen.OneOf(PlainCover.Pairs, PlainCover.Cliques).Check(400, plain =>
        {
            if (CliqueRows.Of(plain.Cover, WorkLimit.Unlimited()) is not { } rows)
                return;
            long bound = Converged(new LagrangianBound(rows));
            Assert.InRange(bound, 0, plain.Optimum);
            better += bound > Converged(new LagrangianBound(plain.Cover)) ? 1 : 0;
        });
        Assert.True(better > 150, $"cliques helped only {better} times");
    }

    [Fact]
    public void IterationsOnACoreBoundTheWholeCover()
    {
        int close = 0;
        Property.Randoms.Check(20, random =>
        {
            long[] costs = [.. Enumerable.Range(0, 700).Select(_ => (long)random.Next(1, 100))];
            Cover cover = PlainCover.Build([.. Enumerable.Range(0, 40).Select(_ => random.Subset(costs.Length, 0.1))],
                costs);
            var relaxation = new LagrangianBound(cover);
            long optimum = Oracles.BranchAndReduce(cover);
            Assert.True(relaxation.UsesCore);
            Assert.InRange(Converged(relaxation), 0, optimum);
            close += relaxation.Bound >= Converged(new LagrangianBound(cover) { UsesCore = false }) ? 1 : 0;
        });
        Assert.InRange(close, 18, 20);
    }

    [Fact]
    public void CuttingElementsOutAtAnyPricesGivesABound()
    {
        int tight = 0;
        PlainCover.Any.Check(600, plain =>
        {
            var random = new Random(plain.Cover.ElementCount);
            var relaxation = new LagrangianBound(plain.Cover);
            Converged(relaxation);
            double[] wild = Array.ConvertAll(relaxation.Duals, price => 3 * random.NextDouble() * (price + 1));
            foreach (double[] prices in new[] { relaxation.Duals, wild })
            {
                var cut = new CutRelaxation(plain.Cover, random.Subset(prices.Length, 0.3), prices, resolution: 12);
                MergeTree tree =
                    GreedyOrder.Build(cut.Cover, cut.Prices, Mask.Bits, false, new SeededRandom(1), WorkLimit.Unlimited());
                var eliminator = new Eliminator(tree, WorkLimit.Unlimited());
                Assert.True(eliminator.Run());
                long bound = cut.BoundFrom(eliminator.Optimum);
                Assert.InRange(bound, 0, plain.Optimum);
                tight += prices != wild && bound == plain.Optimum ? 1 : 0;
            }
        });
        Assert.True(tight > 450, $"the bound was tight only {tight} times");
    }

    [Fact]
    public void LoadsNeverExceedTheOptimumOfAGraph()
    {
        int better = 0;
        PlainGraph.UpTo(16).Check(600, plain =>
        {
            Graph graph = plain.Build(GraphRepresentation.Csr);
            long bound = LoadBound.Of(graph.Adjacency.Sparse, threads: 1);
            Assert.InRange(bound, 0, new BruteForce(plain, new Problem(graph)).Optimum().Value);
            better += bound > Bounds.Lower(graph) ? 1 : 0;
        });
        Assert.True(better > 100, $"loads helped only {better} times");
    }

    [Theory]
    [InlineData(3000, 30_000, 1.35)]
    [InlineData(2000, 100_000, 1.02)]
    public void TheInstantBoundLiesBetweenTheDegreeBoundAndTheLp(int vertices, int edges, double gain)
    {
        Graph graph = Generators.Uniform(vertices, edges);
        Cover cover = Oracles.CoverOf(new Problem(graph));
        Assert.InRange(PackingBound.OfGraph(Sparse(graph), 1),
            gain * Bounds.Lower(graph), Converged(new LagrangianBound(cover)) + 1);

        static SparseRows Sparse(Graph graph) =>
            graph.Adjacency.IsDense ? SparseRows.From(graph.Adjacency.Dense) : graph.Adjacency.Sparse;
    }

    // A cycle's LP bound is exactly n/3, where an error of one bit would round up past the optimum.
    [Theory]
    [InlineData(3000, 1L)]
    [InlineData(999, 1_000_000_007L)]
    [InlineData(30, 1L << 54)]
    public void AWholeLpBoundIsNotRoundedPastItself(int count, long cost)
    {
        Graph cycle = Graph.FromEdges(count,
            [.. Enumerable.Range(0, count).Select(vertex => (vertex, (vertex + 1) % count))]);
        var cover = new Cover(Oracles.CoverOf(new Problem(cycle)).Sets, [.. Enumerable.Repeat(cost, count)]);
        Assert.InRange(new LagrangianBound(cover).Improve(long.MaxValue, 500, WorkLimit.Unlimited()),
            (long)(0.999 * count / 3 * cost), count / 3 * cost);
    }

    private static long Converged(LagrangianBound relaxation) =>
        relaxation.Improve(long.MaxValue, 3000, WorkLimit.Unlimited());
}
