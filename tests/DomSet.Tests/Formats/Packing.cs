using System.Formats.Tar;
using System.IO.Compression;
using System.Text;

namespace DomSet.Tests;

internal static class Packing
{
    public static byte[] Gzip(string text) => Gzip(Encoding.UTF8.GetBytes(text));

    public static byte[] Gzip(byte[] bytes) => Capture(stream =>
    {
        using var gzip = new GZipStream(stream, CompressionLevel.Optimal);
        gzip.Write(bytes);
    });

    public static byte[] Zip(params (string Name, string Text)[] files) => Capture(stream =>
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Create);
        foreach ((string name, string text) in files)
        {
            ZipArchiveEntry entry = zip.CreateEntry(name, CompressionLevel.NoCompression);
            entry.LastWriteTime = new DateTime(2020, 1, 1);
            using Stream content = entry.Open();
            content.Write(Encoding.UTF8.GetBytes(text));
        }
    });

    public static byte[] Tar(params (string Name, string Text)[] files) => Capture(stream =>
    {
        using var tar = new TarWriter(stream);
        foreach ((string name, string text) in files)
        {
            tar.WriteEntry(new UstarTarEntry(TarEntryType.RegularFile,
                name)
            { DataStream = new MemoryStream(Encoding.UTF8.GetBytes(text)), ModificationTime = DateTimeOffset.UnixEpoch });
        }
    });

    private static byte[] Capture(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return stream.ToArray();
    }
}
