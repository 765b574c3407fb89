namespace DomSet.Formats;

/// <summary>Finds out what separates a table's cells.</summary>
internal static class Delimiters
{
    private const int Voters = 50;

    /// <summary>The delimiters besides blanks, the most telling first.</summary>
    public static ReadOnlySpan<byte> Marks => "\t;,|"u8;

    /// <summary>The delimiter of a first line such as "sep=;", which spreadsheets write and obey.</summary>
    public static byte? Declared(ReadOnlySpan<byte> line)
    {
        line = Fields.Unquoted(line);
        if (line.Length < 4 || !Fields.Is(line[..4], "sep="))
            return null;
        return line.Length == 4 ? Fields.Blanks : line[4];
    }

    /// <summary>
    /// The delimiter that separates in most lines. The last line breaks a tie, as the first may be a title.
    /// </summary>
    public static byte Choose(List<byte[]> lines)
    {
        List<byte[]> voters = OutsideQuotes(lines);
        voters = voters[^Math.Min(voters.Count, Voters)..];
        if (voters.Count == 0)
            return Fields.Blanks;

        byte best = Fields.Blanks;
        int bestVotes = voters.Count(HasTwoFields);
        foreach (byte mark in Marks)
        {
            // Below any titles, a line that only blanks separate shows that the mark is part of some names.
            int against = voters.SkipWhile(line => !Separates(line, mark))
                .Count(line => !line.Contains(mark) && HasTwoFields(line));
            int votes = 2 * voters.Count(line => Separates(line, mark)) - against + (Separates(voters[^1], mark) ? 1 : 0);
            if (votes > bestVotes)
            {
                best = mark;
                bestVotes = votes;
            }
        }

        return best;
    }

    /// <summary>The lines that start a row. The further lines of a quoted note say nothing about the table.</summary>
    private static List<byte[]> OutsideQuotes(List<byte[]> lines)
    {
        var starts = new List<byte[]>();
        bool isOpen = false;
        foreach (byte[] line in lines)
        {
            if (!isOpen)
                starts.Add(line);
            if (line.AsSpan().Count((byte)'"') % 2 == 1)
                isOpen = !isOpen && EndsInQuotes(line);
        }

        return starts;
    }

    private static bool EndsInQuotes(byte[] line)
    {
        var fields = new Fields(line);
        while (fields.Next(out _))
        {
        }

        return fields.IsUnclosed;
    }

    private static bool HasTwoFields(byte[] line)
    {
        var fields = new Fields(line);
        return fields.Next(out _) && fields.Next(out _);
    }

    private static bool Separates(byte[] line, byte delimiter)
    {
        var fields = new Fields(line, delimiter);
        ReadOnlySpan<byte> first = fields.Next();
        if (fields.IsUnclosed || (first.IsEmpty && delimiter == '\t') || !fields.Next(out ReadOnlySpan<byte> second))
            return false;
        bool isWithinQuotes = first.IndexOf(" \""u8) >= 0 && first.Count((byte)'"') % 2 == 1 && first[^1] != '"';
        if (isWithinQuotes || (delimiter == ';' && EndsInEntity(first)))
            return false;
        bool isQuoted = first is [(byte)'"', ..] && Quotes.Length(first, delimiter) == first.Length;
        if (isQuoted || first.IndexOfAny(" \t"u8) < 0)
            return !(delimiter == '\t' && IsSeveralNumbers(second));

        // In "1 2 0,5" and "a b {'x': 1, 'y': 2}" it is the blanks that separate.
        string[] words = Cells.Split(first, Fields.Blanks);
        bool isDecimalComma = delimiter == ',' && words.Length > 2 && Cells.IsNumber(words[^1])
            && Fields.TryCount(second, out _);
        return !(words.Take(2).All(Cells.IsNumber) || first.Contains((byte)'{') || isDecimalComma);
    }

    /// <summary>Names from web pages keep their "&amp;amp;".</summary>
    private static bool EndsInEntity(ReadOnlySpan<byte> field) =>
        field.LastIndexOf((byte)'&') is >= 0 and int start
        && System.Net.WebUtility.HtmlDecode($"{TextDecoding.Decode(field[start..])};").Length == 1;

    private static bool IsSeveralNumbers(ReadOnlySpan<byte> field)
    {
        string[] words = Cells.Split(field, Fields.Blanks);
        return words.Length > 1 && words.All(Cells.IsNumber);
    }
}
