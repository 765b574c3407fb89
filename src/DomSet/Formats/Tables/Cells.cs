using System.Buffers;
using System.Globalization;

namespace DomSet.Formats;

/// <summary>What a sampled cell looks like.</summary>
internal static class Cells
{
    private static readonly SearchValues<byte> RuleSigns = SearchValues.Create("-=+|: \t"u8);

    public static bool IsNumber(string cell) => TryNumber(cell, out _);

    public static bool IsWord(string cell) => cell.Length > 0 && !IsNumber(cell) && !IsMissing(cell);

    /// <summary>A number in any spelling, or a mark for a missing or infinite one.</summary>
    public static bool IsValue(string cell) => IsNumber(cell) || IsMissing(cell) || NumberSpelling.Spells(cell);

    /// <summary>What can stand in a matrix.</summary>
    public static bool IsEntry(string cell) => IsTick(cell) || IsValue(cell);

    /// <summary>What people and programs put into the cells of an incidence table.</summary>
    public static bool IsTick(string cell) =>
        cell is "" or "0" or "1" || TickValue(cell) is not null || (TryNumber(cell, out double value) && value is 0 or 1);

    public static bool? TickValue(string cell) => cell.Length > "FALSE".Length ? null : cell.ToUpperInvariant() switch
    {
        "TRUE" or "X" or "YES" => true,
        "FALSE" or "NO" => false,
        _ => null,
    };

    /// <summary>
    /// Whether a cell says yes: by a word, or by a number that is not 0. A missing one says no, and other text nothing.
    /// </summary>
    public static bool? Truth(string cell) => TryNumber(cell, out double value) ? value != 0 : cell.ToUpperInvariant() switch
    {
        "T" or "Y" => true,
        "F" or "N" => false,
        _ => IsMissing(cell) ? false : TickValue(cell),
    };

    /// <summary>A thing is at distance 0 from itself, or alike by 1 or 100.</summary>
    public static bool AreDiagonal(IEnumerable<string> cells) =>
        cells.Select(cell => TryNumber(cell, out double value) ? value : TickValue(cell) == false || IsMissing(cell) ? 0 : -1)
            .Distinct().ToList() is [0 or 1 or 100];

    /// <summary>The line below a header in the tables that databases and Markdown print, or psql's count of its rows.</summary>
    public static bool IsRule(ReadOnlySpan<byte> line) => Fields.Trim(line) switch
    {
        [(byte)'-' or (byte)'=' or (byte)'+' or (byte)'|' or (byte)':', ..] =>
            line.IndexOfAnyExcept(RuleSigns) < 0 && (line.IndexOf("--"u8) >= 0 || line.IndexOf("=="u8) >= 0),
        [(byte)'(', .. var text, (byte)')'] => text.TrimStart("0123456789"u8) is var rest && rest.Length < text.Length
            && (rest.SequenceEqual(" rows"u8) || rest.SequenceEqual(" row"u8)),
        _ => false,
    };

    /// <summary>How R, pandas, databases and people write that there is no value.</summary>
    public static bool IsMissing(string cell) => cell.Length <= 4
        && cell.ToUpperInvariant() is "" or "NA" or "N/A" or "#N/A" or "NAN" or "-NAN" or "NULL" or "NONE" or "-" or "." or "?";

    public static bool HasFraction(string cell) => TryNumber(cell, out double value) && value != Math.Floor(value);

    /// <summary>The cell as a count, or -1.</summary>
    public static long Count(string cell) =>
        long.TryParse(cell, NumberStyles.None, CultureInfo.InvariantCulture, out long count) ? count : -1;

    // A matrix's sample is mostly these two, which need no string each.
    public static string Text(ReadOnlySpan<byte> field) => field switch
    {
        [(byte)'0'] => "0",
        [(byte)'1'] => "1",
        _ => Fields.Text(field),
    };

    public static string[] Split(ReadOnlySpan<byte> line, byte delimiter)
    {
        var cells = new List<string>();
        var fields = new Fields(line, delimiter);
        while (fields.Next(out ReadOnlySpan<byte> field) && !IsTrailingComment(field, delimiter, cells.Count))
            cells.Add(Text(field));
        while (cells.Count > 1 && cells[^1].Length == 0)
            cells.RemoveAt(cells.Count - 1);
        return [.. cells];
    }

    public static bool IsTrailingComment(ReadOnlySpan<byte> field, byte delimiter, int column) =>
        delimiter == Fields.Blanks && column > 0 && field is [(byte)'#' or (byte)'%'];

    private static bool TryNumber(string cell, out double value)
    {
        value = 0;
        return cell.Length > 0 && !char.IsLetter(cell[0])
            && double.TryParse(cell.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }
}
