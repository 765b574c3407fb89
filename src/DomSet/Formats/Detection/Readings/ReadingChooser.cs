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
        draft.ExpandColumns(SampleRow.Widest(sample.Rows), sample.HasName);
        bool mayBePoints = draft.Options.MayWantPoints && format is GraphFormat.Automatic or GraphFormat.Csv;
        if (draft.Options.WantsPoints || (mayBePoints && PointFiles.AreShownBy(sample, draft)))
            return PointFiles.Read(draft, format);

        bool wantsEdges = format == GraphFormat.Csv || draft.Options.Columns is not null;
        var table = new Table(sample, draft, wantsEdges ? GraphFormat.EdgeList : format);
        if (Propose(table) is [_, ..] readings)
        {
            Reading best = readings.Aggregate((cheapest, next) => next.Cost < cheapest.Cost ? next : cheapest);
            return CarryOut(best, readings.FindAll(other => other != best && other.Cost < best.Cost + Reading.Margin), table);
        }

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
        for (int titles = 0; titles <= top.MostTitles; titles++)
        {
            if (top.CostOfTitles(titles) - top.Misfit(titles) >= DearestTitles)
                break;
            readings.AddRange(table.Allows(GraphFormat.EdgeList) ? new EdgeReadings(table, titles).Propose() : []);
            readings.AddRange(ListReadings.Of(table, titles));
            readings.AddRange(MatrixReadings.Of(table, titles));
            readings.AddRange(TriangleReadings.Of(table, titles));
        }

        readings.RemoveAll(reading => table.IsForced && reading.Format != table.Wanted);
        foreach (Reading reading in readings)
        {
            reading.Weigh(top.CostOfTitles(reading.Titles) - top.Misfit(reading.FirstRow));
            reading.Weigh(AgainstHeaderFlag, table.Options.HasHeader is not null && reading.Ends is null
                && !(reading.Format == GraphFormat.Matrix && table.Draft.IsCover));
            reading.Weigh(2 * Reading.Decisive, reading.Format == GraphFormat.Matrix && !Follows(reading, table));
        }

        return readings;
    }

    private static bool Follows(Reading reading, Table table) => table.Options.HasHeader switch
    {
        true => reading.HasHeader || table.Sample.HasCommentAbove(reading.FirstRow),
        false => !reading.HasHeader,
        null => true,
    };

    private static GraphFile CarryOut(Reading best, List<Reading> rivals, Table table)
    {
        GraphDraft draft = table.Draft;
        string found = best.Columns is { } columns ? $"; {columns}" : "";
        if (best.Objection is { } objection)
            throw draft.Lines.ErrorAt(0, objection + found).AsNoGraph();

        string[] doubts =
            [.. best.Doubts.Select(doubt => doubt + found), .. rivals.Count > 0 ? Warnings(best, rivals, table) : []];
        draft.Warnings.AddRange(doubts);
        draft.Flags.Note(ReadFlags.Header, Follows(best, table));
        draft.Account = new TableAccount(table.Sample, best.Titles, best.FirstRow, best.Columns?.Names ?? [], best.RoleOf);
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

    /// <summary>For each way in which a close rival gives another graph, the closest one and what settles it.</summary>
    private static IEnumerable<string> Warnings(Reading best, List<Reading> close, Table table)
    {
        List<Reading> rivals = [.. close.Where(other => other.Objection is null || other.Format == GraphFormat.Matrix)
            .OrderBy(other => other.Cost)];
        if (rivals.Find(other => other.Name != best.Name) is { } format)
        {
            string flags = best.Flag == format.Flag ? "a row of names above it" : $"{best.Flag} or {format.Flag}";
            yield return $"read as {best.Name}, but it could be {format.Name}; {flags} settles it";
        }

        rivals.RemoveAll(other => other.Name != best.Name);
        if (table.Options.HasHeader is null && rivals.Find(other => other.FirstRow != best.FirstRow) is { } header)
        {
            long line = table.Sample.LineOf(Math.Min(best.FirstRow, header.FirstRow));
            yield return DoubtfulRow.Warning(line, asHeader: best.FirstRow > header.FirstRow);
        }

        if (table.Options.HasHeader == true && table.Sample.HasCommentAbove(best.Titles)
            && rivals.Exists(other => other.Titles == best.Titles && other.FirstRow != best.FirstRow))
        {
            long line = table.Sample.LineOf(best.Titles);
            yield return $"either the comment on line {line - 1} or line {line} could be the header, and line {line} was read as "
                + $"{(best.FirstRow > best.Titles ? "that" : "data")}; deleting the comment, or its mark, settles it";
        }

        if (rivals.Find(other => other.FirstRow == best.FirstRow && other.Ends != best.Ends) is { Ends: { } ends })
            yield return $"{EndSigns.Rivalry(best.Ends!, ends)}; {best.Columns}";
    }
}
