namespace DomSet.Formats;

/// <summary>Recognises compression, archives and other containers by their first bytes.</summary>
internal static class PackingKinds
{
    public const int HeadLength = 512;

    private const int TarMagicOffset = 257;
    private const int TarChecksumOffset = 148;
    private const int TarChecksumLength = 8;

    /// <summary>The packing that we can remove, or null.</summary>
    public static string? Of(ReadOnlySpan<byte> head) => head switch
    {
        [0x1F, 0x8B, ..] => "gzip",
        [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', ..] => "xz",
        [(byte)'B', (byte)'Z', (byte)'h', >= (byte)'1' and <= (byte)'9', 0x31 or 0x17, 0x41 or 0x72, ..] => "bzip2",

        // Parallel zstd opens with a skippable frame.
        [0x28, 0xB5, 0x2F, 0xFD, ..] or [>= 0x50 and <= 0x5F, 0x2A, 0x4D, 0x18, ..] => "zstd",
        [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..] => "zip",
        _ => IsTar(head) ? "tar" : null,
    };

    /// <summary>A container that we know and do not open, with what to do about it; or null.</summary>
    public static string? Foreign(ReadOnlySpan<byte> head) => head switch
    {
        [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] => "a 7z archive, which DomSet does not open; unpack it",
        [(byte)'R', (byte)'a', (byte)'r', (byte)'!', 0x1A, ..] => "a RAR archive, which DomSet does not open; unpack it",
        [0x04, 0x22, 0x4D, 0x18, ..] => "lz4 data, which DomSet does not open; unpack it",
        [0x1F, 0x9D, ..] => "data of the compress program, which DomSet does not open; unpack it",
        [0x5D, 0, 0, ..] => "lzma data, which DomSet does not open; unpack it",
        [0xD0, 0xCF, 0x11, 0xE0, ..] =>
            "an old or encrypted Office file, which DomSet does not open; save it as xlsx or CSV",
        [(byte)'P', (byte)'A', (byte)'R', (byte)'1', 0x15, ..] =>
            "a Parquet file, which DomSet does not open; save it as CSV, or in Python read it with pandas",
        _ => null,
    };

    /// <summary>The first tar format has no magic, but its header has a checksum.</summary>
    private static bool IsTar(ReadOnlySpan<byte> head)
    {
        if (head.Length > TarMagicOffset && head[TarMagicOffset..] is var magic
            && (magic.StartsWith("ustar\0"u8) || magic.StartsWith("ustar  \0"u8)))
        {
            return true;
        }

        if (head.Length < HeadLength || head[HeadLength - 1] != 0)
            return false;
        int stated = 0;
        int sum = 0;
        foreach (byte value in head)
            sum += value;
        foreach (byte digit in head.Slice(TarChecksumOffset, TarChecksumLength))
        {
            sum += ' ' - digit;
            stated = digit is >= (byte)'0' and <= (byte)'7' ? 8 * stated + digit - '0' : stated;
        }

        return stated == sum;
    }
}
