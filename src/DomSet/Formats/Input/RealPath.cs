namespace DomSet.Formats;

/// <summary>
/// Resolves paths as the system does. The base library drops ".." together with the name before it, which is another
/// place if that name is a link.
/// </summary>
internal static class RealPath
{
    private const int MostLinks = 40;

    /// <summary>The absolute path without links. Its last parts need not exist.</summary>
    public static string Of(string path)
    {
        // Windows itself drops ".." before it follows links.
        string absolute = OperatingSystem.IsWindows()
            ? Path.GetFullPath(path)
            : Path.Combine(Directory.GetCurrentDirectory(), path);
        var pending = new Stack<string>();
        string resolved = Push(absolute, pending, "");
        for (int links = 0; pending.TryPop(out string? part);)
        {
            if (part == "..")
            {
                if (!Directory.Exists(resolved))
                    throw new DirectoryNotFoundException($"{path}: its folder does not exist");
                resolved = Path.GetDirectoryName(resolved) ?? resolved;
                continue;
            }

            string next = Path.Combine(resolved, part);
            if (new FileInfo(next).LinkTarget is not { } target)
                resolved = next;
            else if (++links <= MostLinks)
                resolved = Push(target, pending, resolved);
            else
                throw new IOException($"{path}: its links go round in a circle");
        }

        return resolved;
    }

    /// <summary>The path, in a form that the base library cannot take for another.</summary>
    public static string ForOpening(string path)
    {
        if (!path.Contains("..", StringComparison.Ordinal) || Path.GetDirectoryName(path) is not { Length: > 0 } folder)
            return path;
        return Path.Combine(Of(folder), Path.GetFileName(path));
    }

    public static bool AreSame(string first, string second)
    {
        bool ignoresCase = OperatingSystem.IsWindows() || OperatingSystem.IsMacOS();
        return Of(first).Equals(Of(second), ignoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal);
    }

    /// <summary>Puts a path's parts before those that are pending, and returns the folder that they start from.</summary>
    private static string Push(string path, Stack<string> pending, string current)
    {
        string root = Path.GetPathRoot(path) ?? "";
        string[] parts = path[root.Length..].Split([Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar]);
        for (int index = parts.Length - 1; index >= 0; index--)
        {
            if (parts[index] is not ("" or "."))
                pending.Push(parts[index]);
        }

        return root.Length > 0 ? root : current;
    }
}
