namespace DomSet.Formats;

/// <summary>
/// A vertex and its neighbours on each line: "v: a b c" as House of Graphs writes it, or "v a b c" as NetworkX does.
/// </summary>
internal static class AdjacencyListReader
{
    /// <summary>The rows have the form "v: a b c" from <paramref name="colonRow"/> on, unless that is -1.</summary>
    public static GraphFile Read(GraphDraft draft, TableSample sample, int colonRow)
    {
        int start = Math.Max(0, colonRow >= 0 ? colonRow : sample.FirstNumericRow);
        byte delimiter = colonRow >= 0 && sample.Delimiter is Fields.Blanks or (byte)'\t' ? Fields.Loose : sample.Delimiter;
        LineReader lines = draft.Lines;
        lines.SkipTo(start < sample.Rows.Count ? sample.Rows[start].Line : 1);
        var vertices = new NamedVertices(draft, startWithTable: false);
        var seen = new HashSet<string>(StringComparer.Ordinal);
        long repeats = 0;
        draft.ListsBothEnds = true;
        while (lines.NextContent())
        {
            int colon = colonRow >= 0 ? lines.Line.IndexOf((byte)':') : -1;
            var fields = new Fields(lines.Line[(colon + 1)..], delimiter);
            ReadOnlySpan<byte> vertex = colonRow >= 0 ? Fields.Trim(lines.Line[..Math.Max(colon, 0)]) : fields.Next();
            if (Fields.Unquoted(vertex).IsEmpty)
            {
                throw lines.Expected(colonRow >= 0
                    ? "a vertex, a colon and its neighbours"
                    : "a vertex and its neighbours", lines.Line);
            }

            if (!seen.Add(Fields.Text(vertex)) && repeats++ == 0)
            {
                draft.Warnings.Add(
                    $"line {lines.Number} lists a vertex again, and the lists were merged; "
                        + "if a second graph starts there, split the file");
            }

            draft.AddFirstEnd(vertices.Add(vertex));
            while (fields.Next(out ReadOnlySpan<byte> neighbor) && neighbor is not [(byte)'#'])
            {
                if (fields.IsUnclosed)
                    throw lines.Error("a quote is never closed");
                if (!Fields.Unquoted(neighbor).IsEmpty)
                    vertices.AddEdge(vertex, neighbor, undirected: false);
            }
        }

        return draft.Finish(GraphFormat.AdjacencyList, "adjacency list", vertices.Finish(null));
    }
}
