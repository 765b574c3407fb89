using System.Numerics;
using DomSet.Numbers;

namespace DomSet.Tests;

public class ScaleTests
{
    [Fact]
    public void DecimalsBecomeTheSmallestWholeNumbersInProportion()
    {
        Assert.Equal([2, 4, 25, 0], new Scale([0.1, 0.2, 1.25, 0], Rounding.Down).Units);
        Assert.Equal([1, 1], new Scale([Math.PI, Math.PI], Rounding.Down).Units);
        Assert.Equal([5, 2], new Scale([2.5e200, 1e200], Rounding.Up).Units);
        Assert.Equal(0.3, Amount.Sum([0.1, 7, 0.2], [0, 2]).ToDouble());
    }

    [Fact]
    public void ADoubleIsOnTheSideThatWasAskedFor() => Property.Randoms.Check(500, random =>
    {
        Func<double> amount = Fraction.Awkward(random);
        double[] values = [amount(), amount(), amount()];
        BigInteger exact = values.Select(Fraction.Of).Aggregate(BigInteger.Add);
        var sum = Amount.Sum(values, [0, 1, 2]);
        Assert.Equal(Fraction.ToDouble(exact), sum.ToDouble());
        Assert.InRange(exact, Fraction.Of(sum.ToDouble(Rounding.Down)), Fraction.Of(sum.ToDouble(Rounding.Up)));
        Assert.InRange(sum.ToDouble(Rounding.Up), sum.ToDouble(), Math.BitIncrement(sum.ToDouble(Rounding.Down)));
    });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void UnitsEncloseEverySumAndLetInWhatALimitDoes(bool roundsUp)
    {
        int rounded = 0;
        Property.Randoms.Check(400, random =>
        {
            Func<double>[] kinds = [Fraction.Awkward(random), Fraction.Awkward(random)];
            double[] values = [.. Enumerable.Range(0, random.Next(1, 60)).Select(_ => kinds[random.Next(8) / 7]())];
            var scale = new Scale(values, roundsUp ? Rounding.Up : Rounding.Down);
            Assert.InRange(scale.Units.Sum(), 0, 3L << 59);
            rounded += scale.IsExact ? 0 : 1;
            for (int trial = 0; trial < 10; trial++)
            {
                int[] some = random.Subset(values.Length, random.NextDouble());
                int[] others = random.Subset(values.Length, random.NextDouble());
                long units = some.Sum(index => scale.Units[index]);
                var sum = Amount.Sum(values, some);
                var limit = Amount.Sum(values, trial == 0 ? some : others);
                Assert.True(scale.LeastOf(some.Length, units) <= sum && sum <= scale.MostOf(some.Length, units));
                Assert.True(roundsUp ? sum < limit || units >= scale.UnitsOf(limit) : sum > limit
                    || units <= scale.UnitsOf(limit));
                if (scale.IsExact && trial > 0)
                    Assert.Equal(sum < limit, units < others.Sum(index => scale.Units[index]));
            }
        });
        Assert.InRange(rounded, 80, 320);
    }

    [Fact]
    public void HugeWeightsDoNotFlattenTheOthers() => PlainGraph.UpTo(10).Check(300, plain =>
    {
        var random = new Random(plain.Seed);
        double[] weights =
            [.. plain.Vertices.Select(_ =>
                double.Parse($"{random.Next(1, 500)}e{random.Pick(-1, -1, -1, 20, 20, 199)}", null))];
        var truth = new ExactTruth(plain, new Problem(plain.Build()) { Weights = weights });
        Solution solution = Solver.Solve(truth.Problem, new SolverOptions { Algorithm = Algorithm.Exact });
        Assert.Contains(BruteForce.Mask(solution.Members), truth.Optima);
        Assert.True(solution.IsOptimal);
    });
}
