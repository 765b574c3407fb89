using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Running;
using DomSet;

BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args);

public class Siting
{
    private readonly Graph _graph = Generators.PaperSparse(5000, 8000);
    private int _size;

    [Benchmark]
    public void Solve() => _size = Solver.Solve(_graph, new SolverOptions { Algorithm = Algorithm.Purify }).Size;

    [GlobalCleanup]
    public void ReportSize() => Console.WriteLine($"domset-size: {_size}");
}
