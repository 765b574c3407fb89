using System.Text;
using System.Text.Json;
using DomSet.Formats;
using DomSet.Graphs;
using Microsoft.Win32.SafeHandles;

namespace DomSet.Cli;

/// <summary>Standard output for answers, and standard error for everything else. Both are UTF-8.</summary>
internal static class Terminal
{
    private const int StandardOutputHandle = 1;
    private const int BrokenPipe = 32;

    private static readonly Stream StandardError = Console.OpenStandardError();

    public static void Error(string message) => Note("domset: error: " + message);

    public static void Warn(GraphFile file)
    {
        foreach (string warning in file.Warnings)
            Warn($"{file.Name}: {warning}");
    }

    public static void Warn(string message) => Note("domset: warning: " + message);

    public static void Note(string message) => Raw(Harmless(message) + "\n");

    /// <summary>Writes to standard error without a filter, for our own control sequences.</summary>
    public static void Raw(string text)
    {
        try
        {
            StandardError.Write(Encoding.UTF8.GetBytes(text));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // There is nowhere left to report this, and the answer may still get through.
        }
    }

    /// <summary>File names can hold escape sequences too.</summary>
    public static string Harmless(string text)
    {
        var safe = new StringBuilder();
        foreach (char letter in text)
            safe.Append(SafeText.IsUnsafe(letter) ? $"\\u{(int)letter:x4}" : letter.ToString());
        return safe.ToString();
    }

    /// <summary>Writes to a file, atomically, or with null or "-" to standard output.</summary>
    public static void OutputBytes(string? path, Action<Stream> write)
    {
        if (path is "/dev/stderr")
        {
            write(StandardError);
            return;
        }

        if (!OutputFiles.IsStandardOutput(path))
        {
            using var cleanup = new CleanupOnSignal();
            AtomicFile.Write(path, write);
            return;
        }

        try
        {
            // The runtime drops writes to a closed pipe, so "| head" ends quietly.
            write(Console.OpenStandardOutput());
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"standard output cannot be written: {error.Message}", error);
        }
    }

    public static void Output(string? path, Action<TextOutput> write) => OutputBytes(path, stream =>
    {
        var output = new TextOutput(stream);
        write(output);
        output.Flush();
    });

    /// <summary>For output that may never end. Returns false if it has stopped because nobody reads it any more.</summary>
    public static bool TryStream(string? path, Action<Stream> write)
    {
        using FileStream? direct = OutputFiles.IsStandardOutput(path) && !OperatingSystem.IsWindows()
            ? new FileStream(new SafeFileHandle(StandardOutputHandle, ownsHandle: false), FileAccess.Write, bufferSize: 0)
            : null;
        try
        {
            if (direct is { CanSeek: false })
                write(direct);
            else
                OutputBytes(path, write);
            return true;
        }
        catch (IOException error) when (error.HResult == BrokenPipe)
        {
            return false;
        }
    }

    public static void OutputJson(string? path, Action<Utf8JsonWriter> write) =>
        OutputBytes(path, stream => WriteJson(stream, write));

    /// <summary>Writes one object, whose properties come from <paramref name="write"/>.</summary>
    public static void WriteJson(Stream stream, Action<Utf8JsonWriter> write)
    {
        using (var json = new Utf8JsonWriter(stream))
        {
            json.WriteStartObject();
            write(json);
            json.WriteEndObject();
        }

        stream.WriteByte((byte)'\n');
    }
}
