using System.Text;
using System.Text.Unicode;

namespace DomSet.Formats;

/// <summary>
/// The encoding of one input. Readers see bytes in which ASCII is itself: what a byte-order mark or the user names is
/// turned into UTF-8, and other text that is not UTF-8 is taken for Windows-1252, which is noted as a guess.
/// </summary>
internal sealed class InputText
{
    private const int HeadLength = 4;

    private string? _name;
    private long? _guessedAt;

    public InputText(InputEntry input, Encoding? chosen)
    {
        var stream = PrefixedStream.Peek(input.Stream, HeadLength);
        (string? wide, int markLength) = stream.Prefix switch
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
        Stream = stream;
        if (wide is not null)
        {
            _name = wide;
            Stream = Encoding.CreateTranscodingStream(stream, Encoding.GetEncoding(wide), Encoding.UTF8);
        }
        else if (chosen is not null && markLength == 0 && !input.IsSheet)
        {
            _name = chosen.WebName;
            Stream = new StrictlyTranscoded(stream, chosen, input.Name);
        }

        IsTranscoded = _name is not null;
        UsesChosen = chosen is not null && Name.StartsWith(chosen.WebName, StringComparison.OrdinalIgnoreCase);
    }

    public Stream Stream { get; }

    public bool IsTranscoded { get; }

    /// <summary>Whether the encoding is one that the user has named. A byte-order mark goes before that.</summary>
    public bool UsesChosen { get; }

    public string Name => _name ?? (_guessedAt is null ? "UTF-8" : "windows-1252 (guessed)");

    public string? Warning => _guessedAt is not { } line
        ? null
        : $"{(line > 0 ? $"line {line}" : "the text")} is not UTF-8, and was read as windows-1252; "
            + "if names look wrong, give the right code page with --encoding";

    /// <summary>The encoding with this name or code page number, or null.</summary>
    public static Encoding? Find(string name)
    {
        string digits = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
        long page = Fields.TryCount(Encoding.UTF8.GetBytes(digits), out long number) ? number : -1;
        try
        {
            if (page is > 0 and <= ushort.MaxValue)
                return CodePagesEncodingProvider.Instance.GetEncoding((int)page) ?? Encoding.GetEncoding((int)page);
            name = name.ToLowerInvariant() switch { "utf8" => "utf-8", "latin-1" => "latin1", _ => name };
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>Looks at bytes that become a name.</summary>
    public void Note(ReadOnlySpan<byte> text, long line)
    {
        if (_guessedAt is null && !Utf8.IsValid(text))
            _guessedAt = line;
    }

    public void NoteGuess() => _guessedAt ??= 0;

    public void NoteDeclared(Encoding encoding) => _name = encoding.WebName;

    /// <summary>A byte that the chosen encoding lacks would otherwise become a question mark, and merge two names.</summary>
    private sealed class StrictlyTranscoded : ForwardStream
    {
        private readonly Stream _transcoded;
        private readonly string _fault;
        private readonly string _file;

        public StrictlyTranscoded(Stream source, Encoding encoding, string file)
        {
            var strict = (Encoding)encoding.Clone();
            strict.DecoderFallback = DecoderFallback.ExceptionFallback;
            _transcoded = Encoding.CreateTranscodingStream(source, strict, Encoding.UTF8);
            _fault = $"the text is not {encoding.WebName}, which --encoding names";
            _file = file;
        }

        public override int Read(Span<byte> buffer)
        {
            try
            {
                return _transcoded.Read(buffer);
            }
            catch (DecoderFallbackException error)
            {
                throw new GraphFormatException(_file, null, _fault, error);
            }
        }
    }
}
