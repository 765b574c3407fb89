using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>Where an edge list's rows start, which columns hold the ends, and what its comments declare.</summary>
internal sealed class EdgeListLayout
{
    public EdgeListLayout(TableSample sample, GraphDraft draft)
    {
        List<TableSample.Row> rows = sample.Rows;
        Delimiter = sample.Delimiter;
        ReadComments(sample.LeadingComments);
        int start = draft.Options.HasHeader == false ? 0 : sample.HasCommentedHeader ? sample.RowsAboveComments : SkipTitlesAndNames(sample, draft);
        if (draft.Options.HasHeader != false && !sample.HasCommentedHeader && !HasNames && DeclaredVertices is null && start < rows.Count)
            start = TakeCounts(rows, start, draft.Options.HasHeader == true);
        if (rows.Count == 0 && !sample.HasCommentedHeader && DeclaredVertices is null && sample.IsWholeFile)
            throw draft.Lines.Error("the file has only comments, and no graph");

        FirstLine = start < rows.Count ? rows[start].Line : sample.LineCount + 1;
        List<TableSample.Row> body = rows[start..];
        if (!HasNames && body.Count > 0 && body.TrueForAll(row => row.Cells is [_, "->" or "--" or "-" or "<->" or "=>", _, ..]))
            ToColumn = 2;
        Width = body.Count > 0 ? body.Max(row => row.Width) : 2;
        TableSample.Row[] worded = [.. body.Where(row => !row.Cells.Where((_, column) => column == FromColumn || column == ToColumn).All(cell => cell == "" || TableSample.IsNumber(cell)))];
        HasTextNames = 10 * worded.Length > body.Count;
        if (!HasNames && Delimiter == Fields.Blanks && body.Count(row => row.Width > 2 && row.Cells.Take(3).All(cell => char.IsLetter(cell.FirstOrDefault()))) * 2 > body.Count)
            draft.Warnings.Add("the lines have more than two words, and only the first two were read as an edge; if they are lists of neighbours, use --format adjlist");
        if (HasTextNames && !HasNames && sample.LeadingComments.Exists(comment => IsHashtagRow(System.Text.Encoding.UTF8.GetBytes(comment))))
            draft.Warnings.Add("lines that start with # above the first edge were read as comments; if they are edges, put a 'source,target' header above them");
    }

    public long FirstLine { get; }

    public byte Delimiter { get; }

    public int FromColumn { get; private set; }

    public int ToColumn { get; private set; } = 1;

    /// <summary>Gephi's column that says Directed or Undirected, or -1.</summary>
    public int TypeColumn { get; private set; } = -1;

    public int Width { get; }

    public bool HasNames { get; private set; }

    public bool HasTextNames { get; }

    public bool IsBipartite { get; private set; }

    public bool IsSymmetric { get; private set; }

    public long? DeclaredVertices { get; private set; }

    public long? DeclaredEdges { get; private set; }

    /// <summary>A first row that is either an edge or "n m". Only the whole file can tell.</summary>
    public (long First, long Second, long Edges)? Doubtful { get; private set; }

    /// <summary>Whether a line that starts with # is an edge between hashtags rather than a comment.</summary>
    public bool IsHashtagRow(ReadOnlySpan<byte> line) =>
        HasTextNames && line is [(byte)'#', var next, ..] && (next > 127 || char.IsLetterOrDigit((char)next)) && TableSample.Split(line, Delimiter).Length == Width;

    private int SkipTitlesAndNames(TableSample sample, GraphDraft draft)
    {
        List<TableSample.Row> rows = sample.Rows;
        int numeric = sample.FirstNumericRow, usualWidth = rows.Count > 0 ? rows[rows.Count / 2].Width : 0;
        for (int index = 0; index < Math.Min(rows.Count, FormatDetector.MaxTitleLines + 1) && index != numeric; index++)
        {
            string[] cells = rows[index].Width == 1 && Delimiter != Fields.Blanks ? rows[index].Cells[0].Split(' ') : rows[index].Cells;
            bool recurs = cells is not ["Source" or "source", "Target" or "target", ..] && !IsUnrelated(rows, index);
            if (ColumnNames.FindEnds(cells) is not { } ends || cells.Length > rows[^1].Width + 3 || (numeric >= 0 && Math.Max(ends.From, ends.To) >= usualWidth) || (numeric < 0 && recurs && draft.Options.HasHeader is null))
                continue;
            if (index > 0 && numeric < 0 && rows[index - 1].Width == usualWidth && rows.Skip(index).Any(row => row.Cells.Contains(rows[index - 1].Cells[0])))
                break;
            (FromColumn, ToColumn, HasNames) = (ends.From, ends.To, true);
            TypeColumn = Array.FindIndex(cells, cell => cell.Equals("type", StringComparison.OrdinalIgnoreCase));
            return index + 1;
        }

        // Words above numbers are titles, unless the last of them has a number for one end.
        if (numeric > 0 && !(rows[numeric - 1].Width == usualWidth && rows[numeric - 1].Cells.Take(2).Any(TableSample.IsNumber)))
        {
            if (draft.Options.HasHeader is null && rows[numeric - 1].Width == usualWidth)
                draft.Warnings.Add($"line {rows[numeric - 1].Line} was read as a header, but it could be an edge; --header yes or --header no settles it");
            return numeric;
        }

        int start = 0;
        while (start < Math.Min(rows.Count - 1, FormatDetector.MaxTitleLines) && !rows[start].StartsWithNumbers && IsTitle(rows, start))
            draft.Warnings.Add($"line {rows[start++].Line} was read as a title; if it is an edge, use --header no");
        if (start == rows.Count || rows[start].StartsWithNumbers)
            return start;
        bool wordsAboveNumbers = rows.Count > start + 1 && rows[start].Width > 2 && rows[start].Width == rows[^1].Width && !TableSample.IsNumber(rows[start].Cells[2]) && rows.Skip(start + 1).All(row => row.Width > 2 && TableSample.IsNumber(row.Cells[2]));
        HasNames = draft.Options.HasHeader == true || wordsAboveNumbers;
        if (!HasNames && rows.Count > start + 1 && IsUnrelated(rows, start))
            draft.Warnings.Add($"line {rows[start].Line} was read as an edge of {SafeText.ForMessage(rows[start].Cells[0])}, but it could be a header; --header no or --header yes settles it");
        return HasNames ? start + 1 : start;
    }

    private static bool IsUnrelated(List<TableSample.Row> rows, int index) => !rows.Skip(index + 1).Any(row => row.Cells.Take(2).Intersect(rows[index].Cells.Take(2)).Any());

    private static bool IsTitle(List<TableSample.Row> rows, int index) =>
        IsUnrelated(rows, index) && rows.Skip(index + FormatDetector.MaxTitleLines).Append(rows[^1]).All(row => row.Width != rows[index].Width)
        && (rows[index].Width == 1 || (rows[index].Width > 2 && !TableSample.IsNumber(rows[index].Cells[2]) && !rows[index].Cells[2].StartsWith('{')));

    /// <summary>Takes a header of "n", "n" above "m", "n m" or "n n m", and returns the first row after it.</summary>
    private int TakeCounts(List<TableSample.Row> rows, int start, bool forced)
    {
        if (!rows[start].IsAllCounts || (forced && start > 0))
            return start;
        long[] numbers = [.. rows[start].Cells.Select(TableSample.Count)];
        int nextWidth = start + 1 < rows.Count ? rows[start + 1].Width : 0;
        if (numbers.Length == 1)
        {
            DeclaredVertices = numbers[0];
            DeclaredEdges = nextWidth == 1 && rows[start + 1].IsAllCounts ? TableSample.Count(rows[start + 1].Cells[0]) : null;
            return start + (DeclaredEdges is null ? 1 : 2);
        }

        if (numbers.Length != 2 && !(numbers.Length == 3 && numbers[0] == numbers[1]))
            return forced ? start + 1 : start;
        bool couldCount = numbers[0] < GraphBuilder.MaxVertices && numbers[1] < int.MaxValue && rows[start].Cells.All(cell => cell == "0" || cell[0] != '0');
        if (forced || (numbers.Length == 3 && nextWidth == 2))
            (DeclaredVertices, DeclaredEdges) = (numbers[0], numbers[^1]);
        else if (couldCount && rows.Skip(start + 1).All(row => row.Cells.Take(2).All(cell => TableSample.Count(cell) is >= 0 and var id && id <= numbers[0])))
            Doubtful = (numbers[0], numbers[1], numbers[^1]);
        else
            return start;
        return start + 1;
    }

    /// <summary>KONECT opens with "% sym unweighted" and "% m n n"; SNAP has "# Nodes: n Edges: m".</summary>
    private void ReadComments(List<string> comments)
    {
        bool konect = false;
        foreach (string comment in comments)
        {
            string[] words = comment.ToLowerInvariant().Split([' ', '\t', ',', ';', '%', '#'], StringSplitOptions.RemoveEmptyEntries);
            if (comment[0] == '%' && words is ["sym" or "asym" or "bip", _])
                (konect, IsBipartite, IsSymmetric) = (true, words[0] == "bip", words[0] != "asym");
            else if (konect && !IsBipartite && words is [var edges, var vertices, var again] && vertices == again && TableSample.Count(edges) >= 0 && TableSample.Count(vertices) >= 0)
                (DeclaredVertices, DeclaredEdges) = (TableSample.Count(vertices), TableSample.Count(edges));
            else if (words is ["nodes:", var nodes, "edges:", var links] && TableSample.Count(nodes) >= 0 && TableSample.Count(links) >= 0)
                (DeclaredVertices, DeclaredEdges) = (TableSample.Count(nodes), TableSample.Count(links));
            else if (words is ["undirected", "graph" or "graph:", ..])
                IsSymmetric = true;
        }
    }
}
