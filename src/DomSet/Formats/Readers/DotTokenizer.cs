using System.Text;

namespace DomSet.Formats;

/// <summary>Splits DOT into names and signs, and drops its comments.</summary>
internal sealed class DotTokenizer(LineReader lines)
{
    private int _position = int.MaxValue;

    public enum Kind
    {
        End,

        /// <summary>A bare name or number, which may be a keyword.</summary>
        Word,

        /// <summary>A name in quotes or angle brackets.</summary>
        Quoted,
        Sign,
    }

    public Kind Type { get; private set; }

    public string Text { get; private set; } = "";

    public bool IsName => Type is Kind.Word or Kind.Quoted;

    private ReadOnlySpan<byte> Rest => _position >= lines.Line.Length ? default : lines.Line[_position..];

    public bool Is(string sign) => Type == Kind.Sign && Text == sign;

    public bool IsKeyword(string word) => Type == Kind.Word && Text.Equals(word, StringComparison.OrdinalIgnoreCase);

    public void Next()
    {
        if (!SkipBlanksAndComments())
        {
            Type = Kind.End;
            Text = "";
            return;
        }

        ReadOnlySpan<byte> rest = Rest;
        if (rest[0] is (byte)'"' or (byte)'<')
        {
            Type = Kind.Quoted;
            Text = rest[0] == '"' ? ReadString() : ReadMarkup();
            return;
        }

        bool isArrow = rest.StartsWith("--"u8) || rest.StartsWith("->"u8);
        int length = isArrow ? 0 : WordLength(rest);
        Type = length > 0 ? Kind.Word : Kind.Sign;
        length = isArrow ? 2 : Math.Max(length, 1);
        Text = lines.Decode(rest[..length]);
        _position += length;
    }

    private static int WordLength(ReadOnlySpan<byte> text)
    {
        int length = text is [(byte)'-', _, ..] ? 1 : 0;
        while (length < text.Length && (text[length] > 127 || char.IsAsciiLetterOrDigit((char)text[length])
            || text[length] is (byte)'_' or (byte)'.'))
        {
            // Writers that are not strict leave numbers such as 1e-05 bare.
            bool isExponent = char.IsAsciiDigit((char)text[0])
                && text[length..] is [(byte)'e', (byte)'-' or (byte)'+', >= (byte)'0' and <= (byte)'9', ..];
            length += isExponent ? 2 : 1;
        }

        return length;
    }

    private bool NextLine()
    {
        _position = 0;
        return lines.Next();
    }

    private bool SkipBlanksAndComments()
    {
        while (true)
        {
            ReadOnlySpan<byte> rest = Rest.TrimStart(" \t\u001a"u8);
            if (rest is [] or [(byte)'#', ..] or [(byte)'/', (byte)'/', ..])
            {
                if (NextLine())
                    continue;
                _position = int.MaxValue;
                return false;
            }

            _position = lines.Line.Length - rest.Length;
            if (!rest.StartsWith("/*"u8))
                return true;
            SkipBlockComment();
        }
    }

    private void SkipBlockComment()
    {
        long opened = lines.Number;
        _position += 2;
        while (Rest.IndexOf("*/"u8) < 0)
        {
            if (!NextLine())
                throw lines.ErrorAt(opened, "a comment opens here and is never closed");
        }

        _position += Rest.IndexOf("*/"u8) + 2;
    }

    /// <summary>
    /// Only a quote and a line end can be escaped. Other backslashes stay, as they do in Graphviz's names.
    /// </summary>
    private string ReadString()
    {
        long opened = lines.Number;
        var text = new StringBuilder();
        _position++;
        while (true)
        {
            ReadOnlySpan<byte> rest = Rest;
            int length = rest.IndexOfAny((byte)'"', (byte)'\\');
            text.Append(lines.Decode(length < 0 ? rest : rest[..length]));
            if (length < 0 || rest[length..] is [(byte)'\\'])
            {
                text.Append(length < 0 ? "\n" : "");
                ContinueOnNextLine(text, opened);
                continue;
            }

            _position += length + 1;
            if (rest[length] == '"')
                return text.ToString();
            bool escapes = rest[length + 1] is (byte)'"' or (byte)'\\';
            text.Append(rest[length + 1] == '"' ? "\"" : escapes ? @"\\" : @"\");
            _position += escapes ? 1 : 0;
        }
    }

    private string ReadMarkup()
    {
        long opened = lines.Number;
        var text = new StringBuilder();
        for (int depth = 0; text.Length == 0 || depth > 0;)
        {
            ReadOnlySpan<byte> rest = Rest;
            int length = rest.IndexOfAny((byte)'<', (byte)'>') + 1;
            text.Append(lines.Decode(length == 0 ? rest : rest[..length]));
            _position += length;
            if (length == 0)
                ContinueOnNextLine(text, opened);
            else
                depth += rest[length - 1] == '<' ? 1 : -1;
        }

        return text.ToString(1, text.Length - 2);
    }

    private void ContinueOnNextLine(StringBuilder text, long opened)
    {
        if (text.Length > lines.MaxLineLength || !NextLine())
            throw lines.ErrorAt(opened, "a quote opens here and is never closed");
    }
}
