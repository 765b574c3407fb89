using System.Text;

namespace DomSet.Formats;

/// <summary>
/// Tells comments from edges whose first name starts like one: "#cats", "% body fat", "//cdn.example". Such a line can
/// be an edge only if it has the table's width. It is one if it is a hashtag or links a known name, unless the name
/// behind its mark is known too: then it is an edge that was commented out.
/// </summary>
internal sealed class MarkedLines(EdgeListLayout layout)
{
    /// <summary>What to say about the first line that could be either.</summary>
    public string? Doubt { get; private set; }

    public bool IsHashtagRow(string line) => IsHashtag(line) && Split(Encoding.UTF8.GetBytes(line)) is not null;

    public bool IsRow(ReadOnlySpan<byte> line, long number)
    {
        if (Split(line) is not { } cells)
            return false;
        bool isHashtag = IsHashtag(cells[0]);
        if (!isHashtag && layout.Sample.Delimiter == Fields.Blanks)
            return false;

        bool isCommentedOut = IsKnown(cells[0].TrimStart('#', '%', '/', ' ')) && !IsKnown(cells[0]);
        if (isCommentedOut && !isHashtag)
            return false;
        bool isRow = isHashtag || IsKnown(cells[layout.Ends.From]) || IsKnown(cells[layout.Ends.To]);
        if (!isHashtag || isCommentedOut)
        {
            Doubt ??= isRow
                ? $"line {number} starts like a comment, but was read as an edge; delete it if it is none"
                : $"line {number} was read as a comment, but it could be an edge; put its first cell in quotes if it is one";
        }

        return isRow;
    }

    private static bool IsHashtag(string text) => text is ['#', var next, ..] && (next > 127 || char.IsLetterOrDigit(next));

    private string[]? Split(ReadOnlySpan<byte> line)
    {
        string[] cells = layout.HasTextNames ? Cells.Split(line, layout.Sample.Delimiter) : [];
        return cells.Length == layout.Width && cells.Length > Math.Max(layout.Ends.From, layout.Ends.To) ? cells : null;
    }

    private bool IsKnown(string name) =>
        layout.Columns[layout.Ends.From].Values.Contains(name) || layout.Columns[layout.Ends.To].Values.Contains(name);
}
