using System.Buffers;
using System.CommandLine;
using System.Globalization;
using System.Text;
using DomSet.Formats;
using DomSet.Spaces;

namespace DomSet.Cli;

/// <summary>
/// Turns options' texts into values. Every option is declared as text, because each other type costs start-up time to
/// compile, and because these messages say more than the parser's own.
/// </summary>
internal static class Choices
{
    private static SearchValues<char> NumberSigns => field ??= SearchValues.Create("0123456789. ");

    public static bool Has(this ParseResult parsed, Option flag) => parsed.GetResult(flag) is { Implicit: false };

    public static Algorithm GetAlgorithm(this ParseResult parsed, Option<string> option) =>
        (Algorithm)(parsed.GetChoice(option, AlgorithmNames.All) ?? 0);

    public static GraphFormat GetFormat(this ParseResult parsed, Option<string> option) =>
        (GraphFormat)(parsed.GetChoice(option, FormatNames.All) ?? 0);

    public static int? GetChoice(this ParseResult parsed, Option<string> option, ReadOnlySpan<string> names)
    {
        if (parsed.GetValue(option) is not { } text)
            return null;
        int index = names.IndexOf(text.ToLowerInvariant());
        return index >= 0 ? index : throw Invalid(option, text, "one of " + string.Join(", ", names));
    }

    public static long? GetWhole(this ParseResult parsed, Option<string> option, long least, long most = int.MaxValue)
    {
        if (parsed.GetValue(option) is not { } text)
            return null;
        bool isWhole = long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long value);
        return isWhole && value >= least && value <= most
            ? value
            : throw Invalid(option, text, $"a whole number from {least} to {most}");
    }

    public static double? GetNumber(this ParseResult parsed, Option<string> option, double most)
    {
        if (parsed.GetValue(option) is not { } text)
            return null;
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return isNumber && value >= 0 && value <= most ? value : throw Invalid(option, text, $"a number from 0 to {most}");
    }

    /// <summary>A number as it stands, or in metres if it has a unit.</summary>
    public static (double? Length, bool IsInMetres) GetLength(this ParseResult parsed, Option<string> option)
    {
        if (parsed.GetValue(option) is not { } text)
            return (null, false);
        string unit = text[(text.AsSpan().LastIndexOfAny(NumberSigns) + 1)..];
        if (unit.Length == 0)
            return (parsed.GetNumber(option, Point.Highest), false);

        // In decimals, so that 1.1km is 1100 exactly.
        const decimal Most = 1e20m;
        bool isNumber = decimal.TryParse(text[..^unit.Length], NumberStyles.Float, CultureInfo.InvariantCulture,
            out decimal value);
        return isNumber && value is >= 0 and <= Most && LengthUnits.Of(unit.ToLowerInvariant()) is { } metres
            ? (double.Parse((value * metres).ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture), true)
            : throw Invalid(option, text, "a number from 0, perhaps with the unit m, km, mi or ft");
    }

    public static string[]? GetAll(this ParseResult parsed, Option<string> option) =>
        parsed.GetResult(option) is { } result ? [.. result.Tokens.Select(token => token.Value)] : null;

    public static Encoding? GetEncoding(this ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is { } name
        ? InputText.Find(name)
        ?? throw Invalid(option, name, "the name of an encoding, such as windows-1251, latin1 or shift_jis")
        : null;

    public static TimeSpan? GetSeconds(this ParseResult parsed, Option<string> option) =>
        parsed.GetNumber(option, 1e9) is { } seconds ? TimeSpan.FromSeconds(seconds) : null;

    private static ArgumentException Invalid(Option option, string text, string wanted) =>
        new($"{option.Name} takes {wanted}, not '{text}'");
}
