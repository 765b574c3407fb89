using CsCheck;
using DomSet.Covering;

namespace DomSet.Tests;

public class ReductionTests
{
    [Fact]
    public void AllRulesTogetherKeepTheOptimumWhereverTheyStop() =>
        Gen.OneOf(PlainCover.Any, PlainCover.Cliques).Check(2000, plain =>
    {
        var reducer = new Reducer(plain.Cover);
        reducer.Run(plain.Optimum % 2 == 0 ? WorkLimit.Unlimited() : WorkLimits.Of(150 * plain.Cover.ElementCount));
        AssertKeepsOptimum(plain, reducer);

        int[] greedy = GreedyCover.Complete(plain.Cover, []);
        bool[] chosen = Selection.ToFlags(greedy, plain.Cover.SetCount);
        reducer.Log.Project(chosen);
        long cost = reducer.Log.Fixed.Cost;
        List<Component> components = Component.Split(reducer);
        Assert.Equal(Enumerable.Range(0, reducer.Elements.Count).Where(reducer.Elements.IsAlive),
            components.SelectMany(component => component.Elements).Order());
        foreach (Component component in components)
        {
            Assert.All(Enumerable.Range(0, component.Cover.ElementCount), element =>
                Assert.Contains(component.Cover.Elements.Sparse[element].ToArray(), set => chosen[component.Sets[set]]));
            cost += component.Sets.Where(set => chosen[set]).Sum(set => plain.Cover.Costs[set]);
        }

        Assert.InRange(cost, plain.Optimum, plain.Cover.CostOf(greedy));
    });

    [Fact]
    public void PeelingKeepsTheOptimumAndTheCarriedCoverWhereverItStops()
    {
        int taken = 0;
        PlainCover.Any.Check(1500, plain =>
        {
            int[] start = GreedyCover.Complete(plain.Cover, []);
            var peeling = new Peeling(plain.Cover, start);
            peeling.Run(plain.Optimum % 2 == 0 ? WorkLimit.Unlimited() : WorkLimits.Of(60 * plain.Cover.ElementCount));
            int[] certain = peeling.Taken;
            (SetCore rest, int[] chosen) = peeling.Finish(WorkLimit.Unlimited());
            int[] carried = [.. certain, .. chosen.Select(set => rest.Sets[set])];
            Assert.True(plain.IsCover(carried));
            Assert.InRange(plain.Cover.CostOf(carried), plain.Optimum, plain.Cover.CostOf(start));
            Assert.Equal(plain.Optimum, plain.Cover.CostOf(certain) + rest.Cover.CostOf(
                [.. Enumerable.Range(0, rest.Sets.Length).Where(BitOf(PlainCover.BestChoice(new Reducer(rest.Cover))))]));
            taken += certain.Length;
        });
        Assert.True(taken > 1000, $"only {taken} sets were taken");

        static Func<int, bool> BitOf(int mask) => index => (mask >> index & 1) != 0;
    }

    [Fact]
    public void ASampleTellsWhereTheReductionsFindSomething()
    {
        Assert.True(ReductionSample.LooksReducible(Oracles.CoverOf(new Problem(Generators.PaperSparse(5000, 7000)))));
        Assert.False(ReductionSample.LooksReducible(Oracles.CoverOf(new Problem(Generators.Uniform(5000, 50_000)))));
    }

    [Fact]
    public void AFanOfHubsTakesLinearWork()
    {
        long Steps(int count)
        {
            // Two hubs, each beside every third vertex of a path.
            Graph graph = Graph.FromEdges(count + 2, [.. Enumerable.Range(1, count - 1)
                .SelectMany(vertex =>
                new[] { (vertex - 1, vertex), (vertex, vertex % 3 == 2 ? vertex : count + vertex % 3) })]);
            WorkLimit workLimit = WorkLimit.Unlimited();
            new Reducer(Oracles.CoverOf(new Problem(graph))).Run(workLimit);
            return workLimit.Steps;
        }

        Assert.InRange(Steps(100_000), 0, 15 * Steps(10_000));
    }

    private static void AssertKeepsOptimum(PlainCover plain, Reducer reducer)
    {
        int choice = PlainCover.BestChoice(reducer);
        bool[] chosen = [.. Enumerable.Range(0, plain.Cover.SetCount).Select(set => (choice >> set & 1) != 0)];
        Assert.Equal(plain.Optimum, reducer.Log.Fixed.Cost + plain.Cover.CostOf(Selection.ToList(chosen)));
        reducer.Log.Lift(chosen);
        Assert.True(plain.IsCover(Selection.ToList(chosen)));
        Assert.Equal(plain.Optimum, plain.Cover.CostOf(Selection.ToList(chosen)));
    }
}
