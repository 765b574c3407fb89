using System.Text;
using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>Splits an input at LF, CRLF and CR, counts its lines, and makes the errors that name them.</summary>
internal sealed class LineReader
{
    /// <summary>Spare bytes after a block, so that vector loads may overshoot it.</summary>
    public const int BlockPadding = 128;

    private const int HeadLength = 1 << 16;
    private const int HeadLines = 8;

    private readonly Stream _stream;
    private byte[] _buffer = new byte[HeadLength];
    private int _start;
    private int _end;
    private int _lineStart;
    private int _lineLength;

    public LineReader(InputEntry input, int maxLineLength, Encoding? encoding, CancellationToken cancellation = default)
    {
        Decoding = new InputText(input, encoding);
        _stream = cancellation.CanBeCanceled ? new CancellableStream(Decoding.Stream, cancellation) : Decoding.Stream;
        Input = input;
        MaxLineLength = Math.Min(maxLineLength, 1 << 30);

        // Detection needs several whole lines, even of a wide matrix.
        while (Fill() && _end < Math.Min(MaxLineLength, 16 << 20) && Unread.Count((byte)'\n') < HeadLines
            && Unread.Count((byte)'\r') < HeadLines)
        {
        }
    }

    public InputEntry Input { get; }

    public InputText Decoding { get; }

    public int MaxLineLength { get; }

    /// <summary>What its rows have shown, whoever reads them.</summary>
    public List<string> Doubts { get; } = [];

    /// <summary>The last line of the blocks, if it has no line end, as in a file that is cut off.</summary>
    public byte[]? UnendedLine { get; private set; }

    /// <summary>The number of the last line that was read.</summary>
    public long Number { get; set; }

    /// <summary>Whether <see cref="Unread"/> is all that is left.</summary>
    public bool IsFullyBuffered { get; private set; }

    public ReadOnlySpan<byte> Unread => _buffer.AsSpan(_start, _end - _start);

    /// <summary>The last line that was read, without its line end.</summary>
    public ReadOnlySpan<byte> Line => _buffer.AsSpan(_lineStart, _lineLength);

    /// <summary>Takes the first line off <paramref name="text"/>.</summary>
    public static ReadOnlySpan<byte> TakeLine(scoped ref ReadOnlySpan<byte> text)
    {
        int length = text.IndexOfAny((byte)'\n', (byte)'\r');
        ReadOnlySpan<byte> line = length < 0 ? text : text[..length];
        text = text[line.Length..];
        text = text[(text is [(byte)'\r', (byte)'\n', ..] ? 2 : Math.Min(1, text.Length))..];
        return line;
    }

    public bool Next()
    {
        while (true)
        {
            ReadOnlySpan<byte> rest = Unread;
            int length = TakeLine(ref rest).Length;

            // With nothing after it, the line may go on, or its CR may be half of a CRLF.
            if (!rest.IsEmpty || IsFullyBuffered || length > MaxLineLength)
            {
                if (_start == _end)
                    return false;
                (_lineStart, _lineLength, _start) = (_start, length, _end - rest.Length);
                Count(length);
                return true;
            }

            Fill();
        }
    }

    /// <summary>Skips blank lines and comments.</summary>
    public bool NextContent()
    {
        while (Next())
        {
            if (!Fields.IsBlankOrComment(Line))
                return true;
        }

        return false;
    }

    public void SkipTo(long lineNumber)
    {
        while (Number + 1 < lineNumber && Next())
        {
        }
    }

    /// <summary>Counts one more line, and refuses it if it is too long.</summary>
    public void Count(int lineLength)
    {
        Number++;
        if (lineLength > MaxLineLength)
            throw Error($"the line is longer than the limit of {MaxLineLength} bytes");
    }

    /// <summary>
    /// Moves about <paramref name="size"/> bytes of whole lines to <paramref name="block"/>, without counting them.
    /// Returns their length, which is 0 at the end. The last line always has a line end.
    /// </summary>
    public int ReadBlock(ref byte[] block, int size)
    {
        for (int length = 0; ; size = (int)Math.Min(2L * size, MaxLineLength + 3L))
        {
            if (block.Length < size + BlockPadding)
                Array.Resize(ref block, size + BlockPadding);
            int buffered = Math.Min(Unread.Length, size - length);
            Unread[..buffered].CopyTo(block.AsSpan(length));
            _start += buffered;
            length += buffered;
            length += ReadFully(block.AsSpan(length, size - length));

            int whole = length < size
                ? 0
                : block.AsSpan(0, block[length - 1] == '\r' ? length - 1 : length).LastIndexOfAny((byte)'\n', (byte)'\r') + 1;
            if (whole > 0)
            {
                PushBack(block.AsSpan(whole, length - whole));
                return whole;
            }

            if (length < size || length > MaxLineLength + 2)
            {
                if (length == 0 || block[length - 1] == '\n')
                    return length;
                UnendedLine = block[(block.AsSpan(0, length).LastIndexOfAny((byte)'\n', (byte)'\r') + 1)..length];
                block[length++] = (byte)'\n';
                return length;
            }
        }
    }

    /// <summary>What is left, for a parser that does not go by lines.</summary>
    public Stream Rest() =>
        new PrefixedStream(_buffer.AsMemory(_start, _end - _start), IsFullyBuffered ? Stream.Null : _stream);

    /// <summary>The text of a field that names something.</summary>
    public string Text(ReadOnlySpan<byte> field)
    {
        Decoding.Note(field, Number);
        return Fields.Text(field);
    }

    /// <summary>The same for bytes that have no quotes to remove.</summary>
    public string Decode(ReadOnlySpan<byte> bytes)
    {
        Decoding.Note(bytes, Number);
        return TextDecoding.Decode(bytes);
    }

    public GraphFormatException Error(string reason) => ErrorAt(Number, reason);

    public GraphFormatException ErrorAt(long line, string reason) => new(Input.Name, line > 0 ? line : null, reason);

    public GraphFormatException Expected(string wanted, ReadOnlySpan<byte> found) =>
        Error($"expected {wanted}, but found {(found.IsEmpty ? "nothing" : Quote(found))}");

    private static string Quote(ReadOnlySpan<byte> text)
    {
        const int MostBytesShown = 200;
        return SafeText.ForMessage(TextDecoding.Decode(text[..Math.Min(text.Length, MostBytesShown)]));
    }

    private void PushBack(ReadOnlySpan<byte> bytes)
    {
        if (_start < bytes.Length)
        {
            _buffer = [.. bytes, .. Unread];
            (_start, _end) = (0, _buffer.Length);
            return;
        }

        bytes.CopyTo(_buffer.AsSpan(_start -= bytes.Length));
    }

    private bool Fill()
    {
        byte[] target = Unread.Length > _buffer.Length / 2
            ? new byte[Math.Min(2L * _buffer.Length, Math.Max(HeadLength, MaxLineLength) + 3L)]
            : _buffer;
        Unread.CopyTo(target);
        (_buffer, _start, _end) = (target, 0, _end - _start);
        _end += ReadFully(_buffer.AsSpan(_end));
        return !IsFullyBuffered;
    }

    private int ReadFully(Span<byte> target)
    {
        int count = IsFullyBuffered ? 0 : _stream.ReadAtLeast(target, target.Length, throwOnEndOfStream: false);
        IsFullyBuffered |= count < target.Length;
        return count;
    }
}
