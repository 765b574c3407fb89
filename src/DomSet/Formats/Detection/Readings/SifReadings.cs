namespace DomSet.Formats;

/// <summary>The readings as SIF: the second column holds a few words for kinds of links, and none is a vertex.</summary>
internal static class SifReadings
{
    private const double Prior = 10;
    private const double TitleAmongRows = 10;
    private const double RepeatedKinds = 12;
    private const double NearlyAll = 0.9;
    private const int MostKinds = 40;

    /// <summary>The kinds of link that Cytoscape's manual and Pathway Commons use most.</summary>
    private static readonly string[] KnownKinds =
    [
        "pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "ppi", "interacts", "interacts with", "interacts-with",
        "interacts_with", "in-complex-with", "controls-state-change-of", "controls-expression-of",
    ];

    public static IEnumerable<Reading?> Of(Table table, int titles, List<SampleRow> rows)
    {
        yield return Assess(table, titles, rows, hasHeader: false);
        if (rows is [{ Width: > 2 }, _, ..])
            yield return Assess(table, titles, rows[1..], hasHeader: true);
    }

    private static Reading? Assess(Table table, int titles, List<SampleRow> rows, bool hasHeader)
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
            Cost = Prior - (isSigned ? Reading.Signed : 0),
            RoleOf = column => column == 1 ? ColumnRole.Value : ColumnRole.End,
        };
        string[] names = hasHeader ? table.Sample.Rows[titles].Texts : [];
        if (hasHeader)
            reading.Weigh(table.Top.CostOfHeader(titles, names, new Ends(0, 2)) + (isSigned ? Reading.Margin : 0));

        // A title among the rows shows by its length, or as the only one with its kind.
        bool startsOddly = links is [{ Width: not 3 } first, _, ..]
            && links.Count(row => row[1] == first[1]) == 1 && !KnownKinds.Contains(first[1]);
        reading.Weigh(TitleAmongRows, TopRows.StartsWithPhrase(rows)).Weigh(TitleAmongRows, startsOddly);
        if (isSigned || table.IsForced)
            return reading;

        // Under a header that names the ends, further columns are attributes and not further neighbours.
        bool namesEnds = ColumnNames.FindEnds(hasHeader ? names : rows[0].Texts) is not null
            || names is ["", ..] || ColumnNames.FindMarkedPairs(names).Exists(pair => pair.Has(1));
        return !namesEnds && EvidenceOfKinds(rows, links) is > 0 and var evidence ? reading.Weigh(-evidence) : null;
    }

    private static double EvidenceOfKinds(List<SampleRow> rows, List<SampleRow> links)
    {
        HashSet<string> kinds = [.. links.Select(row => row[1])];
        HashSet<string> sources = [.. rows.Select(row => row[0])];
        HashSet<string> targets = [.. links.SelectMany(row => row.Texts.Skip(2))];
        bool areWords = kinds.Count <= MostKinds && kinds.Any(kind => kind.Any(char.IsLetter)) && !kinds.Any(Cells.IsNumber);
        if (!areWords || kinds.Overlaps(sources) || targets.Overlaps(kinds) || targets.Any(Cells.HasFraction))
            return 0;
        if (2 * links.Count(row => KnownKinds.Contains(row[1].ToLowerInvariant())) >= links.Count)
            return Reading.Decisive;
        return 2 * kinds.Count <= links.Count && kinds.Count < targets.Count && targets.Overlaps(sources) ? RepeatedKinds : 0;
    }
}
