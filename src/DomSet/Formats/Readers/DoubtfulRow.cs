namespace DomSet.Formats;

/// <summary>
/// A first row that is the edge from <paramref name="First"/> to <paramref name="Second"/>, or the counts of vertices
/// and edges.
/// </summary>
/// <param name="Line">Its line.</param>
/// <param name="First">As a count, the vertices.</param>
/// <param name="Second">Its second number.</param>
/// <param name="Edges">Its last number.</param>
internal sealed record DoubtfulRow(long Line, int First, int Second, long Edges)
{
    public static string Warning(long line, bool asHeader) => asHeader
        ? $"line {line} was read as a title or header, but it could be data; --header yes or --header no settles it"
        : $"line {line} was read as data, but it could be a header; --header no or --header yes settles it";

    /// <summary>Judges it by the rows that followed.</summary>
    public (bool IsHeader, bool IsCertain) Judge(NamedVertices vertices, long rows)
    {
        if (rows == 0 || vertices.Range() is not (int lowest, int highest) || highest >= First + (lowest == 0 ? 0 : 1))
            return (false, true);

        // As a vertex, a number past all others would be a lone leaf with the highest name.
        bool secondIsPastAll = Second > First;
        if (Edges == rows)
            return (secondIsPastAll || rows > 2 || vertices.Contains(Second), secondIsPastAll);
        if (secondIsPastAll && First > 3 && highest + 1 >= First && rows >= First / 2)
            return (true, 2 * Edges == rows);
        return (false, Edges < rows || lowest > 1);
    }
}
