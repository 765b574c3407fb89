using System.Globalization;

namespace DomSet.Formats;

/// <summary>What a sampled cell looks like.</summary>
internal static class Cells
{
    public static bool IsNumber(string cell) => TryNumber(cell, out _);

    public static bool IsWord(string cell) => cell.Length > 0 && !IsNumber(cell) && !IsMissing(cell);

    /// <summary>A number in any spelling, or a mark for a missing or infinite one.</summary>
    public static bool IsValue(string cell) => IsNumber(cell) || IsMissing(cell) || NumberSpelling.Spells(cell);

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
