using System.Text;

namespace DomSet.Formats;

/// <summary>
/// Tells comments from rows whose first name starts like one: "#cats", "% body fat", "//cdn.example". Such a line is a
/// row if other rows have its name. Otherwise it needs the table's shape, and to be a hashtag or to link a known name. If
/// the name behind its mark is known, it is a row that was commented out.
/// </summary>
/// <param name="rows">The sampled rows that have no mark.</param>
/// <param name="marked">The sampled lines that have one.</param>
/// <param name="delimiter">The table's.</param>
internal sealed class MarkedLines(List<SampleRow> rows, List<byte[]> marked, byte delimiter)
{
    private readonly long _firstLine = rows.Count > 0 ? rows[0].Line : 0;

    /// <summary>What to say about the first line that could be either.</summary>
    public string? Doubt { get; private set; }

    private HashSet<string> Names => field ??=
    [
        .. rows.SelectMany(row => row.Texts.Where((cell, column) => column < 2 || Cells.IsWord(cell))),
        .. marked.SelectMany(line => Cells.Split(line, delimiter).Skip(1)).Where(IsHashtag),
    ];

    private HashSet<int> Widths => field ??= [.. rows.Skip(rows.Count > 2 ? 1 : 0).Select(row => row.Width)];

    /// <summary>Whether words name things below the header. Among numbers, a word is a comment.</summary>
    private bool HasWords =>
        rows.Count < 2 || rows.Skip(rows.Count / 2).Any(row => Cells.IsWord(row[0].TrimEnd(':')) || Cells.IsWord(row[1]));

    public static bool IsHashtag(string text) => text is ['#', var next, ..] && (next > 127 || char.IsLetterOrDigit(next));

    /// <summary>Whether a comment above the rows could as well be one of them.</summary>
    public bool CouldBeRow(string line) =>
        IsHashtag(line) && HasWords && Fits(Cells.Split(Encoding.UTF8.GetBytes(line), delimiter));

    public bool IsRow(ReadOnlySpan<byte> line, long number)
    {
        bool isHashtag = IsHashtag(TextDecoding.Decode(line[..Math.Min(line.Length, 2)]));
        if (!isHashtag && delimiter == Fields.Blanks)
            return false;
        string[] cells = Cells.Split(line, delimiter);
        if (isHashtag && (Names.Contains(cells[0].TrimEnd(':')) || (cells.Length > 1 && IsHashtag(cells[1]))))
            return true;
        bool isCommentedOut = Names.Contains(cells[0].TrimStart('#', '%', '/', ' '));
        bool linksKnown = cells.Skip(1).Any(Names.Contains);
        bool isLinkedHashtag = isHashtag && linksKnown;
        bool isNameAmongNumbers = isLinkedHashtag && !isCommentedOut && char.IsLetter(cells[0][1]) && delimiter != Fields.Blanks;
        bool fitsPlace = number >= _firstLine || isLinkedHashtag;
        if (!Fits(cells) || !fitsPlace || !(HasWords || isNameAmongNumbers) || (isCommentedOut && !isHashtag))
            return false;

        bool isRow = isHashtag || linksKnown;
        if (!isHashtag || isCommentedOut || (Widths.Count > 2 && !cells[0].EndsWith(':')))
        {
            Doubt ??= isRow
                ? $"line {number} starts like a comment, but was read as a row; delete it if it is none"
                : $"line {number} was read as a comment, but it could be a row; put its first cell in quotes if it is one";
        }

        return isRow;
    }

    /// <summary>Lists have any length, so there a colon or a known name must show the shape.</summary>
    private bool Fits(string[] cells)
    {
        if (rows.Count > 0 && rows[^1][0].EndsWith(':'))
            return cells[0].EndsWith(':');
        return cells.Length > 1 && (Widths.Contains(cells.Length) || (rows.Count == 0 && delimiter != Fields.Blanks)
            || (Widths.Count > 1 && cells.Skip(1).All(Names.Contains)));
    }
}
