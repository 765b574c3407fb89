namespace DomSet.Formats;

/// <summary>
/// Recognises the set covers that open with two bare counts, by whether their lists add up to those counts.
/// </summary>
internal static class SetListDetector
{
    /// <summary>So many lists with the length that they announce are no chance.</summary>
    private const int FewestLists = 3;

    /// <summary>OR-Library's railway files: rows and columns, then each column's cost, length and rows.</summary>
    public static Reading? AssessRail(TableSample sample, GraphDraft draft, bool forced)
    {
        if (HeaderOf(sample, forced) is not { } header)
            return null;
        List<SampleRow> lists = header.Body;
        bool fits = lists.Count >= FewestLists
            && (sample.IsWholeFile ? lists.Count == header.Second : lists.Count < header.Second)
            && lists.Exists(row => row.Width > 3)
            && lists.TrueForAll(row => Cells.Count(row[1]) == row.Width - 2 && AreWithin(row.Texts.Skip(2), header.First));
        return forced || fits
            ? new Reading("an OR-Library cover", "--format rail", Support.Clear, () => OrLibraryReader.ReadRail(draft, header.Line))
            : null;
    }

    /// <summary>
    /// OR-Library's other files: rows and columns, all costs, then each row's length on a line, and its columns.
    /// </summary>
    public static Reading? AssessScp(TableSample sample, GraphDraft draft, bool forced)
    {
        if (HeaderOf(sample, forced) is not { } header)
            return null;
        return forced || HasScpLists(header, sample.IsWholeFile)
            ? new Reading("an OR-Library cover", "--format scp", Support.Clear, () => OrLibraryReader.ReadScp(draft, header.Line))
            : null;
    }

    /// <summary>Vertices and sets, then one set a line. Triples look much like weighted edges.</summary>
    public static Reading? AssessHittingSet(TableSample sample, GraphDraft draft, bool forced)
    {
        if (HeaderOf(sample, forced) is not { } header)
            return null;
        Support? support = forced || draft.Lines.Input.IsNamed(".hgr")
            ? Support.Clear
            : SupportOfSets(header, sample.IsWholeFile);
        return support is null
            ? null
            : new Reading("a hitting set", "--format hgr", support.Value,
                () => HittingSetReader.ReadBare(draft, header.Line));
    }

    private static Header? HeaderOf(TableSample sample, bool forced)
    {
        int first = forced ? sample.Rows.FindIndex(row => row.StartsWithNumbers) : sample.FirstNumericRow;
        if (first < 0)
            return null;
        SampleRow row = sample.Rows[first];
        bool isHeader = forced || (row.Width == 2 && row.IsAllCounts);
        return isHeader ? new Header(row.Line, Cells.Count(row[0]), Cells.Count(row[1]), sample.Rows[(first + 1)..]) : null;
    }

    private static bool AreWithin(IEnumerable<string> cells, long highest) =>
        cells.Select(Cells.Count).All(number => number >= 1 && number <= highest);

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

    private static Support? SupportOfSets(Header header, bool isWholeFile)
    {
        List<SampleRow> sets = header.Body;
        bool fits = sets.Count >= FewestLists && (isWholeFile ? sets.Count == header.Second : sets.Count < header.Second)
            && sets.Exists(row => row.Width > 2)
            && sets.TrueForAll(row => AreWithin(row.Texts, header.First) && row.Texts.Distinct().Count() == row.Width);
        if (!fits)
            return null;
        if (sets.Exists(row => row.Width is 1 or > 3) && sets.Exists(row => row.Width != sets[0].Width))
            return sets.DistinctBy(row => row[0]).Count() < sets.Count ? Support.Probable : null;

        // Weights up to the vertex count would have met one of their own ends in so many rows, or would reach less far.
        bool spansVertices = 2 * sets.Max(row => Cells.Count(row[2])) > sets.Max(row => Cells.Count(row[0]));
        bool isLong = sets.Count >= FewestLists * new ColumnProfile(sets, 2).Values.Count && sets.Count > header.First;
        return spansVertices && isLong ? Support.Possible : null;
    }

    private sealed record Header(long Line, long First, long Second, List<SampleRow> Body);
}
