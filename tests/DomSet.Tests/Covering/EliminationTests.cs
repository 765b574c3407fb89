using CsCheck;
using DomSet.Covering;
using DomSet.Graphs;

namespace DomSet.Tests;

/// <summary>Elimination alone, without the reductions that would solve most small cases before it runs.</summary>
public class EliminationTests
{
    public static TheoryData<string> Variants =>
        [.. RandomProblems.Variants.Where(variant => !variant.Contains("connected"))];

    [Fact]
    public void ItFindsTheOptimumAndItsSetAlongAnyTree()
    {
        int wide = 0;
        Gen.OneOf(PlainCover.Any, PlainCover.Pairs, PlainCover.Wide).Check(900, plain =>
        {
            var random = new Random(plain.Cover.ElementCount);
            foreach (MergeTree tree in new[] { Plan(plain.Cover, random), RandomTree(plain.Cover, random) })
            {
                int[] sets = Solve(tree, plain.Optimum);
                Assert.True(plain.IsCover(sets));
                wide += tree.Boundary(tree.Left(tree.Root)).Length > 64 ? 1 : 0;
            }
        });
        Assert.True(wide > 50, $"only {wide} boundaries needed a second word");
    }

    [Theory]
    [MemberData(nameof(Variants))]
    public void ItAgreesWithBruteForceOnEveryVariant(string variant)
    {
        int solved = 0;
        PlainGraph.UpTo(13).Check(120, plain =>
        {
            (Problem problem, BruteForce truth) = RandomProblems.Create(plain, variant);
            if (plain.Count == 0 || truth.Optimum() is not { } optimum
                || Oracles.CoverOf(problem) is not { ElementCount: > 0 } cover)
            {
                return;
            }

            var eliminator = new Eliminator(Plan(cover, new Random(plain.Seed)), WorkLimit.Unlimited());
            Assert.True(eliminator.Run());
            int set = BruteForce.Mask(eliminator.BestCover());
            Assert.Equal(optimum, truth.Weight(set), 1e-12 * Math.Max(1, optimum));
            solved++;
        });
        Assert.True(solved >= 40, $"only {solved} cases were solved");
    }

    [Fact]
    public void ItAgreesWithBranchAndReduceBeyondBruteForce() => Property.Randoms.Check(40, random =>
    {
        Cover cover = random.Next(2) == 0
            ? Oracles.Streets(random, random.Next(6, 10), 10)
            : Oracles.CoverOf(new Problem(Generators.Uniform(60, random.Next(70, 130), random.Next())));
        Oracles.AssertCovers(cover, Solve(Plan(cover, random), Oracles.BranchAndReduce(cover)));
    });

    [Fact]
    public void ItStopsWithoutAnAnswerWhenWorkOrMemoryRunsOut()
    {
        MergeTree tree = Plan(Oracles.CoverOf(new Problem(Generators.Grid(16, 16))), new Random(1));
        WorkLimit workLimit = WorkLimits.Of(5_000_000);
        var hurried = new Eliminator(tree, workLimit);
        var cramped = new Eliminator(tree, WorkLimit.Unlimited()) { MostBytes = 1 << 20 };
        Assert.Equal((false, false), (hurried.Run(), hurried.LackedRoom));
        Assert.Equal((false, true), (cramped.Run(), cramped.LackedRoom));
        Assert.InRange(workLimit.Steps, workLimit.Amount, 1.2 * workLimit.Amount);
    }

    private static int[] Solve(MergeTree tree, long optimum)
    {
        var eliminator = new Eliminator(tree, WorkLimit.Unlimited());
        Assert.True(eliminator.Run());
        int[] sets = eliminator.BestCover();
        Assert.Equal((optimum, optimum), (eliminator.Optimum, tree.Cover.CostOf(sets)));
        return sets;
    }

    private static MergeTree Plan(Cover cover, Random random)
    {
        var seeded = new SeededRandom(random.Next());
        EliminationPlan plan =
            EliminationPlan.Create(cover, Mask.Bits, isThorough: random.Next(2) == 0, seeded, WorkLimit.Unlimited());
        plan.Rotate(seeded, WorkLimits.Of(random.Pick(1, 200_000)));
        return plan.Tree;
    }

    private static MergeTree RandomTree(Cover cover, Random random)
    {
        var tree = new MergeTree(cover, Eliminator.PricesOf(cover));
        List<int> roots = [.. Enumerable.Range(0, cover.SetCount)];
        while (roots.Count > 1)
            roots.Add(tree.Join(TakeAny(), TakeAny()));
        return tree;

        int TakeAny()
        {
            int root = roots[random.Next(roots.Count)];
            roots.Remove(root);
            return root;
        }
    }
}
