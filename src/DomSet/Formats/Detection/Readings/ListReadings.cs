namespace DomSet.Formats;

/// <summary>
/// The readings in which a vertex has several neighbours at once: in its row, or below their count as in GAL.
/// They explain ragged rows, for which an edge list pays.
/// </summary>
internal static class ListReadings
{
    private const double Prior = 7;
    private const double Strong = 10;
    private const double Weak = 4;
    private const double NearlyAll = 0.9;

    public static IEnumerable<Reading> Of(Table table, int titles)
    {
        List<SampleRow> rows = table.Sample.Rows[titles..];
        Reading?[] readings =
            [InRows(table, titles, rows), BelowCounts(table, titles, rows), .. SifReadings.Of(table, titles, rows)];
        return readings.OfType<Reading>();
    }

    /// <summary>NetworkX opens both of its lists of neighbours with the time, and its edge lists with nothing.</summary>
    private static bool IsSigned(Table table) => table.IsNamed(".adjlist", ".multiline_adjlist")
        || table.Sample.LeadingComments.Exists(comment => comment.StartsWith("# GMT", StringComparison.Ordinal));

    private static Reading? InRows(Table table, int titles, List<SampleRow> rows)
    {
        if (!table.Allows(GraphFormat.AdjacencyList))
            return null;
        bool areSure = false;
        bool hasColons = rows.Exists(HasColon) && HasColons(rows, out areSure);
        bool isSigned = IsSigned(table);
        bool arePairs = rows.SkipWhile((row, index) => index < 2 && row is { Width: 1, IsAllCounts: true })
            .All(row => row.Width == 2);
        bool hasLists = isSigned || (rows.Count > 1 && !arePairs && rows.Exists(row => row.Width > 1));
        bool fits = (hasColons || (hasLists && rows.DistinctBy(row => row[0]).Count() == rows.Count))
            && !rows.Exists(row => row[1].StartsWith('{') || row.HasPrintedAttributes);
        if (!fits && !table.IsForced)
            return null;

        var reading = new Reading(GraphFormat.AdjacencyList, "lists of neighbours", titles, titles,
            () => AdjacencyListReader.Read(table.Draft, table.Sample, titles, hasColons))
        { Cost = Prior };
        reading.Weigh(-Reading.Signed, isSigned).Weigh(Strong, table.Draft.Rule is not null);
        reading.Weigh(Strong, TopRows.StartsWithPhrase(rows));
        return hasColons ? WeighColons(reading, table, titles, areSure) : WeighPlainRows(reading, table, rows);
    }

    private static bool HasColon(SampleRow row) => row[0].Contains(':') || row[1] == ":";

    /// <summary>A title may have a colon too, but not in the form of the rows.</summary>
    private static Reading WeighColons(Reading reading, Table table, int titles, bool areSure)
    {
        List<SampleRow> rows = table.Sample.Rows;
        static (bool, bool) FormOf(SampleRow row) => (HasColon(row), Cells.IsNumber(row[0].Split(':')[0]));
        return reading.Weigh(areSure ? -2 * Reading.Decisive : -Strong)
            .Weigh(2 * Strong, FormOf(rows[titles]) != FormOf(rows[^1]))
            .Weigh(Strong, titles > 0 && FormOf(rows[titles - 1]) == FormOf(rows[^1]));
    }

    private static Reading WeighPlainRows(Reading reading, Table table, List<SampleRow> rows)
    {
        // In a whole list, every neighbour has a row of its own. A column of weights rarely passes that test.
        HashSet<string> heads = [.. rows.Select(row => row[0])];
        bool isRagged = rows.Exists(row => row.Width != rows[0].Width);
        bool isClosed = table.Sample.IsWholeFile && rows.TrueForAll(row => row.Texts.All(heads.Contains));
        bool hasValues = !isClosed
            && rows.Exists(row => row.Texts.Skip(1).Any(cell => cell.Length == 0 || Cells.HasFraction(cell)));
        bool repeatsInRow = rows.Exists(row => row.Texts.Skip(1).Distinct().Count() < row.Width - 1);
        reading.Weigh(Strong, hasValues || repeatsInRow);
        if (table.Draft.IsCover)
            return reading.Weigh(isRagged ? -Strong : -Weak).Weigh(Strong, ColumnNames.FindEnds(rows[0].Texts) is not null);
        if (isClosed)
            return reading.Weigh(isRagged || IsMutual(rows) ? -Strong : -Weak);
        bool isGuessed = table is { IsForced: false, Sample.IsWholeFile: true } && !IsSigned(table);
        if (isGuessed && rows.Exists(row => row.Texts.Any(Cells.IsWord)))
        {
            reading.Doubts.Add(
                "the rows were read as lists of neighbours, but some of those have no row; --format adjlist settles it");
        }

        return reading.Weigh(Weak, table.Sample.IsWholeFile || !isRagged).Weigh(Strong, !isRagged);
    }

    /// <summary>
    /// Names can hold colons too. One is surely the end of a head before a blank or after a number. Without either, it is
    /// if it is the row's only one, the heads before it differ, and the rows are ragged or share what stands behind it.
    /// </summary>
    private static bool HasColons(List<SampleRow> rows, out bool areSure)
    {
        List<string[]> parts = rows.ConvertAll(row => string.Join(' ', row.Texts).Split(':'));
        static bool IsSetOff(SampleRow row) =>
            row[0].EndsWith(':') || row[1] == ":"
                || (row[0].Split(": ") is [var head, _, ..] && head.AsSpan().IndexOfAny("([{") < 0);

        int sure = rows.Where((row, at) => IsSetOff(row) || (parts[at] is [var head, _] && Cells.Count(head) >= 0)).Count();

        // A table of pairs names a head again and again, and its rows are even.
        bool arePairs = rows.TrueForAll(row => row.Width == 2 && !row[0].EndsWith(':') && row[1] != ":")
            && rows.DistinctBy(row => row[0]).Count() < rows.Count;
        areSure = sure > NearlyAll * rows.Count && !arePairs;
        bool haveOneEach = parts.TrueForAll(row => row is [{ Length: > 0 }, _]) && rows.TrueForAll(row => row[0].Contains(':'));
        if (areSure || rows.Count < 2 || !haveOneEach)
            return areSure;
        HashSet<string> items = [.. rows.SelectMany(row => row.Texts.Skip(1))];
        bool areLists = rows.Exists(row => row.Width != rows[0].Width || items.Contains(row[0].Split(':')[1]));
        return parts.DistinctBy(row => row[0]).Count() == rows.Count && (sure > 0 || items.Count == 0 || areLists);
    }

    private static bool IsMutual(List<SampleRow> rows)
    {
        ILookup<string, string> lists = rows.SelectMany(row => row.Texts.Skip(1).Select(other => (row[0], other)))
            .ToLookup(pair => pair.Item1, pair => pair.other);
        return lists.All(list => list.All(other => lists[other].Contains(list.Key)));
    }

    /// <summary>GAL has the neighbours in one row, and a line of counts on top; NetworkX has a row for each.</summary>
    private static Reading? BelowCounts(Table table, int titles, List<SampleRow> rows)
    {
        const int FewestLists = 3;
        long? count = rows is [var head, ..] ? CountedListReader.DeclaredBy(head) : null;
        if (!table.Allows(GraphFormat.AdjacencyList) || rows.Count < 2)
            return null;
        bool isSigned = count is null ? IsSigned(table) : table.IsNamed(".gal");
        int lists = 0;
        int index = count is null ? 0 : 1;
        for (; index < rows.Count && rows[index].Width == 2 && Cells.Count(rows[index][1]) is >= 0 and var length; lists++)
        {
            List<SampleRow> below = [.. rows.Skip(index + 1).Take((int)Math.Min(length, count is null ? rows.Count : 1))];
            if (!below.TrueForAll(row => count is null ? row[1].StartsWith('{') : row.Width == length))
                break;
            index += 1 + below.Count;
        }

        // Once enough lists fit, a later fault is the reader's to report.
        bool hasNeighbors = index > lists + (count is null ? 0 : 1);
        bool fitsAll = index == rows.Count && (!table.Sample.IsWholeFile || (count ?? lists) == lists);
        bool isShown = hasNeighbors && (count is null || rows.Skip(1).Take(index - 1).Any(row => row.Width != 2));
        if (!(isShown && (fitsAll || lists >= FewestLists)) && !(fitsAll && (isSigned || hasNeighbors)))
            return null;
        int firstRow = titles + (count is null ? 0 : 1);
        return new Reading(GraphFormat.AdjacencyList, "neighbours below their counts", titles, firstRow,
            () => CountedListReader.Read(table.Draft, table.Sample, firstRow, count))
        {
            Cost = (isShown ? -Reading.Decisive : -Weak) - (isSigned ? Reading.Signed : 0),
        };
    }
}
