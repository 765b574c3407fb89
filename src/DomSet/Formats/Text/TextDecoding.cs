using System.Text;

namespace DomSet.Formats;

/// <summary>Turns bytes into text as UTF-8, or as Windows-1252 where they are not UTF-8.</summary>
internal static class TextDecoding
{
    public static string Decode(ReadOnlySpan<byte> bytes) =>
        Ascii.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : Holder.Lenient.GetString(bytes);

    /// <summary>The same as an encoding, which says when it has to guess.</summary>
    public static Encoding Lenient(Action? onGuess) =>
        Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new Windows1252Fallback(onGuess));

    // Keeps the code pages from loading for ASCII.
    private static class Holder
    {
        public static readonly Encoding Lenient = TextDecoding.Lenient(null);
        public static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
    }

    private sealed class Windows1252Fallback(Action? onGuess) : DecoderFallback
    {
        public override int MaxCharCount => 4;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Windows1252Buffer(onGuess);
    }

    private sealed class Windows1252Buffer(Action? onGuess) : DecoderFallbackBuffer
    {
        private string _text = "";
        private int _position;

        public override int Remaining => _text.Length - _position;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            onGuess?.Invoke();
            _text = Holder.Windows1252.GetString(bytesUnknown);
            _position = 0;
            return true;
        }

        public override char GetNextChar() => Remaining > 0 ? _text[_position++] : '\0';

        public override bool MovePrevious() => _position > 0 && _position-- > 0;
    }
}
