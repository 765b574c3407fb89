namespace DomSet.Formats;

/// <summary>
/// Feeds GZipStream, which takes a cut-off file for a short one. After the real bytes comes one zero. A decoder
/// that has finished its last member sees that no new member starts, and stops. One that asks for more was cut off.
/// </summary>
internal sealed class GzipSource(Stream source) : ForwardStream
{
    private bool _padded;

    public override int Read(Span<byte> buffer)
    {
        if (_padded)
            throw new EndOfStreamException("it ends early");
        int count = source.Read(buffer);
        if (count > 0 || buffer.IsEmpty)
            return count;
        _padded = true;
        buffer[0] = 0;
        return 1;
    }
}
