using System.Text;

namespace DomSet.Formats;

/// <summary>
/// Recognises the formats that announce themselves, also below a title. Tables, which do not, are left as Automatic.
/// </summary>
internal static class FormatDetector
{
    private const int Graph6LinesChecked = 20;
    private const int MostGraph6Misfits = 2;
    private const int MostGmlPreambleLines = 100;

    private static readonly string[] ProblemKinds = ["ds", "hs", "tw", "edge", "edges", "col", "sp"];

    /// <summary>Returns the format, and the line on which its content starts.</summary>
    public static (GraphFormat Format, long FirstLine) Detect(LineReader lines, GraphFormat wanted)
    {
        if (PointFiles.Holds(wanted))
            return (wanted, 1);
        if (wanted == GraphFormat.Automatic)
            ForeignFormats.RefuseBySignature(lines);
        if (wanted == GraphFormat.Automatic && OfPoints(lines) is not GraphFormat.Automatic and var ofPoints)
            return (ofPoints, 1);
        ReadOnlySpan<byte> rest = lines.Unread;
        if (Fields.IsBlank(rest) && lines.IsFullyBuffered)
            throw lines.Error("the file is empty").AsNoGraph();
        if (rest.IndexOf((byte)0) >= 0)
            throw lines.Error("this is binary data, not a graph in a text format").AsNoGraph();

        (GraphFormat Format, long FirstLine) announced = Announced(lines, wanted, out bool hasOnlyLetterComments);
        if (announced.Format != GraphFormat.Automatic)
            return announced;
        ForeignFormats.Refuse(lines);

        // DIMACS comments can outlast the head.
        bool onlyComments = hasOnlyLetterComments && !lines.IsFullyBuffered && lines.Unread.IndexOf("\nc\n"u8) >= 0;
        return (onlyComments ? GraphFormat.Dimacs : GraphFormat.Automatic, 1);
    }

    /// <summary>The format of a graph that says what it is, or Automatic.</summary>
    public static GraphFormat Announced(LineReader lines) => Announced(lines, GraphFormat.Automatic, out _).Format;

    private static (GraphFormat Format, long FirstLine) Announced(LineReader lines, GraphFormat wanted,
        out bool hasOnlyLetterComments)
    {
        ReadOnlySpan<byte> rest = lines.Unread;
        hasOnlyLetterComments = false;
        int titles = 0;
        int letterComments = 0;
        for (long number = 1; !rest.IsEmpty && titles <= TableSample.MaxTitleLines; number++)
        {
            ReadOnlySpan<byte> fromHere = rest;
            ReadOnlySpan<byte> line = Fields.Trim(LineReader.TakeLine(ref rest));
            if (titles == 0 && wanted == GraphFormat.Automatic && GraphWriters.FormatOpenedBy(line) is { } ours)
                return (ours, 1);
            if (Fields.IsBlankOrComment(line) && line is not [(byte)'%', ..])
                continue;
            GraphFormat found = Recognize(line, fromHere, lines, isFirst: titles + letterComments == 0);
            if (found != GraphFormat.Automatic && wanted == GraphFormat.Automatic)
                return (found, number);
            if (found != GraphFormat.Automatic && Family(wanted) == Family(found))
                return (wanted == GraphFormat.HittingSet ? found : wanted, number);
            if (line is [(byte)'c' or (byte)'C'] or [(byte)'c' or (byte)'C', < (byte)'0', ..])
                letterComments++;
            else if (line[0] != '%' && !(IsGmlKey(line, fromHere) && number <= MostGmlPreambleLines))
                titles++;
        }

        hasOnlyLetterComments = titles == 0 && letterComments > 0;
        return (wanted, 1);
    }

    /// <summary>The format that holds nothing but points, if the input is in one.</summary>
    public static GraphFormat OfPoints(LineReader lines)
    {
        ReadOnlySpan<byte> head = lines.Unread;
        if (head.TrimStart(" \t\r\n"u8) is [(byte)'{' or (byte)'[', ..])
            return GeoJsonReader.Matches(head) ? GraphFormat.GeoJson : GraphFormat.Automatic;
        return NpyReader.Matches(head) ? GraphFormat.Npy : TsplibReader.Matches(head)
            ? GraphFormat.Tsplib : GraphFormat.Automatic;
    }

    private static GraphFormat Family(GraphFormat format) => format switch
    {
        GraphFormat.Dimacs or GraphFormat.HittingSet => GraphFormat.Pace,
        GraphFormat.Sparse6 => GraphFormat.Graph6,
        GraphFormat.Gexf => GraphFormat.GraphML,
        GraphFormat.Coverage => GraphFormat.Json,
        _ => format,
    };

    private static GraphFormat Recognize(ReadOnlySpan<byte> line, ReadOnlySpan<byte> fromHere, LineReader lines,
        bool isFirst)
    {
        var fields = new Fields(line);
        ReadOnlySpan<byte> word = Fields.Unquoted(fields.Next());
        if (line[0] == '%')
        {
            return Fields.Is(new Fields(line.TrimStart((byte)'%')).Next(), "MatrixMarket")
                ? GraphFormat.MatrixMarket
                : GraphFormat.Automatic;
        }

        if (Fields.Is(word, "p") && IsProblemLine(fields, isFirst))
            return GraphFormat.Pace;
        if (word is [(byte)'*', ..] && PajekReader.OpensPart(word))
            return GraphFormat.Pajek;
        if (line[0] == '<' && XmlFormat(line, fromHere) is { } xml)
            return xml;
        if (OpensDotGraph(word, fromHere, isFirst))
            return GraphFormat.Dot;
        if (OpensGmlGraph(line, fromHere))
            return GraphFormat.Gml;
        if (OpensJson(fromHere))
            return JsonReportReader.Matches(fromHere) ? GraphFormat.Coverage : GraphFormat.Json;
        if (LcovReader.Opens(line, fromHere))
            return GraphFormat.Coverage;
        if (OpensCaseFile(word, line, fromHere))
            return GraphFormat.Matpower;
        bool mayBeCut = !lines.IsFullyBuffered && line.Length == fromHere.Length;
        bool isGraph6 = Graph6Reader.Matches(line, mayBeCut)
            && (line[0] == '>' || (!NextLineHasFields(fromHere) && LaterLinesAreGraph6(fromHere)));
        return isGraph6 ? GraphFormat.Graph6 : GraphFormat.Automatic;
    }

    /// <summary>Tells "p ds 3 2", and damaged forms of it, from an edge of a vertex that is named p.</summary>
    private static bool IsProblemLine(Fields fields, bool isFirst)
    {
        ReadOnlySpan<byte> kind = fields.Next();
        if (kind.IsEmpty)
            return isFirst;
        bool hasCounts = Fields.TryCount(fields.Next(), out _) && Fields.TryCount(fields.Next(), out _);
        foreach (string known in ProblemKinds)
        {
            if (Fields.Is(kind, known))
                return isFirst || hasCounts;
        }

        return isFirst && hasCounts && kind is [not (byte)'"', _, ..] && !Fields.TryCount(kind, out _);
    }

    /// <summary>XML with another root goes to the GraphML reader, which names that root.</summary>
    private static GraphFormat? XmlFormat(ReadOnlySpan<byte> line, ReadOnlySpan<byte> fromHere)
    {
        int gexf = fromHere.IndexOf("<gexf"u8);
        int graphML = fromHere.IndexOf("<graphml"u8);
        if (gexf >= 0 && (graphML < 0 || gexf < graphML))
            return GraphFormat.Gexf;
        return line is [_, (byte)'?' or (byte)'!', ..] || fromHere.IndexOf("graphml"u8) >= 0 ? GraphFormat.GraphML : null;
    }

    /// <summary>
    /// "digraph NAME {", perhaps after "strict" or a block comment. The edge of a vertex that is named graph has
    /// its attributes in braces too: with a quote after the brace, or empty.
    /// </summary>
    private static bool OpensDotGraph(ReadOnlySpan<byte> word, ReadOnlySpan<byte> fromHere, bool isFirst)
    {
        if (word.StartsWith("/*"u8))
        {
            int end = fromHere.IndexOf("*/"u8);
            fromHere = end < 0 ? default : fromHere[(end + 2)..];
        }

        int brace = fromHere[..Math.Min(fromHere.Length, 1000)].IndexOf((byte)'{');
        ReadOnlySpan<byte> inner = fromHere[(brace + 1)..];
        bool isEmptyAttributes = inner is [(byte)'}', ..] && (!isFirst || inner[1..].IndexOf(" {}"u8) >= 0);
        if (brace < 0 || isEmptyAttributes || inner is [(byte)'\'', ..])
            return false;
        string[] words = Cells.Split(Encoding.UTF8.GetBytes(TextDecoding.Decode(fromHere[..brace])
            .ReplaceLineEndings(" ")), Fields.Blanks);
        words = [.. words.Select(text => text.ToLowerInvariant()).SkipWhile(text => text == "strict")];
        return words is ["graph" or "digraph"] or ["graph" or "digraph", _];
    }

    /// <summary>Any number of lines such as 'Creator "yEd"' or 'Version 2' may stand before a GML graph.</summary>
    private static bool IsGmlKey(ReadOnlySpan<byte> line, ReadOnlySpan<byte> fromHere)
    {
        var words = new Fields(line, Fields.Blanks);
        bool isKey = char.IsAsciiLetter((char)words.Next()[0]);
        ReadOnlySpan<byte> value = words.Next();
        return isKey && (value is [(byte)'"', ..] || Fields.TryNumber(value, out _)) && !words.Next(out _)
            && fromHere.Contains((byte)'[');
    }

    private static bool OpensGmlGraph(ReadOnlySpan<byte> line, ReadOnlySpan<byte> fromHere)
    {
        const string Keyword = "graph";
        fromHere = fromHere.TrimStart(" \t"u8);
        var words = new Fields(line, Fields.Blanks);
        while (words.Next(out ReadOnlySpan<byte> word))
        {
            line.Overlaps(word, out int offset);
            if (word.Length >= Keyword.Length && Fields.Is(word[..Keyword.Length], Keyword)
                && fromHere[(offset + Keyword.Length)..].TrimStart(" \t\r\n"u8) is [(byte)'[', ..])
            {
                return true;
            }

            // Only "Creator" and the like, each with its value, may come first.
            if (!char.IsAsciiLetter((char)word[0]) || !words.Next(out _))
                break;
        }

        return false;
    }

    private static bool OpensJson(ReadOnlySpan<byte> fromHere)
    {
        ReadOnlySpan<byte> text = fromHere.TrimStart(" \t"u8);
        ReadOnlySpan<byte> inner = text[1..].TrimStart(" \t\r\n"u8);
        return text[0] == '{'
            ? inner is [] or [(byte)'"' or (byte)'}', ..] && !Graph6Reader.Matches(LineReader.TakeLine(ref text), false)
            : text[0] == '[' && inner is [] or [(byte)'[' or (byte)'{', ..]
                && !Graph6Reader.Matches(LineReader.TakeLine(ref text), false);
    }

    /// <summary>"function mpc = case9", or the assignments without that line.</summary>
    private static bool OpensCaseFile(ReadOnlySpan<byte> word, ReadOnlySpan<byte> line, ReadOnlySpan<byte> fromHere) =>
        line.Contains((byte)'=')
            && (word.StartsWith("mpc."u8) || (word.SequenceEqual("function"u8) && fromHere.IndexOf("bus"u8) >= 0));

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

    private static bool NextLineIsGraph6(ReadOnlySpan<byte> fromHere)
    {
        ReadOnlySpan<byte> next = NextContent(fromHere);
        return next.IsEmpty || Graph6Reader.Matches(next, mayBeCut: false);
    }

    /// <summary>A word can have the length of a graph6 line by chance, but a list of words cannot for long.</summary>
    private static bool LaterLinesAreGraph6(ReadOnlySpan<byte> fromHere)
    {
        int misfits = 0;
        for (int line = 0; line < Graph6LinesChecked && !fromHere.IsEmpty; line++, LineReader.TakeLine(ref fromHere))
            misfits += NextLineIsGraph6(fromHere) ? 0 : 1;
        return misfits <= MostGraph6Misfits;
    }

    // A one-word title can have the length of a graph6 line by chance.
    private static bool NextLineHasFields(ReadOnlySpan<byte> fromHere) =>
        NextContent(fromHere).ContainsAnyInRange((byte)0, (byte)'9') && !NextLineIsGraph6(fromHere);
}
