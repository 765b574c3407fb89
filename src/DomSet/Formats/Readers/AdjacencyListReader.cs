namespace DomSet.Formats;

/// <summary>A vertex and its neighbours on each line: "v: a b c" as House of Graphs writes it, or "v a b c" as NetworkX does.</summary>
internal static class AdjacencyListReader
{
    public static bool Matches(TableSample sample, GraphDraft draft)
    {
        if (FirstColonRow(sample) >= 0)
            return true;
        List<TableSample.Row> rows = sample.Rows[Math.Max(0, sample.FirstNumericRow)..];
        HashSet<string> heads = [.. rows.Select(row => row.Cells[0])];
        if (rows.Count < 2 || heads.Count < rows.Count || rows.All(row => row.Width == 1) || rows.Index().SkipWhile(row => row.Index < 2 && row.Item.Width == 1).All(row => row.Item.Width == 2) || rows.Take(3).Any(row => ColumnNames.FindEnds(row.Cells) is not null))
        {
            return false;
        }

        // In a whole list, every neighbour has a line of its own. A third column of weights rarely passes that test.
        bool closed = sample.IsWholeFile ? rows.All(row => row.Cells.All(heads.Contains)) : rows.All(row => row.IsAllCounts == rows[0].IsAllCounts);
        bool ragged = rows.Skip(2).Any(row => row.Width != rows[^1].Width) || (sample.IsWholeFile && rows.Any(row => row.Width != rows[^1].Width));
        if (ragged && closed)
            return true;
        if (sample.IsWholeFile && (closed || (ragged && rows.All(row => row.IsAllCounts) && rows.Any(row => row.Width > 2))))
        {
            bool mutual = closed && rows.ToDictionary(row => row.Cells[0], row => row.Cells[1..]) is var lists && lists.All(list => list.Value.All(other => lists[other].Contains(list.Key)));
            bool asLists = mutual || (ragged && rows.Any(row => row.Width > 3));
            draft.Warnings.Add($"read as {(asLists ? "lists of neighbours, but it could be edges with further columns" : "edges with further columns, but it could be lists of neighbours")}; --format adjlist or --format edgelist settles it");
            return asLists;
        }

        return false;
    }

    public static GraphFile Read(GraphDraft draft, TableSample sample)
    {
        int colonRow = FirstColonRow(sample), start = Math.Max(0, colonRow >= 0 ? colonRow : sample.FirstNumericRow);
        LineReader lines = draft.Lines;
        lines.SkipTo(start < sample.Rows.Count ? sample.Rows[start].Line : 1);
        var vertices = new NamedVertices(draft, startWithTable: false);
        var seen = new HashSet<string>(StringComparer.Ordinal);
        bool warned = false;
        draft.ListsBothEnds = true;
        while (lines.NextContent())
        {
            int colon = colonRow >= 0 ? lines.Line.IndexOf((byte)':') : -1;
            var fields = new Fields(lines.Line[(colon + 1)..], colonRow >= 0 && sample.Delimiter is Fields.Blanks or (byte)'\t' ? Fields.Loose : sample.Delimiter);
            ReadOnlySpan<byte> vertex = colonRow >= 0 ? Fields.Trim(lines.Line[..Math.Max(colon, 0)]) : fields.Next();
            if (Fields.Unquoted(vertex).IsEmpty)
                throw lines.Expected(colonRow >= 0 ? "a vertex, a colon and its neighbours" : "a vertex and its neighbours", lines.Line);
            if (!seen.Add(Fields.Text(vertex)) && !warned && (warned = true))
                draft.Warnings.Add($"line {lines.Number} lists a vertex again, and the lists were merged; if a second graph starts there, split the file");
            vertices.Add(vertex);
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

    /// <summary>The first row below any titles if the rows have the form "v: a b c"; otherwise -1.</summary>
    private static int FirstColonRow(TableSample sample)
    {
        static bool HasColon(TableSample.Row row) => row.Cells[0].EndsWith(':') || row.Cells[0].Contains(": ", StringComparison.Ordinal) || row.Cells is [_, ":", ..]
            || (string.Join(' ', row.Cells).Split(':') is [var vertex, _] && TableSample.Count(vertex) >= 0);
        int first = sample.Rows.FindIndex(row => HasColon(row) && TableSample.IsNumber(row.Cells[0].Split(':')[0]) == TableSample.IsNumber(sample.Rows[^1].Cells[0].Split(':')[0]));
        return first is >= 0 and <= FormatDetector.MaxTitleLines && 10 * sample.Rows.Skip(first).Count(HasColon) > 9 * (sample.Rows.Count - first) ? first : -1;
    }
}
