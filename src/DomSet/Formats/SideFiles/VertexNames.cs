using DomSet.Graphs;

namespace DomSet.Formats;

/// <summary>Looks up the names in a side file: among the candidates, or among the things to dominate.</summary>
internal sealed class VertexNames(Graph graph, bool areTargets = false)
{
    private static readonly string[] Headings =
    [
        "vertex", "vertices", "node", "nodes", "id", "name", "label", "site", "sites", "target", "targets", "candidate",
        "member", "members", "element", "set", "gene", "protein", "place", "bus", "x",
    ];

    public Graph Graph => graph;

    /// <summary>
    /// A table of running times also has tests that cover nothing. A mistyped name is still found, as its test lacks a row.
    /// </summary>
    public bool MayBeUnknown => graph.Labels.AreTests && !areTargets;

    /// <summary>Whether a cell is what people usually call a column of vertices.</summary>
    public static bool IsHeading(string cell) => ColumnNames.Words(cell).Exists(Headings.Contains);

    /// <summary>
    /// The vertex that a cell's text names, as it stands or without the quoting of one of our writers; or -1.
    /// </summary>
    public int Find(string text)
    {
        int vertex = FindExactly(text);
        if (vertex < 0 && text is ['"' or '\'', ..])
            vertex = FindExactly(SafeText.Unquote(Escaping.WithoutFormulaGuard(text)));

        // Pandas writes whole numbers so once their column has had a missing value.
        if (vertex < 0 && text.EndsWith(".0", StringComparison.Ordinal) && Cells.Count(text[..^2]) >= 0)
            vertex = FindExactly(text[..^2]);
        return vertex;
    }

    /// <summary>The same for a whole line, which may hold delimiters, or be quoted as JSON or as CSV.</summary>
    public int FindLine(ReadOnlySpan<byte> line)
    {
        line = Fields.Trim(line);
        string text = TextDecoding.Decode(line);
        int vertex = line is [(byte)'"', ..] ? FindExactly(SafeText.Unquote(text)) : -1;
        if (vertex < 0)
            vertex = FindExactly(text);
        return vertex >= 0 ? vertex : Find(Fields.Text(line.TrimEnd(",;"u8)));
    }

    public string Unknown(string name)
    {
        string noun = !graph.IsCover ? "vertex" : areTargets ? "thing to cover" : "candidate";
        return $"the {(graph.IsCover ? "cover" : "graph")} has no {noun} {SafeText.ForMessage(name)}";
    }

    /// <summary>The table, split by the delimiter under which most of its rows name a vertex.</summary>
    public static TableSample Sample(LineReader lines, Func<TableSample, int> countNamedRows)
    {
        var best = new TableSample(lines);
        int most = countNamedRows(best);
        foreach (byte delimiter in (byte[])[.. Delimiters.Marks, Fields.Blanks])
        {
            if (most >= best.Rows.Count - 1 && most > 0)
                break;
            var sample = new TableSample(lines, delimiter);
            int named = countNamedRows(sample);
            if (named > most)
            {
                best = sample;
                most = named;
            }
        }

        return best;
    }

    private int FindExactly(string name) => areTargets ? graph.Labels.FindTarget(name) : graph.Labels.Find(name);
}
