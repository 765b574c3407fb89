using System.Runtime.InteropServices;
using DomSet.Bits;
using DomSet.Graphs;
using DomSet.Purification;
using DomSet.Solving;

namespace DomSet;

/// <summary>
/// Finds quick answers in a hot loop: once it has seen a graph of some size, a solve allocates nothing. One
/// thread at a time.
/// </summary>
public sealed class SolverWorkspace : IDisposable
{
    private static readonly SolverOptions Defaults = new();

    private Scratch? _scratch = new();

    /// <summary>Writes the members to <paramref name="destination"/> in ascending order, and returns their number.</summary>
    /// <param name="graph">A graph or a set cover.</param>
    /// <param name="destination">Room for the members. The graph's vertex count is always enough.</param>
    /// <param name="options">
    /// The algorithm, from Greedy to Purify, and its α and β. A directed graph and a set cover take only Purify.
    /// </param>
    public int Solve(Graph graph, Span<int> destination, SolverOptions? options = null) =>
        Solve(graph, weights: default, isWeighted: false, destination, options ?? Defaults);

    /// <summary>The same for a set of little weight.</summary>
    /// <param name="graph">A graph or a set cover.</param>
    /// <param name="weights">One finite weight per vertex, or per candidate of a set cover, none negative.</param>
    /// <param name="destination">Room for the members. The graph's vertex count is always enough.</param>
    /// <exception cref="NoSolutionException">No candidate of a set cover holds some element.</exception>
    public int SolveWeighted(Graph graph, ReadOnlySpan<double> weights, Span<int> destination) =>
        Solve(graph, weights, isWeighted: true, destination, Defaults);

    /// <summary>Returns the buffers to their pool.</summary>
    public void Dispose()
    {
        _scratch?.Dispose();
        _scratch = null;
    }

    private static Span<ulong> Cover(Graph graph, ReadOnlySpan<double> weights, Scratch scratch)
    {
        bool areSound = weights.Length == graph.CandidateCount;
        foreach (double weight in weights)
            areSound &= double.IsFinite(weight) && weight >= 0;
        if (!areSound)
            new Problem(graph) { Weights = weights.ToArray() }.Validate();
        Span<ulong> members = graph.Adjacency.IsDense
            ? new WeightedGreedy<BitRows>(graph, graph.Adjacency.Dense, weights, scratch).Run(out int unserved)
            : new WeightedGreedy<SparseRows>(graph, graph.Adjacency.Sparse, weights, scratch).Run(out unserved);
        return unserved < 0 ? members : throw Unsolvable.Unserved(new Problem(graph), unserved);
    }

    private static Span<double> Ones(int count, Scratch scratch)
    {
        Span<double> ones = MemoryMarshal.Cast<int, double>(scratch.Numbers(2 * count));
        ones.Fill(1);
        return ones;
    }

    private int Solve(Graph graph, ReadOnlySpan<double> weights, bool isWeighted, Span<int> destination,
        SolverOptions options)
    {
        Scratch scratch = _scratch ?? throw new ObjectDisposedException(nameof(SolverWorkspace));
        ArgumentNullException.ThrowIfNull(graph);
        Algorithm algorithm = options.Resolve();
        if (algorithm > Algorithm.Purify || options.Initial is not null)
        {
            throw new NotSupportedException(
                "A workspace gives quick answers from the start; use Solver.Solve for a search or an initial set.");
        }

        if (algorithm < Algorithm.Purify && graph.IsDirected)
            throw new NotSupportedException($"The paper does not define {algorithm} for {new Problem(graph).Variant}.");
        using Scratch.Scope scope = scratch.Open();
        Span<ulong> members = isWeighted || graph.IsDirected
            ? Cover(graph, isWeighted ? weights : Ones(graph.CandidateCount, scratch), scratch)
            : Purifier.Run(graph.Adjacency, Greedy.Run(graph.Adjacency, scratch), algorithm, options.Alpha, options.Beta,
                scratch);
        if (Bitset.Count(members) > destination.Length)
        {
            throw new ArgumentException($"The set has {Bitset.Count(members)} members, which do not fit.",
                nameof(destination));
        }

        return Bitset.List(members, destination).Length;
    }
}
