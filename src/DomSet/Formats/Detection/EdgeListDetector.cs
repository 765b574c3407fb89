namespace DomSet.Formats;

/// <summary>Finds an edge list's header and ends, and gathers what speaks against reading the table as one.</summary>
internal sealed class EdgeListDetector
{
    private readonly TableSample _sample;
    private readonly GraphDraft _draft;
    private readonly EdgeHeader _header;
    private readonly EdgeListDeclarations _declared;
    private readonly TableColumns _columns;
    private readonly List<string> _doubts = [];
    private string? _objection;

    private EdgeListDetector(TableSample sample, GraphDraft draft)
    {
        _sample = sample;
        _draft = draft;
        _header = new EdgeHeader(sample, draft);
        _declared = new EdgeListDeclarations(sample.LeadingComments);
        int firstRow = _header.RowCount;
        bool? hasHeader = draft.Options.HasHeader;
        bool isSettled = HasNameRow || hasHeader == false || (hasHeader == true && firstRow > 0);
        bool mayHaveCounts = !isSettled && _declared.Vertices is null && firstRow < sample.Rows.Count;
        if (mayHaveCounts)
        {
            firstRow += _declared.TakeCountRows(sample.Rows[firstRow..], hasHeader == true, mayWait: draft.Rule is null
                && !draft.IsCover);
        }

        _columns = new TableColumns(draft.Lines, sample, _header.Names, firstRow);
    }

    private List<SampleRow> Body => _columns.Body;

    private bool HasNameRow => _header.Names.Length > 0 && !_header.IsComment;

    public static Reading Assess(TableSample sample, GraphDraft draft) => new EdgeListDetector(sample, draft).Assess();

    private Reading Assess()
    {
        if (_sample.Rows.Count == 0 && _sample.IsWholeFile && !_sample.HasCommentedEnds()
            && _declared.Vertices is null)
        {
            _objection = "the file has only comments, and no graph";
        }

        Ends ends = ChosenEnds() ?? NamedEnds() ?? ArrowEnds() ?? GuessedEnds();
        CheckWidths(ends);
        var layout = new EdgeListLayout(_sample, _columns, ends, _declared) { HasNameRow = HasNameRow };
        return new Reading("an edge list", "--format edgelist", Support.Possible,
            () => new EdgeListReader(_draft, layout).Read())
        {
            Objection = _objection,
            Doubts = _doubts,
            Remarks = [.. _header.Doubts, .. RemarksOnFirstLines(layout)],
            Columns = _columns,
        };
    }

    private Ends? ChosenEnds()
    {
        if (_draft.Options.Columns is not [string from, string to])
            return null;
        var ends = new Ends(_columns.Find(from, "--columns"), _columns.Find(to, "--columns"));
        if (ends.From == ends.To)
            _objection = "--columns names one column twice";
        return ends;
    }

    private Ends? NamedEnds()
    {
        Ends? ends = ColumnNames.FindEnds(_columns.Names);

        // Times and places also have a start and an end.
        bool areMeasures = ends is not null && ends != Ends.FirstTwo && _columns[ends.From].HasFractions
            && _columns[ends.To].HasFractions;
        return areMeasures || (_header.IsComment && _sample.Delimiter == Fields.Blanks && _columns.Width > 3) ? null : ends;
    }

    private Ends? ArrowEnds()
    {
        bool hasArrows = Body.Count > 0
            && Body.TrueForAll(row => row.Texts is [_, "->" or "--" or "-" or "<->" or "=>", _, ..]);
        return hasArrows && !HasNameRow ? new Ends(0, 2) : null;
    }

    /// <summary>The first two columns past any index, unless they are unlike ends and the header pairs two others.</summary>
    private Ends GuessedEnds()
    {
        Ends usual = _columns.HasIndex && _columns.Width > 2 ? new Ends(1, 2) : Ends.FirstTwo;
        var signs = new EndSigns(_columns, usual, _sample.IsWholeFile);
        string? objection = signs.Objection;
        string? doubt = signs.Doubt;
        List<Ends> paired = ColumnNames.FindMarkedPairs(_columns.Names)
            .FindAll(pair => !new EndSigns(_columns, pair, _sample.IsWholeFile).AreNoNames);
        bool isSuspect = (objection ?? doubt) is not null;
        if (paired.Contains(usual) && objection is null)
            return usual;
        if (paired.Count > 0 && (isSuspect || _columns[usual.From].Overlap(_columns[usual.To]) == 0))
        {
            Ends best = paired.Find(pair => _columns[pair.From].IsMostlyWords) ?? paired[0];
            if (paired.Count > 1 || !isSuspect)
            {
                _doubts.Add($"columns {best.From + 1} and {best.To + 1} were read as the ends, but others could be; "
                    + "--columns settles it");
            }

            return best;
        }

        _objection ??= objection;
        if (doubt is not null)
            _doubts.Add(doubt);
        else if (_draft.Lines.Input.IsNamed(".points") || _draft.Lines.Input.IsNamed(".xy"))
            _doubts.Add("the file is named like a table of points; --radius reads it so, and --columns as edges");
        return usual;
    }

    /// <summary>Rows of uneven length come from names with delimiters in them, from lists, and from prose.</summary>
    private void CheckWidths(Ends ends)
    {
        if (HasNameRow && Body.Count > 0)
        {
            int usual = Math.Max(_columns.Names.Length, Body[Body.Count / 2].Width);
            bool hasAttributes = Body.Exists(row => row.Texts.Any(cell => cell.StartsWith('{')));
            SampleRow? wide = Body.Find(row => row.Width > usual
                && !row.Texts.Skip(_columns.Names.Length).All(Cells.IsNumber));
            wide ??= _columns.Names.Length > 2 ? Body.Find(row => row.Width > usual) : null;
            if (wide is not null && !hasAttributes)
            {
                _doubts.Add($"line {wide.Line} has more cells than the header; "
                    + "if a name holds the delimiter, put it in quotes, or use --format adjlist for lists");
            }

            return;
        }

        if (_draft.Options.Format != GraphFormat.Automatic || _draft.Options.Columns is not null || ends != Ends.FirstTwo)
            return;
        if (Body.Count > 0 && Body.TrueForAll(row => row.Width == 1))
        {
            _doubts.Add("this is a list, with one cell a row");
        }
        else if (HasFurtherWords() || IsRagged())
        {
            _doubts.Add("the rows have further cells, which could be neighbours or parts of names; "
                + "--format edgelist or --format adjlist settles it");
        }
    }

    private bool HasFurtherWords()
    {
        int wordy = Body.Count(row => row.Width > 2 && row.Texts.Take(3).All(cell => char.IsLetter(cell.FirstOrDefault())));
        return _sample.Delimiter == Fields.Blanks && wordy > Body.Count / 2;
    }

    /// <summary>A weight may be optional, and NetworkX's attributes have any length.</summary>
    private bool IsRagged()
    {
        List<SampleRow> plain = Body.FindAll(row => !row[2].StartsWith('{'));
        int widths = plain.Select(row => row.Width).Distinct().Count();
        bool hasSplitNames = _sample.Delimiter == Fields.Blanks
            && plain.Exists(row => row.Width > 2 && Cells.IsWord(row[2]));
        return widths > 2 || (widths == 2 && hasSplitNames);
    }

    private IEnumerable<string> RemarksOnFirstLines(EdgeListLayout layout)
    {
        if (HasNameRow)
            yield break;
        if (ColumnNames.FindMarkedPairs(_columns.Names).Count == 0
            && _sample.LeadingComments.Exists(layout.Marked.IsHashtagRow))
        {
            yield return "the first lines start with #, and were read as comments; "
                + "if they are edges, put 'source,target' above them";
        }

        // Counts that fit, above names that are not numbered from 0 or 1.
        bool isOpen = _sample.IsWholeFile && _draft.Options.HasHeader is null;
        if (isOpen && Body is [{ Width: 2, IsAllCounts: true } first, _, _, ..]
            && Cells.Count(first[1]) == Body.Count - 1 && EdgeHeader.IsUnrelated(Body, 0))
        {
            yield return DoubtfulRow.Warning(first.Line, asHeader: false);
        }
    }
}
