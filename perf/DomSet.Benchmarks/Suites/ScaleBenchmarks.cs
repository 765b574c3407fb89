using BenchmarkDotNet.Attributes;

namespace DomSet.Benchmarks;

/// <summary>Graphs beyond the cache, where the time goes to waiting for memory.</summary>
public class ScaleBenchmarks : SolvingSuite
{
    [Params("sparse 2000000 2800000", "uniform 1000000 10000000")]
    public string Graph { get; set; } = "";

    [Benchmark, BenchmarkCategory(SolutionSizeExporter.Category)]
    public int Greedy() => Solve(Algorithm.Greedy);

    [Benchmark, BenchmarkCategory(SolutionSizeExporter.Category)]
    public int Purify() => Solve(Algorithm.Purify);

    [Benchmark, BenchmarkCategory(SolutionSizeExporter.Category)]
    public int PurifyAndBound() => Solver.Solve(Loaded).Size;

    protected override Graph Load() => Workloads.Create(Graph);
}
