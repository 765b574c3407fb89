using DomSet.Formats;

namespace DomSet.Cli;

/// <summary>The graph files that one argument stands for.</summary>
internal static class GraphPaths
{
    private const int DeepestFolder = 16;

    private static readonly char[] Wildcards = ['*', '?'];

    /// <summary>A file, a folder, or a pattern, which the shells of Windows leave to the program.</summary>
    public static string[] Of(string argument)
    {
        if (!IsPattern(argument))
            return Within(argument);
        string[] matches = [.. Matches(argument).Order(StringComparer.Ordinal).SelectMany(Within)];

        // Like a missing file, a pattern without a match is reported while the other files still run.
        return matches.Length > 0 ? matches : [argument];
    }

    private static bool IsPattern(string path) => path.IndexOfAny(Wildcards) >= 0 && !Path.Exists(path);

    private static IEnumerable<string> Matches(string pattern)
    {
        string parent = Path.GetDirectoryName(pattern) ?? "";
        string name = Path.GetFileName(pattern);
        IEnumerable<string> folders = IsPattern(parent) ? Matches(parent) : [parent];
        return folders.SelectMany(folder => NamesIn(folder, name).Select(found => Path.Combine(folder, found)));
    }

    private static IEnumerable<string> NamesIn(string folder, string pattern)
    {
        var place = new DirectoryInfo(folder.Length > 0 ? folder : ".");
        if (!place.Exists)
            return [];
        return pattern.Length == 0
            ? [""]
            : place.EnumerateFileSystemInfos(pattern, new EnumerationOptions()).Select(entry => entry.Name);
    }

    /// <summary>A folder's files, also in subfolders, without the notes and indexes that lie beside graphs.</summary>
    private static string[] Within(string path)
    {
        if (!Directory.Exists(path))
            return [path];
        var everywhere = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = DeepestFolder };
        string[] files = [.. Directory.EnumerateFiles(path, "*", everywhere)
            .Where(file => Unpacker.MayBeGraph(file) && Path.GetFileName(file) != "index.tsv")
            .Order(StringComparer.Ordinal)];
        return files.Length > 0 ? files : throw new IOException($"{path}: the folder holds no graph file");
    }
}
