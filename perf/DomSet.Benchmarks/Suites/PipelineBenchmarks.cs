using BenchmarkDotNet.Attributes;

namespace DomSet.Benchmarks;

/// <summary>From PACE text in memory to the answer, on one thread.</summary>
[BenchmarkCategory(SolutionSizeExporter.Category)]
public class PipelineBenchmarks
{
    private byte[] _text = [];

    [Params("sparse 15000 15150", "sparse 500000 505000", "uniform 15000 1125000", "uniform 5000 6000000")]
    public string Graph { get; set; } = "";

    [GlobalSetup]
    public void Setup() => _text = Workloads.Text(Workloads.Create(Graph), GraphFormat.Pace);

    [Benchmark(Baseline = true)]
    public int TextbookReadAndPP4() => Textbook.Solve(Textbook.ReadPace(new MemoryStream(_text)));

    [Benchmark]
    public int ReadAndPurify() =>
        Solver.Solve(DomSet.Graph.Read(new MemoryStream(_text), new ReadOptions { Threads = 1 })).Size;
}
