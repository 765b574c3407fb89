using BenchmarkDotNet.Attributes;

namespace DomSet.Benchmarks;

/// <summary>From text in memory to a graph, on one thread. The baseline reads the PACE form line by line.</summary>
public class ReaderBenchmarks
{
    private static readonly ReadOptions OneThread = new() { Threads = 1 };

    private Dictionary<GraphFormat, byte[]> _texts = [];

    [Params("sparse 200000 202000", "uniform 3000 2000000")]
    public string Graph { get; set; } = "";

    [GlobalSetup]
    public void Setup()
    {
        Graph graph = Workloads.Create(Graph);
        _texts = new[] { GraphFormat.Pace, GraphFormat.Dimacs, GraphFormat.EdgeList, GraphFormat.MatrixMarket,
            GraphFormat.Metis }.ToDictionary(format => format, format => Workloads.Text(graph, format));
    }

    [Benchmark(Baseline = true)]
    public int TextbookPace() => Textbook.ReadPace(new MemoryStream(_texts[GraphFormat.Pace])).Length;

    [Benchmark]
    public long Pace() => Read(GraphFormat.Pace);

    [Benchmark]
    public long Dimacs() => Read(GraphFormat.Dimacs);

    [Benchmark]
    public long EdgeList() => Read(GraphFormat.EdgeList);

    [Benchmark]
    public long MatrixMarket() => Read(GraphFormat.MatrixMarket);

    [Benchmark]
    public long Metis() => Read(GraphFormat.Metis);

    private long Read(GraphFormat format) => DomSet.Graph.Read(new MemoryStream(_texts[format]), OneThread).EdgeCount;
}
