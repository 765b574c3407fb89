using DomSet.Formats;
using SharpCompress.Compressors;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.Xz;
using SharpCompress.Compressors.ZStandard;

namespace DomSet.Cli;

/// <summary>
/// The compressions that the tool opens beyond the library's. SharpCompress is loaded only when one is met.
/// </summary>
internal static class Decompressors
{
    public static Stream Open(string kind, Stream packed) => kind switch
    {
        "xz" => new ConcatenatedXz(new BufferedStream(packed, 1 << 16)),
        "bzip2" => BZip2Stream.Create(new BufferedStream(packed, 1 << 16), CompressionMode.Decompress,
            decompressConcatenated: true, leaveOpen: true, tolerateTruncatedStream: false),
        _ => new DecompressionStream(packed, 0, checkEndOfStream: true, leaveOpen: true),
    };

    /// <summary>XZStream stops after one stream, but an xz file may hold several, with zeros between them.</summary>
    private sealed class ConcatenatedXz(Stream packed) : ForwardStream
    {
        private XZStream? _current;

        public override int Read(Span<byte> buffer)
        {
            while (true)
            {
                if (_current?.Read(buffer) is > 0 and int count)
                    return count;
                int next;
                while ((next = packed.ReadByte()) == 0)
                {
                }

                if (next < 0)
                    return 0;
                _current = new XZStream(new Counted(new PrefixedStream(new[] { (byte)next }, packed)));
            }
        }
    }

    /// <summary>XZStream asks for the position to find its padding, and expects reads to be whole.</summary>
    private sealed class Counted(Stream source) : ForwardStream
    {
        private readonly byte[] _one = new byte[1];
        private long _position;

        public override long Position { get => _position; set => throw new NotSupportedException(); }

        public override int ReadByte() => Read(_one) == 1 ? _one[0] : -1;

        public override int Read(Span<byte> buffer)
        {
            source.ReadExactly(buffer);
            _position += buffer.Length;
            return buffer.Length;
        }
    }
}
