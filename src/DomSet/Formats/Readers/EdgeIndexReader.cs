using System.Text;

namespace DomSet.Formats;

/// <summary>Two rows of numbers with an edge in each column, as graph learning libraries keep their edges.</summary>
internal static class EdgeIndexReader
{
    public static bool Fits(List<SampleRow> rows) =>
        rows is [{ Width: > 2, IsAllCounts: true } first, { IsAllCounts: true } second]
        && first.Width == second.Width && !first.Texts.Concat(second.Texts).All(Cells.IsTick);

    public static GraphFile Read(GraphDraft draft, List<SampleRow> rows)
    {
        var vertices = new NamedVertices(draft, startWithTable: false);
        foreach ((string from, string to) in rows[0].Texts.Zip(rows[1].Texts))
            vertices.AddEdge(Encoding.UTF8.GetBytes(from), Encoding.UTF8.GetBytes(to), undirected: false);
        return draft.Finish(GraphFormat.EdgeList, "two rows with an edge in each column", vertices.Finish(null));
    }
}
