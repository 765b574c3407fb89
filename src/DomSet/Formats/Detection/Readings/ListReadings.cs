namespace DomSet.Formats;

/// <summary>
/// The readings in which a vertex has several neighbours at once: in its row, after a kind of link as in SIF, or below
/// their count as in GAL. They explain ragged rows, for which an edge list pays.
/// </summary>
internal static class ListReadings
{
    private const double Prior = 7;
    private const double Strong = 10;
    private const double Weak = 4;
    private const double NearlyAll = 0.9;
    private const int MostKinds = 40;

    /// <summary>The kinds of link that Cytoscape's manual and Pathway Commons use most.</summary>
    private static readonly string[] KnownKinds =
    [
        "pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "ppi", "interacts", "interacts with", "interacts-with",
        "interacts_with", "in-complex-with", "controls-state-change-of", "controls-expression-of",
    ];

    public static IEnumerable<Reading> Of(Table table, int titles)
    {
        List<SampleRow> rows = table.Sample.Rows[titles..];
        Reading?[] readings = [InRows(table, titles, rows), BelowCounts(table, titles, rows), Sif(table, titles, rows, hasHeader: false),
            rows.Count > 1 && rows[0].Width > 2 ? Sif(table, titles, rows[1..], hasHeader: true) : null];
        return readings.OfType<Reading>();
    }

    /// <summary>NetworkX opens both of its lists of neighbours with the time, and its edge lists with nothing.</summary>
    private static bool IsSigned(Table table) => table.IsNamed(".adjlist", ".multiline_adjlist")
        || table.Sample.LeadingComments.Exists(comment => comment.StartsWith("# GMT", StringComparison.Ordinal));

    /// <summary>A lone cell of several words, above the rows, is likelier a title than a vertex without a neighbour.</summary>
    private static bool IsPhrase(List<SampleRow> rows) => rows is [{ Texts: [var cell] }, ..] && cell.Count(letter => letter == ' ') > 1;

    private static Reading? InRows(Table table, int titles, List<SampleRow> rows)
    {
        if (!table.Allows(GraphFormat.AdjacencyList))
            return null;
        bool areSure = false;
        bool hasColons = rows.Exists(row => row[0].Contains(':') || row[1] == ":") && HasColons(rows, out areSure);
        bool isSigned = IsSigned(table);
        HashSet<string> heads = [.. rows.Select(row => row[0])];
        bool arePairs = rows.SkipWhile((row, index) => index < 2 && row is { Width: 1, IsAllCounts: true }).All(row => row.Width == 2);
        bool hasLists = isSigned || (rows.Count > 1 && !arePairs && rows.Exists(row => row.Width > 1));
        bool fits = (hasColons || (hasLists && heads.Count == rows.Count))
            && !rows.Exists(row => row[1].StartsWith('{') || row[2].StartsWith('{'));
        if (!fits && !table.IsForced)
            return null;

        var reading = new Reading(GraphFormat.AdjacencyList, "lists of neighbours", titles, titles,
            () => AdjacencyListReader.Read(table.Draft, table.Sample, titles, hasColons))
        { Cost = Prior };
        reading.Weigh(-Reading.Signed, isSigned).Weigh(Strong, table.Draft.Rule is not null);
        reading.Weigh(Strong, IsPhrase(rows));
        if (hasColons)
        {
            // A title may have a colon too, but not in the form of the rows.
            static (bool, bool) FormOf(SampleRow row) => (row[0].Contains(':') || row[1] == ":", Cells.IsNumber(row[0].Split(':')[0]));
            return reading.Weigh(areSure ? -2 * Reading.Decisive : -Strong).Weigh(2 * Strong, FormOf(rows[0]) != FormOf(rows[^1]))
                .Weigh(Strong, titles > 0 && FormOf(table.Sample.Rows[titles - 1]) == FormOf(rows[^1]));
        }

        // In a whole list, every neighbour has a row of its own. A column of weights rarely passes that test.
        bool isRagged = rows.Exists(row => row.Width != rows[0].Width);
        bool isClosed = table.Sample.IsWholeFile && rows.TrueForAll(row => row.Texts.All(heads.Contains));
        bool hasValues = !isClosed && rows.Exists(row => row.Texts.Skip(1).Any(cell => cell.Length == 0 || Cells.HasFraction(cell)));
        bool repeatsInRow = rows.Exists(row => row.Texts.Skip(1).Distinct().Count() < row.Width - 1);
        reading.Weigh(Strong, hasValues || repeatsInRow);
        if (table.Draft.IsCover)
            return reading.Weigh(isRagged ? -Strong : -Weak).Weigh(Strong, ColumnNames.FindEnds(rows[0].Texts) is not null);
        if (isClosed)
            return reading.Weigh(isRagged || IsMutual(rows) ? -Strong : -Weak);
        if (table is { IsForced: false, Sample.IsWholeFile: true } && !isSigned && rows.Exists(row => row.Texts.Any(Cells.IsWord)))
            reading.Doubts.Add("the rows were read as lists of neighbours, but some of those have no row; --format adjlist settles it");
        return reading.Weigh(Weak, table.Sample.IsWholeFile || !isRagged).Weigh(Strong, !isRagged);
    }

    /// <summary>
    /// Names can hold colons too. One is surely the end of a head before a blank or after a number. Without either, it is
    /// if it is the row's only one, the heads before it differ, and the rows are ragged or share what stands behind it.
    /// </summary>
    private static bool HasColons(List<SampleRow> rows, out bool areSure)
    {
        List<string[]> parts = rows.ConvertAll(row => string.Join(' ', row.Texts).Split(':'));
        int sure = rows.Where((row, index) => row[0].EndsWith(':') || row[0].Contains(": ", StringComparison.Ordinal) || row[1] == ":"
            || (parts[index] is [var head, _] && Cells.Count(head) >= 0)).Count();
        areSure = sure > NearlyAll * rows.Count;
        if (areSure || rows.Count < 2 || !parts.TrueForAll(row => row is [{ Length: > 0 }, _]) || !rows.TrueForAll(row => row[0].Contains(':')))
            return areSure;
        HashSet<string> items = [.. rows.SelectMany(row => row.Texts.Skip(1))];
        return parts.DistinctBy(row => row[0]).Count() == rows.Count
            && (sure > 0 || items.Count == 0 || rows.Exists(row => row.Width != rows[0].Width || items.Contains(row[0].Split(':')[1])));
    }

    private static bool IsMutual(List<SampleRow> rows)
    {
        ILookup<string, string> lists = rows.SelectMany(row => row.Texts.Skip(1).Select(other => (row[0], other)))
            .ToLookup(pair => pair.Item1, pair => pair.other);
        return lists.All(list => list.All(other => lists[other].Contains(list.Key)));
    }

    /// <summary>GAL has the neighbours in one row, under a first line "n" or "0 n name id"; NetworkX has a row for each.</summary>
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

    /// <summary>The second column holds a few words for kinds of links, none of which is a vertex.</summary>
    private static Reading? Sif(Table table, int titles, List<SampleRow> rows, bool hasHeader)
    {
        List<SampleRow> links = rows.FindAll(row => row.Width > 1);
        bool isSigned = table.IsNamed(".sif");
        bool fits = links.Count(row => row.Width > 2 && (isSigned || Cells.IsWord(row[1]))) > NearlyAll * links.Count;
        if (!table.Allows(GraphFormat.Sif) || !(fits || table.IsForced) || table.Options.HasHeader == !hasHeader)
            return null;
        int firstRow = titles + (hasHeader ? 1 : 0);
        var reading = new Reading(GraphFormat.Sif, "SIF, with the kind of link in column 2", titles, firstRow,
            () => SifReader.Read(table.Draft, table.Sample, firstRow))
        {
            Cost = Strong - (isSigned ? Reading.Signed : 0),
            RoleOf = column => column == 1 ? ColumnRole.Value : ColumnRole.End,
        };
        string[] names = hasHeader ? table.Sample.Rows[titles].Texts : [];
        if (hasHeader)
            reading.Weigh(table.Top.CostOfHeader(titles, names, new Ends(0, 2)) + (isSigned ? Reading.Margin : 0));

        HashSet<string> kinds = [.. links.Select(row => row[1])];
        HashSet<string> sources = [.. rows.Select(row => row[0])];
        HashSet<string> targets = [.. links.SelectMany(row => row.Texts.Skip(2))];
        bool areKinds = kinds.Count <= MostKinds && kinds.Any(kind => kind.Any(char.IsLetter)) && !kinds.Any(Cells.IsNumber)
            && !kinds.Overlaps(sources) && !targets.Overlaps(kinds) && !targets.Any(Cells.HasFraction);
        bool areKnown = 2 * links.Count(row => KnownKinds.Contains(row[1].ToLowerInvariant())) >= links.Count;
        bool repeatKinds = 2 * kinds.Count <= links.Count && kinds.Count < targets.Count && targets.Overlaps(sources);

        // A title among the rows shows by its length, or as the only one with its kind.
        reading.Weigh(Strong, IsPhrase(rows)).Weigh(Strong, links is [var first, _, ..] && first.Width != 3 && links.Count(row => row[1] == first[1]) == 1
            && !KnownKinds.Contains(first[1]));
        if (isSigned || table.IsForced)
            return reading;

        // Under a header that names the ends, further columns are attributes and not further neighbours.
        return !areKinds || !(areKnown || repeatKinds) || ColumnNames.FindEnds(hasHeader ? names : rows[0].Texts) is not null
            || names is ["", ..] || ColumnNames.FindMarkedPairs(names).Exists(pair => pair.Has(1))
            ? null
            : reading.Weigh(areKnown ? -Reading.Decisive : -Strong - 2);
    }
}
