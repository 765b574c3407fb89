namespace DomSet.Formats;

/// <summary>
/// A vertex and the number of its neighbours, and then those. GAL, of PySAL and GeoDa, has them in one row, and
/// NetworkX's multiline list in one row each.
/// </summary>
internal static class CountedListReader
{
    /// <summary>The vertices that the first line of a GAL or GWT file declares: "n", or "0 n layer column"; or null.</summary>
    public static long? DeclaredBy(SampleRow row) => row switch
    {
        { Width: 1, IsAllCounts: true } => row.Counts[0],
        { Texts: ["0", var count, var layer, _, ..] } when Cells.Count(count) >= 0 && layer is not ['{', ..]
            && Cells.IsWord(row.Texts[^1]) =>
            Cells.Count(count),
        _ => null,
    };

    /// <summary>It is GAL if the number of vertices is <paramref name="declared"/>.</summary>
    public static GraphFile Read(GraphDraft draft, TableSample sample, int firstRow, long? declared)
    {
        LineReader lines = draft.Lines;
        RowReader row = sample.ReadFrom(sample.LineOf(firstRow));
        var vertices = new NamedVertices(draft, startWithTable: false);
        draft.ListsBothEnds = declared is not null;
        long lists = 0;
        for (; row.Next(); lists++)
        {
            if (row.Filled != 2 || !Fields.TryCount(row[1], out long length))
                throw lines.Expected("a vertex and the number of its neighbours", row.Whole);
            byte[] vertex = row[0].ToArray();
            draft.AddFirstEnd(vertices.Add(vertex));
            for (long read = 0; read < length;)
            {
                if (!row.Next())
                    throw lines.Error("the file ends within a list of neighbours: it is cut off");
                if (declared is not null && row.Filled != length)
                    throw lines.Error($"the row has {row.Filled} neighbours, but the line above announces {length}");
                if (draft.Rule is { } rule)
                    PrintedAttributes.Pass(row.Whole, rule);
                for (int column = 0; column < (declared is null ? 1 : length); column++, read++)
                    vertices.AddEdge(vertex, row[column], undirected: false);
            }
        }

        if (lists < declared)
            throw lines.Error($"the header declares {declared} vertices, but the file ends after {lists}: it is cut off");
        if (lists > declared)
            draft.Warnings.Add($"the header declares {declared} vertices, but the file lists {lists}");
        return draft.Finish(GraphFormat.AdjacencyList, declared is null ? "multiline adjacency list" : "GAL neighbours",
            vertices.Finish(null));
    }
}
