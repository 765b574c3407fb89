using System.Buffers.Text;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace DomSet.Formats;

/// <summary>
/// How one column writes its numbers. Most spellings mean one thing: 1.5, 1,5, 1,250.5, 1.250,5 and 1 250. But 1,250 is
/// a fraction or a thousand, so the column's other cells must show which mark is the decimal one, or it is refused.
/// </summary>
internal sealed class NumberSpelling
{
    private const int GroupLength = 3;
    private const int LongestNumber = 400;

    private static readonly char[] OtherGroupMarks = [' ', '\'', '\u2019', '\u00A0', '\u202F'];

    private readonly bool _hasDecimalPoints;
    private readonly bool _hasDecimalCommas;
    private readonly bool _pointsMayGroup;

    /// <summary>For values that have no column to learn from.</summary>
    public NumberSpelling()
    {
    }

    public NumberSpelling(IEnumerable<string> cells, byte delimiter)
    {
        bool hasPlainWholes = false;
        foreach (string cell in cells)
        {
            char mark = DecimalMark(cell, out bool isCertain);
            _hasDecimalPoints |= isCertain && mark == '.';
            _hasDecimalCommas |= isCertain && mark == ',';
            hasPlainWholes |= Cells.Count(cell) > 1;
        }

        // Semicolons separate where the comma is the decimal mark, and there 1.250 among whole numbers may be one too.
        _pointsMayGroup = !_hasDecimalPoints && (_hasDecimalCommas || (delimiter == ';' && hasPlainWholes));
    }

    /// <summary>For values that are known to be below 1000, such as degrees.</summary>
    public bool NeverGroups { get; init; }

    /// <summary>Whether a text is a number in some spelling.</summary>
    public static bool Spells(string text) => !HasForeignLetter(text) && TryParse(text, DecimalMark(text, out _), out _);

    /// <summary>The cell's number, which may be infinite, or NaN if it has none.</summary>
    /// <exception cref="GraphFormatException">The cell can be read in two ways.</exception>
    public double Read(ReadOnlySpan<byte> cell, LineReader lines)
    {
        cell = Fields.Unquoted(cell);
        if (!_pointsMayGroup && TryShortDecimal(cell, out double quick))
            return quick;
        if (!_pointsMayGroup && Utf8Parser.TryParse(cell, out double value, out int length) && length == cell.Length)
            return value;
        if (cell.Length > LongestNumber)
            return double.NaN;

        string text = TextDecoding.Decode(cell).Trim();
        char mark = DecimalMark(text, out bool isCertain);
        if (!isCertain && mark != default && !NeverGroups)
            mark = Settle(text, mark, lines);
        return TryParse(text, mark, out value) ? value : double.NaN;
    }

    /// <summary>A finite number that is not negative, such as a weight or a length.</summary>
    public double ReadAmount(ReadOnlySpan<byte> cell, LineReader lines, string meaning)
    {
        double amount = Read(cell, lines);
        if (!double.IsFinite(amount) || amount < 0)
            throw lines.Expected($"{meaning} that is finite and not negative", cell);

        // Adding zero turns -0 into 0.
        return amount + 0.0;
    }

    /// <summary>Up to 15 digits and a power of ten are exact as doubles, so their quotient is rounded rightly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool TryShortDecimal(ReadOnlySpan<byte> cell, out double value)
    {
        const int MostDigits = 15;
        ReadOnlySpan<byte> unsigned = cell is [(byte)'-', .. var rest] ? rest : cell;
        value = 0;
        if (unsigned.Length > MostDigits || unsigned is not [>= (byte)'0' and <= (byte)'9', ..])
            return false;
        long digits = 0;
        long divisor = 0;
        foreach (byte letter in unsigned)
        {
            if (letter == '.' && divisor == 0)
            {
                divisor = 1;
                continue;
            }

            if (!char.IsAsciiDigit((char)letter))
                return false;
            digits = 10 * digits + (letter - '0');
            divisor *= 10;
        }

        value = (double)digits / Math.Max(1, divisor) * (unsigned.Length < cell.Length ? -1 : 1);
        return true;
    }

    /// <summary>The decimal mark that a text has or implies, or 0. It is not certain if it could group digits.</summary>
    private static char DecimalMark(string text, out bool isCertain)
    {
        isCertain = false;
        int last = text.LastIndexOfAny(['.', ',']);
        if (last < 0 || !text.Any(char.IsAsciiDigit) || text.Any(letter => char.IsLetter(letter) && !IsExponent(letter)))
            return default;
        isCertain = true;
        char mark = text[last];
        if (text.IndexOf(mark, StringComparison.Ordinal) < last)
            return Other(mark);

        ReadOnlySpan<char> before = text.AsSpan(0, last).TrimStart("+-\u2212");
        ReadOnlySpan<char> after = text.AsSpan(last + 1);
        bool couldGroup = before.Length is >= 1 and <= GroupLength && before[0] != '0' && AreDigits(before)
            && after.Length == GroupLength && AreDigits(after);
        isCertain = !couldGroup;
        return mark;
    }

    /// <summary>Spares names the parsing. Only an exponent or "infinity" has letters.</summary>
    private static bool HasForeignLetter(string text)
    {
        foreach (char letter in text)
        {
            if (char.IsAsciiLetter(letter) && !IsExponent(letter))
                return !text.Contains("inf", StringComparison.OrdinalIgnoreCase);
        }

        return false;
    }

    private static char Other(char mark) => mark == '.' ? ',' : '.';

    private static bool IsExponent(char letter) => letter is 'e' or 'E' or 'd' or 'D';

    private static bool AreDigits(ReadOnlySpan<char> text) => !text.ContainsAnyExceptInRange('0', '9');

    private static bool TryParse(string text, char mark, out double value)
    {
        value = 0;
        text = text.Replace('\u2212', '-');
        if (text.TrimStart('+', '-').ToUpperInvariant() is "INF" or "INFINITY")
        {
            value = text[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity;
            return true;
        }

        int point = mark == default ? -1 : text.IndexOf(mark, StringComparison.Ordinal);
        string[] groups = (point < 0 ? text : text[..point]).Split([.. OtherGroupMarks, Other(mark)]);
        if (groups.Length > 1 && !AreGroups(groups))
            return false;

        // Fortran writes its exponents with a D.
        string plain = string.Concat(groups) + (point < 0 ? "" : "." + text[(point + 1)..]);
        plain = plain.Replace('d', 'e').Replace('D', 'e');
        return double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && !double.IsNaN(value);
    }

    /// <summary>Groups have three digits, but in India all before the last have two.</summary>
    private static bool AreGroups(string[] groups) =>
        groups[0].TrimStart('+', '-').Length is >= 1 and <= GroupLength
        && groups[^1].Length == GroupLength
        && groups.Skip(1).All(group => group.Length is GroupLength or GroupLength - 1 && AreDigits(group));

    private char Settle(string text, char mark, LineReader lines)
    {
        if (_hasDecimalPoints != _hasDecimalCommas)
            return _hasDecimalPoints ? '.' : ',';
        if (mark == '.' && !_pointsMayGroup)
            return mark;
        throw lines.Error($"{text} could have a decimal {(mark == '.' ? "point" : "comma")} or a thousands separator; "
            + "write the numbers without separators, and any fractions with one more digit");
    }
}
