using System.Net;
using System.Text;

namespace DomSet.Formats;

/// <summary>Splits GML into keys, values and brackets.</summary>
internal sealed class GmlTokenizer(LineReader lines)
{
    private int _position = int.MaxValue;

    public enum Kind
    {
        End,
        Open,
        Close,
        Word,
        Quoted,
    }

    /// <summary>The last word, or the last string with its entities decoded.</summary>
    public string Text { get; private set; } = "";

    public Kind Next()
    {
        ReadOnlySpan<byte> rest;
        while (_position >= lines.Line.Length
            || (rest = lines.Line[_position..].TrimStart(" \t\u001a"u8)) is [] or [(byte)'#', ..])
        {
            if (!lines.Next())
                return Kind.End;
            _position = 0;
        }

        _position = lines.Line.Length - rest.Length + 1;
        switch (rest[0])
        {
            case (byte)'[': return Kind.Open;
            case (byte)']': return Kind.Close;
            case (byte)'"': return ReadQuoted();
        }

        int length = rest.IndexOfAny(" \t[]\""u8) is >= 0 and int end ? end : rest.Length;
        _position += length - 1;
        Text = lines.Decode(rest[..length]);
        return Kind.Word;
    }

    private Kind ReadQuoted()
    {
        long opened = lines.Number;
        var text = new StringBuilder();

        // GML has no escapes, but writers put a backslash before a quote within a string.
        ReadOnlySpan<byte> quoted = lines.Line[(_position - 1)..];
        int length = quoted.IndexOf("\\\""u8) < 0 ? -1 : Quotes.Length(quoted, Fields.Blanks);
        if (length > 0)
        {
            Text = WebUtility.HtmlDecode(lines.Text(quoted[..length]));
            _position += length - 1;
            return Kind.Quoted;
        }

        while ((length = lines.Line[_position..].IndexOf((byte)'"')) < 0)
        {
            text.Append(lines.Decode(lines.Line[_position..])).Append('\n');
            _position = 0;
            if (text.Length > lines.MaxLineLength || !lines.Next())
                throw lines.ErrorAt(opened, "a quote opens here and is never closed");
        }

        Text = WebUtility.HtmlDecode(text.Append(lines.Decode(lines.Line.Slice(_position, length))).ToString());
        _position += length + 1;
        return Kind.Quoted;
    }
}
