using Row = DomSet.Formats.TableSample.Row;

namespace DomSet.Formats;

/// <summary>Recognises METIS by what no edge list does by chance: line u names v exactly when line v names u.</summary>
internal static class MetisDetector
{
    public static MetisLayout? Detect(TableSample sample, GraphDraft draft, bool forced)
    {
        int start = sample.Rows.FindIndex(row => row.StartsWithNumbers);
        if (start is < 0 or > FormatDetector.MaxTitleLines || ParseHeader(sample.Rows[start]) is not { } header)
        {
            const string Fault = "expected a METIS header: vertices, edges, and optionally the format and the weight count";
            return forced ? throw draft.Lines.ErrorAt(sample.Rows.FirstOrDefault()?.Line ?? 0, Fault) : null;
        }

        List<Row> body = sample.Rows[(start + 1)..];
        bool couldBeEdges = body.Count > 0 && body[0].Width is 2 or 3 && body.TrueForAll(row => row.Width == body[0].Width);
        foreach (MetisLayout layout in new[] { header, header with { SkipsBlankLines = true } })
        {
            if (Lists(layout, sample, body) is not { } lists || CountMutual(lists) is not { } mutual)
                continue;

            // The last vertex's blank line may have been trimmed.
            bool complete = mutual == 2 * layout.Edges && lists.Count + (body.Count > 0 ? 1 : 0) >= layout.Vertices;
            bool convincing = sample.IsWholeFile ? complete || (mutual > 0 && !couldBeEdges) : mutual > 0 || !couldBeEdges;
            if (!forced && convincing && couldBeEdges && body.Count == layout.Edges)
                draft.WarnOfOtherReading("METIS", "an edge list under an 'n m' header", "--format metis or --format edgelist");
            if (forced || convincing)
                return layout;
        }

        return forced || (!couldBeEdges && LooksDamaged(header, body)) ? header : null;
    }

    /// <summary>Ragged rows under a fitting header are a damaged METIS file, whose reader will name the fault.</summary>
    private static bool LooksDamaged(MetisLayout header, List<Row> body)
    {
        bool fits = header.Vertices > 2 && body.Count > 2 && body.Count <= header.Vertices + 1 && body.TrueForAll(row => row.IsAllCounts);
        bool couldBeAdjacencyList = body.DistinctBy(row => row.Cells[0]).Count() == body.Count && header.Edges <= header.Vertices;
        return fits && body.Exists(row => row.Width is 1 or > 3) && !couldBeAdjacencyList;
    }

    private static MetisLayout? ParseHeader(Row row)
    {
        if (row.Width is < 2 or > 4 || !row.IsAllCounts)
            return null;
        long[] numbers = Array.ConvertAll(row.Cells, TableSample.Count);
        long flags = numbers.ElementAtOrDefault(2), weights = Math.Max(1, numbers.ElementAtOrDefault(3));
        if (flags is not (0 or 1 or 10 or 11 or 100 or 101 or 110 or 111) || weights >= 1000)
            return null;
        return new MetisLayout(row.Line, numbers[0], numbers[1])
        {
            HasSizes = flags >= 100,
            VertexWeights = flags / 10 % 10 == 1 ? (int)weights : 0,
            HasEdgeWeights = flags % 10 == 1,
        };
    }

    /// <summary>How many entries name a sampled vertex, or null if one of those is not returned.</summary>
    private static int? CountMutual(List<HashSet<long>> lists)
    {
        int mutual = 0;
        for (int vertex = 1; vertex <= lists.Count; vertex++)
        {
            foreach (long neighbor in lists[vertex - 1].Where(neighbor => neighbor <= lists.Count))
            {
                if (neighbor == vertex || !lists[(int)neighbor - 1].Contains(vertex))
                    return null;
                mutual++;
            }
        }

        return mutual;
    }

    /// <summary>The sampled vertices' neighbours, or null if the rows cannot have this layout.</summary>
    private static List<HashSet<long>>? Lists(MetisLayout layout, TableSample sample, List<Row> body)
    {
        int leading = (layout.HasSizes ? 1 : 0) + layout.VertexWeights, step = layout.HasEdgeWeights ? 2 : 1;
        IEnumerable<long> blanks = layout.SkipsBlankLines ? [] : sample.BlankLines.Where(line => line > layout.HeaderLine);
        var lists = new List<HashSet<long>>();
        foreach (Row row in body.Concat(blanks.Select(line => new Row(line, []))).OrderBy(row => row.Line))
        {
            if (lists.Count >= layout.Vertices && row.Width == 0)
                continue;
            HashSet<long> neighbors = [.. row.Cells.Skip(leading).Where((_, index) => index % step == 0).Select(TableSample.Count)];
            if (lists.Count >= layout.Vertices || row.Width < leading || neighbors.Any(neighbor => neighbor < 1 || neighbor > layout.Vertices))
                return null;
            lists.Add(neighbors);
        }

        return lists;
    }
}
