using System.Text;

namespace DomSet.Tests;

internal static class Text
{
    public static string Of(Graph graph, GraphFormat format = GraphFormat.Pace)
    {
        using var stream = new MemoryStream();
        graph.Write(stream, format);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    public static GraphFile Read(string text, ReadOptions options = null) => Read(Encoding.UTF8.GetBytes(text), options);

    public static GraphFile Read(byte[] bytes, ReadOptions options = null) =>
        GraphFile.Read(new MemoryStream(bytes), options);

    /// <summary>The graph by its names, whatever their order: "a-b b-c d", or "a>b" for an arc.</summary>
    public static string Named(Graph graph)
    {
        int[] vertices = [.. Enumerable.Range(0, graph.VertexCount)];
        IEnumerable<string> edges =
            vertices.SelectMany(from => graph.GetNeighbors(from).ToArray()
                .Select(to => (From: graph.GetLabel(from), To: graph.GetLabel(to))))
            .Where(edge => graph.IsDirected || string.CompareOrdinal(edge.From, edge.To) < 0)
            .Select(edge => $"{edge.From}{(graph.IsDirected ? '>' : '-')}{edge.To}");
        IEnumerable<string> isolated = vertices.Where(vertex => graph.GetDegree(vertex) == 0
            && !vertices.Any(other => graph.HasEdge(other, vertex)))
            .Select(graph.GetLabel);
        return string.Join(' ', edges.Order(StringComparer.Ordinal).Concat(isolated.Order(StringComparer.Ordinal)));
    }
}
