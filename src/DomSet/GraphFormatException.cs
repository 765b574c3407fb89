using DomSet.Graphs;

namespace DomSet;

/// <summary>
/// A file is damaged, cut off, past a limit or not what it should be. The message names the file, the line and the
/// cause.
/// </summary>
public sealed class GraphFormatException : FormatException
{
    internal GraphFormatException(string fileName, long? line, string reason, Exception? inner = null)
        : base($"{fileName}: {(line is null ? "" : $"line {line}: ")}{Wording.Of(reason)}", inner)
    {
        FileName = fileName;
        Line = line;
        Reason = Wording.Of(reason);
    }

    /// <summary>The file, followed by the entry if it is an archive.</summary>
    public string FileName { get; }

    /// <summary>The line, counted from 1, if one line is at fault.</summary>
    public long? Line { get; }

    /// <summary>The cause alone.</summary>
    public string Reason { get; }

    /// <summary>
    /// Whether the file is something else altogether, rather than a damaged graph. An archive may hold the graph after
    /// it.
    /// </summary>
    internal bool HoldsNoGraph { get; private set; }

    internal GraphFormatException AsNoGraph()
    {
        HoldsNoGraph = true;
        return this;
    }
}
