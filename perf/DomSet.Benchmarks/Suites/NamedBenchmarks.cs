using BenchmarkDotNet.Attributes;

namespace DomSet.Benchmarks;

/// <summary>Reading one graph between names, against the same between numbers.</summary>
public class NamedBenchmarks
{
    private byte[] _numbered = [];
    private byte[] _table = [];
    private byte[] _graphML = [];

    [GlobalSetup]
    public void Setup()
    {
        Graph graph = Workloads.Create("uniform 100000 1000000");
        _numbered = Workloads.Text(graph, GraphFormat.Csv);
        _table = Workloads.NamedTable(graph);
        _graphML = Workloads.Text(Read(_table), GraphFormat.GraphML);
    }

    [Benchmark(Baseline = true)]
    public long Numbers() => Read(_numbered).EdgeCount;

    [Benchmark]
    public long Table() => Read(_table).EdgeCount;

    [Benchmark]
    public long GraphML() => Read(_graphML).EdgeCount;

    private static Graph Read(byte[] bytes) => Graph.Read(new MemoryStream(bytes));
}
