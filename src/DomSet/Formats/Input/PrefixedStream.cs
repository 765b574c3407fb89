namespace DomSet.Formats;

/// <summary>Bytes that were already looked at, followed by the rest of their stream.</summary>
internal sealed class PrefixedStream(ReadOnlyMemory<byte> prefix, Stream rest, IProgress<long>? progress = null)
    : ForwardStream
{
    private long _position;

    public ReadOnlySpan<byte> Prefix => prefix.Span;

    public static PrefixedStream Peek(Stream stream, int count, IProgress<long>? progress = null)
    {
        byte[] prefix = new byte[count];
        int length = stream.ReadAtLeast(prefix, count, throwOnEndOfStream: false);

        // A terminal would wait for a second end of input.
        return new PrefixedStream(prefix.AsMemory(0, length), length < count ? Null : stream, progress);
    }

    public void Skip(int count) => prefix = prefix[count..];

    public override int Read(Span<byte> buffer)
    {
        int count = Math.Min(prefix.Length, buffer.Length);
        prefix.Span[..count].CopyTo(buffer);
        Skip(count);
        if (count == 0)
            count = rest.Read(buffer);
        progress?.Report(_position += count);
        return count;
    }
}
