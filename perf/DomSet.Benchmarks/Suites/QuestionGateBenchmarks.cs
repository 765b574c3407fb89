using BenchmarkDotNet.Attributes;
using DomSet.Graphs;

namespace DomSet.Benchmarks;

/// <summary>The gate's cases for weights and for a budget. Each returns what it minimises.</summary>
public class QuestionGateBenchmarks
{
    private const int Vertices = 8000;

    private static readonly SolverOptions BriefSearch = new() { WorkLimit = 10_000_000, Threads = 1 };

    private readonly Problem _weighted;
    private readonly Problem _budget;

    public QuestionGateBenchmarks()
    {
        Graph graph = Generators.PaperSparse(Vertices, 20_000);
        var random = new SeededRandom(1);
        _weighted = new Problem(graph) { Weights = [.. Enumerable.Range(0, Vertices).Select(_ => 20.0 + random.Next(80))] };
        _budget = new Problem(graph) { Budget = 600 };
    }

    [Benchmark, BenchmarkCategory(SolutionSizeExporter.Category)]
    public double Weighted() => Solver.Solve(_weighted, BriefSearch).Weight;

    [Benchmark, BenchmarkCategory(SolutionSizeExporter.Category)]
    public double MissedUnderBudget() => Vertices - Solver.Solve(_budget, BriefSearch).Covered!.Value;
}
