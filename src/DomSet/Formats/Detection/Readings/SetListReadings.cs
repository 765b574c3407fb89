namespace DomSet.Formats;

/// <summary>
/// Recognises the set covers that open with two bare counts, by whether their lists add up to those counts.
/// </summary>
internal static class SetListReadings
{
    /// <summary>So many lists with the length that they announce are no chance.</summary>
    private const int FewestLists = 3;

    private const double Clear = -Reading.Decisive - Reading.Margin;

    /// <summary>
    /// Ragged sets are a little likelier than ragged edges, and triples a little less likely than weighted ones.
    /// </summary>
    private const double RaggedSets = 10;
    private const double Triples = 3;

    public static IEnumerable<Reading> Of(Table table)
    {
        TableSample sample = table.Sample;
        GraphDraft draft = table.Draft;
        int first = table.IsForced ? sample.Rows.FindIndex(row => row.StartsWithNumbers) : sample.FirstNumericRow;
        if (first < 0 || !(table.IsForced || sample.Rows[first] is { Width: 2, IsAllCounts: true }))
            yield break;
        SampleRow row = sample.Rows[first];
        var header = new Header(Cells.Count(row[0]), Cells.Count(row[1]), sample.Rows[(first + 1)..]);
        if (table.IsForced || HasRailLists(header, sample.IsWholeFile))
            yield return Create(GraphFormat.Rail, "an OR-Library cover", Clear, () => OrLibraryReader.ReadRail(draft, row.Line));
        if (table.IsForced || HasScpLists(header, sample.IsWholeFile))
            yield return Create(GraphFormat.Scp, "an OR-Library cover", Clear, () => OrLibraryReader.ReadScp(draft, row.Line));
        if ((table.IsForced || table.IsNamed(".hgr") ? -Reading.Signed : CostOfSets(header, sample.IsWholeFile)) is { } cost)
            yield return Create(GraphFormat.HittingSet, "a hitting set", cost, () => HittingSetReader.ReadBare(draft, row.Line));

        Reading Create(GraphFormat format, string name, double bits, Func<GraphFile> read) =>
            new(format, name, first, first + 1, read) { Cost = bits };
    }

    /// <summary>OR-Library's railway files: rows and columns, then each column's cost, length and rows.</summary>
    private static bool HasRailLists(Header header, bool isWholeFile) =>
        header.HasListsForSecond(isWholeFile) && header.Body.Exists(row => row.Width > 3)
        && header.Body.TrueForAll(row => Cells.Count(row[1]) == row.Width - 2 && AreWithin(row.Texts.Skip(2), header.First));

    private static bool AreWithin(IEnumerable<string> cells, long highest) =>
        cells.Select(Cells.Count).All(number => number >= 1 && number <= highest);

    /// <summary>
    /// OR-Library's other files: rows and columns, all costs, then each row's length on a line, and its columns.
    /// </summary>
    private static bool HasScpLists(Header header, bool isWholeFile)
    {
        long left = header.Second;
        int lists = 0;
        foreach (SampleRow row in header.Body)
        {
            bool startsList = left == 0;
            if (startsList)
            {
                left = Cells.Count(row[0]) + 1;
                lists++;
            }

            left -= row.Width;
            if (left < 0 || (lists > 0 && !AreWithin(row.Texts, header.Second)))
                return false;
        }

        bool isRagged = header.Body.Exists(row => row.Width != header.Body[0].Width);
        return lists >= FewestLists && isRagged
            && (isWholeFile ? left == 0 && lists == header.First : lists <= header.First);
    }

    /// <summary>Vertices and sets, then one set a line. Triples look much like weighted edges.</summary>
    private static double? CostOfSets(Header header, bool isWholeFile)
    {
        List<SampleRow> sets = header.Body;
        bool fits = header.HasListsForSecond(isWholeFile) && sets.Exists(row => row.Width > 2)
            && sets.TrueForAll(row => AreWithin(row.Texts, header.First) && row.Texts.Distinct().Count() == row.Width);
        if (!fits)
            return null;
        if (sets.Exists(row => row.Width is 1 or > 3) && sets.Exists(row => row.Width != sets[0].Width))
            return sets.DistinctBy(row => row[0]).Count() < sets.Count ? RaggedSets : null;

        // Weights up to the vertex count would have met one of their own ends in so many rows, or would reach less far.
        bool spansVertices = 2 * sets.Max(row => Cells.Count(row[2])) > sets.Max(row => Cells.Count(row[0]));
        bool isLong = sets.Count >= FewestLists * new ColumnProfile(sets, 2).Values.Count && sets.Count > header.First;
        return spansVertices && isLong ? Triples : null;
    }

    private sealed record Header(long First, long Second, List<SampleRow> Body)
    {
        public bool HasListsForSecond(bool isWholeFile) =>
            Body.Count >= FewestLists && (isWholeFile ? Body.Count == Second : Body.Count < Second);
    }
}
