using System.IO.Compression;

namespace DomSet.Formats;

/// <summary>Writes beside the target and renames, so that the file is either the old one or the whole new one.</summary>
internal static class AtomicFile
{
    private static readonly HashSet<string> Temporaries = [];
    private static bool _isAbandoned;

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

        Attempt(path, target =>
        {
            if (!Devices.TryWrite(path, target, write))
                WithTemporary(target, temporary => Replace(target, temporary, write));
        });
    }

    /// <summary>Lets a command fail before its work, rather than after. It changes no file.</summary>
    public static void RequireWritable(string path) => Attempt(path, target =>
    {
        if (Devices.IsNamedBy(path, target))
            return;

        // Opening a named pipe would wait for its reader and then end its input. Like any device, it has no length.
        var file = new FileInfo(target);
        if (file is { Exists: true, Length: 0 })
            return;
        if (file.Exists)
            Devices.OpenForWriting(target).Dispose();
        WithTemporary(target, temporary => temporary.WriteByte(0));
    });

    /// <summary>
    /// For a process that a signal is about to end: removes the files that are half written, and starts no more.
    /// </summary>
    public static void Abandon()
    {
        lock (Temporaries)
        {
            _isAbandoned = true;
            foreach (string temporary in Temporaries)
                File.Delete(temporary);
        }
    }

    private static void Attempt(string path, Action<string> work)
    {
        string target = Devices.IsOfWindows(path) ? path : ResolveTarget(path);
        try
        {
            work(target);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException
            or ArgumentOutOfRangeException { ParamName: "value" })
        {
            // The runtime reports a file-size limit as an argument out of range.
            throw new IOException($"{path}: cannot be written: {InputFile.Describe(error)}", error);
        }
    }

    private static string ResolveTarget(string path)
    {
        string target = RealPath.Of(path);
        if (Directory.Exists(target))
            throw new IOException($"{path}: cannot be written: this is a folder");
        if (Path.EndsInDirectorySeparator(path) || !Directory.Exists(Path.GetDirectoryName(target)))
            throw new DirectoryNotFoundException($"{path}: cannot be written: its folder does not exist");
        return target;
    }

    private static void WithTemporary(string target, Action<FileStream> work)
    {
        string path = Path.Combine(Path.GetDirectoryName(target)!, $".domset-{Path.GetRandomFileName()}.tmp");
        FileStream stream;
        lock (Temporaries)
        {
            if (_isAbandoned)
                throw new IOException("the process is ending");
            stream = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, bufferSize: 0);
            Temporaries.Add(path);
        }

        try
        {
            using (stream)
                work(stream);
        }
        finally
        {
            File.Delete(path);
            lock (Temporaries)
                Temporaries.Remove(path);
        }
    }

    private static void Replace(string target, FileStream temporary, Action<Stream> write)
    {
        if (!OperatingSystem.IsWindows() && File.Exists(target))
            File.SetUnixFileMode(temporary.SafeFileHandle, File.GetUnixFileMode(target));
        write(temporary);
        temporary.Flush(flushToDisk: true);
        temporary.Dispose();
        File.Move(temporary.Name, target, overwrite: true);
    }
}
