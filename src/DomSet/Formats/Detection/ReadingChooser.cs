namespace DomSet.Formats;

/// <summary>
/// The one place that decides what a table is. Each detector says how well the table supports its reading, and the edge
/// list says what speaks against it. A contradicted reading is refused, and a doubtful one gets a warning.
/// </summary>
internal static class ReadingChooser
{
    /// <summary>The readings with the strictest structure come first.</summary>
    private static readonly Rival[] Rivals =
    [
        new(GraphFormat.Rail, SetListDetector.AssessRail),
        new(GraphFormat.Scp, SetListDetector.AssessScp),
        new(GraphFormat.Matrix, TriangleDetector.Assess),
        new(GraphFormat.Matrix, MatrixDetector.Assess),
        new(GraphFormat.Metis, MetisDetector.Assess),
        new(GraphFormat.HittingSet, SetListDetector.AssessHittingSet),
        new(GraphFormat.Sif, SifDetector.Assess),
        new(GraphFormat.AdjacencyList, AdjacencyListDetector.Assess),
    ];

    public static GraphFile Read(GraphDraft draft, GraphFormat format)
    {
        var sample = new TableSample(draft.Lines);
        bool mayBePoints = draft.Options.MayWantPoints && format is GraphFormat.Automatic or GraphFormat.Csv;
        if (draft.Options.WantsPoints || (mayBePoints && PointFiles.AreShownBy(sample, draft)))
            return PointFiles.Read(draft, format);
        if (format is GraphFormat.EdgeList or GraphFormat.Csv)
            return CarryOut(EdgeListDetector.Assess(sample, draft), [], draft);
        if (format != GraphFormat.Automatic)
            return CarryOut(Forced(sample, draft, format), [], draft);

        var weaker = new List<Reading>();
        bool saysEdges = draft.Options.Columns is not null || EdgeHeader.NamesEndsFirst(sample);
        foreach (Rival rival in saysEdges ? [] : Rivals)
        {
            Reading? reading = rival.Assess(sample, draft, false);
            if (reading?.Support == Support.Clear)
                return CarryOut(reading, [], draft);

            // Who says whether the first row is an edge expects an edge list.
            if (reading?.Support == Support.Probable && draft.Options.HasHeader is null)
            {
                return CarryOut(reading,
                    [Alternative(reading.Name, "an edge list", $"{reading.Flag} or --format edgelist")], draft);
            }

            if (reading is not null)
                weaker.Add(reading);
        }

        Reading edges = EdgeListDetector.Assess(sample, draft);
        return CarryOut(edges,
            weaker.ConvertAll(other => Alternative(edges.Name, other.Name, $"{edges.Flag} or {other.Flag}")), draft);
    }

    private static Reading Forced(TableSample sample, GraphDraft draft, GraphFormat format)
    {
        foreach (Rival rival in Rivals.Where(rival => rival.Format == format))
        {
            if (rival.Assess(sample, draft, true) is { } reading)
                return reading;
        }

        string wanted = format == GraphFormat.Metis
            ? "a METIS header: vertices, edges, and optionally the format and the weight count"
            : format == GraphFormat.Matrix ? "the rows of a matrix" : "a first line with two counts";
        throw draft.Lines.ErrorAt(sample.Rows.FirstOrDefault()?.Line ?? 0, $"expected {wanted}");
    }

    private static string Alternative(string chosen, string other, string flags) =>
        $"read as {chosen}, but it could be {other}; {flags} settles it";

    private static GraphFile CarryOut(Reading reading, List<string> alternatives, GraphDraft draft)
    {
        string found = reading.Columns is { } columns ? $"; {columns}" : "";
        if (reading.Objection is { } objection)
            throw draft.Lines.ErrorAt(0, objection + found).AsNoGraph();

        string[] doubts = [.. alternatives, .. reading.Doubts];
        draft.Warnings.AddRange(doubts.Select(doubt => doubt + found));
        draft.Warnings.AddRange(reading.Remarks);
        try
        {
            GraphFile file = reading.Read();
            file.IsDoubtful = reading.Doubts.Count > 0;
            return file;
        }
        catch (GraphFormatException error) when (doubts.Length > 0 && error.InnerException is null)
        {
            // The doubt is the likely cause, and would otherwise be lost with the warnings.
            throw new GraphFormatException(error.FileName, error.Line, $"{error.Reason}; {doubts[0]}").AsNoGraph();
        }
    }

    /// <param name="Format">The format that forces it.</param>
    /// <param name="Assess">Its reading of a table, or null. When forced, only the layout is left to find.</param>
    private sealed record Rival(GraphFormat Format, Func<TableSample, GraphDraft, bool, Reading?> Assess);
}
