namespace DomSet.Formats;

/// <summary>Looks at a token before each read, which serves the readers of all formats.</summary>
internal sealed class CancellableStream(Stream source, CancellationToken cancellation) : ForwardStream
{
    public override int Read(Span<byte> buffer)
    {
        cancellation.ThrowIfCancellationRequested();
        return source.Read(buffer);
    }
}
