namespace DomSet.Formats;

/// <summary>The readings as an edge list, which nearly any table allows. Even rows without a header cost nothing.</summary>
internal sealed class EdgeReadings(Table table, int titles)
{
    private const double UnnamedWeight = 2;
    private const double UnfilledNames = 10;
    private const double RowNames = 6;
    private const double SignOfRowNames = 14;
    private const double PerCountedRow = 3;
    private const double NamedAsList = 12;
    private const double UnknownColumn = 12;
    private const double CommentAsHeader = 5;

    /// <summary>A header may name a few columns that the sampled rows leave empty.</summary>
    private const int MostEmptyColumns = 3;

    private readonly TableSample _sample = table.Sample;
    private readonly List<SampleRow> _rows = table.Sample.Rows[titles..];
    private readonly bool? _hasHeader = table.Options.HasHeader;

    public IEnumerable<Reading> Propose()
    {
        Reading bare = WithoutHeader();
        yield return bare;
        if (_hasHeader == true && _sample.HasCommentAbove(titles) && (!bare.HasHeader || bare.FirstRow > titles))
            yield return UnderComment();
        if (table is { IsForced: false, Sample.IsWholeFile: true, Draft: { IsCover: false, Rule: null } }
            && EdgeIndexReader.Fits(_rows))
        {
            yield return InTwoRows();
        }

        // A header may use blanks where the rows use commas.
        string[] names = _rows.Count == 0 || _hasHeader == false ? [] : _rows[0].Texts;
        if (names is [var cell] && ColumnNames.FindEnds(cell.Split(' ')) is not null)
            names = cell.Split(' ');
        if (names.Length < 2)
            yield break;

        List<SampleRow> body = _rows[1..];
        bool isFilled = body.Count == 0 || body.Exists(row => row.Width >= names.Length);
        if (isFilled || body.Exists(row => row.Width + MostEmptyColumns >= names.Length))
        {
            yield return UnderHeader(names).Weigh(UnnamedWeight, names.Length < _rows[_rows.Count / 2].Width)
                .Weigh(_sample.Delimiter == Fields.Blanks ? UnfilledNames : UnnamedWeight, !isFilled);
        }

        bool lacksOneName = body.Count > 0 && body.TrueForAll(row => row.Width <= names.Length + 1)
            && 2 * body.Count(row => row.Width > names.Length) >= body.Count;
        if (lacksOneName && new ColumnProfile(body, 0).IsDistinct)
            yield return WithRowNames(names);
    }

    private Reading WithoutHeader()
    {
        var declared = new EdgeListDeclarations(_sample.LeadingComments);
        bool namesEnds = _sample.HasCommentedEnds() && _hasHeader != false && titles == _sample.RowsAboveComments;
        string[] names = _sample.CommentedCells;
        bool fits = names.Length == _sample.UsualWidth && names.Length > 1 && !names.Any(Cells.IsNumber);
        if (!fits || titles > _sample.RowsAboveComments)
            names = namesEnds ? _sample.CommentedWords()[..2] : [];
        bool hasNameRow =
            namesEnds || (names.Length > 0 && _hasHeader == true && MarkedLines.IsHashtag(_sample.LeadingComments[^1]));

        bool mayHaveCounts = !hasNameRow && _hasHeader != false && declared.Vertices is null && _rows.Count > 0;
        bool mayWait = table.Draft is { Rule: null, IsCover: false };
        int countRows = mayHaveCounts ? declared.TakeCountRows(_rows, forced: _hasHeader == true, mayWait) : 0;
        Reading reading = Create(titles + countRows, names, declared, hasNameRow);
        reading.HasHeader |= hasNameRow || (_hasHeader == true && declared.Vertices is not null);
        if (_sample.Rows.Count == 0 && _sample.IsWholeFile && !namesEnds && declared.Vertices is null)
            reading.Objection = "the file has only comments, and no graph";
        if (!hasNameRow)
            DoubtFirstLines(reading);
        return reading.Weigh(-Reading.Decisive, hasNameRow || declared.IsKonect)
            .Weigh(-NamedAsList, table.IsNamedAsEdgeList)
            .Weigh(2 * Reading.Decisive, _hasHeader == true && !hasNameRow && countRows == 0)
            .Weigh(CommentAsHeader + Reading.Decisive, countRows > 0 && _sample.HasCommentAbove(titles) && _hasHeader == true
                && declared.Edges != _rows.Count - countRows);
    }

    /// <summary>Who says that there is a header may mean the comment, if the first row looks like the others.</summary>
    private Reading UnderComment()
    {
        string[] names = _sample.CommentedCells;
        bool fits = names.Length == _sample.UsualWidth;
        Reading reading = Create(titles, fits ? names : [], new EdgeListDeclarations([]), hasNameRow: fits);
        reading.HasHeader = true;
        return reading.Weigh(CommentAsHeader).Weigh(UnnamedWeight, !fits).Weigh(-NamedAsList, table.IsNamedAsEdgeList)
            .Weigh(fits ? Math.Min(0, table.Top.CostOfNames(names, reading.Ends!)) : 0);
    }

    private void DoubtFirstLines(Reading reading)
    {
        TableColumns columns = reading.Columns!;
        if (_sample.LeadingComments.Exists(_sample.Marked.CouldBeRow) && ColumnNames.FindMarkedPairs(columns.Names).Count == 0)
        {
            reading.Doubts.Add("the first lines start with #, and were read as comments; --header yes takes the last for "
                + "the header, and if they are edges, put \"source,target\" above them");
        }

        // Counts that fit, above names that are not numbered from 0 or 1.
        if (_sample.IsWholeFile && _hasHeader is null && !table.IsNamedAsEdgeList
            && columns.Body is [{ Width: 2, IsAllCounts: true } first, _, _, ..]
            && Cells.Count(first[1]) == columns.Body.Count - 1
            && !columns.Body.Skip(1).Any(row => first.Texts.Contains(row[0]) || first.Texts.Contains(row[1])))
        {
            reading.Doubts.Add(DoubtfulRow.Warning(first.Line, asHeader: false));
        }
    }

    private Reading UnderHeader(string[] names)
    {
        Reading reading = Create(titles + 1, names, new EdgeListDeclarations(_sample.LeadingComments), hasNameRow: true);
        return reading.Weigh(table.Top.CostOfHeader(titles, names, reading.Ends!))
            .Weigh(-NamedAsList / 2, table.IsNamedAsEdgeList)
            .Weigh(-Reading.Decisive, table.WantedNames.Any(name => TableColumns.IndexOf(names, name) >= 0));
    }

    /// <summary>R and pandas leave the row names out of the header. But so do people with a last column of weights.</summary>
    private Reading WithRowNames(string[] names)
    {
        Reading reading = UnderHeader(["", .. names]);
        TableColumns columns = reading.Columns!;
        bool isQuoted = columns.Body[0].StartsQuoted;
        bool mayBeTree = names.Length == 2 && !isQuoted && EndSigns.MayBeTree(columns, Ends.FirstTwo);
        double counting = mayBeTree ? UnnamedWeight : Math.Min(SignOfRowNames, PerCountedRow * columns.Body.Count);

        if (_sample.Delimiter == Fields.Blanks && !isQuoted && columns[0].IsMostlyWords)
        {
            reading.Doubts.Add("the rows have one cell more than the header, and the first was read as a row's name; "
                + "if names hold blanks, put them in quotes or save the table as CSV");
        }

        // The empty name was added here, so it is no evidence.
        return reading.Weigh(RowNames + TopRows.IndexColumn)
            .Weigh(-counting, columns[0].IsIndex)
            .Weigh(-SignOfRowNames, _rows[0].StartsQuoted && isQuoted && columns[0].IsNumeric)
            .Weigh(-SignOfRowNames, _rows[0].IsIndented && !_rows[^1].IsIndented);
    }

    private Reading InTwoRows()
    {
        const double Prior = 13;
        const double PerEdge = 2;
        return new Reading(GraphFormat.EdgeList, "two rows with an edge in each column", titles, titles,
            () => EdgeIndexReader.Read(table.Draft, _rows))
        {
            Flag = "saving it with an edge in each row",
            Cost = Math.Max(Prior - PerEdge * _rows[0].Width, -Reading.Margin),
        };
    }

    private Reading Create(int firstRow, string[] names, EdgeListDeclarations declared, bool hasNameRow)
    {
        var columns = new TableColumns(table.Draft.Lines, _sample, names, firstRow);
        var choice = new EndChoice(table, columns, hasNameRow);
        var reading = new Reading(GraphFormat.EdgeList, "an edge list", titles, firstRow, Read)
        {
            Columns = columns,
            Ends = choice.Ends,
            RoleOf = choice.RoleOf,
        };
        choice.Weigh(reading);
        if (columns.Body.Count > 0)
            new RowWidths(table, columns, hasNameRow).Weigh(reading);
        bool hasOneValue = !hasNameRow && columns.Width == RowWidths.WeightedEdge;
        return reading.Weigh(UnknownColumn, !columns.HasPrintedAttributes && table.WantedNames.Any(name =>
            TableColumns.IndexOf(names, name) < 0 && !(hasOneValue && EdgeRule.NamesTheValue(name))));

        GraphFile Read()
        {
            var layout = new EdgeListLayout(_sample, columns, choice.Ends, declared) { HasNameRow = hasNameRow };
            return new EdgeListReader(table.Draft, layout).Read();
        }
    }
}
