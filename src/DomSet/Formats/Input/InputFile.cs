namespace DomSet.Formats;

/// <summary>Opens files for reading.</summary>
internal static class InputFile
{
    // ERROR_SHARING_VIOLATION, and EWOULDBLOCK for the lock of another .NET program.
    private const int HeldOnWindows = unchecked((int)0x80070020);
    private const int HeldOnLinux = 11;
    private const int HeldOnMac = 35;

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
        catch (IOException error) when (IsHeldOpen(error))
        {
            throw new IOException($"{path}: cannot be read: {Describe(error)}", error);
        }
    }

    /// <summary>Why a file could not be opened.</summary>
    public static string Describe(Exception error) =>
        IsHeldOpen(error) ? "another program, such as Excel, holds it open; close it there" : error.Message;

    private static bool IsHeldOpen(Exception error) =>
        error.HResult == (OperatingSystem.IsWindows() ? HeldOnWindows : OperatingSystem.IsLinux() ? HeldOnLinux : HeldOnMac);
}
