namespace DomSet.Formats;

/// <summary>
/// What an edge list pays for rows of uneven length. They come from titles, from names with delimiters in them, from
/// lists, and from prose.
/// </summary>
internal sealed class RowWidths(Table table, TableColumns columns, bool hasNameRow)
{
    public const int WeightedEdge = 3;

    private const double OddRow = 10;
    private const double Ragged = 14;
    private const double FurtherWords = 6;
    private const double FurtherNumber = 2;
    private const double MostForUnnamedColumns = 8;

    private readonly List<SampleRow> _body = columns.Body;
    private readonly bool _hasBlanks = table.Sample.Delimiter == Fields.Blanks;
    private readonly int _named = hasNameRow ? columns.Names.Length : 2;

    public void Weigh(Reading reading)
    {
        int usual = WidthOf(_body[_body.Count / 2]);
        List<SampleRow> odd = [.. _body.Take(TableSample.MaxTitleLines).TakeWhile(row =>
            WidthOf(row) != usual && !row.StartsWithNumbers && (row.Width == 1 || HasFurtherWord(row)))];
        List<SampleRow> rest = _body[odd.Count..];
        List<SampleRow> unusual = rest.FindAll(row => WidthOf(row) != usual);
        bool hasThreeWidths = unusual.Exists(row => WidthOf(row) != WidthOf(unusual[0]));
        bool hasSplitNames = unusual.Count > 0 && (_hasBlanks || hasNameRow) && rest.Exists(HasFurtherWord);
        bool isRagged = hasThreeWidths || rest.Exists(row => row.Width == 1);
        reading.Weigh(OddRow * odd.Count)
            .Weigh(isRagged ? Ragged : hasSplitNames ? FurtherWords : unusual.Count > 0 ? FurtherNumber : 0)
            .Weigh(Math.Clamp(usual - Math.Max(_named, WeightedEdge), 0, MostForUnnamedColumns));

        bool isOpen = !table.IsForced && reading.Ends == Ends.FirstTwo && !hasNameRow;
        bool IsTooWide(SampleRow row) => HasFurtherWord(row) || (_named > 2 && WidthOf(row) > _named);
        if (hasNameRow && _body.Find(IsTooWide) is { } wide)
        {
            reading.Doubt(FurtherWords, $"line {wide.Line} has more cells than the header; "
                + "if a name holds the delimiter, put it in quotes, or use --format adjlist for lists");
        }
        else if (isOpen && _body.TrueForAll(row => row.Width == 1))
        {
            reading.Doubts.Add("this is a list, with one cell a row");
        }
        else if (isOpen && (hasThreeWidths || hasSplitNames || odd.Exists(HasFurtherWord) || IsProse()))
        {
            reading.Doubts.Add("the rows have further cells, which could be neighbours or parts of names; "
                + "--format edgelist or --format adjlist settles it");
        }
    }

    /// <summary>NetworkX's attributes have any length, and a row of a CSV file may end with empty cells.</summary>
    private int WidthOf(SampleRow row) => row.HasPrintedAttributes ? 2
        : hasNameRow && !_hasBlanks && row.Width > 1 ? Math.Max(row.Width, _named) : row.Width;

    private bool HasFurtherWord(SampleRow row) =>
        WidthOf(row) > _named && Array.FindIndex(row.Texts, _named, Cells.IsWord) >= 0;

    private bool IsProse() => _hasBlanks && 2 * _body.Count(StartsWithThreeWords) > _body.Count;

    private static bool StartsWithThreeWords(SampleRow row) =>
        row.Width >= WeightedEdge && row.Texts.Take(WeightedEdge).All(cell => cell is [var first, ..] && char.IsLetter(first));
}
