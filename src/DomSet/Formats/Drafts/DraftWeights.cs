namespace DomSet.Formats;

/// <summary>The vertex weights that a graph's own file gives.</summary>
internal sealed class DraftWeights(LineReader lines)
{
    private readonly Dictionary<int, double> _weights = [];
    private readonly NumberSpelling _spelling = new();

    /// <summary>The weight of a vertex that has none of its own.</summary>
    private double? _default;

    public void Set(int vertex, ReadOnlySpan<byte> field)
    {
        if (!_weights.TryAdd(vertex, _spelling.ReadAmount(field, lines, "a weight")))
            throw lines.Error("this vertex already has a weight");
    }

    public void SetDefault(ReadOnlySpan<byte> field) => _default = _spelling.ReadAmount(field, lines, "a weight");

    /// <param name="graph">The finished graph.</param>
    /// <param name="numbers">The reader's number of each candidate, where that is not its index.</param>
    public double[] Collect(Graph graph, int[]? numbers)
    {
        if (_weights.Count == 0 && _default is null && graph.CandidateCount > 0)
        {
            throw lines.ErrorAt(0, "the file has no vertex weights; DIMACS and METIS files can hold them, "
                + "and so can a node attribute or a column of points that is called weight");
        }

        double[] weights = new double[graph.CandidateCount];
        for (int vertex = 0; vertex < weights.Length; vertex++)
        {
            if (!_weights.TryGetValue(numbers?[vertex] ?? vertex, out weights[vertex]))
                weights[vertex] = _default ?? throw lines.ErrorAt(0, $"vertex {graph.Describe(vertex)} has no weight");
        }

        return weights;
    }
}
