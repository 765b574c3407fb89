using DomSet.Covering;
using DomSet.Search;
using DomSet.Solving;

namespace DomSet.Tests;

/// <summary>
/// The answers for a distance that need no neighbourhoods, on problems that would be too small to get them.
/// </summary>
public class SweepTests
{
    [Theory]
    [InlineData("distance")]
    [InlineData("distance+mixed")]
    [InlineData("distance+total+mixed")]
    [InlineData("distance+connected")]
    [InlineData("distance+connected+mixed")]
    public void ASweepIsValidAndItsBoundIsTrue(string variant)
    {
        int answered = 0;
        PlainGraph.UpTo(13).Check(300, plain =>
        {
            (Problem problem, BruteForce truth) = RandomProblems.Create(plain, variant);
            if (plain.Count == 0)
                return;
            var limits = new SearchLimits(Algorithm.Search, new SolverOptions { WorkLimit = 20_000 }, plain.Count, 0,
                default);
            Job answer = null;
            Exception error = Record.Exception(() =>
            {
                var job = new Job(new Instance(problem, default), new SolverOptions(), initial: null, new Tally());
                SweepStart.Start(job, limits, WorkLimit.Unlimited());
                if (job.HasAnswer)
                    new Pipeline(limits, new Tally()).Improve(job);
                answer = job.HasAnswer ? job : null;
            });
            if (truth.Optimum() is not { } optimum)
            {
                Assert.True(error is NoSolutionException
                    || (error is null && answer is null && problem.Connected), error?.ToString());
                return;
            }

            Assert.Null(error);
            if (answer is null && problem.Connected)
                return;
            Verification check = Verifier.Verify(problem, answer.Sets);
            Assert.True(problem.Connected ? check.IsValid : truth.IsMinimal(BruteForce.Mask(answer.Sets)), check.Message);
            Assert.InRange(answer.Instance.LowerBoundOf(answer.Bound), 0, optimum * (1 + 1e-9));
            answered++;
        });
        Assert.True(answered >= 60, $"only {answered} cases were answered");
    }

    [Fact]
    public void ADistanceThatSpansTheGraphTakesAFewPasses()
    {
        int polls = 0;
        var problem = new Problem(Generators.Grid(300, 300)) { Distance = 1000 };
        Solution solution = Solver.Solve(problem, new SolverOptions { Algorithm = Algorithm.Exact, OnPoll = () => polls++ });
        Assert.Equal((1, true), (solution.Size, solution.IsOptimal));
        Assert.InRange(polls, 0, 1000);
    }

    [Fact]
    public void OnAPathASweepIsOptimal()
    {
        const int Count = 100_000;
        const int Distance = 700;
        Solution solution = Solver.Solve(new Problem(PlainGraph.Path(Count).Build()) { Distance = Distance });
        Assert.Equal(((Count + 2 * Distance) / (2 * Distance + 1), true), (solution.Size, solution.IsOptimal));
    }
}
