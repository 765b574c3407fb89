using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>Keeps a name text in each output format.</summary>
internal static class Escaping
{
    /// <summary>For an edge list, where a name is quoted if it could be taken for a delimiter or a comment.</summary>
    public static string ForEdgeList(string name)
    {
        name = SafeText.ForDocument(name);
        return IsPlain(name) ? name : Quote(name);
    }

    /// <summary>For CSV, where a leading apostrophe keeps a spreadsheet from running the name as a formula.</summary>
    public static string ForCsv(string name)
    {
        name = SafeText.ForDocument(name);
        return NeedsFormulaGuard(name) ? Quote("'" + name) : IsPlain(name) ? name : Quote(name);
    }

    /// <summary>Undoes the guard of <see cref="ForCsv"/>.</summary>
    public static string WithoutFormulaGuard(string cell) =>
        cell is ['\'', .. var name] && NeedsFormulaGuard(name) ? name : cell;

    public static string ForXml(string name) => SafeText.ForDocument(name)
        .Replace("&", "&amp;", StringComparison.Ordinal).Replace("<", "&lt;", StringComparison.Ordinal)
        .Replace(">", "&gt;", StringComparison.Ordinal)
        .Replace("\"", "&quot;", StringComparison.Ordinal).Replace("\n", "&#10;", StringComparison.Ordinal)
        .Replace("\t", "&#9;", StringComparison.Ordinal);

    /// <summary>For a DOT label, in which Graphviz expands both backslash sequences and HTML entities.</summary>
    public static string ForDot(string name) => SafeText.ForLine(name)
        .Replace("&", "&amp;", StringComparison.Ordinal).Replace("\\", "\\\\", StringComparison.Ordinal)
        .Replace("\"", "&quot;", StringComparison.Ordinal);

    public static string FromDot(string label) => SafeText.Unquote(label
        .Replace("&quot;", "\"", StringComparison.Ordinal).Replace("\\\\", "\\", StringComparison.Ordinal)
        .Replace("&amp;", "&", StringComparison.Ordinal));

    // Apostrophes are looked through, so that guarding and unguarding are exact inverses. A negative number is no formula.
    private static bool NeedsFormulaGuard(string name) =>
        name.TrimStart('\'').TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\n', ..]
            && !(name is ['-', _, ..] && name.Skip(1).All(char.IsAsciiDigit));

    private static bool IsPlain(string name) =>
        name.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '-' or '.');

    private static string Quote(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
}
