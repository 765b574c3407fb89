using System.Text;

namespace DomSet.Formats;

/// <summary>The readers see bytes in which ASCII is itself. Names become text as UTF-8, or as Windows-1252 where they are not UTF-8.</summary>
internal static class TextDecoding
{
    public static Encoding Lenient => LenientHolder.Value;

    /// <summary>Drops a byte-order mark, and turns UTF-16 and UTF-32, with or without one, into UTF-8.</summary>
    public static Stream Normalize(Stream source, out string? wideEncoding)
    {
        var stream = PrefixedStream.Peek(source, 4);
        (wideEncoding, int markLength) = stream.Prefix switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (null, 3),
            [0xFF, 0xFE, 0, 0] => ("UTF-32", 4),
            [0, 0, 0xFE, 0xFF] => ("UTF-32BE", 4),
            [0xFF, 0xFE, ..] => ("UTF-16", 2),
            [0xFE, 0xFF, ..] => ("UTF-16BE", 2),
            [> 0, 0, > 0, 0] => ("UTF-16", 0),
            [0, > 0, 0, > 0] => ("UTF-16BE", 0),
            _ => ((string?)null, 0),
        };
        stream.Skip(markLength);
        return wideEncoding is null ? stream : Encoding.CreateTranscodingStream(stream, Encoding.GetEncoding(wideEncoding), Encoding.UTF8);
    }

    public static string Decode(ReadOnlySpan<byte> bytes) => Ascii.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : Lenient.GetString(bytes);

    private static class LenientHolder
    {
        public static readonly Encoding Value = Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new Windows1252Fallback());
        public static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
    }

    private sealed class Windows1252Fallback : DecoderFallback
    {
        public override int MaxCharCount => 4;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Windows1252Buffer();
    }

    private sealed class Windows1252Buffer : DecoderFallbackBuffer
    {
        private string _text = "";
        private int _position;

        public override int Remaining => _text.Length - _position;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            (_text, _position) = (LenientHolder.Windows1252.GetString(bytesUnknown), 0);
            return true;
        }

        public override char GetNextChar() => Remaining > 0 ? _text[_position++] : '\0';

        public override bool MovePrevious() => _position > 0 && _position-- > 0;
    }
}
