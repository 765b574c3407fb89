using BenchmarkDotNet.Attributes;

namespace DomSet.Benchmarks;

/// <summary>
/// Reading and purifying in each representation, over the middle densities. The switch between them is set where they
/// cross.
/// </summary>
public class DensityBenchmarks
{
    private byte[] _text = [];

    [Params(4000, 15_000)]
    public int Vertices { get; set; }

    [Params(0.1, 0.3, 0.6, 1, 2, 10)]
    public double Percent { get; set; }

    [GlobalSetup]
    public void Setup() =>
        _text = Workloads.Text(Generators.Uniform(Vertices, (long)(Percent / 200 * Vertices * (Vertices - 1)), seed: 1),
            GraphFormat.Pace);

    [Benchmark(Baseline = true)]
    public int Csr() => Solve(GraphRepresentation.Csr);

    [Benchmark]
    public int BitMatrix() => Solve(GraphRepresentation.BitMatrix);

    private int Solve(GraphRepresentation representation) =>
        Solver.Solve(Graph.Read(new MemoryStream(_text),
            new ReadOptions { Threads = 1, Graph = new GraphOptions { Representation = representation } })).Size;
}
