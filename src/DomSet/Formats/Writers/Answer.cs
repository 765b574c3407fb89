namespace DomSet.Formats;

/// <summary>A solved graph as the writers need it.</summary>
/// <param name="Members">Ascending.</param>
/// <param name="Dominators">Per vertex, a nearest member that dominates it, or -1.</param>
/// <param name="Distances">Per vertex, to that member, if the problem has distances or similarities.</param>
internal sealed record Answer(int[] Members, int[] Dominators, double[]? Distances = null)
{
    /// <summary>What those are called.</summary>
    public string Measure { get; init; } = "distance";

    /// <summary>With capacities: per vertex, the parts of its demand that are served, the largest first.</summary>
    public ILookup<int, Row>? Parts { get; init; }

    /// <summary>One for each vertex, or for each of its parts.</summary>
    public IEnumerable<Row> Rows => Dominators.SelectMany((dominator, vertex) => Parts?.Contains(vertex) == true
        ? Parts[vertex]
        : [new Row(vertex, dominator, Distances?[vertex] ?? double.NaN, double.NaN)]);

    public bool IsMember(int vertex) => Array.BinarySearch(Members, vertex) >= 0;

    /// <param name="Vertex">Any.</param>
    /// <param name="Dominator">Or -1.</param>
    /// <param name="Distance">Not finite if there is none.</param>
    /// <param name="Share">Of the vertex's demand, or NaN.</param>
    internal readonly record struct Row(int Vertex, int Dominator, double Distance, double Share);
}
