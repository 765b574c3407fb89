namespace DomSet.Formats;

/// <summary>
/// What a decompressor or archive yields, with its size limited and checked, and its failures turned into our error.
/// </summary>
internal sealed class UnpackedStream(
    Stream source, string name, string kind, long limit, long? expectedLength = null, uint? expectedCrc = null)
    : ForwardStream
{
    private long _position;
    private uint _crc;
    private bool _ended;

    /// <summary>Runs a step of a decoder. On damaged data, decoders throw nearly any type of exception.</summary>
    public static T Guard<T>(string name, string kind, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception error) when (error is not GraphFormatException)
        {
            throw Damaged(name, kind, error);
        }
    }

    public override int Read(Span<byte> buffer)
    {
        if (_ended || buffer.IsEmpty)
            return 0;
        int count;
        try
        {
            count = source.Read(buffer);
        }
        catch (Exception error) when (error is not GraphFormatException)
        {
            throw Damaged(name, kind, error);
        }

        if ((_position += count) > limit)
            throw new GraphFormatException(name, null, $"the {kind} data unpacks to more than the limit of {limit} bytes");
        if (expectedCrc is not null)
            _crc = Crc32.Append(_crc, buffer[..count]);
        _ended = count == 0;
        if (_ended && (_position != (expectedLength ?? _position) || _crc != (expectedCrc ?? 0)))
            throw Damaged(name, kind, null);
        return count;
    }

    private static GraphFormatException Damaged(string name, string kind, Exception? cause)
    {
        if (LacksMethod(cause))
        {
            return new(name, null, $"the {kind} data uses a method that DomSet lacks; unpack it with another program",
                cause);
        }

        return new(name, null,
            $"the {kind} data {(cause is EndOfStreamException ? "ends early: the file is" : "is damaged or")} truncated",
            cause);
    }

    /// <summary>The zstd decoder tells that from damage only in words.</summary>
    private static bool LacksMethod(Exception? cause) => cause is NotSupportedException or NotImplementedException
        || cause?.Message.Contains("requires too much memory", StringComparison.OrdinalIgnoreCase) == true;
}
