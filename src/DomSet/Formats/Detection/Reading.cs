namespace DomSet.Formats;

/// <summary>How well a table bears out a reading other than the edge list, which nearly any table allows.</summary>
internal enum Support
{
    /// <summary>It could be so, but an edge list is likelier.</summary>
    Possible,

    /// <summary>It is likelier than an edge list, which remains possible.</summary>
    Probable,

    /// <summary>No edge list looks like this by chance.</summary>
    Clear,
}

/// <summary>One way to read a table, with what speaks for and against it. It has read nothing yet.</summary>
/// <param name="Name">As in "read as a matrix".</param>
/// <param name="Flag">What asks for this reading.</param>
/// <param name="Support">What speaks for it.</param>
/// <param name="Read">Carries it out.</param>
internal sealed record Reading(string Name, string Flag, Support Support, Func<GraphFile> Read)
{
    /// <summary>Why the file cannot be read so, with the flag that settles it.</summary>
    public string? Objection { get; init; }

    /// <summary>Signs that the result is not what the file means, each with the flag that settles it.</summary>
    public IReadOnlyList<string> Doubts { get; init; } = [];

    /// <summary>Doubts about single lines, which do not put the whole reading in question.</summary>
    public IReadOnlyList<string> Remarks { get; init; } = [];

    /// <summary>The columns as this reading sees them.</summary>
    public TableColumns? Columns { get; init; }
}
