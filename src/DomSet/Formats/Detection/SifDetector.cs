namespace DomSet.Formats;

/// <summary>
/// Recognises SIF, and triples like it: the second column holds a few words for kinds of links, none of which is a vertex.
/// </summary>
internal static class SifDetector
{
    private const int MostKinds = 40;

    /// <summary>The kinds that Cytoscape's manual and Pathway Commons use most.</summary>
    private static readonly string[] KnownKinds =
    [
        "pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "ppi", "interacts", "interacts with", "interacts-with",
        "interacts_with", "in-complex-with", "controls-state-change-of", "controls-expression-of",
    ];

    public static Reading? Assess(TableSample sample, GraphDraft draft, bool forced)
    {
        int first = Math.Max(0, sample.Rows.FindIndex(row => row.Width > 2 && IsKnown(row[1])));
        bool areTitles = first <= TableSample.MaxTitleLines
            && sample.Rows[..first].Exists(row => row.Width > 1 || row[0].Contains(' '))
            && sample.Rows.Skip(first).All(row => row.Width == 1 || IsKnown(row[1]))
            && Enumerable.Range(0, first).All(index => EdgeHeader.IsUnrelated(sample.Rows, index));
        bool hasHeader = draft.Options.HasHeader == true || (sample.Rows.Count > 0 && NamesEnds(sample.Rows[0]));
        first = areTitles ? first : hasHeader ? 1 : 0;

        Support? support = forced
            ? Support.Clear
            : SupportOf(sample.Rows[Math.Min(first, sample.Rows.Count)..], draft, hasHeader);
        return support is null
            ? null
            : new Reading("SIF, with the kind of link in column 2", "--format sif", support.Value,
                () => SifReader.Read(draft, sample, first));
    }

    private static bool IsKnown(string kind) => KnownKinds.Contains(kind.ToLowerInvariant());

    private static bool NamesEnds(SampleRow row) => ColumnNames.FindEnds(row.Texts) is not null
        || (ColumnNames.FindMarkedPairs(row.Texts).Contains(new Ends(0, 2))
        && row[1].Contains("type", StringComparison.OrdinalIgnoreCase));

    private static Support? SupportOf(List<SampleRow> rows, GraphDraft draft, bool hasHeader)
    {
        // Under a header, further columns are attributes and not further neighbours.
        List<SampleRow> links = rows.FindAll(row => row.Width > 1);
        if (hasHeader || links.Count == 0 || links.Exists(row => row.Width == 2))
            return null;
        HashSet<string> kinds = [.. links.Select(row => row[1])];
        HashSet<string> sources = [.. rows.Select(row => row[0])];
        HashSet<string> targets = [.. links.SelectMany(row => row.Texts.Skip(2))];
        if (draft.Lines.Input.IsNamed(".sif"))
            return Support.Clear;
        bool areArrows = kinds.All(kind => !kind.Any(char.IsLetterOrDigit));
        if (areArrows || kinds.Count > MostKinds || kinds.Overlaps(sources) || kinds.Any(Cells.IsNumber)
            || targets.Any(Cells.HasFraction))
        {
            return null;
        }

        if (kinds.All(IsKnown))
            return Support.Clear;
        bool repeatsKinds = 2 * kinds.Count <= links.Count && kinds.Count < targets.Count;
        return repeatsKinds && targets.Overlaps(sources) && !targets.Overlaps(kinds) ? Support.Probable : null;
    }
}
