using System.Globalization;

namespace DomSet.Formats;

/// <summary>Spells out a range of columns, such as 2-65.</summary>
internal static class ColumnRanges
{
    public static bool IsRange(string? column) => EndsOf(column) is not null;

    /// <param name="columns">As the user gave them.</param>
    /// <param name="width">A range that goes further is cut just past this, where it is found to name no column.</param>
    /// <param name="isName">Whether a header has this name, as it may have 18-24.</param>
    public static string[] Expand(IEnumerable<string> columns, int width, Func<string, bool> isName)
    {
        List<string> expanded = [];
        foreach (string column in columns)
        {
            if (EndsOf(column) is not (long first, long last) || isName(column))
            {
                expanded.Add(column);
                continue;
            }

            for (long number = first; number <= Math.Min(last, Math.Max(first, width + 1L)); number++)
                expanded.Add(number.ToString(CultureInfo.InvariantCulture));
        }

        return [.. expanded];
    }

    private static (long First, long Last)? EndsOf(string? column) =>
        column?.Split('-') is [var from, var to] && Cells.Count(from) is >= 1 and <= int.MaxValue and long first
            && Cells.Count(to) is var last && last >= first
            ? (first, last)
            : null;
}
