using System.CommandLine;

namespace DomSet.Cli.Commands;

internal sealed class GenerateCommand : ToolCommand
{
    private readonly Argument<string> _model;
    private readonly Option<string> _vertices, _edges, _rows, _columns, _attach, _seed, _output, _format;

    public GenerateCommand()
        : base("generate", "Write a graph. The same options give the same graph on every machine.")
    {
        _model = Positional("MODEL",
            "sparse (the paper's model: a random tree and further edges), "
                + "uniform (G(n, m)), grid, or preferential (Barabasi-Albert).");
        _vertices = Value("--vertices", "N", "The number of vertices, for all models but grid.", "-n");
        _edges = Value("--edges", "M", "The number of edges, for sparse and uniform.", "-m");
        _rows = Value("--rows", "R", "The rows of a grid.");
        _columns = Value("--columns", "C", "The columns of a grid.");
        _attach = Value("--attach", "K", "The edges of each new vertex, for preferential.");
        _seed = Value("--seed", "N", "The seed. Default: 0.");
        _output = Value("--output", "FILE", "Write to a file, in the format that its extension names.", "-o");
        _format = Value("--format", "F", "pace (the default), dimacs, edgelist, csv, mtx, metis, matrix or graphml.");
    }

    public override string Examples => """
          domset generate sparse -n 8000 -m 8126 --seed 1 -o sparse.gr
          domset generate uniform -n 15000 -m 56111357 -o dense.gr
          domset generate grid --rows 20 --columns 30
          domset generate preferential -n 100000 --attach 3 -o hubs.gr.gz
        """;

    public override int Run(ParseResult parsed)
    {
        string model = parsed.GetRequiredValue(_model).ToLowerInvariant();
        (Option<string> first, Option<string> second) = model switch
        {
            "sparse" or "uniform" => (_vertices, _edges),
            "grid" => (_rows, _columns),
            "preferential" => (_vertices, _attach),
            _ => throw new ArgumentException($"the model is one of sparse, uniform, grid and preferential, not '{model}'"),
        };
        if (Array.Find([_vertices, _edges, _rows, _columns, _attach], option =>
            (parsed.GetValue(option) is null) == (option == first || option == second)) is { } wrong)
        {
            throw new ArgumentException(
                $"{model} {(wrong == first || wrong == second ? "needs" : "does not take")} {wrong.Name}");
        }

        int size = (int)parsed.GetWhole(first, 0, GraphBuilder.MaxVertices)!;
        long amount = parsed.GetWhole(second, 0, second == _edges ? long.MaxValue : GraphBuilder.MaxVertices)!.Value,
            seed = parsed.GetWhole(_seed, long.MinValue, long.MaxValue) ?? 0;
        string? output = parsed.GetValue(_output);
        OutputFiles.Check([output], []);
        GraphFormat format = ConvertCommand.OutputFormat(parsed.GetFormat(_format), output);
        Graph graph = model switch
        {
            "sparse" => Generators.PaperSparse(size, amount, seed),
            "uniform" => Generators.Uniform(size, amount, seed),
            "grid" => Generators.Grid(size, (int)amount),
            _ => Generators.PreferentialAttachment(size, (int)amount, seed),
        };
        Terminal.OutputBytes(output, stream => graph.Write(stream, format));
        return ExitCode.Done;
    }
}
