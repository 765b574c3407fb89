using System.Diagnostics.CodeAnalysis;
using DomSet.Formats;

namespace DomSet.Cli;

/// <summary>Checks the files that a command will write, before it starts its work.</summary>
internal static class OutputFiles
{
    private static readonly string[] TextExtensions =
        [".sol", ".solution", ".txt", ".text", ".out", ".ans", ".answer", ".result", ".ds", ".lst", ".list", ".log", ".tmp"];

    public static bool IsStandardOutput([NotNullWhen(false)] string? path) =>
        path is null or "-" or "/dev/stdout" or "/dev/fd/1" or "/proc/self/fd/1";

    /// <summary>Refuses an output that cannot be written, or that would replace an input or another output.</summary>
    /// <param name="outputs">With null for one that is not given.</param>
    /// <param name="inputs">The same, with "-" for standard input.</param>
    public static void Check(ReadOnlySpan<string?> outputs, ReadOnlySpan<string?> inputs)
    {
        for (int index = 0; index < outputs.Length; index++)
        {
            if (outputs[index] is not { } output || TakesAnyOutput(output))
                continue;
            foreach (string? input in inputs)
            {
                // Standard input may be redirected from the very file.
                if (input is not null && RealPath.AreSame(output, input == "-" ? "/dev/stdin" : ColumnPath.Of(input).Path))
                    throw new ArgumentException($"{output}: this output is also an input, which it would replace");
            }

            foreach (string? other in outputs[..index])
            {
                if (!TakesAnyOutput(other) && RealPath.AreSame(output, other))
                    throw new ArgumentException($"{output}: two outputs would go to this one file");
            }

            using var cleanup = new CleanupOnSignal();
            AtomicFile.RequireWritable(output);
        }
    }

    /// <summary>Warns where a file's extension promises another content than it gets.</summary>
    /// <param name="path">With null for none.</param>
    /// <param name="content">What it gets, and perhaps the way to other forms.</param>
    /// <param name="fitting">The extensions of that content, beside those of any text.</param>
    public static void WarnOfExtension(string? path, string content, params string[] fitting)
    {
        string extension = TakesAnyOutput(path) ? "" : FormatNames.Extension(path);
        if (extension.Any(char.IsLetter) && !TextExtensions.Contains(extension) && !fitting.Contains(extension))
            Terminal.Warn($"{path}: whatever its extension says, this file gets {content}");
    }

    private static bool TakesAnyOutput([NotNullWhen(false)] string? path) =>
        IsStandardOutput(path) || path is "/dev/stderr" or "/dev/null" || Devices.IsOfWindows(path);
}
