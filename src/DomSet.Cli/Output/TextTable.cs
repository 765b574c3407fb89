using DomSet.Formats;

namespace DomSet.Cli;

/// <summary>Prints a table within 80 columns. A wider one is cut between columns, and each part repeats the first.</summary>
internal static class TextTable
{
    private const int Width = 80;
    private const int LongestName = 24;
    private const string Gap = "  ";

    /// <param name="title">Lines of at most 80 letters.</param>
    /// <param name="cells">The header, then the rows.</param>
    /// <param name="output">Where to.</param>
    public static void Write(string title, string[][] cells, TextOutput output)
    {
        string[] names = Array.ConvertAll(cells, row => Shortening.Of(row[0], LongestName));
        int nameWidth = names.Max(name => name.Length);
        int[] widths = [.. cells[0].Select((_, column) => cells.Max(row => row[column].Length))];
        output.Write(title).Write('\n');
        for (int first = 1, end; first < widths.Length; first = end)
        {
            end = first + 1;
            while (end < widths.Length && nameWidth + widths[first..(end + 1)].Sum(width => width + Gap.Length) <= Width)
                end++;

            // A percentage stays beside its size.
            if (end < widths.Length && end > first + 1 && cells[0][end] == "%")
                end--;
            foreach ((string name, string[] row) in names.Zip(cells))
            {
                output.Write(name.PadRight(nameWidth));
                for (int column = first; column < end; column++)
                    output.Write(Gap).Write(row[column].PadLeft(widths[column]));
                output.Write('\n');
            }

            output.Write('\n');
        }
    }
}
