using BenchmarkDotNet.Attributes;

namespace DomSet.Benchmarks;

/// <summary>
/// The regression gate's suite. It runs on two generated graphs, or on every file in the folder that DOMSET_GRAPHS
/// names.
/// </summary>
public class GateBenchmarks : SolvingSuite
{
    private static readonly string? Folder = Environment.GetEnvironmentVariable("DOMSET_GRAPHS");
    private static readonly ReadOptions OneThread = new() { Threads = 1 };
    private static readonly SolverOptions BriefSearch = new() { WorkLimit = 10_000_000, Threads = 1 };

    private byte[] _bytes = [];

    public static IEnumerable<string> Graphs => string.IsNullOrEmpty(Folder)
        ? ["sparse 8000 20000", "uniform 2500 400000"]
        : Directory.GetFiles(Folder).Select(path => Path.GetFileName(path)).Where(name => name != "index.tsv")
            .Order(StringComparer.Ordinal);

    [ParamsSource(nameof(Graphs))]
    public string Graph { get; set; } = "";

    [Benchmark]
    public long Read() => DomSet.Graph.Read(new MemoryStream(_bytes), OneThread).EdgeCount;

    [Benchmark, BenchmarkCategory(SolutionSizeExporter.Category)]
    public int Purify() => Solve(Algorithm.Purify);

    [Benchmark, BenchmarkCategory(SolutionSizeExporter.Category)]
    public int Search() => Solver.Solve(Loaded, BriefSearch).Size;

    protected override Graph Load()
    {
        _bytes = string.IsNullOrEmpty(Folder)
            ? Workloads.Text(Workloads.Create(Graph), GraphFormat.Pace)
            : File.ReadAllBytes(Path.Combine(Folder, Graph));
        return DomSet.Graph.Read(new MemoryStream(_bytes));
    }
}
