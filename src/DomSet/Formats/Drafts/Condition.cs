using System.Globalization;
using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>One test of --where, such as "distance&lt;=500" or "type!=ferry".</summary>
internal sealed class Condition
{
    /// <summary>The longer ones first, so that none is taken for its own start.</summary>
    private static readonly string[] Operators = ["<=", ">=", "!=", "==", "<", ">", "="];

    private readonly string _operator;
    private readonly string _text;
    private readonly double _number;
    private readonly bool? _truth;

    public Condition(string condition)
    {
        ArgumentNullException.ThrowIfNull(condition);
        int place = FindOperator(condition);
        _operator = Array.Find(Operators, sign => condition.AsSpan(Math.Max(place, 0)).StartsWith(sign)) ?? "";
        if (place < 0 || Unquoted(condition[..place]).Length == 0)
            throw Invalid(condition, "a column, one of <=, <, >=, >, = and !=, and a value, all in double quotes");
        Column = Unquoted(condition[..place]);
        _text = Unquoted(condition[(place + _operator.Length)..]);
        _truth = TruthOf(_text);
        if (!double.TryParse(_text, NumberStyles.Float, CultureInfo.InvariantCulture, out _number))
            _number = double.NaN;
        if (_text is ['<' or '>' or '=', ..] || (NeedsNumber && double.IsNaN(_number)))
            throw Invalid(condition, $"a number with a decimal point after {_operator}");
    }

    public string Column { get; }

    /// <summary>Whether it compares by size. The others compare numbers as numbers, and anything else as text.</summary>
    public bool NeedsNumber => _operator[0] is '<' or '>';

    public bool HasNumber => !double.IsNaN(_number);

    public bool IsFloor => _operator[0] == '>';

    /// <summary>Whether it only rules out zeros or negative values, which tables have for "unknown".</summary>
    public bool IsFloorOfZero => IsFloor && _number == 0;

    /// <summary>Whether it keeps the pairs below a limit that a distance could have.</summary>
    public bool IsCeilingOfDistance => _operator[0] == '<' && _number > 0 || (_operator == "<=" && _number == 0);

    public bool Holds(double value) => _operator switch
    {
        "<=" => value <= _number,
        ">=" => value >= _number,
        "<" => value < _number,
        ">" => value > _number,
        "!=" => value != _number,
        _ => value == _number,
    };

    public bool Holds(string text)
    {
        bool isEqual = text == _text || (_truth is not null && TruthOf(text) == _truth);
        return !NeedsNumber && isEqual != (_operator == "!=");
    }

    /// <summary>Programs write true, True, TRUE or 1 for the same thing.</summary>
    private static bool? TruthOf(string text) =>
        bool.TryParse(text, out bool truth) ? truth : text is "0" or "1" ? text == "1" : null;

    /// <summary>A name in quotes may hold the operators' signs.</summary>
    private static int FindOperator(string condition)
    {
        int start = condition is ['"', ..] ? Math.Max(0, condition.IndexOf('"', 1)) : 0;
        for (int place = start; place < condition.Length; place++)
        {
            if (condition[place] is '<' or '>' or '=' || condition.AsSpan(place).StartsWith("!="))
                return place;
        }

        return -1;
    }

    private static string Unquoted(string text) =>
        text.Trim() is ['"', .., '"'] or ['\'', .., '\''] ? text.Trim()[1..^1] : text.Trim();

    private static ArgumentException Invalid(string condition, string wanted) =>
        new(Wording.Of($"--where takes {wanted}, as in \"distance<=500\", not {SafeText.ForMessage(condition)}"));
}
