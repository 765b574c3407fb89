namespace DomSet.Tests;

/// <summary>Files that another program has open. CI runs these on Windows too, where that is enforced.</summary>
public sealed class HeldFileTests : IDisposable
{
    private const string Table = "from,to\na,b\n";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void AFileThatExcelHasOpenIsRead()
    {
        string path = _folder.Write("g.csv", Table);
        using var held = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Read);
        Assert.Equal(1, Graph.Read(path).EdgeCount);
    }

    [Fact]
    public void ALockedFileIsLeftWholeAndTheCauseIsNamed()
    {
        string path = _folder.Write("g.csv", Table);
        using (new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None))
        {
            Assert.Contains("holds it open", Assert.Throws<IOException>(() => Graph.Read(path)).Message);
            Assert.Contains("holds it open", Assert.Throws<IOException>(() => Generators.Grid(2, 2).Write(path)).Message);
        }

        Assert.Equal(Table, File.ReadAllText(path));
        Assert.Single(Directory.GetFiles(_folder.Root));
    }
}
