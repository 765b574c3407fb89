namespace DomSet.Formats;

/// <summary>
/// Writes GraphML. With an answer, each node also has "member" and "dominator", and the colour keys that Gephi reads.
/// </summary>
internal static class GraphMLWriter
{
    public static void Write(Graph graph, TextOutput output, Answer? answer = null)
    {
        output.Write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
        if (answer is not null)
        {
            foreach ((string key, string type) in (ReadOnlySpan<(string, string)>)[("member", "boolean"),
                ("dominator", "string"), ("r", "int"), ("g", "int"), ("b", "int")])
            {
                output.Write($"  <key id=\"{key}\" for=\"node\" attr.name=\"{key}\" attr.type=\"{type}\"/>\n");
            }
        }

        output.Write($"  <graph edgedefault=\"{(graph.IsDirected ? "directed" : "undirected")}\">\n");
        string elementPrefix = ElementPrefix(graph);
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            WriteId("    <node id=\"", vertex);
            if (answer is null)
            {
                output.Write("\"/>\n");
                continue;
            }

            output.Write(answer.IsMember(vertex)
                ? "\"><data key=\"member\">true</data><data key=\"r\">230</data><data key=\"g\">120</data><data key=\"b\">20</data>"
                : "\"><data key=\"member\">false</data><data key=\"r\">200</data><data key=\"g\">200</data><data key=\"b\">200</data>");
            if (answer.Dominators[vertex] >= 0)
            {
                output.Write("<data key=\"dominator\">").WriteName(graph, answer.Dominators[vertex], Escaping.ForXml)
                    .Write("</data>");
            }

            output.Write("</node>\n");
        }

        foreach ((int from, int to) in graph.GetEdges())
        {
            WriteId("    <edge source=\"", from);
            WriteId("\" target=\"", to).Write("\"/>\n");
        }

        output.Write("  </graph>\n</graphml>\n");

        TextOutput WriteId(string opening, int vertex) => output.Write(opening)
            .Write(vertex < graph.CandidateCount ? "" : elementPrefix).WriteName(graph, vertex, Escaping.ForXml);
    }

    /// <summary>Ids must differ, but a thing to cover may have a candidate's name.</summary>
    private static string ElementPrefix(Graph graph)
    {
        IEnumerable<int> elements = Enumerable.Range(graph.CandidateCount, graph.VertexCount - graph.CandidateCount);
        string prefix = "";
        while (elements.Any(element => graph.Labels.Find(prefix + graph.Labels[element]) >= 0))
            prefix += "element:";
        return prefix;
    }
}
