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

    private VertexLabels Labels => areTargets ? graph.Labels.Elements ?? graph.Labels : graph.Labels;

    /// <summary>Whether a table may have a row for a name that is no vertex.</summary>
    public bool MaySkip(string name) => MayBeUnknown || Labels.LeftOut?.Contains(name) == true;

    /// <summary>Whether this is the points' own file, whose rows they go by for want of names.</summary>
    public bool AreRowsOf(LineReader lines) =>
        Labels.RowsOf is { } own && (own == lines.Input.Name || RealPath.AreSame(own, lines.Input.Name));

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

    /// <summary>The vertex that a cell names, if it is digits alone and the graph's names are numbers; or -1.</summary>
    public int FindNumber(ReadOnlySpan<byte> cell) =>
        !graph.IsCover && cell is [not (byte)'"', ..] && Fields.TryCount(cell, out long number) && number <= int.MaxValue
            ? graph.Labels.FindNumber((int)number)
            : -1;

    /// <summary>The same for a whole line, which may hold delimiters, or be quoted as JSON or as CSV.</summary>
    public int FindLine(ReadOnlySpan<byte> line)
    {
        line = Fields.Trim(line);
        string text = TextDecoding.Decode(line);
        int vertex = line is [(byte)'"', ..] ? FindExactly(SafeText.Unquote(text)) : -1;
        if (vertex < 0)
            vertex = FindExactly(text);
        if (vertex < 0)
            vertex = Find(Fields.Text(line.TrimEnd(",;"u8)));

        // PLINK's lists have a tab between a family and an individual.
        return vertex >= 0 || !text.Contains('\t') ? vertex : FindExactly(text.Replace('\t', ' '));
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
