using DomSet.Formats;

namespace DomSet.Tests;

public class ArchiveTests
{
    private const string Edges = "1 2\n2 3\n3 4\n";
    private static readonly (string, string)[] WithNotes =
        [("data/README.txt", "About this graph"), ("__MACOSX/._g.txt", "\0\0"), ("data/g.txt", Edges)];

    [Fact]
    public void EachPackingIsOpenedFromAFileOrAPipe()
    {
        byte[][] forms = [Packing.Gzip(Edges), [.. Packing.Gzip(Edges[..6]), .. Packing.Gzip(Edges[6..])],
            [.. Packing.Gzip(Edges), 0, 0, 0], Packing.Zip(WithNotes), Packing.Tar(WithNotes), Packing.Gzip(Packing.Tar(WithNotes))];
        foreach (GraphFile file in forms.SelectMany(bytes => new[] { Text.Read(bytes), GraphFile.Read(new PrefixedStream(bytes, Stream.Null)) }))
        {
            Assert.Equal("1-2 2-3 3-4", Text.Named(file.Graph));
            Assert.Empty(file.Warnings);
        }
    }

    [Fact]
    public void AnArchiveThatIsCutAnywhereIsRefused()
    {
        string text = Text.Of(Generators.Grid(9, 9), GraphFormat.EdgeList);

        // The last byte of a small gzip file is a zero of its length field, which the checksum has already vouched for.
        foreach ((byte[] bytes, int first, int end) in new[] { (Packing.Gzip(text), 2, Packing.Gzip(text).Length - 1),
            (Packing.Zip(("g", text)), 4, Packing.Zip(("g", text)).Length), (Packing.Tar(("g", text)), 270, 512 + text.Length) })
        {
            for (int length = first; length < end; length++)
                Assert.Contains("truncated", Assert.Throws<GraphFormatException>(() => Text.Read(bytes[..length])).Message);
        }
    }

    [Fact]
    public void AChangedByteInAZipIsCaughtByItsChecksum()
    {
        byte[] zip = Packing.Zip(("g.txt", Edges));
        zip[zip.AsSpan().IndexOf("3 4"u8)] = (byte)'1';
        Assert.Contains("damaged", Assert.Throws<GraphFormatException>(() => Text.Read(zip)).Message);
    }

    [Fact]
    public void SeveralGraphsAreAnnouncedAndCanAllBeRead()
    {
        byte[] tar = Packing.Tar(("a.txt", Edges), ("b.g6", "DQc\nD??\n"));
        Assert.Contains("2 files", Assert.Single(Text.Read(tar).Warnings));
        Assert.Equal([("input:a.txt", 3L), ("input:b.g6", 4), ("input:b.g6#2", 0)],
            GraphFile.ReadAll(new MemoryStream(tar)).Select(file => (file.Name, file.Graph.EdgeCount)));
    }

    [Fact]
    public void TheLibraryNamesACompressionThatOnlyTheToolOpens() =>
        Assert.Contains("xz", Assert.Throws<GraphFormatException>(() => Text.Read([0xFD, .. "7zXZ\0"u8])).Message);
}
