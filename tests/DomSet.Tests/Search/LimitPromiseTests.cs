using DomSet.Covering;
using DomSet.Graphs;
using DomSet.Search;
using DomSet.Solving;

namespace DomSet.Tests;

/// <summary>No step after the first answer is beyond a limit, and one that fails gives its time to another.</summary>
public class LimitPromiseTests
{
    [Theory]
    [InlineData("distance+budget+mixed")]
    [InlineData("distance+coverage+mixed")]
    [InlineData("distance+fold+mixed")]
    [InlineData("distance+independent+mixed")]
    public void TheGreedyOnBallsIsValidAndItsBoundIsTrue(string variant)
    {
        int answered = 0;
        PlainGraph.UpTo(12).Check(300, plain =>
        {
            (Problem problem, BruteForce truth) = RandomProblems.Create(plain, variant);
            if (plain.Count == 0 || truth.Optimum() is null)
                return;
            var limits =
                new SearchLimits(Algorithm.Search, new SolverOptions { WorkLimit = 300_000 }, plain.Count, 0, default);
            var best = new BestAnswer { Instance = new Instance(problem, default) };
            var job = new Job(best.Instance, new SolverOptions(), initial: null, new Tally());
            ImplicitStart.Start(job, new BallSearch(job, new SeededRandom(1)), limits, WorkLimit.Unlimited());
            Assert.True(job.HasAnswer || problem.Independent);
            if (!job.HasAnswer)
                return;
            job.ImplicitSearch.Polish(limits, WorkLimit.Unlimited());
            new Pipeline(limits, new Tally()).Improve(job);
            if (!best.Consider(job.Sets, job.Bound, job.IsProven))
                return;
            var found = SolverProgress.Of(best.ToSolution(Algorithm.Search), default);
            var optimum =
                SolverProgress.Of(Solver.Solve(problem, new SolverOptions { Algorithm = Algorithm.Exact }), default);
            Assert.True(Verifier.Verify(problem, best.Set.Members).IsMinimal);
            Assert.InRange(optimum.Value, Math.Min(found.Value, found.Bound), Math.Max(found.Value, found.Bound));
            answered++;
        });
        Assert.True(answered >= 60, $"only {answered} cases were answered");
    }

    [Fact]
    public void ABudgetAtADistanceIsAnsweredWithoutRoomForTheNeighbourhoods()
    {
        var problem = new Problem(Generators.Uniform(20_000, 100_000)) { Distance = 3, Budget = 5 };
        Solution quick = Solver.Solve(problem, new SolverOptions { TimeLimit = TimeSpan.Zero, MemoryLimit = 1_000_000 });
        Assert.Equal(quick.Covered, Verifier.Verify(problem, quick.Vertices).Covered);
        Assert.InRange(quick.Covered.Value, 0.9 * Solver.Solve(problem).Covered.Value, 20_000);
    }

    [Fact]
    public void BuildingTheGraphOfARadiusEndsAtItsNextCheckpoint()
    {
        Graph graph = Points();
        int checks = 0;
        using (Checkpoint.Under(() => throw new WorkLimitException()))
            Assert.Throws<WorkLimitException>(() => graph.MaxDegree);
        using (Checkpoint.Under(() => Interlocked.Increment(ref checks)))
            Assert.Equal(graph.EdgeCount, graph.Adjacency.AsSparse().Transpose().EntryCount / 2);
        Assert.InRange(checks, 100, int.MaxValue);
    }

    [Fact]
    public void WhereTheGraphFailsTheMergedSearchGoesOn()
    {
        var problem = new Problem(Points()) { Coverage = 0.95 };
        int pollsAfterFailure = 0;
        bool hasFailed = false;
        var options = new SolverOptions { WorkLimit = 2_000_000_000, Threads = 1, OnPoll = FailOnceTheGraphIsBuilt };
        Solution solution = Solver.Solve(problem, options);
        Assert.True(solution.RanShortOfMemory && Verifier.Verify(problem, solution.Vertices).IsMinimal);
        Assert.InRange(pollsAfterFailure, 1000, int.MaxValue);

        void FailOnceTheGraphIsBuilt()
        {
            pollsAfterFailure += hasFailed ? 1 : 0;
            if (!problem.Graph.StoresEdges || hasFailed)
                return;
            hasFailed = true;
            throw new InsufficientMemoryException();
        }
    }

    [Fact]
    public void MoreWorkIsNoWorseOnSmallGraphs()
    {
        foreach (int seed in Enumerable.Range(0, 40))
        {
            Graph graph = Generators.Uniform(50, 135, seed);
            int brief = Solver.Solve(graph, new SolverOptions { WorkLimit = 100_000 }).Size;
            foreach (Algorithm algorithm in new[] { Algorithm.Search, Algorithm.Exact })
            {
                foreach (long work in new[] { 1_000_000, 1_500_000, 3_000_000 })
                {
                    Assert.InRange(Solver.Solve(graph, new SolverOptions { WorkLimit = work, Algorithm = algorithm })
                        .Size, 0, brief);
                }
            }
        }
    }

    /// <summary>A pattern that tried each way to split these would not end.</summary>
    [Fact]
    public void NoPatternIsQuadratic()
    {
        const int Length = 3_000_000;
        Assert.False(Formats.WellKnownText.Matches($"POINT{new string(' ', Length)}x"));
        string attributes = string.Concat(Enumerable.Repeat("'k':np.f(,'k':{,", Length / 16));
        Assert.Equal(2, Text.Read($"a b {{'w': 1}}\nb c {{'w': 1,{attributes}\n", Flags.Parse("where=w<2")).Graph.EdgeCount);
        Assert.EndsWith("Directed", Wording.Of($"\"{string.Concat(Enumerable.Repeat("\\\"", Length / 100))} --directed"));
    }

    private static Graph Points()
    {
        var random = new Random(1);
        return Graph.FromPoints(Enumerable.Range(0, 2 * 8000).Select(_ => random.NextDouble()).ToArray(), 2, radius: 0.11);
    }
}
