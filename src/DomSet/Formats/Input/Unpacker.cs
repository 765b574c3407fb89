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
        var stream = PrefixedStream.Peek(input.Stream, PackingKinds.HeadLength, depth == 0 ? options.Progress : null);
        string? kind = input.IsSheet ? null : PackingKinds.Of(stream.Prefix);
        if (kind is null && PackingKinds.Foreign(stream.Prefix) is { } foreign)
            throw new GraphFormatException(input.Name, null, $"this is {foreign}");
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
        IEnumerable<InputEntry> contents = kind switch
        {
            "zip" => ZipEntries(layer, options),
            "tar" => TarEntries(layer, options),
            _ => Decompress(kind, layer, options),
        };
        foreach (InputEntry content in contents)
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
            kind == "gzip"
                ? new GZipStream(new GzipSource(layer.Stream), CompressionMode.Decompress)
                : options.Decompressor!(kind, layer.Stream));
        yield return layer with { Stream = new UnpackedStream(plain, layer.Name, kind, options.MaxUnpackedBytes) };
    }

    private static IEnumerable<InputEntry> TarEntries(InputEntry layer, ReadOptions options)
    {
        using var reader = new TarReader(layer.Stream, leaveOpen: true);
        while (UnpackedStream.Guard(layer.Name, "tar", () => reader.GetNextEntry()) is { } entry)
        {
            if (entry.DataStream is not null && entry.EntryType is TarEntryType.RegularFile or TarEntryType.V7RegularFile
                && MayBeGraph(entry.Name))
            {
                yield return Member(layer, entry.Name, name =>
                    new UnpackedStream(entry.DataStream, name, "tar", options.MaxUnpackedBytes, entry.Length));
            }
        }
    }

    private static IEnumerable<InputEntry> ZipEntries(InputEntry layer, ReadOptions options)
    {
        // A zip's directory is at its end, so a pipe goes to disk rather than to memory.
        using FileStream? spool = layer.Stream.CanSeek ? null : Spool(layer.Stream);
        using ZipArchive archive = UnpackedStream.Guard(layer.Name, "zip", () =>
            new ZipArchive(spool ?? layer.Stream, ZipArchiveMode.Read, leaveOpen: true));
        IReadOnlyList<ZipArchiveEntry> entries = UnpackedStream.Guard(layer.Name, "zip", () => archive.Entries);
        if (ForeignArchive(archive) is { } foreign)
            throw new GraphFormatException(layer.Name, null, foreign);
        bool isWorkbook = archive.GetEntry("xl/workbook.xml") is not null || archive.GetEntry("xl/workbook.bin") is not null;
        if (isWorkbook && options.SheetReader is null)
        {
            throw new GraphFormatException(layer.Name, null,
                "this is an xlsx workbook, which only the domset tool opens; save its sheet as CSV");
        }

        // Of a GTFS feed's tables, the stops are the places. Its shapes have coordinates too.
        bool isFeed = entries.Any(entry => entry.Name is "agency.txt" or "routes.txt" or "stop_times.txt" or "shapes.txt");
        if (isFeed && (options.WantsPoints || options.MayWantPoints)
            && entries.FirstOrDefault(entry => entry.Name == "stops.txt") is { } stops)
        {
            entries = [stops];
        }

        long budget = options.MaxUnpackedBytes;
        foreach (ZipArchiveEntry entry in entries)
        {
            if (entry.Length == 0 || !(isWorkbook || MayBeGraph(entry.FullName)))
                continue;
            if (entry.IsEncrypted)
                throw new GraphFormatException(layer.Name, null, "the zip archive is encrypted");
            if (entry.Length < 0 || (budget -= entry.Length) < 0)
            {
                throw new GraphFormatException(layer.Name, null,
                    $"the zip data unpacks to more than the limit of {options.MaxUnpackedBytes} bytes");
            }

            using Stream content = UnpackedStream.Guard(layer.Name, "zip", () => OpenMember(entry));
            InputEntry member = Member(layer, entry.FullName, name =>
                new UnpackedStream(content, name, "zip", options.MaxUnpackedBytes, entry.Length, entry.Crc32));
            if (isWorkbook)
                CheckWorkbookPart(member, entry, options);
            else
                yield return member;
        }

        foreach (InputEntry sheet in isWorkbook ? options.SheetReader!(layer with { Stream = spool ?? layer.Stream },
            options) : [])
        {
            yield return sheet;
        }
    }

    /// <summary>What is said of a format that is a zip archive inside, and that we do not read; or null.</summary>
    private static string? ForeignArchive(ZipArchive archive)
    {
        if (Has("content.xml") && Has("mimetype"))
            return "this is an OpenDocument file, which DomSet does not read; save it as xlsx or CSV";
        if (Has("word/document.xml") || Has("ppt/presentation.xml"))
            return "this is an Office document, which DomSet does not read; save its table as xlsx or CSV";
        if (Has("format.npy") && Has("shape.npy") && Has("data.npy"))
        {
            return "this is a SciPy sparse matrix, which DomSet does not read; "
                + "save it as Matrix Market with scipy.io.mmwrite, or in Python give it to domset.solve";
        }

        return archive.Entries.Any(entry => entry.Name == "data.pkl")
            ? "this is a PyTorch file, which DomSet does not read; save its vectors with np.save"
            : null;

        bool Has(string name) => archive.GetEntry(name) is not null;
    }

    /// <summary>
    /// The library that reads sheets knows none of our limits, and verifies no checksum, so each part passes ours
    /// first.
    /// </summary>
    private static void CheckWorkbookPart(InputEntry part, ZipArchiveEntry entry, ReadOptions options)
    {
        const int BytesPerStringByte = 4;
        if (entry.Name.StartsWith("sharedStrings", StringComparison.OrdinalIgnoreCase)
            || entry.Name.StartsWith("styles", StringComparison.OrdinalIgnoreCase))
        {
            options.Graph.Rule.Memory.Require(BytesPerStringByte * entry.Length, "the workbook's texts");
        }

        if (part.IsNamed(".xml"))
        {
            using var xml = new XmlInput(new LineReader(part, options.MaxLineLength, null), options.MaxNesting);
            xml.ReadToEnd();
        }

        part.Stream.CopyTo(Stream.Null);
    }

    /// <summary>Opening an entry inflates nothing yet, so here a complaint about its method is no sign of damage.</summary>
    private static Stream OpenMember(ZipArchiveEntry entry)
    {
        try
        {
            return entry.Open();
        }
        catch (InvalidDataException error) when (error.Message.Contains("support", StringComparison.OrdinalIgnoreCase))
        {
            throw new NotSupportedException(error.Message, error);
        }
    }

    private static FileStream Spool(Stream source)
    {
        // Windows removes such a file however the process ends. Elsewhere, a file without a name does that.
        string path = Path.GetTempFileName();
        FileOptions removal = OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None;
        var spool = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, bufferSize: 4096, removal);
        if (!OperatingSystem.IsWindows())
            File.Delete(path);
        source.CopyTo(spool);
        return spool;
    }

    private static InputEntry Member(InputEntry layer, string path, Func<string, Stream> open)
    {
        string name = $"{layer.Name}:{SafeText.ForLine(path.StartsWith("./", StringComparison.Ordinal) ? path[2..] : path)}";
        return layer with { Name = name, Stream = open(name) };
    }

    /// <summary>
    /// False for the notes and metadata that KONECT, Network Repository, SuiteSparse and macOS pack beside a graph.
    /// </summary>
    public static bool MayBeGraph(string path)
    {
        string file = path[(path.LastIndexOfAny(['/', '\\']) + 1)..].ToLowerInvariant();
        return !(path.Contains("__MACOSX", StringComparison.Ordinal) || file is ['.', ..] or ['~', '$', ..]
            || file is "desktop.ini" or "thumbs.db"
            || file.Split('.')[0] is "readme" or "license" or "licence" or "meta" or "ent" or "rel"
            || Path.GetExtension(file) is ".html" or ".md" or ".pdf" or ".png" or ".jpg" or ".sol" or ".clu" or ".vec"
                or ".doc" or ".docx" or ".xls" or ".prj" or ".cpg" or ".shx" or ".dbf"
            || file.EndsWith("_coord.mtx", StringComparison.Ordinal)
            || file.EndsWith("_nodename.txt", StringComparison.Ordinal));
    }
}
