namespace DomSet.Formats;

/// <summary>
/// The one place that decides what a table is. Every reading is made below every number of titles, and the cheapest
/// wins. If it is contradicted the file is refused, and a close rival that gives another graph gets a warning.
/// </summary>
internal static class ReadingChooser
{
    /// <summary>No reading makes up for titles that cost more.</summary>
    private const double DearestTitles = 22;

    /// <summary>Who says whether the first row is an edge expects an edge list.</summary>
    private const double AgainstHeaderFlag = 8;

    public static GraphFile Read(GraphDraft draft, GraphFormat format)
    {
        var sample = new TableSample(draft.Lines);
        bool mayBePoints = draft.Options.MayWantPoints && format is GraphFormat.Automatic or GraphFormat.Csv;
        if (draft.Options.WantsPoints || (mayBePoints && PointFiles.AreShownBy(sample, draft)))
            return PointFiles.Read(draft, format);

        bool wantsEdges = format == GraphFormat.Csv || draft.Options.Columns is not null;
        var table = new Table(sample, draft, wantsEdges ? GraphFormat.EdgeList : format);
        List<Reading> readings = [.. Propose(table).OrderBy(reading => reading.Cost)];
        if (readings.Count > 0)
            return CarryOut(readings[0], readings[1..], table);
        string wanted = format switch
        {
            GraphFormat.Metis => "a METIS header: vertices, edges, and optionally the format and the weight count",
            GraphFormat.Matrix => "the rows of a matrix",
            _ => "a first line with two counts",
        };
        throw draft.Lines.ErrorAt(sample.Rows.FirstOrDefault()?.Line ?? 0, $"expected {wanted}");
    }

    private static List<Reading> Propose(Table table)
    {
        TopRows top = table.Top;
        List<Reading> readings = [.. SetListReadings.Of(table), .. MetisReadings.Of(table)];
        for (int titles = 0; titles <= top.MostTitles && top.CostOfTitles(titles) - top.Misfit(titles) < DearestTitles; titles++)
        {
            readings.AddRange(EdgeReadings.Of(table, titles));
            readings.AddRange(ListReadings.Of(table, titles));
            readings.AddRange(MatrixReadings.Of(table, titles));
            readings.AddRange(TriangleReadings.Of(table, titles));
        }

        readings.RemoveAll(reading => table.IsForced && reading.Format != table.Wanted);
        foreach (Reading reading in readings)
        {
            reading.Weigh(top.CostOfTitles(reading.Titles) - top.Misfit(reading.FirstRow));
            reading.Weigh(AgainstHeaderFlag, table.Options.HasHeader is not null && reading.Ends is null);
        }

        return readings;
    }

    private static GraphFile CarryOut(Reading best, List<Reading> others, Table table)
    {
        GraphDraft draft = table.Draft;
        string found = best.Columns is { } columns ? $"; {columns}" : "";
        if (best.Objection is { } objection)
            throw draft.Lines.ErrorAt(0, objection + found).AsNoGraph();

        // The closest rival of each kind is enough.
        IEnumerable<string> rivals = others.Where(other => other.Cost < best.Cost + Reading.Margin)
            .Where(other => other.Objection is null || other.Format == GraphFormat.Matrix)
            .Select(other => Difference(best, other, table)).OfType<(string Kind, string Text)>()
            .DistinctBy(difference => difference.Kind).Select(difference => difference.Text);
        string[] doubts = [.. best.Doubts.Select(doubt => doubt + found), .. rivals];
        draft.Warnings.AddRange(doubts);
        draft.Account = new TableAccount(table.Sample, best.Titles, best.FirstRow, best.Columns?.Names ?? [], best.Roles);
        try
        {
            GraphFile file = best.Read();
            file.IsDoubtful = best.Doubts.Count > 0 || (draft.Lines.Input.IsSheet && file.Graph.MaxDegree <= 1);
            if (table.Sample.Marked.Doubt is { } doubt)
                file.Warn(doubt);
            return file;
        }
        catch (GraphFormatException error) when (doubts.Length > 0 && error.InnerException is null)
        {
            // The doubt is the likely cause, and would otherwise be lost with the warnings.
            throw new GraphFormatException(error.FileName, error.Line, $"{error.Reason}; {doubts[0]}").AsNoGraph();
        }
    }

    /// <summary>How the other reading's graph differs, and what settles it; or null if it does not, or that is settled.</summary>
    private static (string Kind, string Text)? Difference(Reading best, Reading other, Table table)
    {
        if (other.Name != best.Name)
        {
            string flags = best.Flag == other.Flag ? "a row of names above it" : $"{best.Flag} or {other.Flag}";
            return ("format", $"read as {best.Name}, but it could be {other.Name}; {flags} settles it");
        }

        if (other.FirstRow != best.FirstRow && table.Options.HasHeader is null)
        {
            long line = table.Sample.LineOf(Math.Min(best.FirstRow, other.FirstRow));
            return ("header", DoubtfulRow.Warning(line, asHeader: best.FirstRow > other.FirstRow));
        }

        return best.Ends is { } ends && other.Ends is { } rival && ends != rival && other.FirstRow == best.FirstRow
            ? ("columns", $"{EndSigns.Rivalry(ends, rival)}; {best.Columns}")
            : null;
    }
}
