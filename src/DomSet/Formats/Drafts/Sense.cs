using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>
/// Checks the result of a reading for sense, whatever its format. These are signs of a misread that no single row shows.
/// </summary>
/// <param name="Graph">The result.</param>
/// <param name="Listed">The pairs that the file lists.</param>
/// <param name="Loops">Those that are loops.</param>
/// <param name="Rejected">Those that a condition has left out.</param>
internal sealed record Sense(Graph Graph, long Listed, long Loops, long Rejected)
{
    /// <summary>In fewer rows, any pattern may be chance.</summary>
    private const int FewestRows = 3;

    /// <summary>A table of all pairs has one loop for each vertex, and our edge lists one for each isolated vertex.</summary>
    public string? MostlyLoops => Listed >= FewestRows && 2 * Loops > Listed - Rejected && Loops > Graph.VertexCount
        ? $"{Loops} of the {Listed} rows join a vertex to itself; if other columns name the ends, give them with --columns"
        : null;

    public string? NoEdgeLeft => this switch
    {
        _ when Graph.VertexCount < 2 || !Graph.StoresEdges || Graph.EdgeCount > 0 => null,
        { Rejected: > 0 } => $"no edge is left of the {Listed} pairs; check the --where",
        { Graph.Neighborhoods: not null } => "nothing is within the --radius of anything else; check its size and its unit",
        _ => null,
    };

    /// <summary>For pairs that come in both directions, as the entries of a matrix do.</summary>
    public static string? Asymmetry(ReadOnlySpan<Edge> pairs, ReadOnlySpan<double> lengths, VertexLabels labels)
    {
        const int MostCompared = 200_000;
        const double Rounding = 0.01;
        Dictionary<(int From, int To), double> shortest = [];
        for (int index = 0; index < Math.Min(pairs.Length, MostCompared); index++)
        {
            (int, int) pair = (pairs[index].From, pairs[index].To);
            shortest[pair] = Math.Min(lengths[index], shortest.GetValueOrDefault(pair, double.MaxValue));
        }

        foreach (((int from, int to), double there) in shortest)
        {
            if (shortest.TryGetValue((to, from), out double back) && there > back * (1 + Rounding))
            {
                string way = $"from vertex {labels.Describe(from)} to vertex {labels.Describe(to)}";
                return FormattableString.Invariant($"the lengths are not symmetric, such as {there} {way} and {back} back, ")
                    + "and the shorter was used both ways; --directed keeps the directions";
            }
        }

        return null;
    }
}
