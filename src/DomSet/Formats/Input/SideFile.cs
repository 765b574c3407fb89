using System.Text.Unicode;
using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>Opens a file that goes with a graph: its sites, weights, lists or an answer.</summary>
internal static class SideFile
{
    /// <summary>Reads the file, or the one file of an archive or the first sheet of a workbook.</summary>
    /// <param name="stream">Its bytes.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="options">Those of the graph, for the limits and the encoding.</param>
    /// <param name="warnings">Gets the warnings, each behind the file's name.</param>
    /// <param name="read">Reads the lines, and adds its warnings to a list.</param>
    public static T Read<T>(Stream stream, string name, ReadOptions options, List<string> warnings,
        Func<LineReader, List<string>, T> read)
    {
        var results = new List<T>();
        var own = new List<string>();
        foreach (InputEntry entry in Unpacker.Entries(stream, name, options with { Progress = null }))
        {
            if (results.Count > 0 && !entry.IsSheet)
                throw new GraphFormatException(name, null, "the archive holds several files, where one is expected");
            if (results.Count > 0)
            {
                own.Add("the workbook has several sheets, and only the first was read");
                break;
            }

            LineReader lines = Open(entry, options);
            results.Add(read(lines, own));
            own.AddRange(lines.Doubts);
            if (lines.Decoding.Warning is { } guess)
                own.Add(guess);
        }

        warnings.AddRange(own.Select(warning => $"{name}: {Wording.Of(warning)}"));
        return results[0];
    }

    /// <summary>The graph's code page counts unless the file is UTF-8, as an answer that we wrote is.</summary>
    private static LineReader Open(InputEntry entry, ReadOptions options)
    {
        if (options.Encoding is null)
            return new LineReader(entry, options.MaxLineLength, null);
        var bytes = new MemoryStream();
        entry.Stream.CopyTo(bytes);
        bytes.Position = 0;
        bool isUtf8 = Utf8.IsValid(bytes.GetBuffer().AsSpan(0, (int)bytes.Length));
        return new LineReader(entry with { Stream = bytes }, options.MaxLineLength, isUtf8 ? null : options.Encoding);
    }
}
