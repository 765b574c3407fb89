using System.CommandLine;
using DomSet.Graphs;

namespace DomSet.Cli.Commands;

internal sealed class InfoCommand : ToolCommand
{
    private readonly Argument<string> _file;
    private readonly Option<bool> _json;
    private readonly GraphInput _graph;

    public InfoCommand()
        : base("info", "Say how a file is read, and describe its graph.")
    {
        _file = Positional("FILE", "The graph. Without it, or with -, standard input.", optional: true);
        _json = Flag("--json", "Print one JSON object.");
        _graph = new GraphInput(this);
    }

    public override string Examples => """
          domset info roads.gr.tar.xz
          domset info links.txt --format edgelist --header no --json
        """;

    public override int Run(ParseResult parsed)
    {
        GraphFile file = GraphInput.Read(PathOf(parsed.GetValue(_file)), _graph.Options(parsed));
        Graph graph = file.Graph;
        (int components, int isolated) = Connectivity.Count(graph.Adjacency);
        List<(string Key, string Title, long Value)> facts =
            [("minDegree", "lowest degree", graph.MinDegree), ("maxDegree", "highest degree", graph.MaxDegree),
                ("isolatedVertices", "isolated vertices", isolated), ("components", "components", components)];
        if (!graph.IsDirected)
            facts.AddRange(("lowerBound", "lower bound", Bounds.Lower(graph)), ("upperBound", "upper bound U", Bounds.Upper(graph)));
        string representation = graph.Representation == GraphRepresentation.Csr ? "csr" : "bitmatrix";

        if (parsed.Has(_json))
        {
            Terminal.OutputJson(null, json =>
            {
                FileReport.WriteProperties(file, json);
                facts.ForEach(fact => json.WriteNumber(fact.Key, fact.Value));
                json.WriteString("representation", representation);
                json.WriteString("instructionSet", Solver.InstructionSet);
            });
            return ExitCode.Done;
        }

        (string Title, object Value)[] lines =
        [
            ("file", Terminal.Harmless(file.Name)), ("read as", file.Description),
                ("vertices", graph.VertexCount), (graph.IsDirected ? "arcs" : "edges", graph.EdgeCount),
            ("loops dropped", file.LoopCount), ("repeats dropped", file.RepeatedEdgeCount), .. facts.Select(fact => (fact.Title, (object)fact.Value)),
            ("representation", representation), ("instruction set", Solver.InstructionSet),
        ];
        Terminal.Output(null, output => Array.ForEach(lines, line => output.Write($"{line.Title,-19}{line.Value}\n")));
        return ExitCode.Done;
    }
}
