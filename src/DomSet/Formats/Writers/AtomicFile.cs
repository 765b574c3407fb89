using System.IO.Compression;

namespace DomSet.Formats;

/// <summary>Writes beside the target and renames, so that the file is either the old one or the whole new one.</summary>
internal static class AtomicFile
{
    public static void Write(string path, Action<Stream> write)
    {
        if (path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase))
        {
            Action<Stream> plain = write;
            write = stream =>
            {
                using var packed = new GZipStream(stream, CompressionLevel.Fastest, leaveOpen: true);
                plain(packed);
            };
        }

        RequireWritablePlace(path);
        try
        {
            if (!TryWriteDevice(path, write))
            {
                Replace(Resolve(path), write);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException { ParamName: "value" })
        {
            // The runtime reports a file-size limit as an argument out of range.
            throw new IOException($"{path}: cannot be written: {error.Message}", error);
        }
    }

    /// <summary>Lets a command fail before its work, rather than after.</summary>
    public static void RequireWritablePlace(string? path)
    {
        if (path is null or "-")
            return;
        if (Directory.Exists(path))
            throw new IOException($"{path}: cannot be written: this is a folder");
        if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
            throw new DirectoryNotFoundException($"{path}: cannot be written: its folder does not exist");
    }

    /// <summary>A device or a named pipe must be written to, never replaced.</summary>
    private static bool TryWriteDevice(string path, Action<Stream> write)
    {
        if (!File.Exists(path))
            return false;
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        if (stream.CanSeek && !IsDevicePath(Path.GetFullPath(path)) && !IsDevicePath(Resolve(path)))
            return false;
        if (stream.CanSeek)
            stream.Seek(0, SeekOrigin.End);
        write(stream);
        return true;
    }

    private static string Resolve(string path) =>
        new FileInfo(path) is { LinkTarget: not null } link ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName : Path.GetFullPath(path);

    private static bool IsDevicePath(string path) => Path.GetDirectoryName(path) is "/dev" or "/dev/fd";

    private static void Replace(string target, Action<Stream> write)
    {
        string temporary = Path.Combine(Path.GetDirectoryName(target)!, $".domset-{Path.GetRandomFileName()}.tmp");
        try
        {
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(temporary, target, overwrite: true);
        }
        finally
        {
            File.Delete(temporary);
        }
    }
}
