using BenchmarkDotNet.Attributes;
using DomSet.Graphs;

namespace DomSet.Benchmarks;

/// <summary>The gate's cases for a service that solves small problems in a loop. None of the solves may allocate.</summary>
public class ServiceGateBenchmarks : IDisposable
{
    private const int Vertices = 200;

    private readonly SolverWorkspace _workspace = new();
    private readonly Graph _graph = Generators.Uniform(Vertices, 600, seed: 1);
    private readonly int[] _members = new int[Vertices];
    private readonly Graph _cover;
    private readonly double[] _weights;

    public ServiceGateBenchmarks()
    {
        var random = new SeededRandom(1);
        _weights = [.. Enumerable.Range(0, Vertices).Select(_ => 1 + 9 * random.NextUnit())];
        _cover = Graph.ForSetCover(Vertices,
            Enumerable.Range(0, Vertices).Select(vertex => _graph.GetNeighbors(vertex).ToArray().Append(vertex)));
    }

    [Benchmark(Baseline = true)]
    public int Plain() => _workspace.Solve(_graph, _members);

    [Benchmark]
    public int Weighted() => _workspace.SolveWeighted(_graph, _weights, _members);

    [Benchmark]
    public int SetCover() => _workspace.Solve(_cover, _members);

    public void Dispose()
    {
        _workspace.Dispose();
        GC.SuppressFinalize(this);
    }
}
