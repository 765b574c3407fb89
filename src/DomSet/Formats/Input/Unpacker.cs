using System.Formats.Tar;
using System.IO.Compression;
using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>Removes compression and archives, recognised by their first bytes, and yields the files within.</summary>
internal static class Unpacker
{
    private const int MaxLayers = 8;

    /// <summary>At least one entry. Enumerating to the end also proves that no layer is cut off.</summary>
    public static IEnumerable<InputEntry> Entries(Stream stream, string name, ReadOptions options)
    {
        long? length = stream.CanSeek && stream.Length > 0 ? stream.Length - stream.Position : null;
        bool any = false;
        foreach (InputEntry entry in Open(new InputEntry(stream, name, length, ""), options, 0))
        {
            any = true;
            yield return entry;
        }

        if (!any)
            throw new GraphFormatException(name, null, "the archive holds no graph file");
    }

    private static IEnumerable<InputEntry> Open(InputEntry input, ReadOptions options, int depth)
    {
        var stream = PrefixedStream.Peek(input.Stream, 512, depth == 0 ? options.Progress : null);
        string? kind = stream.Prefix switch
        {
            [0x1F, 0x8B, ..] => "gzip",
            [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', ..] => "xz",
            [(byte)'B', (byte)'Z', (byte)'h', >= (byte)'1' and <= (byte)'9', 0x31 or 0x17, 0x41 or 0x72, ..] => "bzip2",
            [0x28, 0xB5, 0x2F, 0xFD, ..] => "zstd",
            [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..] => "zip",
            { Length: > 263 } head when head[257..].StartsWith("ustar\0"u8) || head[257..].StartsWith("ustar  \0"u8) => "tar",
            _ => null,
        };
        if (kind is null)
            return new[] { input with { Stream = stream } };
        if (depth == MaxLayers)
            throw new GraphFormatException(input.Name, null, $"archives are nested deeper than the limit of {MaxLayers}");

        bool zipInPlace = kind == "zip" && input.Length == (input.Stream.CanSeek ? input.Stream.Length : -1);
        var layer = new InputEntry(zipInPlace ? input.Stream : stream, input.Name, null, $", in {kind}{input.Packaging}");
        return OpenLayer(kind, layer, options, depth);
    }

    private static IEnumerable<InputEntry> OpenLayer(string kind, InputEntry layer, ReadOptions options, int depth)
    {
        foreach (InputEntry content in kind switch
        {
            "zip" => ZipEntries(layer, options),
            "tar" =>
            TarEntries(layer, options),
            _ => Decompress(kind, layer, options)
        })
        {
            foreach (InputEntry entry in Open(content, options, depth + 1))
                yield return entry;
            content.Stream.CopyTo(Stream.Null);
        }
    }

    private static IEnumerable<InputEntry> Decompress(string kind, InputEntry layer, ReadOptions options)
    {
        if (kind != "gzip" && options.Decompressor is null)
        {
            throw new GraphFormatException(layer.Name, null,
                $"this is {kind} data, which only the domset tool opens; unpack it, or pass a stream that does");
        }

        using Stream plain = UnpackedStream.Guard(layer.Name, kind, () =>
            kind == "gzip" ? new GZipStream(new GzipSource(layer.Stream), CompressionMode.Decompress) : options.Decompressor!(kind, layer.Stream));
        yield return layer with { Stream = new UnpackedStream(plain, layer.Name, kind, options.MaxUnpackedBytes) };
    }

    private static IEnumerable<InputEntry> TarEntries(InputEntry layer, ReadOptions options)
    {
        using var reader = new TarReader(layer.Stream, leaveOpen: true);
        while (UnpackedStream.Guard(layer.Name, "tar", () => reader.GetNextEntry()) is { } entry)
        {
            if (entry.DataStream is not null && entry.EntryType is TarEntryType.RegularFile or TarEntryType.V7RegularFile && MayBeGraph(entry.Name))
            {
                yield return Member(layer, entry.Name, name =>
                    new UnpackedStream(entry.DataStream, name, "tar", options.MaxUnpackedBytes, entry.Length));
            }
        }
    }

    private static IEnumerable<InputEntry> ZipEntries(InputEntry layer, ReadOptions options)
    {
        // A zip's directory is at its end, so a pipe goes to disk rather than to memory.
        using FileStream? spool = layer.Stream.CanSeek
            ? null
            : new FileStream(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 4096, FileOptions.DeleteOnClose);
        if (spool is not null)
            layer.Stream.CopyTo(spool);
        using ZipArchive archive = UnpackedStream.Guard(layer.Name, "zip", () =>
            new ZipArchive(spool ?? layer.Stream, ZipArchiveMode.Read, leaveOpen: true));
        long budget = options.MaxUnpackedBytes;
        foreach (ZipArchiveEntry entry in UnpackedStream.Guard(layer.Name, "zip", () => archive.Entries))
        {
            if (entry.Length == 0 || !MayBeGraph(entry.FullName))
                continue;
            if (entry.IsEncrypted)
                throw new GraphFormatException(layer.Name, null, "the zip archive is encrypted");
            if (entry.Length < 0 || (budget -= entry.Length) < 0)
                throw new GraphFormatException(layer.Name, null, $"the zip data unpacks to more than the limit of {options.MaxUnpackedBytes} bytes");
            using Stream content = UnpackedStream.Guard(layer.Name, "zip", entry.Open);
            yield return Member(layer, entry.FullName, name =>
                new UnpackedStream(content, name, "zip", options.MaxUnpackedBytes, entry.Length, entry.Crc32));
        }
    }

    private static InputEntry Member(InputEntry layer, string path, Func<string, Stream> open)
    {
        string name = $"{layer.Name}:{SafeText.ForLine(path.StartsWith("./", StringComparison.Ordinal) ? path[2..] : path)}";
        return layer with { Name = name, Stream = open(name) };
    }

    /// <summary>False for the notes and metadata that KONECT, Network Repository, SuiteSparse and macOS pack beside a graph.</summary>
    public static bool MayBeGraph(string path)
    {
        string file = path[(path.LastIndexOfAny(['/', '\\']) + 1)..].ToLowerInvariant();
        return !(path.Contains("__MACOSX", StringComparison.Ordinal) || file.StartsWith('.')
            || file.Split('.')[0] is "readme" or "license" or "licence" or "meta" or "ent" or "rel"
            || Path.GetExtension(file) is ".html" or ".md" or ".pdf" or ".png" or ".jpg" or ".sol"
            || file.EndsWith("_coord.mtx", StringComparison.Ordinal) || file.EndsWith("_nodename.txt", StringComparison.Ordinal));
    }
}
