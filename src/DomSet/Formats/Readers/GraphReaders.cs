namespace DomSet.Formats;

/// <summary>Sends an input to its format's reader.</summary>
internal static class GraphReaders
{
    /// <summary>
    /// The input's graphs, at least one. A graph is built only if its function is called, which must be before the next is asked for.
    /// </summary>
    public static IEnumerable<Func<GraphFile>> Read(InputEntry input, ReadOptions options)
    {
        if ((uint)options.Format >= FormatNames.All.Length)
            throw new ArgumentException($"{options.Format} is not a format.", nameof(options));
        var draft = new GraphDraft(new LineReader(input, options.MaxLineLength), options);
        (GraphFormat format, long firstLine) = FormatDetector.Detect(draft.Lines, options.Format);
        draft.Lines.SkipTo(firstLine);
        return format switch
        {
            GraphFormat.Pace or GraphFormat.Dimacs => One(new ProblemLineReader(draft).Read()),
            GraphFormat.MatrixMarket => One(new MatrixMarketReader(draft).Read()),
            GraphFormat.Pajek => PajekReader.Read(draft),
            GraphFormat.Gml => new GmlReader(draft).Read(),
            GraphFormat.GraphML => GraphMLReader.Read(draft),
            GraphFormat.Graph6 or GraphFormat.Sparse6 => Graph6Reader.Read(draft),
            _ => One(ReadTable(draft, format)),
        };
    }

    private static Func<GraphFile>[] One(GraphFile file) => [() => file];

    private static GraphFile ReadTable(GraphDraft draft, GraphFormat format)
    {
        var sample = new TableSample(draft.Lines);
        bool open = format == GraphFormat.Automatic && draft.Options.HasHeader is null && !sample.HasCommentedHeader && !sample.OpensWithColumnNames;
        if ((open || format == GraphFormat.Matrix) && new MatrixDetector(sample, draft, forced: !open).Detect() is { } matrix)
            return new MatrixReader(draft, matrix).Read();
        if ((open || format == GraphFormat.Metis) && MetisDetector.Detect(sample, draft, forced: !open) is { } metis)
            return MetisReader.Read(draft, metis);
        if (format == GraphFormat.AdjacencyList || (open && AdjacencyListDetector.Matches(sample, draft)))
            return AdjacencyListReader.Read(draft, sample);
        return new EdgeListReader(draft, new EdgeListLayout(sample, draft)).Read();
    }
}
