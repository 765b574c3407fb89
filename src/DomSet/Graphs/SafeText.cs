using System.Globalization;
using System.Text;

namespace DomSet.Graphs;

/// <summary>Keeps a name on one line and harmless to a terminal: an unusual name is written as a JSON string.</summary>
internal static class SafeText
{
    private const int LongestInMessage = 60;

    /// <summary>Control characters, line separators, and the marks that reorder text on screen.</summary>
    public static bool IsUnsafe(char letter) =>
        char.IsControl(letter)
            || letter is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069') or '\uFEFF' or '\uFFFE' or '\uFFFF';

    /// <summary>The name itself if a line can hold it as it is, or else its quoted form.</summary>
    public static string ForLine(string name)
    {
        bool plain = name.Length > 0 && name[0] != '"' && !char.IsWhiteSpace(name[0]) && !char.IsWhiteSpace(name[^1]);
        foreach (char letter in name)
            plain &= !IsUnsafe(letter);
        return plain ? name : Quote(name);
    }

    /// <summary>For formats that can quote tabs and line feeds, but no other control character.</summary>
    public static string ForDocument(string name) =>
        name.Any(letter => letter is not ('\t' or '\n') && IsUnsafe(letter)) ? Quote(name) : name;

    public static string ForMessage(string text) =>
        Quote(text.Length > LongestInMessage ? text[..LongestInMessage] + "..." : text);

    /// <summary>Undoes <see cref="ForLine"/>. Text that is not a quoted form is returned as it is.</summary>
    public static string Unquote(string text)
    {
        if (text is not ['"', .., '"'])
            return text;
        var name = new StringBuilder();
        for (int index = 1; index < text.Length - 1; index++)
        {
            if (text[index] != '\\')
            {
                name.Append(text[index]);
            }
            else if (text[++index] == 'u' && index + 5 < text.Length
                && ushort.TryParse(text.AsSpan(index + 1, 4), NumberStyles.AllowHexSpecifier, null, out ushort code))
            {
                name.Append((char)code);
                index += 4;
            }
            else
            {
                name.Append(text[index]);
            }
        }

        return name.ToString();
    }

    private static string Quote(string name)
    {
        var text = new StringBuilder("\"");
        foreach (char letter in name)
        {
            if (IsUnsafe(letter))
                text.Append(CultureInfo.InvariantCulture, $"\\u{(int)letter:x4}");
            else
                text.Append(letter is '"' or '\\' ? "\\" : "").Append(letter);
        }

        return text.Append('"').ToString();
    }
}
