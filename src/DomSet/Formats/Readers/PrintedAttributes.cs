using System.Text.RegularExpressions;

namespace DomSet.Formats;

/// <summary>The attributes that NetworkX prints after an edge, as in {'weight': 3, 'kind': 'road'}.</summary>
internal static partial class PrintedAttributes
{
    /// <summary>Gives the rule those in a row, for the edge that is added next.</summary>
    public static void Pass(ReadOnlySpan<byte> row, EdgeRule rule)
    {
        int start = row.IndexOf("{'"u8);
        foreach (Match entry in Entry().Matches(start < 0 ? "" : TextDecoding.Decode(row[start..])))
            rule.SetAttribute(entry.Groups["name"].Value, entry.Groups["value"].Value);
    }

    // NumPy's numbers are printed as np.float64(2.5). An open bracket takes the rest, which is then not scanned again.
    [GeneratedRegex("""
        '(?<name>[^']*)':\ *
        (?: '(?<value>[^']*)' | "(?<value>[^"]*)" | np\.\w+\((?<value>[^)]*)\)? | \{[^}]*\}? | (?<value>[^,}]*) )
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Entry();
}
