using System.Globalization;
using DomSet.Graphs;
using DomSet.Spaces;

namespace DomSet.Formats;

/// <summary>Writes a dominating set in each of its forms.</summary>
internal static class AnswerWriters
{
    public const string CsvHeader = "vertex,member,dominator";

    public static GraphFormat FormatOf(string path, Graph graph) => FormatNames.Extension(path) switch
    {
        ".geojson" when graph.Space is PointSpace => GraphFormat.GeoJson,
        ".csv" => GraphFormat.Csv,
        ".graphml" => GraphFormat.GraphML,
        ".dot" or ".gv" => GraphFormat.Dot,
        ".json" => GraphFormat.Json,
        _ => GraphFormat.Pace,
    };

    public static void Write(Problem problem, Solution solution, Stream stream, GraphFormat format)
    {
        var output = new TextOutput(stream);
        Graph graph = problem.Graph;
        if (format == GraphFormat.Pace)
            WritePace(graph, solution.Vertices, output);
        else if (format == GraphFormat.Csv)
            WriteCsv(graph, WithDominators(), output);
        else if (format == GraphFormat.GraphML)
            GraphMLWriter.Write(graph, output, WithDominators());
        else if (format == GraphFormat.Dot)
            WriteDot(graph, WithDominators(), output);
        else if (format == GraphFormat.Json)
            AnswerJson.Write(problem, solution, stream);
        else if (format == GraphFormat.GeoJson && graph.Space is PointSpace points)
            GeoJsonWriter.Write(graph, points, WithDominators(), stream);
        else
            throw new NotSupportedException($"This answer cannot be written as {format}; use Pace, Csv, GraphML, Dot or Json.");
        output.Flush();

        Answer WithDominators()
        {
            problem.Validate();
            return solution.Assign(problem);
        }
    }

    public static void WritePace(Graph graph, ReadOnlySpan<int> members, TextOutput output)
    {
        output.Write(members.Length).Write('\n');
        foreach (int member in members)
            output.WriteName(graph, member, SafeText.ForLine).Write('\n');
    }

    public static void WriteCsv(Graph graph, Answer answer, TextOutput output)
    {
        output.Write(CsvHeader).Write(answer.Distances is null ? "" : $",{answer.Measure}");
        output.Write(answer.Parts is null ? "\n" : ",share\n");
        foreach ((int vertex, int dominator, double distance, double share) in answer.Rows)
        {
            output.WriteName(graph, vertex, Escaping.ForCsv).Write(answer.IsMember(vertex) ? ",true," : ",false,");
            if (dominator >= 0)
                output.WriteName(graph, dominator, Escaping.ForCsv);
            if (answer.Distances is not null)
                WriteCell(distance);
            if (answer.Parts is not null)
                WriteCell(share);
            output.Write('\n');
        }

        void WriteCell(double value) =>
            output.Write(',').Write(double.IsFinite(value) ? value.ToString(CultureInfo.InvariantCulture) : "");
    }
    /// <summary>Members are filled, and an edge from a vertex to its dominator is bold.</summary>
    public static void WriteDot(Graph graph, Answer answer, TextOutput output)
    {
        output.Write(graph.IsDirected ? "digraph" : "graph")
            .Write(" domset {\n  node [style=filled, fillcolor=white, color=gray40, fontname=Helvetica];\n  edge [color=gray70];\n");
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            WriteDotNode(graph, vertex, output)
                .Write(answer.IsMember(vertex)
                    ? ", member=true, fillcolor=orange, peripheries=2];\n"
                    : ", member=false];\n");
        }

        foreach ((int from, int to) in graph.GetEdges())
        {
            bool dominates = answer.Dominators[to] == from || (answer.Dominators[from] == to && !graph.IsDirected);
            output.Write("  v").Write(from).Write(graph.IsDirected ? " -> v" : " -- v")
                .Write(to).Write(dominates ? " [color=darkorange3, penwidth=2];\n" : ";\n");
        }

        output.Write("}\n");
    }

    /// <summary>Writes a node up to the end of its label, with the attribute list still open.</summary>
    public static TextOutput WriteDotNode(Graph graph, int vertex, TextOutput output) =>
        output.Write("  v").Write(vertex).Write(" [label=\"").WriteName(graph, vertex, Escaping.ForDot).Write('"');
}
