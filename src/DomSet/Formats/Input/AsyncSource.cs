namespace DomSet.Formats;

/// <summary>Lets the readers, on a thread of their own, wait for a stream that can only be read asynchronously.</summary>
internal sealed class AsyncSource(Stream source, CancellationToken cancellation) : ForwardStream
{
    private readonly byte[] _buffer = new byte[1 << 16];

    public override int Read(Span<byte> buffer)
    {
        Memory<byte> room = _buffer.AsMemory(0, Math.Min(buffer.Length, _buffer.Length));
        int count = source.ReadAsync(room, cancellation).AsTask().GetAwaiter().GetResult();
        _buffer.AsSpan(0, count).CopyTo(buffer);
        return count;
    }
}
