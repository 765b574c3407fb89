namespace DomSet.Formats;

/// <summary>Recognises METIS by what no edge list does by chance: line u names v exactly when line v names u.</summary>
internal static class MetisReadings
{
    private const int MostWeights = 1000;
    private const double Clear = -Reading.Decisive;
    private const double Damaged = -Reading.Margin;
    private const double Probable = -2;
    private const double Possible = 3;

    public static IEnumerable<Reading> Of(Table table)
    {
        TableSample sample = table.Sample;
        int start = sample.Rows.FindIndex(row => row.StartsWithNumbers);
        if (!table.Allows(GraphFormat.Metis) || start is < 0 or > TableSample.MaxTitleLines
            || ParseHeader(sample.Rows[start]) is not { } header)
        {
            return [];
        }

        List<SampleRow> body = sample.Rows[(start + 1)..];
        bool couldBeEdges = body.Count > 0 && body[0].Width is 2 or 3 && body.TrueForAll(row => row.Width == body[0].Width);
        foreach (MetisLayout layout in Variants(header))
        {
            if (Lists(layout, sample, body) is not { } lists || CountMutual(lists, layout) is not { } mutual)
                continue;
            double? cost = sample.IsWholeFile
                ? CostOfWhole(layout, body, lists, mutual, couldBeEdges)
                : CostOfHead(layout, lists, mutual, couldBeEdges);
            if (table.IsForced || cost is not null)
                return [Create(layout, cost ?? 0)];
        }

        return table.IsForced || (!couldBeEdges && LooksDamaged(header, body)) ? [Create(header, Damaged)] : [];

        Reading Create(MetisLayout layout, double cost) =>
            new Reading(GraphFormat.Metis, "METIS", start, start + 1, () => MetisReader.Read(table.Draft, layout))
                .Weigh(cost).Weigh(-Reading.Signed, table.IsNamed(".metis"));
    }

    /// <summary>
    /// The 10th DIMACS challenge uses the format 100 for multigraphs, where METIS has it announce vertex sizes.
    /// </summary>
    private static IEnumerable<MetisLayout> Variants(MetisLayout header)
    {
        yield return header;
        yield return header with { SkipsBlankLines = true };
        if (header is { HasSizes: true, VertexWeights: 0, HasEdgeWeights: false })
            yield return header with { HasSizes = false, IsMultigraph = true };
    }

    private static double? CostOfWhole(MetisLayout layout, List<SampleRow> body, List<long[]> lists, int mutual,
        bool couldBeEdges)
    {
        // The last vertex's blank line may have been trimmed.
        bool isComplete = layout.FitsEntries(mutual) && lists.Count + (body.Count > 0 ? 1 : 0) >= layout.Vertices;
        if (!isComplete && (mutual == 0 || couldBeEdges))
            return null;
        return couldBeEdges && body.Count == layout.Edges ? Probable : Clear;
    }

    /// <summary>
    /// The first vertices of a bipartite graph name only later ones. Then the length of their lines must do.
    /// </summary>
    private static double? CostOfHead(MetisLayout layout, List<long[]> lists, int mutual, bool couldBeEdges)
    {
        if (mutual > 0 || !couldBeEdges)
            return Clear;
        bool isRegular = lists[0].Length * layout.Vertices == 2 * layout.Edges;
        if (!isRegular)
            return Possible;
        return lists[0].Length > 2 ? Clear : Possible;
    }

    /// <summary>Ragged rows under a fitting header are a damaged METIS file, whose reader will name the fault.</summary>
    private static bool LooksDamaged(MetisLayout header, List<SampleRow> body)
    {
        bool fits = header.Vertices > 2 && body.Count > 2 && body.Count <= header.Vertices + 1
            && body.TrueForAll(row => row.IsAllCounts);
        bool couldBeAdjacencyList = body.DistinctBy(row => row[0]).Count() == body.Count && header.Edges <= header.Vertices;
        return fits && body.Exists(row => row.Width is 1 or > 3) && !couldBeAdjacencyList;
    }

    private static MetisLayout? ParseHeader(SampleRow row)
    {
        if (row.Width is < 2 or > 4 || !row.IsAllCounts)
            return null;
        long[] numbers = row.Counts;
        long flags = numbers.ElementAtOrDefault(2);
        long weights = Math.Max(1, numbers.ElementAtOrDefault(3));
        if (flags is not (0 or 1 or 10 or 11 or 100 or 101 or 110 or 111) || weights >= MostWeights)
            return null;
        return new MetisLayout(row.Line, numbers[0], numbers[1])
        {
            HasSizes = flags >= 100,
            VertexWeights = flags / 10 % 10 == 1 ? (int)weights : 0,
            HasEdgeWeights = flags % 10 == 1,
        };
    }

    /// <summary>How many entries name a sampled vertex, or null if one of those is not returned.</summary>
    private static int? CountMutual(List<long[]> lists, MetisLayout layout)
    {
        int mutual = 0;
        for (int vertex = 1; vertex <= lists.Count; vertex++)
        {
            foreach (long neighbor in lists[vertex - 1].Where(neighbor => neighbor <= lists.Count))
            {
                if ((neighbor == vertex && !layout.IsMultigraph) || Array.BinarySearch(lists[(int)neighbor - 1], vertex) < 0)
                    return null;
                mutual++;
            }
        }

        return mutual;
    }

    /// <summary>The sampled vertices' neighbours in ascending order, or null if the rows cannot have this layout.</summary>
    private static List<long[]>? Lists(MetisLayout layout, TableSample sample, List<SampleRow> body)
    {
        int leading = (layout.HasSizes ? 1 : 0) + layout.VertexWeights;
        int step = layout.HasEdgeWeights ? 2 : 1;
        IEnumerable<long> blanks = layout.SkipsBlankLines ? [] : sample.BlankLines.Where(line => line > layout.HeaderLine);
        var lists = new List<long[]>();
        foreach (SampleRow row in body.Concat(blanks.Select(line => new SampleRow(line, []))).OrderBy(row => row.Line))
        {
            if (lists.Count >= layout.Vertices && row.Width == 0)
                continue;
            IEnumerable<long> listed = row.Texts.Skip(leading).Where((_, index) => index % step == 0).Select(Cells.Count);
            long[] neighbors = [.. (layout.IsMultigraph ? listed : listed.Distinct()).Order()];
            if (lists.Count >= layout.Vertices || row.Width < leading
                || neighbors.Any(neighbor => neighbor < 1 || neighbor > layout.Vertices))
            {
                return null;
            }

            lists.Add(neighbors);
        }

        return lists;
    }
}
