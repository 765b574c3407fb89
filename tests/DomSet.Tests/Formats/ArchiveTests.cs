using System.Formats.Tar;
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
            [.. Packing.Gzip(Edges), 0, 0, 0], Packing.Zip(WithNotes), Packing.Tar(WithNotes),
                Packing.Gzip(Packing.Tar(WithNotes))];
        foreach (GraphFile file in forms.SelectMany(bytes =>
            new[] { Text.Read(bytes), GraphFile.Read(new PrefixedStream(bytes, Stream.Null)) }))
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
            (Packing.Zip(("g", text)), 4, Packing.Zip(("g", text)).Length),
                (Packing.Tar(("g", text)), 270, 512 + text.Length) })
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

    [Theory]
    [InlineData("about.txt", "Streets of the old town.\n\nSurveyed in spring by the council\nThanks\n")]
    [InlineData("kinds.txt", "*Vertices 3\n1\n1\n2\n")]
    [InlineData("nodes.csv", "Id,Label\n1,Mill\n2,Ford\n3,Inn\n4,Well\n")]
    [InlineData("places.csv", "name,lat,lon\nMill,50.1,8.2\nFord,50.2,8.3\n")]
    [InlineData("logo.bin", "\0\u0001\u0002")]
    public void AMemberThatHoldsNoGraphIsPassedOver(string name, string text)
    {
        GraphFile file = Text.Read(Packing.Tar((name, text), ("g.txt", Edges)));
        Assert.Equal(("input:g.txt", "1-2 2-3 3-4"), (file.Name, Text.Named(file.Graph)));
        Assert.Contains("first that holds a graph", Assert.Single(file.Warnings));
    }

    [Fact]
    public void ADamagedGraphIsNotPassedOver()
    {
        byte[] zip = Packing.Zip(("a.gr", "p ds 3 2\n1 2\n"), ("g.txt", Edges));
        Assert.Contains("cut off", Assert.Throws<GraphFormatException>(() => Text.Read(zip)).Message);
    }

    [Fact]
    public void AMethodThatWeLackIsNoDamage()
    {
        const byte Lzma = 14;
        byte[] zip = Packing.Zip(("g.txt", Edges));
        zip[8] = zip[zip.AsSpan().IndexOf("PK\u0001\u0002"u8) + 10] = Lzma;
        Assert.Contains("method that DomSet lacks", Assert.Throws<GraphFormatException>(() => Text.Read(zip)).Message);
        Assert.Contains("7z",
            Assert.Throws<GraphFormatException>(() => Text.Read([.. "7z"u8, 0xBC, 0xAF, 0x27, 0x1C])).Message);
    }

    [Fact]
    public void TheFirstTarFormatIsKnownByItsChecksum()
    {
        using var tar = new MemoryStream();
        using (var writer = new TarWriter(tar, TarEntryFormat.V7, leaveOpen: true))
        {
            writer.WriteEntry(new V7TarEntry(TarEntryType.V7RegularFile,
                "g")
            { DataStream = new MemoryStream("1 2\n"u8.ToArray()) });
        }

        Assert.Equal("1-2", Text.Named(Text.Read(tar.ToArray()).Graph));
    }

    [Fact]
    public void TheLibraryNamesACompressionThatOnlyTheToolOpens() =>
        Assert.Contains("xz", Assert.Throws<GraphFormatException>(() => Text.Read([0xFD, .. "7zXZ\0"u8])).Message);
}
