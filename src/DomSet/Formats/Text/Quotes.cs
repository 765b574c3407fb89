namespace DomSet.Formats;

/// <summary>
/// Quoted fields. Within one, a quote is doubled, as RFC 4180 has it, or follows a backslash, as R and Pajek write it.
/// The RFC's reading wins wherever it is well formed, so that a field may end in a backslash.
/// </summary>
internal static class Quotes
{
    /// <summary>The length of the quoted part that opens <paramref name="text"/>, or -1 if it is not closed.</summary>
    public static int Length(ReadOnlySpan<byte> text, byte delimiter)
    {
        int doubled = LengthWithDoubling(text);
        if (!text[..(doubled < 0 ? text.Length : doubled)].Contains((byte)'\\'))
            return doubled;
        if (EndsField(text, doubled, delimiter) && text[doubled..].Count((byte)'"') % 2 == 0)
            return doubled;
        int escaped = LengthWithBackslashes(text);
        return EndsField(text, escaped, delimiter) ? escaped : doubled;
    }

    /// <summary>The text of a field that starts and ends with a quote.</summary>
    public static string Text(ReadOnlySpan<byte> field)
    {
        string inner = TextDecoding.Decode(field[1..^1]);
        bool hasBackslashes = LengthWithDoubling(field) != field.Length && LengthWithBackslashes(field) == field.Length;
        return inner.Replace(hasBackslashes ? "\\\"" : "\"\"", "\"", StringComparison.Ordinal);
    }

    private static bool EndsField(ReadOnlySpan<byte> text, int length, byte delimiter)
    {
        if (length < 0)
            return false;
        ReadOnlySpan<byte> rest = text[length..];
        if (rest.IsEmpty || Fields.IsSeparator(rest[0], delimiter))
            return true;
        rest = rest.TrimStart((byte)' ');
        return rest.IsEmpty || Fields.IsSeparator(rest[0], delimiter);
    }

    private static int LengthWithDoubling(ReadOnlySpan<byte> text)
    {
        int length = 0;
        while (length < text.Length && text[length] == '"')
        {
            int closing = text[(length + 1)..].IndexOf((byte)'"');
            if (closing < 0)
                return -1;
            length += closing + 2;
        }

        return length;
    }

    private static int LengthWithBackslashes(ReadOnlySpan<byte> text)
    {
        for (int index = 1; index < text.Length; index++)
        {
            if (text[index] == '"')
                return index + 1;
            if (text[index] == '\\')
                index++;
        }

        return -1;
    }
}
