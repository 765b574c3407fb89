using System.Globalization;
using System.Text;
using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>Edge lists and tables of pairs: two names a row, in any two columns.</summary>
internal sealed class EdgeListReader : ICarefulReader
{
    private readonly GraphDraft _draft;
    private readonly EdgeListLayout _layout;
    private readonly LineReader _lines;
    private readonly NamedVertices _vertices;
    private readonly RowReader _row;
    private readonly int[] _ruleColumns;
    private readonly FamilyColumns? _family;
    private readonly int _floatEnd;
    private readonly bool _hasPlainLayout;
    private readonly bool _hasFormulaGuards;
    private bool _parsesNames;
    private bool _hadRowWithoutTarget;
    private bool _hadWiderRow;
    private bool _hadSwallowedRow;

    public EdgeListReader(GraphDraft draft, EdgeListLayout layout)
    {
        _draft = draft;
        _layout = layout;
        _lines = draft.Lines;
        _family = FamilyColumns.Find(layout.Columns) is { } family && family.Individuals.Has(layout.Ends.From)
            && family.Individuals.Has(layout.Ends.To) && !draft.IsCover ? family : null;
        _vertices = new NamedVertices(draft, startWithTable: layout.Declared.IsBipartite || _family is not null);
        _row = layout.Sample.ReadBelow(layout.Columns);
        _ruleColumns = draft.Rule is { } rule && !layout.Columns.HasPrintedAttributes ? Bind(rule, layout) : [];
        _floatEnd = draft.IsCover ? -1 : layout.FindFloatEnd();
        _hasFormulaGuards = layout.HasNameRow && !layout.Sample.HasCommentedEnds();
        bool mayMirror = draft.Directed && (layout.Declared.IsSymmetric || layout.TypeColumn >= 0);
        _hasPlainLayout = draft.TakesPlainEdges && !mayMirror && _family is null;
    }

    public bool AcceptsPlainLines => _hasPlainLayout && !_row.HasSpannedLines
        && (_parsesNames || (_vertices.AreSmallNumbers && _layout.Ends == Ends.FirstTwo));

    private bool PrefixesSides => _layout.Declared.IsBipartite && !_draft.IsCover;

    public GraphFile Read()
    {
        BlockPipeline.Run(_lines, _draft.Options, this, ChooseParser());
        _row.RequireClosed();
        if (_lines.UnendedLine is { } last)
            _row.CheckWidth(last, _lines.Number);
        long rows = _draft.ListedEdges;
        EdgeListDeclarations declared = _layout.Declared;
        if (declared.Doubtful is { } first)
            SettleFirstRow(first, rows);
        if (declared.Sides is [long left, long right])
            AddSides(left, right, rows);
        VertexLabels labels = _vertices.Finish(declared.Vertices, _family is null ? null : FamilyColumns.Shorten);
        WarnOfCounts(rows);
        WarnOfNames();
        WarnOfSwitch();
        _draft.Flags.Note(ReadFlags.Columns);
        _draft.Values = _layout.FindValues();
        _draft.ChosenColumns = [_layout.Columns.Describe(_layout.Ends.From), _layout.Columns.Describe(_layout.Ends.To)];

        byte delimiter = _layout.Sample.Delimiter;
        bool isCsv = delimiter == '\t' ? _layout.HasTextNames : delimiter != Fields.Blanks;
        return _draft.Finish(isCsv ? GraphFormat.Csv : GraphFormat.EdgeList, Description(), labels);
    }

    public void ReadLine(ReadOnlySpan<byte> line)
    {
        if (!_row.Take(line, _lines.Number))
            return;
        ReadOnlySpan<byte> from = End(_layout.Ends.From);
        ReadOnlySpan<byte> to = End(_layout.Ends.To);
        if (Fields.Unquoted(from).IsEmpty || _row.Count <= _layout.Ends.To)
            throw _lines.Expected("two vertices", _row.Whole);
        if (_row.Filled > 2 && _layout.Width <= 2)
        {
            WarnOnce(ref _hadWiderRow,
                "has more columns than the first lines, and they were ignored; if they are neighbours, use --format adjlist");
        }

        if (_row.Line < _lines.Number && (HoldsRow(from) || HoldsRow(to)))
            WarnOnce(ref _hadSwallowedRow, "has a quoted name that runs over further rows; look for a stray quote");
        if (Fields.Unquoted(to).IsEmpty)
        {
            _draft.AddFirstEnd(_vertices.Add(from));
            WarnOnce(ref _hadRowWithoutTarget,
                "has an empty second vertex; such rows were read as a vertex without an edge");
            return;
        }

        for (int slot = 0; slot < _ruleColumns.Length; slot++)
            _draft.Rule!.Set(slot, _row[_ruleColumns[slot]]);
        if (_ruleColumns.Length == 0 && _draft.Rule is { } rule)
            PrintedAttributes.Pass(_row.Whole, rule);
        AddEdge(from, to);
    }

    /// <summary>
    /// Rows are read one by one up to the first sampled name that is no small number, which starts the table, and up
    /// to the first that may be short.
    /// </summary>
    private Func<BlockParser> ChooseParser()
    {
        long firstName = _layout.FindFirstName()?.Line ?? 0;
        long firstShort = _layout.Columns.Body.Find(row => row.Width < _row.HeaderWidth)?.Line ?? 0;
        while (((_vertices.AreSmallNumbers && _lines.Number < firstName) || _lines.Number < firstShort) && _lines.Next())
            ReadLine(_lines.Line);
        if (_vertices.Table is { } table && _floatEnd < 0 && !PrefixesSides)
        {
            _parsesNames = true;
            return () => new NamedBlockParser(_layout.Sample.Delimiter, _layout.Ends, _layout.Width, this, _draft, table)
            {
                FewestCells = _row.HeaderWidth,
            };
        }

        EdgeLineTail tail = _layout.Width > 2 ? EdgeLineTail.Anything : EdgeLineTail.Nothing;
        var shape = new EdgeLineShape(0, _layout.Sample.Delimiter, 0, VertexLabels.SmallNumbers, tail);
        return () => new EdgeBlockParser(shape, this, _draft);
    }

    private static int[] Bind(EdgeRule rule, EdgeListLayout layout)
    {
        TableColumns columns = layout.Columns;
        int[] bound = new int[rule.Columns.Length];
        int[] others = [.. Enumerable.Range(0, columns.Width).Where(column => !layout.Ends.Has(column))];
        for (int slot = 0; slot < bound.Length; slot++)
        {
            string wanted = rule.Columns[slot];
            bool isTheOnlyValue = !layout.HasNameRow && others.Length == 1 && Cells.Count(wanted) < 0
                && EdgeRule.NamesTheValue(wanted);
            if (!isTheOnlyValue && columns.TryFind(wanted) < 0 && EdgeRule.NamesTheValue(wanted))
                columns.RefuseBrokenMatrix();
            bound[slot] = isTheOnlyValue ? others[0] : columns.Find(wanted, rule.FlagOf(slot));
            rule.Bind(slot, columns.SpellingOf([bound[slot]]));
        }

        return bound;
    }

    private static ReadOnlySpan<byte> WithoutFormulaGuard(ReadOnlySpan<byte> field)
    {
        string text = Fields.Text(field);
        return Escaping.WithoutFormulaGuard(text) == text ? field : (byte[])[(byte)'"', .. field[2..]];
    }

    private ReadOnlySpan<byte> End(int column)
    {
        ReadOnlySpan<byte> cell = _row[column];
        if (_family is (var families, var individuals) && !Fields.Unquoted(cell).IsEmpty)
            return FamilyColumns.Join(_row.Text(column == individuals.From ? families.From : families.To), _row.Text(column));
        if (column == _floatEnd && cell.EndsWith(".0"u8))
            return cell[..^2];
        return _hasFormulaGuards && cell is [(byte)'"', (byte)'\'', ..] ? WithoutFormulaGuard(cell) : cell;
    }

    private bool HoldsRow(ReadOnlySpan<byte> name) =>
        name.Contains((byte)'\n') && name.Count(_layout.Sample.Delimiter) >= name.Count((byte)'\n');

    private void AddEdge(ReadOnlySpan<byte> from, ReadOnlySpan<byte> to)
    {
        bool undirected = _layout.Declared.IsSymmetric
            || (_layout.TypeColumn >= 0 && Fields.Is(Fields.Unquoted(_row[_layout.TypeColumn]), "undirected"));
        bool wereNumbers = _vertices.AreSmallNumbers;
        if (PrefixesSides)
            _vertices.AddEdge([(byte)'L', .. from], [(byte)'R', .. to], undirected);
        else
            _vertices.AddEdge(from, to, undirected);

        bool leftNumbers = wereNumbers && !_vertices.AreSmallNumbers && !_layout.HasTextNames;
        if (leftNumbers && !(Fields.TryNumber(from, out _) && Fields.TryNumber(to, out _)))
        {
            _draft.Warnings.Add($"line {_row.Line} has a word where the other lines have numbers; "
                + "it was read as a vertex name");
        }
    }

    private void WarnOnce(ref bool hasWarned, string finding)
    {
        if (!hasWarned)
            _draft.Warnings.Add($"line {_row.Line} {finding}");
        hasWarned = true;
    }

    /// <summary>Takes the row as the counts, or adds it as an edge.</summary>
    private void SettleFirstRow(DoubtfulRow row, long rows)
    {
        (bool isHeader, bool isCertain) = row.Judge(_vertices, rows);
        if (!isCertain)
            _draft.Warnings.Add(DoubtfulRow.Warning(row.Line, isHeader));
        if (isHeader)
        {
            _layout.Declared.Take(row.First, row.Edges);
            return;
        }

        _draft.Account?.EdgeLine = row.Line;
        _draft.First.PutNextFirst();
        _vertices.AddEdge(Digits(row.First), Digits(row.Second), _layout.Declared.IsSymmetric);

        static byte[] Digits(int number) => Encoding.ASCII.GetBytes(number.ToString(CultureInfo.InvariantCulture));
    }

    /// <summary>A bipartite file declares both sides, and so may have vertices without an edge.</summary>
    private void AddSides(long left, long right, long rows)
    {
        _draft.RequireVertices(Math.Max(left, right));
        _draft.RequireListed(left + right, 2 * rows);
        for (long number = 1; number <= left; number++)
            _draft.AddFirstEnd(_vertices.Add(Encoding.ASCII.GetBytes($"{(PrefixesSides ? "L" : "")}{number}")));
        for (long number = 1; number <= right; number++)
            _draft.AddSecondEnd(_vertices.Add(Encoding.ASCII.GetBytes($"{(PrefixesSides ? "R" : "")}{number}")));
    }

    private void WarnOfCounts(long rows)
    {
        if (_layout.Declared.Edges is { } edges && edges != rows && 2 * edges != rows)
        {
            _draft.Warnings.Add($"the header declares {edges} edges, "
                + $"but the file has {rows}{(edges > rows ? "; it may be cut off" : "")}");
        }

        if (_layout.Declared.Vertices is { } vertices && vertices != _draft.VertexCount && !_draft.IsCover)
            _draft.Warnings.Add($"the header declares {vertices} vertices, but the file names {_draft.VertexCount}");
        if (_vertices.HasGuessedFirst && !_layout.Declared.CountsFromOne)
        {
            _draft.Warnings.Add($"the header declares {_draft.VertexCount} vertices, which were numbered from 1, but no row has "
                + $"0 or {_draft.VertexCount}; if they count from 0, add the row \"0 0\" for that isolated vertex");
        }
    }

    private void WarnOfSwitch()
    {
        if (_draft.Rule is not null || _layout.FindSwitch() is not (>= 0 and int column))
            return;
        string no = _layout.Columns[column].Values.First(cell => Cells.Truth(cell) == false);
        _draft.Warnings.Add($"every row was read as an edge, also where column {_layout.Columns.Describe(column)} says {no}; "
            + $"--where {SafeText.ForMessage($"{_layout.Columns.NameOf(column)}!={no}")} leaves those out");
    }

    private void WarnOfNames()
    {
        if (PrefixesSides)
        {
            _draft.Warnings.Add("the two columns of a bipartite file number different vertices, "
                + "which are named L1, L2, ... and R1, R2, ... here");
        }

        if (_floatEnd >= 0)
        {
            _draft.Warnings.Add($"column {_floatEnd + 1} has names such as 1.0 where the other end has 1, "
                + "and they were read as the same");
        }
    }

    private string Description()
    {
        string kind = _layout.Sample.Delimiter switch
        {
            (byte)',' => "CSV edge list",
            (byte)';' => "edge list with semicolons",
            (byte)'\t' => "edge list with tabs",
            _ => "edge list",
        };
        if (_lines.Input.IsSheet)
            kind = "edge list";
        if (_layout.Ends != Ends.FirstTwo)
            return $"{kind}, from column {_draft.ChosenColumns[0]} to {_draft.ChosenColumns[1]}";
        if (_layout.HasNameRow)
            return $"{kind} under column names";
        return _layout.Declared.Vertices is null ? kind : $"{kind} under a header of counts";
    }
}
