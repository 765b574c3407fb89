using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>
/// The negative values that met a condition. Tables of distances often have -1 or -9999 for "unknown", and an upper
/// limit takes those for the nearest pairs of all.
/// </summary>
internal sealed class NegativeValues(Condition condition)
{
    private long _count;
    private double _first;
    private long _firstLine;
    private bool _vary;

    public void Add(double value, long line)
    {
        _vary |= _count > 0 && value != _first;
        if (_count++ > 0)
            return;
        _first = value;
        _firstLine = line;
    }

    public void AddDoubt(List<string> warnings, IEnumerable<Condition> all)
    {
        bool hasFloor = all.Any(other => other.Column == condition.Column && other.IsFloor);

        // Many different ones under a name such as "correlation" are meant.
        bool mayBeDistance = !_vary || EdgeRule.NamesTheValue(condition.Column) || Cells.Count(condition.Column) > 0
            || ColumnNames.Words(condition.Column).Exists(word => word is "distance" or "dist" or "length" or "time")
            || LengthUnits.OfColumns([condition.Column]) is not null;
        if (_count == 0 || !condition.IsCeilingOfDistance || hasFloor || !mayBeDistance)
            return;
        string floor = SafeText.ForMessage($"{condition.Column}>=0");
        warnings.Add(FormattableString.Invariant(
            $"negative values were read as near: {_count}, the first being {_first} on line {_firstLine}; ")
            + $"if they mean \"unknown\", add --where {floor}, and if they are meant, any other lower limit");
    }
}
