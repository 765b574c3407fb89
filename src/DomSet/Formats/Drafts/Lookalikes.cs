using System.Globalization;
using System.Text;
using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>
/// Names are compared exactly, but in a list that people typed or pasted, two that differ very little may be one vertex.
/// </summary>
internal static class Lookalikes
{
    private const int MostTypedNames = 100_000;
    private const int FullWidthOffset = '\uFF01' - '!';

    /// <summary>A warning about the first such pair, or null.</summary>
    public static string? Find(string[] names)
    {
        if (names.Length > MostTypedNames)
            return null;
        bool hasSplitAccents = Array.Exists(names, name => !Ascii.IsValid(name) && name.Any(IsAccent));
        var seen = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (string name in names)
        {
            string plain = Ascii.IsValid(name) ? name : Skeleton(name, hasSplitAccents);
            string core = plain.EndsWith(".0", StringComparison.Ordinal) ? plain[..^2] : plain.TrimEnd('.');
            bool isTelling = name.Length > 2 || Cells.Count(name) >= 0;
            if (!isTelling || seen.TryAdd(core, name))
                continue;
            string both = $"{SafeText.ForMessage(seen[core])} and {SafeText.ForMessage(name)}";
            return $"{both} look alike, but were read as two vertices";
        }

        return null;
    }

    private static bool IsAccent(char letter) => letter is >= '\u0300' and <= '\u036F';

    /// <summary>
    /// Evens out odd spaces, invisible marks and full-width letters. The tool has no tables to compose accents, so
    /// where some are split from their letters, all accented Latin letters count as one.
    /// </summary>
    private static string Skeleton(string name, bool masksAccents)
    {
        var skeleton = new StringBuilder();
        foreach (char letter in name.Where(letter => char.GetUnicodeCategory(letter) != UnicodeCategory.Format))
        {
            if (IsAccent(letter) && skeleton.Length > 0)
                skeleton[^1] = '\u0300';
            else if (masksAccents && letter is >= '\u00C0' and <= '\u024F')
                skeleton.Append('\u0300');
            else if (letter is >= '\uFF01' and <= '\uFF5E')
                skeleton.Append((char)(letter - FullWidthOffset));
            else
                skeleton.Append(char.IsWhiteSpace(letter) ? ' ' : letter);
        }

        return skeleton.ToString().Trim();
    }
}
