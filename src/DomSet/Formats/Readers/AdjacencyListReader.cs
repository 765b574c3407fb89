namespace DomSet.Formats;

/// <summary>
/// A vertex and its neighbours on each line: "v: a b c" as House of Graphs writes it, or "v a b c" as NetworkX does.
/// </summary>
internal static class AdjacencyListReader
{
    public static GraphFile Read(GraphDraft draft, TableSample sample, int firstRow, bool hasColons)
    {
        byte delimiter = hasColons && sample.Delimiter is Fields.Blanks or (byte)'\t' ? Fields.Loose : sample.Delimiter;
        LineReader lines = draft.Lines;
        RowReader row = sample.ReadFrom(sample.LineOf(firstRow));
        var vertices = new NamedVertices(draft, startWithTable: false);
        var seen = new HashSet<string>(StringComparer.Ordinal);
        long repeats = 0;
        draft.ListsBothEnds = true;
        while (row.Next())
        {
            int colon = hasColons ? EndOfHead(row.Whole) : -1;
            var fields = new Fields(row.Whole[(colon + 1)..], delimiter);
            ReadOnlySpan<byte> vertex = hasColons ? Fields.Trim(row.Whole[..Math.Max(colon, 0)]) : fields.Next();
            if (Fields.Unquoted(vertex).IsEmpty)
                throw lines.Expected(hasColons ? "a vertex, a colon and its neighbours" : "a vertex and its neighbours", row.Whole);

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

    /// <summary>A name may hold colons, so one before a blank or at the row's end goes first.</summary>
    private static int EndOfHead(ReadOnlySpan<byte> row)
    {
        for (int place = 0; place < row.Length; place++)
        {
            if (row[place] == ':' && (place + 1 == row.Length || Fields.IsSeparator(row[place + 1], Fields.Loose)))
                return place;
        }

        return row.IndexOf((byte)':');
    }
}
