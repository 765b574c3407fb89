using System.Numerics;

namespace DomSet.Tests;

/// <summary>The largest independent set against every subset, in exact arithmetic.</summary>
public class LargestTests
{
    private static readonly SolverOptions Exact = new() { Algorithm = Algorithm.Exact, Threads = 1 };

    private static readonly Func<Random, double>[] Weighings =
    [
        null,
        random => random.Next(4),
        random => random.Next(1, 30) / 10.0,
        random => random.Next(1, 9) / 3.0,
        random => random.NextDouble(),
        random => random.Pick(1e-9, 1, 7, 1e20),
    ];

    [Fact]
    public void SolvesAndRepairsAreMaximalAndTheirBoundsTrue() => Property.Randoms.Check(300, random =>
    {
        Problem problem = Create(random, random.Pick(Weighings));
        int[][] sets = MaximalSets(problem);
        if (sets.Length == 0)
        {
            Assert.Throws<NoSolutionException>(() => Solver.Solve(problem));
            return;
        }

        BigInteger best = sets.Max(set => WeightOf(problem, set));
        foreach (Solution solution in new[] { Solver.Solve(problem), Solver.Solve(problem, Exact),
            Solver.Repair(problem, [0]) })
        {
            Assert.Contains(sets, set => set.SequenceEqual(solution.Members));
            Assert.True(Verifier.Verify(problem, solution.Vertices).IsValid);
            Assert.True(Fraction.Of(solution.UpperBound.Value) >= best);
            Assert.Equal(solution.Weight, solution.LowerBound);
            bool isBeaten = Fraction.Exceeds(best, WeightOf(problem, [.. solution.Members]), digits: 12);
            Assert.True(solution.IsOptimal ? !isBeaten : solution.Algorithm != Algorithm.Exact);
        }
    });

    [Fact]
    public void ClassesAndListsAreThoseOfTheMaximalOptima() => Property.Randoms.Check(150, random =>
    {
        Problem problem = Create(random, random.Pick(Weighings[..3]));
        int[][] sets = MaximalSets(problem);
        if (sets.Length == 0)
            return;
        BigInteger best = sets.Max(set => WeightOf(problem, set));
        int[][] optima = Array.FindAll(sets, set => WeightOf(problem, set) == best);
        Assert.Equal(optima.Select(Name).Order(), Solver.Enumerate(problem).Select(set => Name(set.Members)).Order());
        Classification classes = Solver.Classify(problem);
        ILookup<int, int> byCount = Enumerable.Range(0, problem.Graph.VertexCount).ToLookup(vertex =>
            optima.Count(set => set.Contains(vertex)));
        Assert.Equal(byCount[optima.Length], classes.Always);
        Assert.Equal(byCount[0], classes.Never);
        Assert.Equal(problem.Graph.VertexCount, classes.Always.Count + classes.Never.Count + classes.Sometimes.Count);

        static string Name(IEnumerable<int> set) => string.Join(' ', set);
    });

    [Fact]
    public void TheVerifierWantsAnIndependentAndMaximalSet()
    {
        var path = new Problem(Generators.Grid(1, 5)) { Independent = true, Largest = true };
        Assert.Contains("adjacent", Verifier.Verify(path, [0, 1, 3]).Message, StringComparison.Ordinal);
        Assert.Equal(4, Verifier.Verify(path, [0, 2]).Vertex);
        Assert.True(Verifier.Verify(path with { Excluded = [4] }, [0, 2]).IsValid);
        Assert.Throws<NotSupportedException>(() => Solver.Solve(path with { Independent = false }));
        Assert.Throws<NotSupportedException>(() => Solver.Solve(path with { Distance = 2 }));
    }

    private static BigInteger WeightOf(Problem problem, int[] set) =>
        set.Aggregate(Fraction.Of(0), (sum, vertex) => sum + Fraction.Of(problem.Weights?[vertex] ?? 1));

    private static Problem Create(Random random, Func<Random, double> weigh)
    {
        int count = random.Next(1, 12);
        (int, int)[] edges = [.. Enumerable.Range(0, random.Next(3 * count)).Select(_ =>
            (random.Next(count), random.Next(count)))];
        var options = new GraphOptions
        {
            Directed = random.Next(4) == 0,
            Representation = random.Pick(GraphRepresentation.Csr, GraphRepresentation.BitMatrix),
        };
        int[] required = random.Subset(count, random.Pick(0, 0, 0.15));
        return new Problem(Graph.FromEdges(count, edges, options))
        {
            Independent = true,
            Largest = true,
            Weights = weigh is null ? null : [.. Enumerable.Range(0, count).Select(_ => weigh(random))],
            Required = required,
            Excluded = [.. random.Subset(count, random.Pick(0, 0.2)).Except(required)],
        };
    }

    private static int[][] MaximalSets(Problem problem)
    {
        int[] allowed = [.. Enumerable.Range(0, problem.Graph.VertexCount).Except(problem.Excluded)];
        return [.. Enumerable.Range(0, 1 << allowed.Length)
            .Select(mask => allowed.Where((_, bit) => (mask >> bit & 1) == 1).ToArray())
            .Where(set => !problem.Required.Except(set).Any()
            && allowed.All(vertex => set.Contains(vertex) != Touches(set, vertex)))];

        bool Touches(int[] set, int vertex) =>
            set.Any(member => problem.Graph.HasEdge(member, vertex) || problem.Graph.HasEdge(vertex, member));
    }
}
