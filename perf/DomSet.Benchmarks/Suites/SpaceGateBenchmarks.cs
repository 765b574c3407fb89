using BenchmarkDotNet.Attributes;
using DomSet.Graphs;
using DomSet.Spaces;

namespace DomSet.Benchmarks;

/// <summary>The gate's cases for the pair kernels, and for a radius that is answered from a sample.</summary>
public class SpaceGateBenchmarks : SolvingSuite
{
    private static readonly SolverOptions OneThread = new() { Threads = 1 };

    private readonly Space _embeddings = Clusters.Embeddings(count: 3000, dimensions: 384);
    private readonly Space _fingerprints = Clusters.Fingerprints(count: 6000, bits: 2048);

    [Benchmark]
    public long CosinePairs() => Clusters.CountPairs(_embeddings, radius: 0.25);

    [Benchmark]
    public long TanimotoPairs() => Clusters.CountPairs(_fingerprints, radius: 0.3);

    [Benchmark, BenchmarkCategory(SolutionSizeExporter.Category)]
    public int LargeRadius() => Solver.Solve(Loaded, OneThread).Size;

    protected override Graph Load()
    {
        var random = new SeededRandom(1);
        return Graph.FromPoints(Enumerable.Range(0, 2 * 30_000).Select(_ =>
            random.NextUnit()).ToArray(), dimensions: 2, radius: 0.2);
    }
}
