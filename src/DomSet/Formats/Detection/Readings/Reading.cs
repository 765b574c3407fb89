namespace DomSet.Formats;

/// <summary>
/// One way to account for a table: titles, then rows of names or counts, then data. Its cost is what it leaves
/// unexplained, in bits: a coincidence of one in a thousand is worth ten. It has read nothing yet.
/// </summary>
/// <param name="format">The format that forces it.</param>
/// <param name="name">As in "read as a matrix".</param>
/// <param name="titles">How many of the sample's rows it drops as titles.</param>
/// <param name="firstRow">The row with which its data starts.</param>
/// <param name="read">Carries it out.</param>
internal sealed class Reading(GraphFormat format, string name, int titles, int firstRow, Func<GraphFile> read)
{
    /// <summary>A rival that costs less than this more than the best reading gets a warning.</summary>
    public const double Margin = 6;

    /// <summary>What no table does by chance.</summary>
    public const double Decisive = 25;

    /// <summary>A format's own extension, or the comment with which its writer signs.</summary>
    public const double Signed = 30;

    public GraphFormat Format => format;

    public string Name => name;

    public int Titles => titles;

    public int FirstRow => firstRow;

    public Func<GraphFile> Read => read;

    public double Cost { get; set; }

    /// <summary>What asks for this reading.</summary>
    public string Flag { get; init; } = $"--format {FormatNames.Of(format)}";

    /// <summary>Why the file cannot be read so, with the flag that settles it.</summary>
    public string? Objection { get; set; }

    /// <summary>Signs that the result is not what the file means, each with the flag that settles it.</summary>
    public List<string> Doubts { get; } = [];

    /// <summary>The columns as this reading sees them, if messages should show them.</summary>
    public TableColumns? Columns { get; init; }

    /// <summary>Whether it takes a row or a comment for names or counts.</summary>
    public bool HasHeader { get; set; } = firstRow > titles;

    /// <summary>In an edge list, the columns of the ends.</summary>
    public Ends? Ends { get; init; }

    public Func<int, ColumnRole> RoleOf { get; init; } = _ => ColumnRole.End;

    /// <summary>Adds a cost, or with a negative one, evidence.</summary>
    public Reading Weigh(double bits, bool applies = true)
    {
        Cost += applies ? bits : 0;
        return this;
    }

    public void Doubt(double bits, string doubt)
    {
        Cost += bits;
        Doubts.Add(doubt);
    }
}
