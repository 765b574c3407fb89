using DomSet.Bits;
using DomSet.Purification;

namespace DomSet;

/// <summary>
/// Runs the paper's algorithms in a hot loop: once it has seen a graph of some size, a solve allocates nothing. One
/// thread at a time.
/// </summary>
public sealed class SolverWorkspace : IDisposable
{
    private static readonly SolverOptions Defaults = new();

    private Scratch? _scratch = new();

    /// <summary>Writes the members to <paramref name="destination"/> in ascending order, and returns their number.</summary>
    /// <param name="graph">An undirected graph.</param>
    /// <param name="destination">Room for the members. The graph's vertex count is always enough.</param>
    /// <param name="options">The algorithm, from Greedy to Purify, and its α and β.</param>
    public int Solve(Graph graph, Span<int> destination, SolverOptions? options = null)
    {
        Scratch scratch = _scratch ?? throw new ObjectDisposedException(nameof(SolverWorkspace));
        Paper.RequireUndirected(graph);
        Algorithm algorithm = (options ??= Defaults).Resolve();
        if (algorithm > Algorithm.Purify || options.Initial is not null)
        {
            throw new NotSupportedException(
                "A workspace runs the paper's algorithms from the start; use Solver.Solve for a search or an initial set.");
        }

        using Scratch.Scope scope = scratch.Open();
        Span<ulong> members = Purifier.Run(graph.Adjacency, Greedy.Run(graph.Adjacency, scratch), algorithm,
            options.Alpha, options.Beta, scratch);
        if (Bitset.Count(members) > destination.Length)
        {
            throw new ArgumentException($"The set has {Bitset.Count(members)} members, which do not fit.",
                nameof(destination));
        }

        return Bitset.List(members, destination).Length;
    }

    /// <summary>Returns the buffers to their pool.</summary>
    public void Dispose()
    {
        _scratch?.Dispose();
        _scratch = null;
    }
}
