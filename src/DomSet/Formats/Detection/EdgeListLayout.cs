using System.Text;
using Row = DomSet.Formats.TableSample.Row;

namespace DomSet.Formats;

/// <summary>Where an edge list's rows start, and what they look like.</summary>
internal sealed class EdgeListLayout
{
    public EdgeListLayout(TableSample sample, GraphDraft draft)
    {
        Delimiter = sample.Delimiter;
        Header = new ColumnHeader(sample, draft);
        Declared = new EdgeListDeclarations(sample.LeadingComments);
        if (sample.Rows.Count == 0 && sample.IsWholeFile && !sample.HasCommentedHeader && Declared.Vertices is null)
            throw draft.Lines.Error("the file has only comments, and no graph");

        List<Row> body = sample.Rows[Header.RowCount..];
        bool? hasHeader = draft.Options.HasHeader;
        bool headerIsSettled = Header.HasNames || sample.HasCommentedHeader || hasHeader == false || (hasHeader == true && Header.RowCount > 0);
        if (!headerIsSettled && Declared.Vertices is null && body.Count > 0)
            body = body[Declared.TakeCountRows(body, forced: hasHeader == true)..];

        bool hasArrows = !Header.HasNames && body.Count > 0 && body.TrueForAll(row => row.Cells is [_, "->" or "--" or "-" or "<->" or "=>", _, ..]);
        (FromColumn, ToColumn) = hasArrows ? (0, 2) : Header.Ends;
        FirstLine = body.Count > 0 ? body[0].Line : sample.LineCount + 1;
        Width = body.Count > 0 ? body.Max(row => row.Width) : 2;
        HasTextNames = body.Count(row => IsWord(row, FromColumn) || IsWord(row, ToColumn)) > 0.1 * body.Count;
        if (!Header.HasNames && !sample.HasCommentedHeader)
            WarnOfDoubts(sample, body, draft);
    }

    public ColumnHeader Header { get; }

    public EdgeListDeclarations Declared { get; }

    public long FirstLine { get; }

    public byte Delimiter { get; }

    public int FromColumn { get; }

    public int ToColumn { get; }

    /// <summary>The most columns in a sampled row.</summary>
    public int Width { get; }

    public bool HasTextNames { get; }

    /// <summary>Whether a line that starts with # is an edge between hashtags rather than a comment.</summary>
    public bool IsHashtagRow(ReadOnlySpan<byte> line) =>
        HasTextNames && line is [(byte)'#', var next, ..] && (next > 127 || char.IsLetterOrDigit((char)next))
        && TableSample.Split(line, Delimiter).Length == Width;

    private static bool IsWord(Row row, int column) => row.Cells.ElementAtOrDefault(column) is { Length: > 0 } cell && !TableSample.IsNumber(cell);

    private void WarnOfDoubts(TableSample sample, List<Row> body, GraphDraft draft)
    {
        int wordy = body.Count(row => row.Width > 2 && row.Cells.Take(3).All(cell => char.IsLetter(cell.FirstOrDefault())));
        if (Delimiter == Fields.Blanks && wordy > body.Count / 2 && draft.Options.Format == GraphFormat.Automatic)
            draft.WarnOfOtherReading("edges with further words", "lists of neighbours", "--format edgelist or --format adjlist");
        if (sample.LeadingComments.Exists(comment => IsHashtagRow(Encoding.UTF8.GetBytes(comment))))
            draft.Warnings.Add("the first lines start with #, and were read as comments; if they are edges, put 'source,target' above them");

        // Counts that fit, above names that are not numbered from 0 or 1.
        if (sample.IsWholeFile && draft.Options.HasHeader is null && body is [{ Width: 2, IsAllCounts: true } first, _, _, ..]
            && TableSample.Count(first.Cells[1]) == body.Count - 1 && ColumnHeader.IsUnrelated(body, 0))
        {
            draft.WarnOfFirstRow(first.Line, asHeader: false);
        }
    }
}
