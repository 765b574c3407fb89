namespace DomSet.Formats;

/// <summary>Reads the small files that go with a graph and name its vertices.</summary>
internal sealed class VertexFiles(Graph graph, ReadOptions options)
{
    /// <summary>Doubts about the files so far, each behind its file's name.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>Candidates, or with <paramref name="areTargets"/> things to dominate.</summary>
    public int[] ReadList(Stream stream, string name, bool areTargets) => SideFile.Read(stream, name, options, Warnings,
        (lines, warnings) => new ListReader(lines, new VertexNames(graph, areTargets), warnings).Read());

    /// <summary>One weight for each candidate.</summary>
    public double[] ReadWeights(Stream stream, string name) => SideFile.Read(stream, name, options, Warnings, (lines, warnings) =>
    {
        double[] weights = new AmountReader(lines, new VertexNames(graph), warnings, "weight").Read()[..graph.CandidateCount];
        int missing = Array.FindIndex(weights, double.IsNaN);
        return missing < 0 ? weights : throw lines.Error($"the file ends without a weight for {graph.Mention(missing)}");
    });

    public AnswerReader ReadAnswer(Stream stream, string name) =>
        SideFile.Read(stream, name, options, Warnings, (lines, _) => new AnswerReader(lines, new VertexNames(graph)).Read());
}
