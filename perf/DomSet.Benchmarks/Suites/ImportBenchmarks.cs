using BenchmarkDotNet.Attributes;

namespace DomSet.Benchmarks;

/// <summary>A graph from the caller's CSR arrays, beside a copy of those arrays.</summary>
public class ImportBenchmarks
{
    private int[] _offsets = [];
    private int[] _neighbors = [];

    [Params("uniform 200 600", "sparse 100000 200000", "uniform 15000 1125000")]
    public string Graph { get; set; } = "";

    [GlobalSetup]
    public void Setup()
    {
        Graph graph = Workloads.Create(Graph);
        _neighbors = [.. Enumerable.Range(0, graph.VertexCount).SelectMany(vertex => graph.GetNeighbors(vertex).ToArray())];
        _offsets = new int[graph.VertexCount + 1];
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
            _offsets[vertex + 1] = _offsets[vertex] + graph.GetDegree(vertex);
    }

    [Benchmark(Baseline = true)]
    public (int[], int[]) Copy() => ([.. _offsets], [.. _neighbors]);

    [Benchmark]
    public long FromCsr() => DomSet.Graph.FromCsr(_offsets, _neighbors).EdgeCount;
}
