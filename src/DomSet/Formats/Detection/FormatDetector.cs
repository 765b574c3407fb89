using System.Text;

namespace DomSet.Formats;

/// <summary>Recognises the formats that announce themselves, also below a title. Tables, which do not, are left as Automatic.</summary>
internal static class FormatDetector
{
    /// <summary>How many lines of title may stand above a header.</summary>
    public const int MaxTitleLines = 5;

    private static readonly string[] ProblemKinds = ["ds", "hs", "tw", "edge", "edges", "col", "sp"];

    /// <summary>Returns the format, and the line on which its content starts.</summary>
    public static (GraphFormat Format, long FirstLine) Detect(LineReader lines, GraphFormat wanted)
    {
        ReadOnlySpan<byte> rest = lines.Unread;
        if (Fields.IsBlank(rest) && lines.IsFullyBuffered)
            throw lines.Error("the file is empty");
        if (rest.IndexOf((byte)0) >= 0)
            throw lines.Error("this is binary data, not a graph in a text format");

        int titles = 0, letterComments = 0;
        for (long number = 1; !rest.IsEmpty && titles <= MaxTitleLines; number++)
        {
            ReadOnlySpan<byte> fromHere = rest, line = Fields.Trim(LineReader.TakeLine(ref rest));
            bool mayBeOurs = titles == 0 && wanted == GraphFormat.Automatic;
            if (mayBeOurs && (Ascii.Equals(line, GraphWriters.EdgeListOpening) || Ascii.Equals(line, GraphWriters.CsvOpening)))
                break;
            if (mayBeOurs && Ascii.Equals(line, GraphWriters.MetisOpening))
                return (GraphFormat.Metis, 1);
            if (Fields.IsBlankOrComment(line) && line is not [(byte)'%', ..])
                continue;
            GraphFormat found = Recognize(line, fromHere, lines, isFirst: titles + letterComments == 0, wanted);
            if (found != GraphFormat.Automatic && (wanted == GraphFormat.Automatic || Family(wanted) == Family(found)))
                return (found, number);
            if (line is [(byte)'c' or (byte)'C'] or [(byte)'c' or (byte)'C', < (byte)'0', ..])
                letterComments++;
            else if (line[0] != '%')
                titles++;
        }

        // DIMACS comments can outlast the head.
        bool onlyComments = titles == 0 && letterComments > 0 && !lines.IsFullyBuffered && lines.Unread.IndexOf("\nc\n"u8) >= 0;
        return (wanted == GraphFormat.Automatic && onlyComments ? GraphFormat.Dimacs : wanted, 1);
    }

    private static GraphFormat Family(GraphFormat format) => format switch
    {
        GraphFormat.Dimacs => GraphFormat.Pace,
        GraphFormat.Sparse6 => GraphFormat.Graph6,
        _ => format,
    };

    private static GraphFormat Recognize(ReadOnlySpan<byte> line, ReadOnlySpan<byte> fromHere, LineReader lines, bool isFirst, GraphFormat wanted)
    {
        var fields = new Fields(line);
        ReadOnlySpan<byte> word = Fields.Unquoted(fields.Next());
        if (line[0] == '%')
            return Fields.Is(new Fields(line.TrimStart((byte)'%')).Next(), "MatrixMarket") ? GraphFormat.MatrixMarket : GraphFormat.Automatic;
        if (Fields.Is(word, "p") && IsProblemLine(fields, isFirst))
            return GraphFormat.Pace;
        if (Fields.Is(word, "*vertices") || Fields.Is(word, "*network"))
            return GraphFormat.Pajek;
        if (line[0] == '<' && (line is [_, (byte)'?' or (byte)'!', ..] || fromHere.IndexOf("graphml"u8) >= 0))
            return GraphFormat.GraphML;
        if (OpensGmlGraph(line, fromHere))
            return GraphFormat.Gml;
        if (Graph6Reader.Matches(line, mayBeCut: !lines.IsFullyBuffered && line.Length == fromHere.Length)
            && (line[0] == '>' || (!NextLineHasFields(fromHere) && LaterLinesAreGraph6(fromHere))))
        {
            return GraphFormat.Graph6;
        }

        if (isFirst && wanted == GraphFormat.Automatic && ForeignFormat(word, line) is { } foreign)
            throw lines.Error($"this looks like {foreign}, which DomSet does not read; save the graph as GraphML or as an edge list");
        return GraphFormat.Automatic;
    }

    /// <summary>Tells "p ds 3 2", and damaged forms of it, from an edge of a vertex that is named p.</summary>
    private static bool IsProblemLine(Fields fields, bool isFirst)
    {
        ReadOnlySpan<byte> kind = fields.Next();
        if (kind.IsEmpty)
            return isFirst;
        foreach (string known in ProblemKinds)
        {
            if (Fields.Is(kind, known))
                return true;
        }

        return kind.Length > 1 && !Fields.TryCount(kind, out _) && Fields.TryCount(fields.Next(), out _) && Fields.TryCount(fields.Next(), out _);
    }

    private static bool OpensGmlGraph(ReadOnlySpan<byte> line, ReadOnlySpan<byte> fromHere)
    {
        fromHere = fromHere.TrimStart(" \t"u8);
        var words = new Fields(line, Fields.Blanks);
        while (words.Next(out ReadOnlySpan<byte> word))
        {
            if (word.Length >= 5 && Fields.Is(word[..5], "graph") && line.Overlaps(word, out int offset)
                && fromHere[(offset + 5)..].TrimStart(" \t\r\n"u8) is [(byte)'[', ..])
            {
                return true;
            }

            // Only "Creator" and the like, each with its value, may come first.
            if (!char.IsAsciiLetter((char)word[0]) || !words.Next(out _))
                break;
        }

        return false;
    }

    private static ReadOnlySpan<byte> NextContent(ReadOnlySpan<byte> fromHere)
    {
        LineReader.TakeLine(ref fromHere);
        while (!fromHere.IsEmpty)
        {
            ReadOnlySpan<byte> line = LineReader.TakeLine(ref fromHere);
            if (!Fields.IsBlankOrComment(line))
                return Fields.Trim(line);
        }

        return default;
    }

    private static bool NextLineIsGraph6(ReadOnlySpan<byte> fromHere) =>
        NextContent(fromHere) is var next && (next.IsEmpty || Graph6Reader.Matches(next, mayBeCut: false));

    /// <summary>A word can have the length of a graph6 line by chance, but a list of words cannot for long.</summary>
    private static bool LaterLinesAreGraph6(ReadOnlySpan<byte> fromHere)
    {
        int misfits = 0;
        for (int line = 0; line < 20 && !fromHere.IsEmpty; line++, LineReader.TakeLine(ref fromHere))
            misfits += NextLineIsGraph6(fromHere) ? 0 : 1;
        return misfits <= 2;
    }

    // A one-word title can have the length of a graph6 line by chance.
    private static bool NextLineHasFields(ReadOnlySpan<byte> fromHere) =>
        NextContent(fromHere).ContainsAnyInRange((byte)0, (byte)'9') && !NextLineIsGraph6(fromHere);

    private static string? ForeignFormat(ReadOnlySpan<byte> word, ReadOnlySpan<byte> line)
    {
        if ((Fields.Is(word, "digraph") || Fields.Is(word, "graph") || Fields.Is(word, "strict")) && line.Contains((byte)'{'))
            return "Graphviz DOT";
        return line is [(byte)'{' or (byte)'['] or [(byte)'{', (byte)'"', ..] or [(byte)'{', (byte)' ', (byte)'"', ..]
            or [(byte)'[', (byte)'[' or (byte)'{', ..] ? "JSON" : null;
    }
}
