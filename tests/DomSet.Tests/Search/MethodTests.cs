using DomSet.Covering;
using DomSet.Graphs;
using DomSet.Search;

namespace DomSet.Tests;

/// <summary>Each method alone, without the reductions that would solve most small cases before it runs.</summary>
public class MethodTests
{
    [Theory]
    [InlineData(nameof(Annealing))]
    [InlineData(nameof(RowWeighting))]
    [InlineData(nameof(SwapSearch))]
    [InlineData(nameof(RepairSearch))]
    public void EachLocalSearchKeepsACoverAndNearlyAlwaysFindsTheOptimum(string name)
    {
        int cases = 0, optimal = 0;
        PlainCover.Any.Check(120, plain =>
        {
            Cover cover = plain.Cover;
            if (cover.Costs.Contains(0) || (name == nameof(SwapSearch) && !cover.IsUniform))
                return;
            var incumbent = new Incumbent(cover, [.. Enumerable.Range(0, cover.SetCount)], 0);
            var random = new SeededRandom(1);
            IMethod method = name switch
            {
                nameof(Annealing) => new Annealing(incumbent, random),
                nameof(RowWeighting) => new RowWeighting(incumbent, random),
                nameof(SwapSearch) => new SwapSearch(incumbent, cover.AsDense(), random),
                _ => new RepairSearch(incumbent, cover.AsDense(), random),
            };
            for (int run = 0; run < 2; run++)
                method.Run(new WorkLimit(500_000, timed: false, () => incumbent.Cost == plain.Optimum));
            Assert.True(plain.IsCover(incumbent.Sets));
            (cases, optimal) = (cases + 1, optimal + (incumbent.Cost == plain.Optimum ? 1 : 0));
        });
        Assert.InRange(optimal, 0.95 * cases, cases);
    }

    [Fact]
    public void CrossoverIsACoverNoWorseThanEitherParent() => PlainCover.Any.Check(400, plain =>
    {
        var random = new Random(plain.Cover.ElementCount);
        int[] Parent() =>
            [.. GreedyCover.Complete(plain.Cover, random.Subset(plain.Cover.SetCount, 0.5))
                .Union(random.Subset(plain.Cover.SetCount, 0.2))];
        int[] first = Parent(), second = Parent(),
            child = new Crossover(plain.Cover).Combine(first, Selection.ToFlags(second, plain.Cover.SetCount));
        Assert.True(plain.IsCover(child));
        Assert.InRange(plain.Cover.CostOf(child), plain.Optimum,
            Math.Min(plain.Cover.CostOf(first), plain.Cover.CostOf(second)));
    });

    [Fact]
    public void BothExactSearchesFindTheOptimumWithoutAGoodStart() => PlainCover.Any.Check(1200, plain =>
    {
        int[] everything = [.. Enumerable.Range(0, plain.Cover.SetCount)];
        foreach (Cover cover in plain.Cover.IsUniform ? [plain.Cover, plain.Cover.AsDense()] : new[] { plain.Cover })
        {
            var incumbent = new Incumbent(cover, everything, 0);
            new BranchAndReduce(WorkLimit.Unlimited()).Run(incumbent, null);
            Assert.True(plain.IsCover(incumbent.Sets));
            Assert.Equal((plain.Optimum, plain.Optimum), (incumbent.Cost, incumbent.LowerBound));
        }
    });

    [Fact]
    public void TheTwoExactSearchesAgreeBeyondBruteForce() => PlainGraph.UpTo(48).Check(150, plain =>
    {
        Cover cover = Oracles.CoverOf(new Problem(plain.Build(GraphRepresentation.Csr)));
        long[] optima = [.. new[] { cover, cover.AsDense() }.Select(form =>
        {
            var incumbent = new Incumbent(form, [.. plain.Vertices], 0);
            new BranchAndReduce(WorkLimits.Of(200_000_000)).Run(incumbent, null);
            return incumbent;
        }).Where(incumbent => incumbent.IsProven).Select(incumbent => incumbent.Cost)];
        Assert.Single(optima.Distinct());
    });

    [Fact]
    public void AnExactSearchThatIsCutShortClaimsNothing() => PlainCover.Any.Check(400, plain =>
    {
        for (long work = 1; work < 1_000_000; work *= 4)
        {
            var incumbent = new Incumbent(plain.Cover, [.. Enumerable.Range(0, plain.Cover.SetCount)], 0);
            new BranchAndReduce(WorkLimits.Of(work)).Run(incumbent, null);
            Assert.True(plain.IsCover(incumbent.Sets));
            Assert.InRange(plain.Optimum, incumbent.LowerBound, incumbent.Cost);
        }
    });
}
