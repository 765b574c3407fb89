using BenchmarkDotNet.Attributes;
using DomSet.Graphs;

namespace DomSet.Benchmarks;

/// <summary>The gate's cases for quick answers, on a graph that is large enough for the methods of the largest.</summary>
public class FirstAnswerGateBenchmarks
{
    private const int Vertices = 135_000;

    private static readonly SolverOptions OneThread = new() { Threads = 1 };
    private static readonly Graph Sparse = Generators.PaperSparse(Vertices, 2 * Vertices, seed: 1);

    private Problem _problem = null!;

    [Params("weights", "distance", "connected")]
    public string Question { get; set; } = "";

    [GlobalSetup]
    public void Setup()
    {
        var random = new SeededRandom(1);
        _problem = Question switch
        {
            "weights" => new(Sparse) { Weights = [.. Enumerable.Range(0, Vertices).Select(_ => 1.0 + random.Next(100))] },
            "distance" => new(Sparse) { Distance = 2 },
            _ => new(Sparse) { Connected = true },
        };
    }

    [Benchmark, BenchmarkCategory(SolutionSizeExporter.Category)]
    public double Quick() => Solver.Solve(_problem, OneThread).Weight;
}
