namespace DomSet.Formats;

/// <summary>Sends an input to its format's reader.</summary>
internal static class GraphReaders
{
    /// <summary>
    /// The input's graphs, at least one. A graph is built only if its function is called, which must be before the next
    /// is asked for.
    /// </summary>
    public static IEnumerable<Func<GraphFile>> Read(InputEntry input, ReadOptions options)
    {
        options.Validate();
        var lines = new LineReader(input, options.MaxLineLength, options.Encoding, options.CancellationToken);
        var draft = new GraphDraft(lines, options);
        if (options.Format == GraphFormat.Xlsx && !input.IsSheet)
            throw draft.Lines.Error("this is not an xlsx workbook");
        GraphFormat wanted = options.Format == GraphFormat.Xlsx ? GraphFormat.Automatic : options.Format;
        (GraphFormat format, long firstLine) = input.IsSheet ? (wanted, 1) : FormatDetector.Detect(draft.Lines, wanted);
        RequireFittingOptions(draft, format);
        draft.Lines.SkipTo(firstLine);
        return format switch
        {
            GraphFormat.Pace or GraphFormat.Dimacs => One(new ProblemLineReader(draft).Read()),
            GraphFormat.MatrixMarket => One(new MatrixMarketReader(draft).Read()),
            GraphFormat.Pajek => PajekReader.Read(draft),
            GraphFormat.Gml => new GmlReader(draft).Read(),
            GraphFormat.GraphML => GraphMLReader.Read(draft),
            GraphFormat.Graph6 or GraphFormat.Sparse6 => Graph6Reader.Read(draft),
            GraphFormat.Gexf => One(GexfReader.Read(draft)),
            GraphFormat.Json => NodeLinkReader.Read(draft),
            GraphFormat.Dot => DotReader.Read(draft),
            GraphFormat.Matpower => One(new MatpowerReader(draft).Read()),
            GraphFormat.Coverage => One(draft.Lines.Unread.TrimStart(" \t\r\n"u8) is [(byte)'{', ..]
                ? new JsonReportReader(draft).Read()
                : new LcovReader(draft).Read()),
            _ when PointFiles.Holds(format) => One(PointFiles.Read(draft, format)),
            _ => One(ReadingChooser.Read(draft, format)),
        };
    }

    private static Func<GraphFile>[] One(GraphFile file) => [() => file];

    /// <summary>An option that a format cannot follow is refused, never ignored.</summary>
    private static void RequireFittingOptions(GraphDraft draft, GraphFormat format)
    {
        if (format is GraphFormat.Automatic or GraphFormat.EdgeList or GraphFormat.Csv)
            return;
        ReadOptions options = draft.Options;
        if (PointFiles.Holds(format) && !options.WantsPoints && !options.MayWantPoints)
        {
            string kind = format == GraphFormat.Tsplib ? "TSPLIB" : format == GraphFormat.Npy ? "a NumPy array" : "GeoJSON";
            throw draft.Lines.Error($"this is {kind}, which holds points and no edges; "
                + "give --radius or --centers, and no flag about edges").AsNoGraph();
        }

        if (!PointFiles.Holds(format) && options.WantsPoints)
        {
            throw draft.Lines.Error($"{options.PointFlag} needs a table of points, but this is {FormatNames.Of(format)}; "
                + "add --length to measure along its edges");
        }

        if (draft.Options.Columns is not null)
            throw draft.Lines.Error($"--columns needs a table of pairs, but this is {FormatNames.Of(format)}");
    }
}
