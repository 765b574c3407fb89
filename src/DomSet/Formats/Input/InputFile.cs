namespace DomSet.Formats;

/// <summary>Opens files for reading.</summary>
internal static class InputFile
{
    public static FileStream Open(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        string opened = RealPath.ForOpening(path);
        if (Directory.Exists(opened))
            throw new IOException($"{path}: this is a folder, not a file");
        try
        {
            // The readers buffer for themselves.
            return new FileStream(opened, FileMode.Open, FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete, bufferSize: 0, FileOptions.SequentialScan);
        }
        catch (IOException error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new FileNotFoundException($"{path}: there is no such file", path, error);
        }
    }
}
