using System.Numerics;

namespace DomSet.Tests;

public class CostScaleTests
{
    [Fact]
    public void HugeWeightsDoNotFlattenTheOthers() => PlainGraph.UpTo(10).Check(300, plain =>
    {
        var random = new Random(plain.Seed);
        (int Digits, int Power)[] parts =
            [.. plain.Vertices.Select(_ => (random.Next(1, 500), random.Pick(0, 0, 0, 21, 21, 200)))];
        double[] weights = [.. parts.Select(part => double.Parse($"{part.Digits}e{part.Power - 1}", null))];
        Graph graph = plain.Build();
        BigInteger Tenths(IEnumerable<int> set) =>
            set.Aggregate(BigInteger.Zero,
                (sum, vertex) => sum + parts[vertex].Digits * BigInteger.Pow(10, parts[vertex].Power));
        BigInteger best = Enumerable.Range(0, 1 << plain.Count)
            .Select(mask => plain.Vertices.Where(vertex => (mask >> vertex & 1) != 0).ToArray())
            .Where(set => Verifier.Verify(graph, set).IsValid).Min(Tenths);

        Solution solution =
            Solver.Solve(new Problem(graph) { Weights = weights }, new SolverOptions { Algorithm = Algorithm.Exact });
        Assert.Equal(best, Tenths(solution.Vertices.ToArray()));
        Assert.True(solution.IsOptimal);
        Assert.InRange(solution.Weight, (double)best / 10 * (1 - 1e-14), (double)best / 10 * (1 + 1e-14));
    });
}
