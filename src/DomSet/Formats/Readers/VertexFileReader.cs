using DomSet.Bits;
using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>Reads the small files that go with a graph and name its vertices: lists, and weights.</summary>
internal sealed class VertexFileReader(Graph graph, LineReader lines)
{
    public LineReader Lines => lines;

    public static T Read<T>(Graph graph, Stream stream, string name, ReadOptions options, Func<VertexFileReader, T> read)
    {
        List<T> results = [.. Unpacker.Entries(stream, name, options)
            .Select(entry => read(new VertexFileReader(graph, new LineReader(entry, options.MaxLineLength))))];
        return results.Count == 1
            ? results[0]
            : throw new GraphFormatException(name, null, $"the archive holds {results.Count} files, where one is expected");
    }

    /// <summary>The vertex that a text names, as it stands or with the quoting of one of our writers removed; otherwise -1.</summary>
    public int Find(ReadOnlySpan<byte> name)
    {
        string text = TextDecoding.Decode(name = Fields.Trim(name));
        int vertex = name is [(byte)'"', ..] ? graph.Labels.Find(SafeText.Unquote(text)) : -1;
        vertex = vertex >= 0 ? vertex : graph.Labels.Find(text);
        return vertex >= 0 ? vertex : FindEscaped(Escaping.WithoutFormulaGuard(Fields.Text(name.TrimEnd(",;"u8))));
    }

    public int FindEscaped(string name) => graph.Labels.Find(name) is >= 0 and int vertex ? vertex : graph.Labels.Find(SafeText.Unquote(name));

    public GraphFormatException Unknown(string name) => lines.Error($"the graph has no vertex {SafeText.ForMessage(name)}");

    /// <summary>One vertex a line. A line that names a vertex is never a comment.</summary>
    public int[] ReadList()
    {
        ulong[] listed = Bitset.Create(graph.VertexCount);
        for (bool first = true; lines.Next();)
        {
            int vertex = Find(lines.Line);
            if (vertex >= 0)
                Bitset.Add(listed, vertex);
            else if (Fields.IsBlankOrComment(lines.Line))
                continue;
            else if (!(first && IsHeading(lines.Line)))
                throw Unknown(TextDecoding.Decode(Fields.Trim(lines.Line)));
            first = false;
        }

        return Bitset.ToArray(listed);
    }

    /// <summary>Lines of a vertex and its weight, between blanks, a comma or a semicolon. Each vertex needs exactly one.</summary>
    public double[] ReadWeights()
    {
        double[] weights = new double[graph.VertexCount];
        Array.Fill(weights, double.NaN);
        for (bool first = true; lines.Next();)
        {
            ReadOnlySpan<byte> line = Fields.Trim(lines.Line).TrimEnd(",;"u8);
            int vertex = SplitWeight(line, out ReadOnlySpan<byte> weight);
            if (vertex < 0 && Fields.IsBlankOrComment(line))
                continue;
            bool heading = first && vertex < 0 && IsHeading(new Fields(line).Next());
            first = false;
            if (heading)
                continue;
            if (vertex < 0)
            {
                throw Find(line) is >= 0 and int alone
                    ? lines.Error($"vertex {graph.Describe(alone)} has no weight")
                    : Unknown(TextDecoding.Decode(Fields.Trim(line[..(line.LastIndexOfAny(" \t,;"u8) is > 0 and int end ? end : line.Length)])));
            }

            if (!double.IsNaN(weights[vertex]))
                throw lines.Error($"vertex {graph.Describe(vertex)} already has a weight");
            weights[vertex] = GraphDraft.Weight(lines, weight);
        }

        int missing = Array.FindIndex(weights, double.IsNaN);
        return missing < 0 ? weights : throw lines.Error($"the file ends without a weight for vertex {graph.Describe(missing)}");
    }

    private static bool IsHeading(ReadOnlySpan<byte> word) =>
        Fields.Text(Fields.Trim(word)).ToLowerInvariant() is "vertex" or "node" or "id" or "name" or "label" or "site";

    /// <summary>Names may hold separators, so the split is the last one that leaves a known name before it.</summary>
    private int SplitWeight(ReadOnlySpan<byte> line, out ReadOnlySpan<byte> weight)
    {
        weight = default;
        for (int end = line.Length, tries = 0; tries < 8 && (end = line[..end].LastIndexOfAny(" \t,;"u8)) > 0; tries++)
        {
            if (Find(line[..end]) is >= 0 and int vertex)
            {
                weight = Fields.Trim(line[(end + 1)..]);
                if (weight is [_, .., (byte)',', _, _, _] or [_, (byte)',', _, _, _] && weight[0] != '0')
                {
                    throw lines.Error(
                        $"{TextDecoding.Decode(weight)} could have a decimal comma or a thousands separator; write it with a decimal point, or with neither");
                }

                return vertex;
            }
        }

        return -1;
    }
}
