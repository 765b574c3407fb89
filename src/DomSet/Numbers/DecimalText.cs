using System.Globalization;

namespace DomSet.Numbers;

/// <summary>What a double means: its shortest round-trip text, which is Digits × 10^Exponent.</summary>
internal readonly record struct DecimalText(long Digits, int Exponent)
{
    /// <summary>No two texts of up to 15 digits give the same double.</summary>
    private const double ShortBelow = 1e15;

    private const int LongestText = 32;
    private const int CentPlaces = 2;

    /// <summary>All are exact as doubles.</summary>
    public static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>The value must be finite, and not negative.</summary>
    public static DecimalText Of(double value)
    {
        if (TryShift(value, CentPlaces, out long cents))
            return new DecimalText(cents, -CentPlaces);

        Span<char> text = stackalloc char[LongestText];
        value.TryFormat(text, out int length, "R", CultureInfo.InvariantCulture);
        text = text[..length];
        int mark = text.IndexOf('E');
        int exponent = mark < 0 ? 0 : int.Parse(text[(mark + 1)..], CultureInfo.InvariantCulture);
        text = mark < 0 ? text : text[..mark];
        int point = text.IndexOf('.');
        long digits = 0;
        foreach (char letter in text)
            digits = letter == '.' ? digits : 10 * digits + (letter - '0');
        return new DecimalText(digits, point < 0 ? exponent : exponent - (text.Length - 1 - point));
    }

    /// <summary>Whether moving the point by so many places makes the text a whole number of up to 15 digits.</summary>
    public static bool TryShift(double value, int places, out long whole)
    {
        double shifted = Math.Round(value * PowersOfTen[places]);
        whole = (long)shifted;
        return shifted < ShortBelow && shifted / PowersOfTen[places] == value;
    }
}
