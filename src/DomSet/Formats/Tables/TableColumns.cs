using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>A table's columns: their names if it has a header, and the sampled rows below it.</summary>
internal sealed class TableColumns
{
    private const int MostShown = 24;

    private readonly LineReader _lines;
    private readonly byte _delimiter;
    private readonly Dictionary<int, ColumnProfile> _profiles = [];

    public TableColumns(LineReader lines, TableSample sample, string[] names, int firstRow)
    {
        _lines = lines;
        _delimiter = sample.Delimiter;
        Names = names;
        Body = sample.Rows[firstRow..];
        FirstLine = sample.LineOf(firstRow);
        Width = Math.Max(names.Length, SampleRow.Widest(Body));
    }

    /// <summary>Empty without a header. A column of row names has an empty name.</summary>
    public string[] Names { get; }

    public List<SampleRow> Body { get; }

    public long FirstLine { get; }

    public int Width { get; }

    /// <summary>
    /// How many of the first columns only number or name the rows. R and pandas add one each time that they save.
    /// </summary>
    public int IndexColumns => Names.SkipLast(1).TakeWhile(IsIndex).Count();

    /// <summary>Whether NetworkX has printed each edge's attributes after its ends.</summary>
    public bool HasPrintedAttributes => Names.Length == 0 && Body is [{ HasPrintedAttributes: true }, ..];

    public bool HasIndex => IndexColumns > 0;

    public ColumnProfile this[int column] =>
        _profiles.GetValueOrDefault(column) ?? (_profiles[column] = new ColumnProfile(Body, column));

    /// <summary>
    /// The columns of a table whose rows an interpreter can recognise. The row above the first of them is the header
    /// if it is about as wide, and a comment is if it is exactly as wide. What stands higher is a title.
    /// </summary>
    public static TableColumns Above(LineReader lines, TableSample sample, int firstRow)
    {
        int width = firstRow < sample.Rows.Count ? sample.Rows[firstRow].Width : 0;
        string[] names = firstRow > 0 ? sample.Rows[firstRow - 1].Texts : sample.CommentedCells;
        if (firstRow > 0 && names.Length == width - 1 && names is not ["", ..] && HasRowNames(sample, firstRow))
            names = ["", .. names];
        bool isHeader = firstRow > 0 ? names.Length >= Math.Min(width, 2) : names.Length == width;
        return new TableColumns(lines, sample, isHeader && names.Any(Cells.IsWord) ? names : [], firstRow);
    }

    /// <summary>The column with this name, in any case if none has it exactly; or -1.</summary>
    public static int IndexOf(string[] names, string wanted)
    {
        int column = Array.IndexOf(names, wanted);
        return column >= 0
            ? column
            : Array.FindIndex(names, name => name.Equals(wanted, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>The column that a flag names, by its header or by its number from 1.</summary>
    public int Find(string wanted, string flag) =>
        FaultOf(wanted, flag) is { } fault ? throw _lines.ErrorAt(0, $"{fault}; {this}") : TryFind(wanted);

    /// <summary>The same, or -1.</summary>
    public int TryFind(string wanted) => Cells.Count(wanted) is >= 1 and long number && (number <= Width || Body.Count == 0)
        ? (int)Math.Min(number - 1, int.MaxValue)
        : IndexOf(Names, wanted);

    /// <summary>Why a flag's value names no one column, or null.</summary>
    public string? FaultOf(string wanted, string flag)
    {
        int column = TryFind(wanted);
        if (column < 0)
            return $"{flag} names no column with {SafeText.ForMessage(wanted)}";
        bool isRepeated = Cells.Count(wanted) < 0 && Names.Count(name => name == Names[column]) > 1;
        return isRepeated ? $"two columns are called {SafeText.ForMessage(wanted)}, so give {flag} a number" : null;
    }

    /// <summary>Throws if this would be a matrix with a name before each row, but for a column of text.</summary>
    public void RefuseBrokenMatrix()
    {
        int[] texts = [.. Indices.Range(1, Math.Max(0, Width - 1)).Where(column => this[column].IsMostlyWords)];
        if (texts is [int text, ..] && Width - 1 - texts.Length > Math.Max(2, texts.Length))
        {
            string cell = this[text].Values.First(Cells.IsWord);
            throw _lines.ErrorAt(0,
                $"this is no matrix, as column {Describe(text)} has text such as {SafeText.ForMessage(cell)}; "
                + $"delete that column, or if the rows are pairs, name the one with their values; {this}");
        }
    }

    public NumberSpelling SpellingOf(int[] columns, bool neverGroups = false) =>
        new(columns.SelectMany(column => Body.Select(row => row[column])), _delimiter) { NeverGroups = neverGroups };

    /// <summary>What a flag would call the column.</summary>
    public string NameOf(int column) =>
        column < Names.Length && Names[column].Length > 0 ? Names[column] : $"{column + 1}";

    /// <summary>The column's number, and its name if it has one.</summary>
    public string Describe(int column) => column < Names.Length && Names[column].Length > 0
        ? $"{column + 1} {SafeText.ForMessage(Names[column])}"
        : $"{column + 1}";

    /// <summary>Shows the columns in a message.</summary>
    public override string ToString()
    {
        string more = Width > MostShown ? $", and {Width - MostShown} more" : "";
        if (Names.Length > 0)
            return $"the columns are {string.Join(", ", Indices.Range(0, Math.Min(Width, MostShown)).Select(Describe))}{more}";
        if (Body.Count == 0)
            return "there are no rows";
        IEnumerable<string> cells = Body[0].Texts.Take(MostShown)
            .Select((cell, column) => $"{column + 1} {SafeText.ForMessage(cell)}");
        return $"the columns have no names, and start with {string.Join(", ", cells)}{more}";
    }

    private bool IsIndex(string name, int column) => name is "" or ['.', '.', '.', _, ..]
        || name.StartsWith("Unnamed: ", StringComparison.Ordinal)
        || (name is "index" or "level_0" or "X" or "X.1" && Names.Length > 2 && this[column].IsCounting);

    /// <summary>
    /// R leaves the column of row names out of the header. Between commas, one cell more may be a decimal comma.
    /// </summary>
    private static bool HasRowNames(TableSample sample, int firstRow)
    {
        List<SampleRow> body = sample.Rows[firstRow..];
        var first = new ColumnProfile(body, 0);
        bool isLikeR = body[0].StartsQuoted || (sample.Delimiter != ',' && (first.IsAscending || body[0].Width == 2));
        return isLikeR && first.IsDistinct && body.TrueForAll(row => row.Width == body[0].Width);
    }
}
