using DomSet.Covering;

namespace DomSet.Tests;

public class BoundTests
{
    [Fact]
    public void NoBoundExceedsTheOptimum()
    {
        int packingTight = 0, lagrangianTight = 0;
        PlainCover.Any.Check(500, plain =>
        {
            long packing = PackingBound.Of(plain.Cover);
            var relaxation = new LagrangianBound(plain.Cover);
            Assert.Equal(packing, PackingBound.Of(plain.Cover.AsDense()));
            Assert.InRange(packing, 0, plain.Optimum);
            Assert.InRange(relaxation.Improve(long.MaxValue, 1000, Budgets.Unlimited()), 0, plain.Optimum);
            Assert.InRange(relaxation.BoundIf(0, taken: true), 0, plain.OptimumIf(0, taken: true));
            Assert.InRange(relaxation.BoundIf(1, taken: false), 0, plain.OptimumIf(1, taken: false));
            packingTight += packing == plain.Optimum ? 1 : 0;
            lagrangianTight += relaxation.Bound == plain.Optimum ? 1 : 0;
        });
        Assert.InRange(packingTight, 200, lagrangianTight - 30);
    }

    // A cycle's LP bound is exactly n/3, where an error of one bit would round up past the optimum.
    [Theory]
    [InlineData(3000, 1L)]
    [InlineData(999, 1_000_000_007L)]
    [InlineData(30, 1L << 54)]
    public void AWholeLpBoundIsNotRoundedPastItself(int count, long cost)
    {
        Graph cycle = Graph.FromEdges(count, [.. Enumerable.Range(0, count).Select(vertex => (vertex, (vertex + 1) % count))]);
        Cover cover = CoverTranslation.Translate(new Problem(cycle), [.. Enumerable.Repeat(cost, count)]);
        Assert.InRange(new LagrangianBound(cover).Improve(long.MaxValue, 500, Budgets.Unlimited()),
            (long)(0.999 * count / 3 * cost), count / 3 * cost);
    }

    [Fact]
    public void DecimalWeightsBecomeExactCosts()
    {
        var scale = new CostScale([0.1, 0.2, 1.25], 3);
        Assert.Equal([2, 4, 25], scale.Costs);
        Assert.Equal((0.3, 0.3, true), scale.Judge([0, 1], 6));
    }

    [Fact]
    public void WeightsThatRoundingHidesAreNeverCalledOptimal()
    {
        var scale = new CostScale([1e300, 1e-3, 2e-3], 3);
        Assert.Equal((2e-3, 0, false), scale.Judge([2], 0));
    }
}
