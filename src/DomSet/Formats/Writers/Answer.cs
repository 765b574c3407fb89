namespace DomSet.Formats;

/// <summary>A solved graph as the writers need it.</summary>
/// <param name="Members">Ascending.</param>
/// <param name="Dominators">Per vertex, a nearest member that dominates it, or -1.</param>
/// <param name="Distances">Per vertex, to that member, if the problem has distances or similarities.</param>
internal sealed record Answer(int[] Members, int[] Dominators, double[]? Distances = null)
{
    /// <summary>What those are called.</summary>
    public string Measure { get; init; } = "distance";

    public bool IsMember(int vertex) => Array.BinarySearch(Members, vertex) >= 0;
}
