using BenchmarkDotNet.Attributes;

namespace DomSet.Benchmarks;

/// <summary>The gate's cases for proofs. Each runs until it has one, so a weaker method shows as time.</summary>
public class ProofGateBenchmarks
{
    private static readonly SolverOptions Exact = new() { Algorithm = Algorithm.Exact, Threads = 1 };

    private readonly Graph _narrow = Generators.Grid(7, 60);
    private readonly Graph _dense = Generators.Uniform(120, 2000, seed: 1);

    [Benchmark, BenchmarkCategory(SolutionSizeExporter.Category)]
    public int Elimination() => Solver.Solve(_narrow, Exact).Size;

    [Benchmark, BenchmarkCategory(SolutionSizeExporter.Category)]
    public int BitsetSearch() => Solver.Solve(_dense, Exact).Size;
}
