using BenchmarkDotNet.Attributes;

namespace DomSet.Benchmarks;

/// <summary>The paper's algorithms on a graph in memory. Each purifier's time includes Greedy's.</summary>
[BenchmarkCategory(SolutionSizeExporter.Category)]
public class PurifierBenchmarks : SolvingSuite
{
    private int[][]? _lists;

    [Params("sparse 15000 15150", "sparse 500000 505000", "uniform 15000 1125000", "uniform 15000 56111357")]
    public string Graph { get; set; } = "";

    // The lists are built in the warm-up.
    [Benchmark(Baseline = true)]
    public int TextbookPP4() => Textbook.Solve(_lists ??= Textbook.Lists(Loaded));

    [Benchmark]
    public int Greedy() => Solve(Algorithm.Greedy);

    [Benchmark]
    public int PP0() => Solve(Algorithm.PP0);

    [Benchmark]
    public int PP1() => Solve(Algorithm.PP1);

    [Benchmark]
    public int PP2() => Solve(Algorithm.PP2);

    [Benchmark]
    public int PP3() => Solve(Algorithm.PP3);

    [Benchmark]
    public int PP4() => Solve(Algorithm.PP4);

    [Benchmark]
    public int Purify() => Solve(Algorithm.Purify);

    [Benchmark]
    public int PurifyWithBound() => Solver.Solve(Loaded).Size;

    protected override Graph Load() => Workloads.Create(Graph);
}
