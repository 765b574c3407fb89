using System.Text;
using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>
/// What --where and --length ask of each edge, in every format. Each condition has a slot, and the length has the last.
/// A reader fills the slots from an edge's cells or attributes, and the draft then asks for the verdict.
/// </summary>
internal sealed class EdgeRule
{
    private const int MostNamesShown = 40;
    private const int MostTextsShown = 5;

    private readonly LineReader _lines;
    private readonly Condition[] _conditions;
    private readonly NumberSpelling[] _spellings;
    private readonly bool[] _holds;
    private readonly bool[] _exists;
    private readonly bool[] _hasValue;

    /// <summary>Per slot, whether an attribute has its very name, so that one in another case is not meant.</summary>
    private readonly bool[] _hasExactName;
    private readonly List<string> _attributes = [];
    private readonly bool[] _wasMet;

    /// <summary>Per condition on text that no edge has met yet, the first texts that failed it.</summary>
    private readonly List<string>[] _texts;
    private readonly NegativeValues[] _negatives;

    /// <summary>The slot whose value says how near a pair is, or -1.</summary>
    private readonly int _measure;
    private double _length;
    private byte[]? _badLength;
    private long _edges;
    private long _withoutValue;
    private string _firstWithoutValue = "";

    public EdgeRule(LineReader lines, ReadOptions options)
    {
        _lines = lines;
        _conditions = [.. (options.Where ?? []).Select(condition => new Condition(condition))];
        Columns = Array.ConvertAll(_conditions, condition => condition.Column);
        if (options.Length is { } length)
            Columns = [.. Columns, length];
        _spellings = Array.ConvertAll(Columns, _ => new NumberSpelling());
        _holds = new bool[Columns.Length];
        _exists = new bool[Columns.Length];
        _hasValue = new bool[Columns.Length];
        _hasExactName = new bool[Columns.Length];
        _negatives = Array.ConvertAll(_conditions, condition => new NegativeValues(condition));
        _wasMet = new bool[_conditions.Length];
        _texts = Array.ConvertAll(_conditions, _ => new List<string>());
        _measure = HasLength ? _conditions.Length : Array.FindIndex(_conditions, IsMeasure);

        bool IsMeasure(Condition condition) => condition.NeedsNumber && !(condition.IsFloorOfZero
            && Array.Exists(_conditions, other => other.Column == condition.Column && other.NeedsNumber && !other.IsFloor));
    }

    /// <summary>Per slot, the column or attribute that it wants.</summary>
    public string[] Columns { get; }

    public bool HasConditions => _conditions.Length > 0;

    public bool HasMeasure => _measure >= 0;

    public bool IsGreatestNearest => !HasLength && _conditions[_measure].IsFloor;

    private bool HasLength => Columns.Length > _conditions.Length;

    /// <summary>What people call the one number that a format or a table without a header gives an edge.</summary>
    public static bool NamesTheValue(string column) =>
        column.ToUpperInvariant() is "VALUE" or "WEIGHT" or "LENGTH" or "DISTANCE" or "3";

    public string FlagOf(int slot) => slot < _conditions.Length ? "--where" : "--length";

    /// <summary>Says that a slot's column exists, and how it writes its numbers.</summary>
    public void Bind(int slot, NumberSpelling spelling)
    {
        _exists[slot] = true;
        _spellings[slot] = spelling;
    }

    /// <summary>Binds all slots to the one number that each edge has.</summary>
    public void BindValue(NumberSpelling spelling)
    {
        for (int slot = 0; slot < Columns.Length; slot++)
        {
            if (!NamesTheValue(Columns[slot]))
                throw Unknown(slot, "here each edge has one number, which is called \"value\"");
            Bind(slot, spelling);
        }
    }

    public void SetValue(ReadOnlySpan<byte> cell)
    {
        for (int slot = 0; slot < Columns.Length; slot++)
            Set(slot, cell);
    }

    public void SetAttribute(string name, string value)
    {
        if (_attributes.Count < MostNamesShown && !_attributes.Contains(name))
            _attributes.Add(name);
        for (int slot = 0; slot < Columns.Length; slot++)
        {
            _hasExactName[slot] |= name == Columns[slot];
            if (!name.Equals(Columns[slot], _hasExactName[slot] ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase))
                continue;
            _exists[slot] = true;
            Set(slot, Encoding.UTF8.GetBytes(value));
        }
    }

    public void Set(int slot, ReadOnlySpan<byte> cell)
    {
        if (slot == _conditions.Length)
        {
            SetLength(cell);
            return;
        }

        Condition condition = _conditions[slot];
        double number = condition.HasNumber ? _spellings[slot].Read(cell, _lines) : double.NaN;
        _hasValue[slot] = true;
        if (slot == _measure)
            _length = number;
        if (!double.IsNaN(number))
            _holds[slot] = Test(slot, number);
        else if (!condition.NeedsNumber)
            _holds[slot] = Test(slot, Fields.Text(cell));
        else if (Cells.IsMissing(Fields.Text(cell)))
            _hasValue[slot] = false;
        else
            throw _lines.Expected($"a number as {SafeText.ForMessage(condition.Column)}", cell);
    }

    /// <summary>
    /// Judges the edge whose slots were just filled, and empties them. Its length is the value of the measure.
    /// </summary>
    public bool Accepts(out double length)
    {
        _edges++;
        bool accepts = true;
        for (int slot = 0; slot < _conditions.Length; slot++)
            accepts &= _hasValue[slot] ? _holds[slot] : HoldsWithoutValue(slot);
        if (accepts && HasLength)
            RequireLength();
        Array.Clear(_hasValue);
        length = _length;
        return accepts;
    }

    /// <summary>Refuses a name that no edge had, and adds the doubts about the values to the warnings.</summary>
    public void Finish(List<string> warnings)
    {
        int unknown = Array.IndexOf(_exists, false);
        if (unknown >= 0 && _edges > 0)
            throw Unknown(unknown, ShowAttributes());
        if (_withoutValue > 0)
            warnings.Add($"pairs without a value are not edges: {_withoutValue}, {_firstWithoutValue}");
        for (int slot = 0; slot < _conditions.Length; slot++)
        {
            _negatives[slot].AddDoubt(warnings, _conditions);
            if (_wasMet[slot] || _texts[slot].Count == 0)
                continue;
            string texts = string.Join(", ", _texts[slot].Select(SafeText.ForMessage));
            warnings.Add(
                $"no pair meets the --where on {SafeText.ForMessage(Columns[slot])}, which has values such as {texts}");
        }
    }

    private bool Test(int slot, double number)
    {
        bool holds = _conditions[slot].Holds(number);
        _wasMet[slot] |= holds;
        if (holds && number < 0)
            _negatives[slot].Add(number, _lines.Number);
        return holds;
    }

    private bool Test(int slot, string text)
    {
        bool holds = _conditions[slot].Holds(text);
        _wasMet[slot] |= holds;
        if (!_wasMet[slot] && _texts[slot].Count < MostTextsShown && !_texts[slot].Contains(text))
            _texts[slot].Add(text);
        return holds;
    }

    private void SetLength(ReadOnlySpan<byte> cell)
    {
        // A bad length is a fault only if the conditions keep its edge.
        _length = _spellings[^1].Read(cell, _lines);
        _badLength = _length >= 0 ? null : cell.ToArray();
        _hasValue[^1] = true;
    }

    private void RequireLength()
    {
        if (!_hasValue[^1])
            throw _lines.Error($"the edge has no {SafeText.ForMessage(Columns[^1])} for --length; {ShowAttributes()}");
        if (_badLength is not null)
            throw _lines.Expected("a length that is not negative", _badLength);
    }

    private bool HoldsWithoutValue(int slot)
    {
        if (_conditions[slot].NeedsNumber && _withoutValue++ == 0)
            _firstWithoutValue = $"the first on line {_lines.Number}, which has no {SafeText.ForMessage(Columns[slot])}";
        return _conditions[slot].Holds("");
    }

    private string ShowAttributes() => _attributes.Count == 0
        ? "the edges have no attributes"
        : $"the edges have {string.Join(", ", _attributes.Select(SafeText.ForMessage))}";

    private GraphFormatException Unknown(int slot, string found) =>
        _lines.ErrorAt(0, $"{FlagOf(slot)} names {SafeText.ForMessage(Columns[slot])}, but {found}");
}
