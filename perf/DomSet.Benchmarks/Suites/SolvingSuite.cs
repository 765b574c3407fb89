using BenchmarkDotNet.Attributes;

namespace DomSet.Benchmarks;

/// <summary>What the suites that solve share: one graph, and a reused workspace.</summary>
public abstract class SolvingSuite : IDisposable
{
    private readonly SolverWorkspace _workspace = new();
    private readonly SolverOptions[] _options =
        [.. Enum.GetValues<Algorithm>().Select(algorithm => new SolverOptions { Algorithm = algorithm })];
    private int[] _members = [];

    protected Graph Loaded { get; private set; } = null!;

    [GlobalSetup]
    public void Setup()
    {
        Loaded = Load();
        _members = new int[Loaded.VertexCount];
    }

    public void Dispose()
    {
        _workspace.Dispose();
        GC.SuppressFinalize(this);
    }

    protected abstract Graph Load();

    protected int Solve(Algorithm algorithm) => _workspace.Solve(Loaded, _members, _options[(int)algorithm]);
}
