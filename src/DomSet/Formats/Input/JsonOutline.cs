using System.Text.Json;

namespace DomSet.Formats;

/// <summary>Looks at the keys in the head of some JSON, to tell what it is. Words in users' own data do not count.</summary>
internal static class JsonOutline
{
    private static readonly JsonReaderOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    /// <summary>Whether a property meets a test, before the head ends or turns out to be damaged.</summary>
    public static bool Any(ReadOnlySpan<byte> head, Func<Entry, bool> test)
    {
        var reader = new Utf8JsonReader(head, isFinalBlock: false, new JsonReaderState(Lenient));
        string? section = null;
        try
        {
            while (reader.Read())
            {
                if (reader.TokenType != JsonTokenType.PropertyName)
                    continue;
                string key = TextDecoding.Decode(reader.ValueSpan);
                int depth = reader.CurrentDepth;
                section = depth == 1 ? key : section;
                bool isText = reader.Read() && reader.TokenType == JsonTokenType.String;
                if (test(new Entry(depth, section, key, isText ? TextDecoding.Decode(reader.ValueSpan) : null)))
                    return true;
            }
        }
        catch (JsonException)
        {
            // Whichever reader gets the file names the place of the damage.
        }

        return false;
    }

    /// <summary>Whether a second value follows the first, as in JSON Lines.</summary>
    public static bool HasSeveralValues(ReadOnlySpan<byte> head)
    {
        var reader = new Utf8JsonReader(head, isFinalBlock: false, new JsonReaderState(Lenient));
        try
        {
            return reader.Read() && reader.TrySkip()
                && head[(int)reader.BytesConsumed..].TrimStart(" \t\r\n"u8) is [(byte)'{' or (byte)'[', ..];
        }
        catch (JsonException)
        {
            return false;
        }
    }

    /// <param name="Depth">1 in the outermost object.</param>
    /// <param name="Section">The key at depth 1 that it lies under.</param>
    /// <param name="Key">Its name.</param>
    /// <param name="Text">Its value, if that is a string.</param>
    internal sealed record Entry(int Depth, string? Section, string Key, string? Text);
}
