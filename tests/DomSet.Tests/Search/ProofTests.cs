using DomSet.Covering;
using DomSet.Graphs;
using DomSet.Search;

namespace DomSet.Tests;

/// <summary>The methods that prove and bound, each alone on a component, in slices as the scheduler runs them.</summary>
public class ProofTests
{
    [Fact]
    public void TheIndependentSetSearchProvesVertexCoversAcrossSlices() => PlainCover.Pairs.Check(400, plain =>
    {
        Incumbent incumbent = plain.Worst;
        var search = IndependentSetSearch.Kind.Create(new Part(incumbent), new Graphs.SeededRandom(1));
        RunInSlices(search, incumbent, plain.Optimum);
        Assert.True(plain.IsCover(incumbent.Sets));
    });

    [Fact]
    public void TheIndependentSetSearchAgreesWithBranchAndReduceOnSeveralWords() => Property.Randoms.Check(6, random =>
    {
        int dearest = random.Pick(1, 9);
        long[] costs = [.. Enumerable.Range(0, random.Next(65, 75)).Select(_ => (long)random.Next(1, dearest + 1))];
        Cover cover = PlainCover.Build([.. Enumerable.Range(0, costs.Length)
            .SelectMany(set => random.Subset(set, 0.6).Select(other => new[] { other, set }))], costs);
        var incumbent = new Incumbent(cover, [.. Enumerable.Range(0, costs.Length)], 0);
        RunInSlices(IndependentSetSearch.Kind.Create(new Part(incumbent), new Graphs.SeededRandom(1)), incumbent,
            Oracles.BranchAndReduce(cover));
    });

    [Fact]
    public void TheBitsetSearchProvesInTasksThatAreCutShort() => PlainCover.Any.Check(600, plain =>
    {
        if (!plain.Cover.IsUniform)
            return;
        Incumbent incumbent = plain.Worst;
        RunInSlices(new BitsetProof(new Part(incumbent)), incumbent, plain.Optimum);
    });

    [Fact]
    public void ThreadsThatShareBitsetTasksAgreeWithOneSearch() => Property.Randoms.Check(12, random =>
    {
        Cover cover = Oracles.CoverOf(new Problem(Generators.Uniform(90, random.Next(500, 900), random.Next())));
        int[] start = [.. Enumerable.Range(0, cover.SetCount)];
        long optimum = new BitsetSearch(cover.AsDense(), WorkLimit.Unlimited()).Solve(start.Length).Length;
        var part = new Part(new Incumbent(cover, GreedyCover.Complete(cover, []), 0));
        Parallel.For(0, 4, _ => RunInSlices(new BitsetProof(part), part.Incumbent, optimum));
    });

    [Fact]
    public void TheCutBoundBeatsTheLpAndNeverTheOptimum()
    {
        int better = 0;
        Property.Randoms.Check(12, random =>
        {
            Cover cover = Oracles.Streets(random, 15, 15);
            var seeded = new SeededRandom(1);
            var part = new Part(new Incumbent(cover, GreedyCover.Complete(cover, []), 0))
            {
                Relaxation = new LagrangianBound(cover),
                Plan = EliminationPlan.Create(cover, Mask.Bits, isThorough: true, seeded, WorkLimit.Unlimited()),
            };
            long relaxed = part.Relaxation.Improve(long.MaxValue, 2000, WorkLimit.Unlimited());
            new LagrangianDecomposition(part, seeded).Run(WorkLimits.Of(5_000_000));
            Oracles.AssertCovers(cover, part.Incumbent.Sets);
            Assert.InRange(Eliminate(cover), part.Incumbent.LowerBound, part.Incumbent.Cost);
            better += part.Incumbent.LowerBound > relaxed ? 1 : 0;
        });
        Assert.True(better >= 4, $"it beat the LP only {better} times");
    }

    [Fact]
    public void ALatticeGrowsToNearlyTheKnownOptimumOfAGrid()
    {
        // Gonçalves, Pinlou, Rao and Thomassé (2011).
        const int Side = 150;
        const int Optimum = (Side + 2) * (Side + 2) / 5 - 4;
        Cover cover = Oracles.CoverOf(new Problem(Generators.Grid(Side, Side)));
        for (int seed = 0; seed < 6; seed++)
        {
            var incumbent = new Incumbent(cover, GreedyCover.Complete(cover, []), 0);
            new LatticeGrowth(new Part(incumbent), new SeededRandom(seed)).Run(WorkLimit.Unlimited());
            Oracles.AssertCovers(cover, incumbent.Sets);
            Assert.InRange(incumbent.Cost, Optimum, 1.02 * Optimum);
        }
    }

    [Fact]
    public void TheCoreSearchComesCloseToTheOptimumAmongManySets() => Property.Randoms.Check(8, random =>
    {
        long[] costs = [.. Enumerable.Range(0, 900).Select(_ => (long)random.Next(1, 100))];
        Cover cover = PlainCover.Build([.. Enumerable.Range(0, 60).Select(_ => random.Subset(costs.Length, 0.05))], costs);
        var part = new Part(new Incumbent(cover, [.. Enumerable.Range(0, costs.Length)],
            0))
        { Relaxation = new LagrangianBound(cover) };
        part.Relaxation.Improve(long.MaxValue, 500, WorkLimit.Unlimited());
        new CoreSearch(part, new SeededRandom(1)).Run(WorkLimits.Of(20_000_000));
        Oracles.AssertCovers(cover, part.Incumbent.Sets);
        Assert.InRange((double)part.Incumbent.Cost / Oracles.BranchAndReduce(cover), 1, 1.02);
    });

    private static long Eliminate(Cover cover)
    {
        EliminationPlan plan =
            EliminationPlan.Create(cover, Mask.Bits, isThorough: true, new SeededRandom(1), WorkLimit.Unlimited());
        var eliminator = new Eliminator(plan.Tree, WorkLimit.Unlimited());
        Assert.True(eliminator.Run());
        return eliminator.Optimum;
    }

    private static void RunInSlices(IMethod method, Incumbent incumbent, long optimum)
    {
        for (double work = 50; !incumbent.IsProven; work *= 1.5)
        {
            Assert.InRange(work, 0, 1e15);
            method.Run(WorkLimits.Of((long)work));
            Assert.InRange(optimum, incumbent.LowerBound, incumbent.Cost);
            Thread.Sleep(work > 1e7 ? 20 : 0);
        }
    }
}
