using System.Globalization;

namespace DomSet.Formats;

/// <summary>The first rows of a file that names no format, split by the delimiter that they seem to use.</summary>
internal sealed class TableSample
{
    private const int MaxRows = 2000;

    public TableSample(LineReader lines)
    {
        var content = new List<(long Number, byte[] Text)>();
        var comments = new List<(int RowsAbove, string Text)>();
        ReadOnlySpan<byte> rest = lines.Unread;
        for (long number = 1; !rest.IsEmpty && content.Count < MaxRows; number++)
        {
            ReadOnlySpan<byte> line = LineReader.TakeLine(ref rest);
            if (rest.IsEmpty && !lines.IsFullyBuffered && content.Count > 0)
                break;
            LineCount = number;
            if (Fields.IsBlank(line))
                BlankLines.Add(number);
            else if (!Fields.IsBlankOrComment(line) && !(number == 1 && line.StartsWith("sep="u8)))
                content.Add((number, line.ToArray()));
            else if (content.Count <= FormatDetector.MaxTitleLines)
                comments.Add((content.Count, TextDecoding.Decode(line).Trim()));
        }

        IsWholeFile = rest.IsEmpty && lines.IsFullyBuffered;
        Delimiter = ChooseDelimiter(content);
        foreach ((long number, byte[] text) in content)
            Rows.Add(new Row(number, Split(text, Delimiter)));

        int titles = Rows.FindIndex(row => row.StartsWithNumbers);
        bool numeric = titles is >= 0 and <= FormatDetector.MaxTitleLines + 1 && Rows.Skip(titles).All(row => row.StartsWithNumbers);
        FirstNumericRow = numeric ? titles : -1;
        comments.RemoveAll(comment => comment.RowsAbove > Math.Max(0, FirstNumericRow));
        LeadingComments = comments.ConvertAll(comment => comment.Text);
        RowsAboveComments = comments.LastOrDefault().RowsAbove;
        HasCommentedHeader = LeadingComments.Count > 0
            && ColumnNames.FindEnds(LeadingComments[^1].TrimStart('#', '%').Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries)) == (0, 1);
    }

    /// <summary>The lines that are neither blank nor comments.</summary>
    public List<Row> Rows { get; } = [];

    public List<long> BlankLines { get; } = [];

    /// <summary>The comments above the first row, or in a table of numbers above the first numbers.</summary>
    public List<string> LeadingComments { get; }

    public int RowsAboveComments { get; }

    public long LineCount { get; }

    public bool IsWholeFile { get; }

    public byte Delimiter { get; }

    /// <summary>In a table of numbers, the first row below its titles; otherwise -1.</summary>
    public int FirstNumericRow { get; }

    /// <summary>Whether a comment such as "# FromNodeId ToNodeId" says that this is an edge list.</summary>
    public bool HasCommentedHeader { get; }

    public bool OpensWithColumnNames => Rows is [{ Cells: [{ Length: > 0 }, ..] cells }, ..] && ColumnNames.FindEnds(cells) == (0, 1);

    public static bool IsNumber(string cell) =>
        cell.Length > 0 && !char.IsLetter(cell[0])
            && double.TryParse(cell.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out _);

    /// <summary>The cell as a count, or -1.</summary>
    public static long Count(string cell) => long.TryParse(cell, NumberStyles.None, CultureInfo.InvariantCulture, out long count) ? count : -1;

    public static string[] Split(ReadOnlySpan<byte> line, byte delimiter)
    {
        var cells = new List<string>();
        for (var fields = new Fields(line, delimiter); fields.Next(out ReadOnlySpan<byte> field)
            && !IsTrailingComment(field, delimiter, cells.Count);)
        {
            cells.Add(field is [(byte)'0'] ? "0" : field is [(byte)'1'] ? "1" : Fields.Text(field));
        }

        while (cells.Count > 1 && cells[^1].Length == 0)
            cells.RemoveAt(cells.Count - 1);
        return [.. cells];
    }

    public static bool IsTrailingComment(ReadOnlySpan<byte> field, byte delimiter, int column) =>
        delimiter == Fields.Blanks && column > 0 && field is [(byte)'#' or (byte)'%'];

    /// <summary>The delimiter that separates in most lines. The last line breaks a tie, as the first may be a title.</summary>
    private static byte ChooseDelimiter(List<(long Number, byte[] Text)> content)
    {
        (byte best, int bestVotes) = (Fields.Blanks, 0);
        List<(long Number, byte[] Text)> voters = content[^Math.Min(content.Count, 50)..];
        foreach (byte candidate in "\t;,|"u8)
        {
            int votes = voters.Count == 0
                ? 0
                : 2 * voters.Count(line => Separates(line.Text, candidate)) + (Separates(voters[^1].Text, candidate) ? 1 : 0);
            if (votes > bestVotes && votes > voters.Count(line => new Fields(line.Text) is var fields && fields.Next(out _) && fields.Next(out _)))
                (best, bestVotes) = (candidate, votes);
        }

        return best;
    }

    private static bool Separates(byte[] line, byte delimiter)
    {
        var fields = new Fields(line, delimiter);
        ReadOnlySpan<byte> first = fields.Next();
        if (fields.IsUnclosed || (first.IsEmpty && delimiter == '\t') || !fields.Next(out ReadOnlySpan<byte> second))
            return false;
        if (first is [(byte)'"', .., (byte)'"'] || first.IndexOfAny(" \t"u8) < 0)
            return !(delimiter == '\t' && IsSeveralNumbers(second));

        // In "1 2 0,5" and "a b {'x': 1, 'y': 2}" it is the blanks that separate.
        string[] words = Split(first, Fields.Blanks);
        bool decimalComma = delimiter == ',' && words.Length > 2 && IsNumber(words[^1]) && Fields.TryCount(second, out _);
        return !(words.Take(2).All(IsNumber) || first.Contains((byte)'{') || decimalComma);
    }

    private static bool IsSeveralNumbers(ReadOnlySpan<byte> field) => Split(field, Fields.Blanks) is { Length: > 1 } words && words.All(IsNumber);

    public sealed record Row(long Line, string[] Cells)
    {
        public int Width => Cells.Length;

        public bool StartsWithNumbers => IsNumber(Cells[0].TrimEnd(':')) && (Width == 1 || Cells[1] is "" or ":" || IsNumber(Cells[1]));

        public bool IsAllCounts => Cells.All(cell => Count(cell) >= 0);
    }
}
