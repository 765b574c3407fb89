namespace DomSet.Formats;

/// <summary>
/// What a matrix entry means. Without conditions, each but zero is an edge. With them, or as a length in
/// a cover, zero is a value like any other, and only a missing entry is no pair at all.
/// </summary>
internal sealed class MatrixEntries
{
    private readonly GraphDraft _draft;
    private readonly NumberSpelling _spelling;
    private readonly bool _zeroIsValue;

    public MatrixEntries(GraphDraft draft, IEnumerable<string> sampled, byte delimiter)
    {
        _draft = draft;
        _spelling = new NumberSpelling(draft.Rule is null ? [] : sampled, delimiter);
        _zeroIsValue = draft.Rule is { } rule && (rule.HasConditions || draft.IsCover);
        draft.Rule?.BindValue(_spelling);
    }

    /// <summary>Whether some entry was empty or missing.</summary>
    public bool HadGaps { get; private set; }

    public bool MayBeEdge(ReadOnlySpan<byte> cell, int column, bool mayBeEmpty)
    {
        if (cell is [(byte)'0' or (byte)'1'])
            return _zeroIsValue || cell[0] == '1';
        if (Fields.TryNumber(cell, out double value))
        {
            if (value is not (0 or 1))
                _draft.Values ??= new EdgeValues("value", EdgeValues.FewestInMatrix);
            return _zeroIsValue || value != 0;
        }

        string text = Fields.Text(cell);
        if (Cells.IsMissing(text) && (_draft.Rule is not null || (mayBeEmpty && text is "" or "-")))
        {
            HadGaps = true;
            return false;
        }

        if (_draft.Rule is not null ? NumberSpelling.Spells(text) : text.Any(char.IsAsciiDigit)
            && NumberSpelling.Spells(text))
        {
            return true;
        }

        if (_draft.Rule is null && Cells.TickValue(text) is { } tick)
            return tick;
        string hint = Cells.IsValue(text) ? " (with --where, a missing or infinite value is allowed)" : "";
        throw _draft.Lines.Expected($"a number in column {column + 1}{hint}", cell);
    }

    public void Add(int row, int column, ReadOnlySpan<byte> cell, bool isMirrored)
    {
        _draft.Rule?.SetValue(cell);
        if (isMirrored)
            _draft.AddSymmetric(row, column);
        else
            _draft.Add(row, column, undirected: false);
    }
}
