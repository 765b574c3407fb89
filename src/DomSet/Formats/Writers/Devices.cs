namespace DomSet.Formats;

/// <summary>Devices and named pipes, which must be written to and never replaced.</summary>
internal static class Devices
{
    private const string WindowsPrefix = @"\\.\";

    /// <summary>NUL, CON or \\.\pipe\name. They are in no folder, and cannot be asked about as files can.</summary>
    public static bool IsOfWindows(string path) => OperatingSystem.IsWindows()
        && Path.GetFullPath(path) is var full
        && full.StartsWith(WindowsPrefix, StringComparison.Ordinal)
        && full[WindowsPrefix.Length..] is not [_, ':', ..];

    /// <summary>Whether a path names a device, as the user gave it or without its links.</summary>
    public static bool IsNamedBy(string path, string target) => IsOfWindows(path) || IsOfUnix(path) || IsOfUnix(target);

    private static bool IsOfUnix(string path) => Path.GetDirectoryName(path) is { } folder
        && (folder is "/dev" or "/dev/fd" || (IsInProc(folder) && folder.EndsWith("/fd", StringComparison.Ordinal)));

    public static FileStream OpenForWriting(string path) =>
        new(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);

    /// <summary>Returns false for an ordinary file.</summary>
    /// <param name="path">As the user gave it.</param>
    /// <param name="target">The same without links.</param>
    /// <param name="write">Writes the content.</param>
    public static bool TryWrite(string path, string target, Action<Stream> write)
    {
        // The link of an open pipe, as in /dev/fd/3, names no file, and only the system can follow it.
        string opened = RealPath.ForOpening(path);
        bool isOpenPipe = IsInProc(target) && new FileInfo(opened).LinkTarget is not null;
        if (!IsOfWindows(path) && !isOpenPipe && !File.Exists(target))
            return false;

        using FileStream stream = OpenForWriting(opened);
        if (stream.CanSeek && !IsNamedBy(path, target))
            return false;
        if (stream.CanSeek)
            stream.Seek(0, SeekOrigin.End);
        write(stream);
        return true;
    }

    private static bool IsInProc(string path) => path.StartsWith("/proc/", StringComparison.Ordinal);
}
