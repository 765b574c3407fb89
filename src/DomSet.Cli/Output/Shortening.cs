using System.Globalization;

namespace DomSet.Cli;

internal static class Shortening
{
    /// <summary>Keeps a text's end, where file names and long ids differ, and splits no character.</summary>
    public static string Of(string text, int most)
    {
        var letters = new StringInfo(text);
        int length = letters.LengthInTextElements;
        return length <= most ? text : "…" + letters.SubstringByTextElements(length - most + 1);
    }
}
