namespace DomSet.Formats;

/// <summary>The readings as an edge list, which nearly any table allows. One of even rows without a header costs nothing.</summary>
internal static class EdgeReadings
{
    private const double OddRow = 10;
    private const double Ragged = 14;
    private const double FurtherWords = 6;
    private const double FurtherNumber = 2;
    private const double MostForUnnamedColumns = 8;
    private const double RowNames = 6;
    private const double SignOfRowNames = 7;
    private const double HeaderInPlainList = 6;
    private const double UnknownColumn = 12;
    private const int WeightedWidth = 3;

    /// <summary>A header may name a few columns that the sampled rows leave empty.</summary>
    private const int MostEmptyColumns = 3;

    public static IEnumerable<Reading> Of(Table table, int titles)
    {
        if (!table.Allows(GraphFormat.EdgeList))
            yield break;
        yield return WithoutHeader(table, titles);
        List<SampleRow> rows = table.Sample.Rows[titles..];
        if (rows.Count == 0 || table.Options.HasHeader == false)
            yield break;

        // A header may use blanks where the rows use commas.
        string[] names = rows[0] is { Width: 1 } && rows[0][0].Split(' ') is var words && ColumnNames.FindEnds(words) is not null
            ? words
            : rows[0].Texts;
        int unfilled = rows.Count == 1 ? 0 : names.Length - rows[1..].Max(row => row.Width);
        if (names.Length > 1 && unfilled <= MostEmptyColumns)
        {
            yield return UnderHeader(table, titles, names).Weigh(FurtherNumber, names.Length < rows[rows.Count / 2].Width)
                .Weigh(table.Sample.Delimiter == Fields.Blanks ? OddRow : FurtherNumber, unfilled > 0);
        }

        if (rows.Count > 1 && names.Length > 1 && rows.Skip(1).All(row => row.Width <= names.Length + 1)
            && 2 * rows.Count(row => row.Width > names.Length) >= rows.Count - 1 && new ColumnProfile(rows[1..], 0).IsDistinct)
        {
            yield return WithRowNames(table, titles, names);
        }

        if (EdgeIndexReader.Fits(rows) && table is { IsForced: false, Sample.IsWholeFile: true, Draft: { IsCover: false, Rule: null } })
        {
            yield return new Reading(GraphFormat.EdgeList, "two rows with an edge in each column", titles, titles,
                () => EdgeIndexReader.Read(table.Draft, rows))
            {
                Flag = "saving it with an edge in each row",
                Cost = Math.Max(Ragged - 1 - FurtherNumber * rows[0].Width, -Reading.Margin),
            };
        }
    }

    private static Reading WithoutHeader(Table table, int titles)
    {
        TableSample sample = table.Sample;
        bool? hasHeader = table.Options.HasHeader;
        var declared = new EdgeListDeclarations(sample.LeadingComments);
        bool namesEnds = sample.HasCommentedEnds() && hasHeader != false && titles == sample.RowsAboveComments;
        string[] names = sample.CommentedCells;
        if (names.Length != sample.UsualWidth || names.Length < 2 || names.Any(Cells.IsNumber) || titles > sample.RowsAboveComments)
            names = namesEnds ? sample.CommentedWords()[..2] : [];
        bool hasNameRow = namesEnds || (names.Length > 0 && hasHeader == true && MarkedLines.IsHashtag(sample.LeadingComments[^1]));

        int firstRow = titles;
        if (!hasNameRow && hasHeader != false && declared.Vertices is null && titles < sample.Rows.Count)
            firstRow += declared.TakeCountRows(sample.Rows[titles..], hasHeader == true, table.Draft is { Rule: null, IsCover: false });
        Reading reading = Create(table, titles, firstRow, names, declared, hasNameRow);
        if (sample.Rows.Count == 0 && sample.IsWholeFile && !namesEnds && declared.Vertices is null)
            reading.Objection = "the file has only comments, and no graph";
        if (!hasNameRow && ColumnNames.FindMarkedPairs(names).Count == 0 && sample.LeadingComments.Exists(sample.Marked.CouldBeRow))
        {
            reading.Doubts.Add("the first lines start with #, and were read as comments; "
                + "--header yes takes the last for the header, and if they are edges, put \"source,target\" above them");
        }

        return reading.Weigh(-Reading.Decisive, hasNameRow || declared.IsKonect)
            .Weigh(-UnknownColumn, table.IsNamed(".edgelist", ".ncol") && !table.IsForced)
            .Weigh(2 * Reading.Decisive, hasHeader == true && !hasNameRow && firstRow == titles);
    }

    private static Reading UnderHeader(Table table, int titles, string[] names)
    {
        var declared = new EdgeListDeclarations(table.Sample.LeadingComments);
        Reading reading = Create(table, titles, titles + 1, names, declared, hasNameRow: true);
        return reading.Weigh(table.Top.CostOfHeader(titles, names, reading.Ends!))
            .Weigh(HeaderInPlainList - UnknownColumn, table.IsNamed(".edgelist", ".ncol") && !table.IsForced)
            .Weigh(-Reading.Decisive, table.WantedNames.Any(name => TableColumns.IndexOf(names, name) >= 0));
    }

    /// <summary>R and pandas leave the column of row names out of the header. But so do people with a last column of weights.</summary>
    private static Reading WithRowNames(Table table, int titles, string[] names)
    {
        Reading reading = UnderHeader(table, titles, ["", .. names]);
        TableColumns columns = reading.Columns!;
        SampleRow header = table.Sample.Rows[titles];
        bool areNumbers = columns[0].IsNumeric;
        bool counts = columns[0].IsIndex;
        bool mayBeTree = names.Length == 2 && !columns.Body[0].StartsQuoted && EndSigns.MayBeTree(columns, Ends.FirstTwo);

        // The empty name was added here, so it is no evidence.
        return reading.Weigh(RowNames + TopRows.IndexColumn)
            .Weigh(mayBeTree ? -FurtherNumber : -Math.Min(2 * SignOfRowNames, WeightedWidth * columns.Body.Count), counts)
            .Weigh(-2 * SignOfRowNames, header.StartsQuoted && columns.Body[0].StartsQuoted && areNumbers)
            .Weigh(-2 * SignOfRowNames, header.IsIndented && !columns.Body[^1].IsIndented);
    }

    private static Reading Create(Table table, int titles, int firstRow, string[] names, EdgeListDeclarations declared, bool hasNameRow)
    {
        var columns = new TableColumns(table.Draft.Lines, table.Sample, names, firstRow);
        var choice = new EndChoice(table, columns, hasNameRow);
        var reading = new Reading(GraphFormat.EdgeList, "an edge list", titles, firstRow, () =>
            new EdgeListReader(table.Draft, new EdgeListLayout(table.Sample, columns, choice.Ends, declared) { HasNameRow = hasNameRow }).Read())
        {
            Columns = columns,
            Ends = choice.Ends,
            Roles = choice.Roles(),
        };
        choice.Weigh(reading);
        if (columns.Body.Count > 0)
            WeighWidths(reading, table, hasNameRow);

        // Counts that fit, above names that are not numbered from 0 or 1.
        if (table is { Sample.IsWholeFile: true, Options.HasHeader: null } && !hasNameRow && !table.IsNamed(".edgelist", ".ncol")
            && columns.Body is [{ Width: 2, IsAllCounts: true } first, _, _, ..] && first.Counts[1] == columns.Body.Count - 1
            && !columns.Body.Skip(1).Any(row => first.Texts.Contains(row[0]) || first.Texts.Contains(row[1])))
        {
            reading.Doubts.Add(DoubtfulRow.Warning(first.Line, asHeader: false));
        }

        bool hasOneValue = !hasNameRow && columns.Width == WeightedWidth;
        return reading.Weigh(UnknownColumn, !columns.HasPrintedAttributes && table.WantedNames.Any(name =>
            TableColumns.IndexOf(names, name) < 0 && !(hasOneValue && EdgeRule.NamesTheValue(name))));
    }

    /// <summary>Rows of uneven length come from titles, from names with delimiters in them, from lists, and from prose.</summary>
    private static void WeighWidths(Reading reading, Table table, bool hasNameRow)
    {
        TableColumns columns = reading.Columns!;
        bool hasBlanks = table.Sample.Delimiter == Fields.Blanks;
        List<SampleRow> body = columns.Body;
        int named = hasNameRow ? columns.Names.Length : 2;

        // NetworkX's attributes have any length, and a row of a CSV file may end with empty cells.
        int WidthOf(SampleRow row) => Array.FindIndex(row.Texts, cell => cell.StartsWith('{')) is >= 2 and int brace ? brace
            : hasNameRow && !hasBlanks && row.Width > 1 ? Math.Max(row.Width, named) : row.Width;
        int usual = body.CountBy(WidthOf).Reverse().MaxBy(entry => entry.Value).Key;
        bool HasFurtherWord(SampleRow row) => row.Texts.Take(WidthOf(row)).Skip(named).Any(Cells.IsWord);
        int oddRows = body.Take(TableSample.MaxTitleLines).TakeWhile(row =>
            WidthOf(row) != usual && !row.StartsWithNumbers && (row.Width == 1 || HasFurtherWord(row))).Count();
        List<SampleRow> rest = body[oddRows..];
        int widths = rest.Select(WidthOf).Distinct().Count();
        bool hasSplitNames = widths > 1 && (hasBlanks || hasNameRow) && rest.Exists(HasFurtherWord);
        bool isRagged = widths > 2 || rest.Exists(row => row.Width == 1);
        reading.Weigh(OddRow * oddRows).Weigh(isRagged ? Ragged : hasSplitNames ? FurtherWords : widths > 1 ? FurtherNumber : 0);
        reading.Weigh(Math.Clamp(usual - Math.Max(named, WeightedWidth), 0, MostForUnnamedColumns));

        SampleRow? wide = body.Find(row => WidthOf(row) > named && (HasFurtherWord(row) || (named > 2 && WidthOf(row) > usual)));
        bool isOpen = !table.IsForced && reading.Ends == Ends.FirstTwo && !hasNameRow;
        bool hasProse = hasBlanks && 2 * body.Count(row => row.Width > 2 && row.Texts.Take(3).All(cell => char.IsLetter(cell.FirstOrDefault()))) > body.Count;
        if (hasNameRow && wide is not null)
        {
            reading.Doubt(FurtherWords, $"line {wide.Line} has more cells than the header; "
                + "if a name holds the delimiter, put it in quotes, or use --format adjlist for lists");
        }
        else if (isOpen && body.TrueForAll(row => row.Width == 1))
        {
            reading.Doubts.Add("this is a list, with one cell a row");
        }
        else if (isOpen && (widths > 2 || hasSplitNames || hasProse || body.Take(oddRows).Any(HasFurtherWord)))
        {
            reading.Doubts.Add("the rows have further cells, which could be neighbours or parts of names; "
                + "--format edgelist or --format adjlist settles it");
        }
    }
}
