using Row = DomSet.Formats.TableSample.Row;

namespace DomSet.Formats;

/// <summary>Tells lists of neighbours from edges with further columns. In the lists, no vertex starts two rows.</summary>
internal static class AdjacencyListDetector
{
    public static bool Matches(TableSample sample, GraphDraft draft)
    {
        if (FirstColonRow(sample) >= 0)
            return true;
        List<Row> rows = sample.Rows[Math.Max(0, sample.FirstNumericRow)..];
        HashSet<string> heads = [.. rows.Select(row => row.Cells[0])];
        if (rows.Count < 2 || heads.Count < rows.Count || rows.TrueForAll(row => row.Width == 1) || IsPlainlyEdges(rows))
            return false;

        // The first two rows of a long file may be a header.
        bool ragged = rows.Skip(sample.IsWholeFile ? 0 : 2).Any(row => row.Width != rows[^1].Width);
        if (!sample.IsWholeFile)
            return ragged && rows.Exists(row => row.Width is 1 or > 3) && rows.TrueForAll(row => row.IsAllCounts == rows[0].IsAllCounts);

        // In a whole list, every neighbour has a row of its own. A column of weights rarely passes that test.
        bool closed = rows.TrueForAll(row => row.Cells.All(heads.Contains));
        if (ragged && closed)
            return true;
        if (!closed && !(ragged && rows.TrueForAll(row => row.IsAllCounts) && rows.Exists(row => row.Width > 2)))
            return false;

        bool asLists = closed ? IsMutual(rows) : rows.Exists(row => row.Width > 3);
        string[] readings = ["lists of neighbours", "edges with further columns"];
        draft.WarnOfOtherReading(readings[asLists ? 0 : 1], readings[asLists ? 1 : 0], "--format adjlist or --format edgelist");
        return asLists;
    }

    /// <summary>The first row below any titles if nearly all rows have the form "v: a b c"; otherwise -1.</summary>
    public static int FirstColonRow(TableSample sample)
    {
        static bool IsNumbered(Row row) => TableSample.IsNumber(row.Cells[0].Split(':')[0]);
        int first = sample.Rows.FindIndex(row => HasColon(row) && IsNumbered(row) == IsNumbered(sample.Rows[^1]));
        if (first is < 0 or > FormatDetector.MaxTitleLines)
            return -1;
        return sample.Rows.Skip(first).Count(HasColon) > 0.9 * (sample.Rows.Count - first) ? first : -1;
    }

    /// <summary>Pairs, perhaps under lines with n and m; or anything under column names.</summary>
    private static bool IsPlainlyEdges(List<Row> rows) =>
        rows.SkipWhile((row, index) => index < 2 && row.Width == 1).All(row => row.Width == 2)
        || rows.Take(3).Any(row => ColumnNames.FindEnds(row.Cells) is not null);

    private static bool IsMutual(List<Row> rows)
    {
        Dictionary<string, string[]> lists = rows.ToDictionary(row => row.Cells[0], row => row.Cells[1..]);
        return lists.All(list => list.Value.All(other => lists[other].Contains(list.Key)));
    }

    // Names can hold colons too, so one counts only before a blank, or as the only one and after a number.
    private static bool HasColon(Row row) =>
        row.Cells[0].EndsWith(':') || row.Cells[0].Contains(": ", StringComparison.Ordinal) || row.Cells is [_, ":", ..]
        || (string.Join(' ', row.Cells).Split(':') is [var vertex, _] && TableSample.Count(vertex) >= 0);
}
