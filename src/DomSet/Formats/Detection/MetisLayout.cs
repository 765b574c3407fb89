namespace DomSet.Formats;

/// <summary>A METIS header, and whether the file's blank lines are isolated vertices, as the format says, or only spacing.</summary>
internal sealed record MetisLayout(long HeaderLine, long Vertices, long Edges, bool HasSizes, int VertexWeights, bool HasEdgeWeights, bool SkipsBlankLines)
{
    private int LeadingFields => (HasSizes ? 1 : 0) + VertexWeights;

    public static MetisLayout? Detect(TableSample sample, GraphDraft draft, bool forced)
    {
        int start = sample.Rows.FindIndex(row => row.StartsWithNumbers);
        if (start is < 0 or > FormatDetector.MaxTitleLines || ParseHeader(sample.Rows[start]) is not { } layout)
            return forced ? throw draft.Lines.ErrorAt(sample.Rows.FirstOrDefault()?.Line ?? 0, "expected a METIS header: vertices, edges, and optionally the format and the weight count") : null;

        List<TableSample.Row> body = sample.Rows[(start + 1)..];
        bool uniform = body.Count > 0 && body.All(row => row.Width == body[0].Width) && body[0].Width is 2 or 3;
        foreach (MetisLayout candidate in (ReadOnlySpan<MetisLayout>)[layout, layout with { SkipsBlankLines = true }])
        {
            if (candidate.Lists(sample, body) is not { } lists || !IsMutual(lists, out int pairs))
                continue;
            bool complete = sample.IsWholeFile && lists.Count + 1 >= layout.Vertices && pairs == 2 * layout.Edges && (body.Count > 0 || lists.Count == layout.Vertices);
            if (!forced && !complete && (pairs == 0 || (uniform && sample.IsWholeFile)) && (uniform || sample.IsWholeFile))
                continue;
            if (!forced && uniform && body.Count == layout.Edges)
                draft.Warnings.Add("read as METIS, but it could be an edge list under an 'n m' header; --format metis or --format edgelist settles it");
            return candidate;
        }

        // Ragged rows under a fitting header are a damaged METIS file, whose reader names the fault, and no edge list.
        bool damaged = !uniform && body.Count > 2 && body.Any(row => row.Width is 1 or > 3) && layout.Vertices > 2 && body.Count <= layout.Vertices + 1 && body.All(row => row.IsAllCounts)
            && (body.DistinctBy(row => row.Cells[0]).Count() < body.Count || layout.Edges > layout.Vertices);
        return forced || damaged ? layout : null;
    }

    private static MetisLayout? ParseHeader(TableSample.Row row)
    {
        if (row.Width is < 2 or > 4 || !row.IsAllCounts)
            return null;
        long[] numbers = [.. row.Cells.Select(TableSample.Count)];
        long flags = row.Width > 2 ? numbers[2] : 0, weights = row.Width > 3 ? numbers[3] : 1;
        return flags is 0 or 1 or 10 or 11 or 100 or 101 or 110 or 111 && weights < 1000
            ? new MetisLayout(row.Line, numbers[0], numbers[1], flags >= 100, flags / 10 % 10 == 1 ? (int)Math.Max(weights, 1) : 0, flags % 10 == 1, false)
            : null;
    }

    private static bool IsMutual(List<HashSet<long>> lists, out int pairs)
    {
        pairs = 0;
        for (int vertex = 0; vertex < lists.Count; vertex++)
        {
            foreach (long neighbor in lists[vertex].Where(neighbor => neighbor <= lists.Count))
            {
                if (neighbor == vertex + 1 || !lists[(int)neighbor - 1].Contains(vertex + 1))
                    return false;
                pairs++;
            }
        }

        return true;
    }

    /// <summary>The sampled vertices' neighbours, or null if the rows cannot be this layout.</summary>
    private List<HashSet<long>>? Lists(TableSample sample, List<TableSample.Row> body)
    {
        IEnumerable<TableSample.Row> blanks = SkipsBlankLines ? [] : sample.BlankLines.Where(line => line > HeaderLine).Select(line => new TableSample.Row(line, []));
        var lists = new List<HashSet<long>>();
        foreach (TableSample.Row row in body.Concat(blanks).OrderBy(row => row.Line))
        {
            HashSet<long> neighbors = [.. row.Cells.Skip(LeadingFields).Where((_, index) => !HasEdgeWeights || index % 2 == 0).Select(TableSample.Count)];
            if (lists.Count >= Vertices && row.Width == 0)
                continue;
            if (lists.Count >= Vertices || row.Width < LeadingFields || neighbors.Any(neighbor => neighbor < 1 || neighbor > Vertices))
                return null;
            lists.Add(neighbors);
        }

        return lists;
    }
}
