using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace DomSet.Formats;

/// <summary>
/// Splits a line into fields. Double quotes group, as in CSV, and are part of the field until <see cref="Text"/>
/// removes them.
/// </summary>
internal ref struct Fields(ReadOnlySpan<byte> line, byte delimiter = Fields.Loose)
{
    /// <summary>Any run of blanks, tabs, commas and semicolons separates: for formats that hold only numbers.</summary>
    public const byte Loose = 0;

    /// <summary>
    /// Any run of blanks and tabs separates. With every other delimiter, each one separates, so fields can be empty.
    /// </summary>
    public const byte Blanks = (byte)' ';

    private bool _ended;

    public ReadOnlySpan<byte> Rest { get; private set; } = line;

    /// <summary>Whether the line ended within quotes.</summary>
    public bool IsUnclosed { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsSeparator(byte letter, byte delimiter) => delimiter switch
    {
        Loose => letter is (byte)' ' or (byte)'\t' or (byte)',' or (byte)';',
        Blanks => letter is (byte)' ' or (byte)'\t',
        _ => letter == delimiter,
    };

    /// <summary>Also true for a spreadsheet's empty row, and for the end-of-file mark of DOS.</summary>
    public static bool IsBlank(ReadOnlySpan<byte> text)
    {
        foreach (byte letter in text)
        {
            if (!IsSeparator(letter, Loose) && letter is not (0x1A or (byte)'\r' or (byte)'\n'))
                return false;
        }

        return true;
    }

    public static bool IsBlankOrComment(ReadOnlySpan<byte> line) =>
        IsBlank(line) || Trim(line) is [(byte)'#' or (byte)'%', ..] or [(byte)'/', (byte)'/', ..];

    public static bool Is(ReadOnlySpan<byte> field, string word) => Ascii.EqualsIgnoreCase(field, word);

    public static string Text(ReadOnlySpan<byte> field) =>
        field is [(byte)'"', .., (byte)'"'] ? Quotes.Text(field) : TextDecoding.Decode(field);

    public static ReadOnlySpan<byte> Unquoted(ReadOnlySpan<byte> field) =>
        field is [(byte)'"', .. var inner, (byte)'"'] ? inner : field;

    /// <summary>Parses digits alone. A number too large for 63 bits becomes the largest.</summary>
    public static bool TryCount(ReadOnlySpan<byte> field, out long value)
    {
        value = 0;
        field = Unquoted(field);
        foreach (byte letter in field)
        {
            if (!char.IsAsciiDigit((char)letter))
                return false;
            value = value >= long.MaxValue / 10 ? long.MaxValue : value * 10 + (letter - '0');
        }

        return !field.IsEmpty;
    }

    /// <summary>Parses a finite number, with a decimal point or comma, and E or Fortran's D.</summary>
    public static bool TryNumber(ReadOnlySpan<byte> field, out double value)
    {
        value = 0;
        field = Unquoted(field);
        if (field.Length > 400)
            return false;
        Span<byte> plain = stackalloc byte[field.Length];
        for (int index = 0; index < field.Length; index++)
        {
            plain[index] = field[index] switch
            {
                (byte)',' => (byte)'.',
                (byte)'d' or (byte)'D' => (byte)'e',
                0 =>
                (byte)'?',
                byte other => other
            };
        }

        return double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);
    }

    public static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> text) =>
        text.IsEmpty || (text[0] > ' ' && text[^1] > ' ') ? text : text.Trim(" \t"u8);

    /// <summary>The next field, or an empty one at the end.</summary>
    public ReadOnlySpan<byte> Next() => Next(out ReadOnlySpan<byte> field) ? field : default;

    public bool Next(out ReadOnlySpan<byte> field)
    {
        bool merges = delimiter is Loose or Blanks;
        ReadOnlySpan<byte> rest = Rest;
        while (!rest.IsEmpty
            && (merges ? IsSeparator(rest[0], delimiter) : rest[0] != delimiter && IsSeparator(rest[0], Blanks)))
        {
            rest = rest[1..];
        }

        field = default;
        if (_ended || (merges && rest.IsEmpty))
            return false;

        int length = 0;
        if (rest is [(byte)'"', ..])
        {
            length = Quotes.Length(rest, delimiter);
            IsUnclosed = length < 0;
            length = IsUnclosed ? rest.Length : length;
        }

        while (length < rest.Length && !IsSeparator(rest[length], delimiter))
            length++;
        field = merges ? rest[..length] : Trim(rest[..length]);
        _ended = length == rest.Length;
        Rest = _ended ? default : rest[(length + 1)..];
        return true;
    }
}
