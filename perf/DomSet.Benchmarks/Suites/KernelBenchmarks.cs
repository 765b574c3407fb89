using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using DomSet.Bits;
using DomSet.Graphs;

namespace DomSet.Benchmarks;

/// <summary>One sweep over rows of 15,000 bits: 128 rows stay in cache, and 15,000 are the paper's largest matrix.</summary>
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory, BenchmarkLogicalGroupRule.ByParams)]
public class KernelBenchmarks
{
    private const int Columns = 15_000;

    private BitRows _matrix;
    private KernelSet _kernels = null!;

    public static IEnumerable<string> Widths => KernelSet.Supported().Select(kernels => kernels.Name);

    [Params(128, 15_000)]
    public int Rows { get; set; }

    [ParamsSource(nameof(Widths))]
    public string Width { get; set; } = "";

    [GlobalSetup]
    public void Setup()
    {
        _kernels = KernelSet.Supported().Single(kernels => kernels.Name == Width);
        _matrix = new BitRows(Rows, Columns);
        var random = new SeededRandom(1);
        foreach (ref ulong word in _matrix.Words[..(Rows * _matrix.Stride)])
            word = random.NextBits();
    }

    [Benchmark(Baseline = true), BenchmarkCategory("popcount")]
    public int TextbookPopcount() => Sweep(row => Textbook.CountAndNot(_matrix[row], _matrix[0]));

    [Benchmark, BenchmarkCategory("popcount")]
    public int AndNotPopcount() => Sweep(row => _kernels.CountAndNot(_matrix[row], _matrix[0]));

    // Against the zero row, so that no check ends early.
    [Benchmark(Baseline = true), BenchmarkCategory("private neighbour")]
    public int TextbookPrivateNeighbor() => Sweep(row => Textbook.Intersects(_matrix[row], _matrix[Rows]) ? 1 : 0);

    [Benchmark, BenchmarkCategory("private neighbour")]
    public int PrivateNeighbor() => Sweep(row => _kernels.Intersects(_matrix[row], _matrix[Rows]) ? 1 : 0);

    private int Sweep(Func<int, int> kernel)
    {
        int total = 0;
        for (int row = 0; row < Rows; row++)
            total += kernel(row);
        return total;
    }
}
