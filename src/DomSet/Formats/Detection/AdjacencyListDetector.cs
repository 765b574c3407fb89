namespace DomSet.Formats;

/// <summary>Tells lists of neighbours from edges with further columns. In the lists, no vertex starts two rows.</summary>
internal static class AdjacencyListDetector
{
    /// <summary>An edge with a weight has three cells, so more speak for a list.</summary>
    private const int WidestEdge = 3;
    private const double NearlyAll = 0.9;

    public static Reading? Assess(TableSample sample, GraphDraft draft, bool forced)
    {
        Support? support = forced || FirstColonRow(sample) >= 0 ? Support.Clear : SupportWithoutColons(sample, draft);
        return support is null
            ? null
            : new Reading("lists of neighbours", "--format adjlist", support.Value,
                () => AdjacencyListReader.Read(draft, sample, FirstColonRow(sample)));
    }

    /// <summary>The first row below any titles if nearly all rows have the form "v: a b c"; otherwise -1.</summary>
    public static int FirstColonRow(TableSample sample)
    {
        int first = sample.Rows.FindIndex(row => HasColon(row) && IsNumbered(row) == IsNumbered(sample.Rows[^1]));
        if (first is < 0 or > TableSample.MaxTitleLines)
            return -1;
        return sample.Rows.Skip(first).Count(HasColon) > NearlyAll * (sample.Rows.Count - first) ? first : -1;

        static bool IsNumbered(SampleRow row) => Cells.IsNumber(row[0].Split(':')[0]);
    }

    private static Support? SupportWithoutColons(TableSample sample, GraphDraft draft)
    {
        List<SampleRow> rows = sample.Rows[Math.Max(0, sample.FirstNumericRow)..];
        HashSet<string> heads = [.. rows.Select(row => row[0])];
        if (rows.Count < 2 || heads.Count < rows.Count || rows.TrueForAll(row => row.Width == 1) || IsPlainlyEdges(rows)
            || draft.Rule is not null)
        {
            return null;
        }

        // The first two rows of a long file may be a header.
        bool isRagged = rows.Skip(sample.IsWholeFile ? 0 : 2).Any(row => row.Width != rows[^1].Width);
        bool isOfOneKind = rows.TrueForAll(row => row.IsAllCounts == rows[0].IsAllCounts);
        if (draft.IsCover && isRagged && isOfOneKind && draft.Options.HasHeader != true
            && !rows.Exists(row => row.Texts.Any(Cells.HasFraction)))
        {
            return Support.Clear;
        }

        if (!sample.IsWholeFile)
            return isRagged && isOfOneKind && rows.Exists(row => row.Width is 1 or > WidestEdge) ? Support.Clear : null;

        // In a whole list, every neighbour has a row of its own. A column of weights rarely passes that test.
        if (rows.TrueForAll(row => row.Texts.All(heads.Contains)))
            return isRagged ? Support.Clear : IsMutual(rows) ? Support.Probable : Support.Possible;
        if (!isRagged || !rows.TrueForAll(row => row.IsAllCounts) || !rows.Exists(row => row.Width > 2))
            return null;
        return rows.Exists(row => row.Width > WidestEdge) ? Support.Probable : Support.Possible;
    }

    /// <summary>Pairs, perhaps under lines with n and m; or anything under column names.</summary>
    private static bool IsPlainlyEdges(List<SampleRow> rows) =>
        rows.SkipWhile((row, index) => index < 2 && row.Width == 1).All(row => row.Width == 2)
        || rows.Take(3).Any(row => ColumnNames.FindEnds(row.Texts) is not null);

    private static bool IsMutual(List<SampleRow> rows)
    {
        Dictionary<string, string[]> lists = rows.ToDictionary(row => row[0], row => row.Texts[1..]);
        return lists.All(list => list.Value.All(other => lists[other].Contains(list.Key)));
    }

    // Names can hold colons too, so one counts only before a blank, or as the only one and after a number.
    private static bool HasColon(SampleRow row) =>
        row[0].EndsWith(':') || row[0].Contains(": ", StringComparison.Ordinal) || row[1] == ":"
        || (string.Join(' ', row.Texts).Split(':') is [var vertex, _] && Cells.Count(vertex) >= 0);
}
