using DomSet.Graphs;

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
            throw draft.Lines.Error(WhyNoEdges(format, draft.Lines.Unread)).AsNoGraph();
        }

        if (format == GraphFormat.Json && options.WantsPoints && !JsonOutline.Any(draft.Lines.Unread, NamesEdges))
            throw draft.Lines.Error("this is JSON, but not GeoJSON; save a table of points as CSV or GeoJSON").AsNoGraph();
        if (!PointFiles.Holds(format) && options.WantsPoints)
        {
            throw draft.Lines.Error($"{options.PointFlag} needs a table of points, but this is {FormatNames.Of(format)}; "
                + "add --length to measure along its edges");
        }

        if (options.Columns is not null && format != GraphFormat.Npy)
            throw draft.Lines.Error($"--columns needs a table of pairs, but this is {FormatNames.Of(format)}");
    }

    private static bool NamesEdges(JsonOutline.Entry entry) => entry.Key is "links" or "edges" or "source" or "adjacency";

    private static string WhyNoEdges(GraphFormat format, ReadOnlySpan<byte> head)
    {
        const string Points = "which holds points and no edges; give --radius or --centers, and no flag about edges";
        return format switch
        {
            GraphFormat.Tsplib => $"this is TSPLIB, {Points}",
            GraphFormat.Npy => $"this is a NumPy array, {Points}; {NpyReader.MatrixRemedy}",
            _ when GeoJsonReader.OtherShape(head) is { } shape => $"feature 1: {WellKnownText.Refusal(shape)}",
            _ => $"this is GeoJSON, {Points}",
        };
    }
}
