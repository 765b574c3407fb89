using System.CommandLine;
using System.Text.Json;
using DomSet.Formats;
using DomSet.Graphs;

namespace DomSet.Cli.Commands;

internal sealed class InfoCommand : ToolCommand
{
    private const int MostColumnsShown = 8;

    private readonly Argument<string> _file;
    private readonly Option<bool> _json;
    private readonly GraphInput _graph;

    public InfoCommand()
        : base("info", "Say how a file is read, and describe its graph.")
    {
        _file = Positional("FILE", "The graph. Without it, or with -, standard input.", optional: true);
        _json = Flag("--json", "Print one JSON object.");
        _graph = new GraphInput(this, offersCenters: true);
    }

    public override string Examples => """
          domset info roads.gr.tar.xz
          domset info links.txt --format edgelist --header no --json
        """;

    public override int Run(ParseResult parsed)
    {
        GraphFile file = GraphInput.Read(PathOf(parsed.GetValue(_file)), _graph.Options(parsed));
        Graph graph = file.Graph;
        bool isStored = graph.Neighborhoods is not { Fit: false };
        List<(string Key, string Title, long Value)> facts = isStored ? FactsOf(graph) : [];
        List<string[]> firstEdges = isStored ? FirstEdgesOf(file) : [];
        string representation = !isStored ? "none" : graph.Representation == GraphRepresentation.Csr ? "csr" : "bitmatrix";

        if (parsed.Has(_json))
        {
            Terminal.OutputJson(null, json =>
            {
                FileReport.WriteProperties(file, json);
                facts.ForEach(fact => json.WriteNumber(fact.Key, fact.Value));
                WriteReading(file, firstEdges, json);
                json.WriteString("representation", representation);
                json.WriteString("instructionSet", Solver.InstructionSet);
            });
            return ExitCode.Done;
        }

        List<(string Title, object Value)> lines =
            [("file", file.Name), ("read as", file.Description), ("encoding", file.EncodingName)];
        if (file.Columns.Length > 0)
            lines.Add(("columns", Shortened(file.Columns)));
        if (file.Account is { } account)
            lines.AddRange(AccountReport.Lines(account));
        string link = graph.IsDirected ? " -> " : " -- ";
        foreach ((int index, string[] ends) in firstEdges.Index())
            lines.Add((index == 0 ? "first edges" : "", string.Join(link, ends.Select(SafeText.ForLine))));
        if (graph.IsCover)
            lines.AddRange(("candidates", graph.CandidateCount), ("to cover", graph.VertexCount - graph.CandidateCount));
        string edges = $"{(isStored ? "" : "about ")}{graph.RoughEdgeCount.Count}";
        lines.AddRange(("vertices", graph.VertexCount), (graph.IsDirected ? "arcs" : "edges", edges));
        lines.AddRange(("loops dropped", file.LoopCount), ("repeats dropped", file.RepeatedEdgeCount));
        lines.AddRange(facts.Select(fact => (fact.Title, (object)fact.Value)));
        lines.AddRange(("representation", representation), ("instruction set", Solver.InstructionSet));
        Terminal.Output(null,
            output => lines.ForEach(line => output.Write(Terminal.Harmless($"{line.Title,-19}{line.Value}")).Write('\n')));
        return ExitCode.Done;
    }

    private static string Shortened(string[] columns) =>
        string.Join(", ", columns.Length <= MostColumnsShown
            ? columns
            : [.. columns[..(MostColumnsShown - 1)], "...", columns[^1]]);

    private static List<(string Key, string Title, long Value)> FactsOf(Graph graph)
    {
        (int components, int isolated) = Connectivity.Count(graph.Adjacency);
        List<(string Key, string Title, long Value)> facts =
        [
            ("minDegree", "lowest degree", graph.MinDegree),
            ("maxDegree", "highest degree", graph.MaxDegree),
            ("isolatedVertices", "isolated vertices", isolated),
            ("components", "components", components),
        ];
        if (!graph.IsDirected)
        {
            facts.AddRange(("lowerBound", "lower bound", Bounds.Lower(graph)),
                ("upperBound", "upper bound U", Bounds.Upper(graph)));
        }

        return facts;
    }

    /// <summary>
    /// The ends of the first edges as the file lists them. Points list none, so then they are the graph's first.
    /// </summary>
    private static List<string[]> FirstEdgesOf(GraphFile file)
    {
        Graph graph = file.Graph;
        IEnumerable<Edge> edges = file.FirstEdges is { Edges.IsEmpty: false } first
            ? first.Edges.ToArray()
            : Enumerable.Range(0, graph.VertexCount).SelectMany(from =>
                graph.GetNeighbors(from).ToArray().Where(to => to > from).Select(to => new Edge(from, to)));
        return [.. edges.Take(FirstEdges.Most)
            .Select(edge => (string[])[graph.GetLabel(edge.From), graph.GetLabel(edge.To)])];
    }

    private static void WriteReading(GraphFile file, List<string[]> firstEdges, Utf8JsonWriter json)
    {
        json.WriteString("encoding", file.EncodingName);
        json.WritePropertyName("columns");
        WriteTexts(file.Columns);
        if (file.Account is { } account)
            AccountReport.Write(account, json);
        json.WriteStartArray("firstEdges");
        firstEdges.ForEach(WriteTexts);
        json.WriteEndArray();

        void WriteTexts(string[] texts)
        {
            json.WriteStartArray();
            Array.ForEach(texts, json.WriteStringValue);
            json.WriteEndArray();
        }
    }
}
