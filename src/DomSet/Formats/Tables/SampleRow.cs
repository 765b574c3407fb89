namespace DomSet.Formats;

/// <summary>One of a table's first rows, as text.</summary>
internal sealed record SampleRow(long Line, string[] Texts)
{
    public bool StartsQuoted { get; init; }

    public bool IsIndented { get; init; }

    public int Width => Texts.Length;

    public bool StartsWithNumbers =>
        Cells.IsNumber(Texts[0].TrimEnd(':')) && (this[1] is "" or ":" || Cells.IsNumber(Texts[1]));

    public bool IsAllCounts => Array.TrueForAll(Texts, cell => Cells.Count(cell) >= 0);

    /// <summary>Whether NetworkX has printed an edge's attributes after its ends.</summary>
    public bool HasPrintedAttributes => this[2].StartsWith('{');

    public long[] Counts => Array.ConvertAll(Texts, Cells.Count);

    /// <summary>Past the row's end, cells are empty.</summary>
    public string this[int column] => column < Texts.Length ? Texts[column] : "";

    /// <summary>The most cells in one of them, or 0.</summary>
    public static int Widest(List<SampleRow> rows)
    {
        int widest = 0;
        foreach (SampleRow row in rows)
            widest = Math.Max(widest, row.Width);
        return widest;
    }
}
