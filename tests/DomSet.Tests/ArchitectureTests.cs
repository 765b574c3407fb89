using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;

namespace DomSet.Tests;

/// <summary>The library's folders form layers. What uses what is read from the compiled code.</summary>
public partial class ArchitectureTests
{
    private const string Root = "";

    /// <summary>A folder uses only those before it.</summary>
    private static readonly string[] Layers =
    [
        "Diagnostics", "Bits", "Graphs", "Numbers", "Spaces", "Purification", "Covering", "Search", "Solving",
        "Formats/Text", "Formats/Input", "Formats/Tables", "Formats/Drafts", "Formats/Blocks", "Formats/Readers",
        "Formats/Writers", "Formats/Detection", "Formats/SideFiles", "Checking",
    ];

    private static readonly Dictionary<string, string> FolderOfType = ReadFolders();

    private static readonly (string From, string To)[] Uses = ReadUses();

    [Fact]
    public void EveryFolderIsALayerAndIsSeenToUseOthers()
    {
        Assert.Equal(Layers.Append(Root).Order(), FolderOfType.Values.Distinct().Order());
        Assert.Contains(("DomSet.Solving.Pipeline", "DomSet.Search.Scheduler"), Uses);
        Assert.Contains(("DomSet.Search.MethodKind", "DomSet.Search.Part"), Uses);
    }

    [Fact]
    public void AFolderUsesOnlyThoseBeforeIt() => AssertNone((from, to, _) =>
        from != Root && Array.IndexOf(Layers, to) > Array.IndexOf(Layers, from));

    [Fact]
    public void BelowSolvingOnlyOptionsAreKnownOfThePublicTypes() => AssertNone((from, to, type) =>
        from != Root && to == Root && Array.IndexOf(Layers, from) < Array.IndexOf(Layers, "Solving")
        && type is not ("DomSet.Algorithm" or "DomSet.SolverOptions" or "DomSet.GraphRepresentation" or "DomSet.Metric"));

    [Fact]
    public void SolvingNeitherVerifiesNorCallsItsOwnEntrance() => AssertNone((from, _, type) =>
        from == "Solving" && type is "DomSet.Verifier" or "DomSet.Solver");

    [Fact]
    public void FormatsKnowNoSolver() => AssertNone((from, to, _) =>
        from.StartsWith("Formats", StringComparison.Ordinal) && to is "Purification" or "Covering" or "Search" or "Solving");

    [Fact]
    public void TheVerifierSharesNoCodeWithTheSolvers() => Assert.DoesNotContain(Uses, use =>
        (use.From == "DomSet.Verifier" || FolderOfType[use.From] == "Checking")
        && FolderOfType[use.To] is not (Root or "Checking"));

    private static void AssertNone(Func<string, string, string, bool> isForbidden)
    {
        IEnumerable<(string From, string To)> found =
            Uses.Where(use => isForbidden(FolderOfType[use.From], FolderOfType[use.To], use.To));
        Assert.Equal("", string.Join('\n', found.Select(use => $"{use.From} uses {use.To}")));
    }

    /// <summary>Subfolders share a namespace, so the source says where a type lives.</summary>
    private static Dictionary<string, string> ReadFolders()
    {
        string library = Repository.PathOf("src/DomSet");
        var folders = new Dictionary<string, string>();
        foreach (string file in Directory.EnumerateFiles(library, "*.cs", SearchOption.AllDirectories))
        {
            string[] path = Path.GetRelativePath(library, file).Split(Path.DirectorySeparatorChar)[..^1];
            if (path is ["obj" or "bin", ..])
                continue;
            string folder = string.Join('/', path.Take(path is ["Formats", ..] ? 2 : 1));
            foreach (Match type in Declaration().Matches(File.ReadAllText(file)))
                folders[string.Join('.', ["DomSet", .. path.Take(1), type.Groups[1].Value])] = folder;
        }

        return folders;
    }

    private static (string From, string To)[] ReadUses()
    {
        Architecture library = new ArchLoader().LoadAssembly(typeof(Graph).Assembly).Build();
        return
        [
            .. library.Types
                .SelectMany(type => type.Dependencies, (type, use) => (From: Outermost(type), To: Outermost(use.Target)))
                .Where(use => FolderOfType.ContainsKey(use.From) && FolderOfType.ContainsKey(use.To))
                .Distinct(),
        ];

        static string Outermost(IType type) => type.FullName.Split('+', '/', '`', '[', '&')[0];
    }

    [GeneratedRegex(@"^(?:internal|public)[\w ]*? (?:class|struct|record|enum|interface) (?!struct)(\w+)",
        RegexOptions.Multiline)]
    private static partial Regex Declaration();
}
