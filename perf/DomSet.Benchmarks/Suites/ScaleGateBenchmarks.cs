using BenchmarkDotNet.Attributes;

namespace DomSet.Benchmarks;

/// <summary>The gate's cases for named input, and for a graph beyond the second-level cache.</summary>
public class ScaleGateBenchmarks : SolvingSuite
{
    private static readonly ReadOptions OneThread = new() { Threads = 1 };

    private readonly byte[] _table = Workloads.NamedTable(Workloads.Create("uniform 20000 100000"));

    [Benchmark]
    public long ReadNames() => Graph.Read(new MemoryStream(_table), OneThread).EdgeCount;

    [Benchmark, BenchmarkCategory(SolutionSizeExporter.Category)]
    public int BeyondCache() => Solve(Algorithm.Purify);

    protected override Graph Load() => Workloads.Create("sparse 300000 420000");
}
