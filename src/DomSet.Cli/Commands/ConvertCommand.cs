using System.CommandLine;
using DomSet.Formats;

namespace DomSet.Cli.Commands;

internal sealed class ConvertCommand : ToolCommand
{
    private readonly Argument<string> _input, _output;
    private readonly Option<string> _to;
    private readonly GraphInput _graph;

    public ConvertCommand()
        : base("convert", "Write a graph in another format. Only its vertices and edges are kept.")
    {
        _input = Positional("IN", "The graph, or - for standard input.");
        _output = Positional("OUT",
            "A file that ends in .gr, .col, .edges, .csv, .mtx, .graph, .matrix or .graphml, optionally followed by .gz; "
                + "or - for standard output.");
        _to = Value("--to", "F",
            "Write pace, dimacs, edgelist, csv, mtx, metis, matrix or graphml, whatever the extension.");
        _graph = new GraphInput(this);
    }

    public override string Examples => """
          domset convert football.gml football.graphml
          domset convert links.csv - --to pace
        """;

    public static GraphFormat OutputFormat(GraphFormat named, string? path)
    {
        if (named != GraphFormat.Automatic)
            return named;
        return OutputFiles.IsStandardOutput(path) ? GraphFormat.Pace : FormatNames.FromExtension(path);
    }

    public override int Run(ParseResult parsed)
    {
        string? input = PathOf(parsed.GetValue(_input));
        string? output = PathOf(parsed.GetValue(_output));
        ReadOptions reading = _graph.Options(parsed);
        OutputFiles.Check([output], [input, reading.Sites, reading.Vertices]);
        GraphFormat format = OutputFormat(parsed.GetFormat(_to), output);
        GraphFile file = GraphInput.Read(input, reading);
        Graph graph = file.Graph;
        Terminal.OutputBytes(output, stream => graph.Write(stream, format));
        Terminal.Note(FileReport.Summary(file));
        if (!GraphWriters.KeepsNames(format)
            && Enumerable.Range(0, graph.VertexCount).Any(vertex => graph.GetLabel(vertex) != $"{vertex + 1}"))
        {
            Terminal.Warn($"{FormatNames.Of(format)} has no names, so the vertices were numbered from 1; "
                + "edgelist, csv and graphml keep names");
        }

        return ExitCode.Done;
    }
}
