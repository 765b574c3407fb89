using System.CommandLine;
using DomSet.Cli.Commands;

namespace DomSet.Cli;

/// <summary>The options that describe a problem, which all commands that solve or check one share.</summary>
internal sealed class ProblemInput(ToolCommand command)
{
    private readonly Option<string> _weights =
        command.Value("--weights", "FILE",
            "Seek the least total weight. FILE is a table of vertices and weights, or FILE#COLUMN.");
    private readonly Option<bool> _graphWeights =
        command.Flag("--graph-weights", "Take the weights from the graph's own file.");
    private readonly Option<string> _distance =
        command.Value("--distance", "R", "A member dominates everything within R hops.");
    private readonly Option<bool> _total = command.Flag("--total", "Members too need another member in reach.");
    private readonly Option<bool> _connected = command.Flag("--connected", "The members must induce a connected graph.");
    private readonly Option<bool> _independent = command.Flag("--independent", "No two members may be adjacent.");
    private readonly Option<bool> _largest =
        command.Flag("--largest", "With --independent: the most members, or the most weight, instead of the fewest.");
    private readonly Option<string> _fold = command.Value("--fold", "K", "Each target needs K members in reach.");
    private readonly Option<string> _budget =
        command.Value("--budget", "B", "Dominate as many targets as possible with at most B members, or weight B.");
    private readonly Option<string> _coverage =
        command.Value("--coverage", "F", "Dominate at least the fraction F of the targets, such as 0.95.");
    private readonly Option<string> _demand = command.Value("--demand", "FILE",
        "With a budget, a coverage or a capacity: a table of how much each target counts, such as its population.");
    private readonly Option<string> _targets =
        command.Value("--targets", "FILE", "Only these vertices, one a line, need dominating.");
    private readonly Option<bool> _reachable =
        command.Flag("--reachable", "Serve the targets that some candidate reaches, and list the others.");
    private readonly Option<string> _require =
        command.Value("--require", "FILE", "These vertices must be members. FILE#COLUMN takes the rows where it is true.");
    private readonly Option<string> _exclude = command.Value("--exclude", "FILE", "These vertices must not be members.");
    private readonly ConditionInput _conditions = new(command);
    /// <summary>The paths of the files that go with the graph, with null for one that is not given.</summary>
    public string?[] Paths(ParseResult parsed) =>
    [
        parsed.GetValue(_weights), parsed.GetValue(_demand), parsed.GetValue(_targets), parsed.GetValue(_require),
        parsed.GetValue(_exclude), .. _conditions.Paths(parsed),
    ];

    /// <summary>
    /// Reads the graph and the files that go with it. <paramref name="otherPath"/> is one more input that the command
    /// will read.
    /// </summary>
    public (GraphFile File, Problem Problem) Read(ParseResult parsed, string? graphPath, ReadOptions options,
        string? otherPath)
    {
        if (Array.FindAll([graphPath ?? "-", otherPath, .. Paths(parsed)], path => path is "-" or ['-', '#', ..]).Length > 1)
            throw new ArgumentException("only one file can come from standard input");
        return Read(parsed, options, reading => GraphInput.Read(graphPath, reading), _ => null, Terminal.Warn);
    }

    /// <param name="parsed">The options.</param>
    /// <param name="options">Those of the reading.</param>
    /// <param name="readGraph">Is called once the options are known to be sound.</param>
    /// <param name="given">Gives the numbers or vertices of a flag that names no file, or else null.</param>
    /// <param name="warn">Gets the doubts about all but the graph.</param>
    public (GraphFile File, Problem Problem) Read(ParseResult parsed, ReadOptions options,
        Func<ReadOptions, GraphFile> readGraph, Func<Option, Array?> given, Action<string> warn)
    {
        int distance = (int)(parsed.GetWhole(_distance, 1) ?? 1);
        int fold = (int)(parsed.GetWhole(_fold, 1) ?? 1);
        double? budget = parsed.GetNumber(_budget, 1e300);
        double? coverage = parsed.GetNumber(_coverage, 1);
        if (parsed.Has(_weights) && parsed.Has(_graphWeights))
            throw new ArgumentException("--weights and --graph-weights cannot be combined");
        if (options.Graph.Directed && parsed.Has(_connected))
            throw new NotSupportedException("--connected cannot be combined with --directed");

        _conditions.RequireSound(parsed);
        GraphFile file = readGraph(options with { ReadVertexWeights = parsed.Has(_graphWeights) });
        Graph graph = file.Graph;
        if (graph.IsCover && parsed.Has(_independent) && !parsed.Has(_largest))
            warn("--independent changes nothing here, as no two candidates of a set cover or sites are adjacent");
        var sides = new SideInput(graph, parsed, options, given, warn);
        int[]? targets = sides.Read(_targets, (files, stream, name) => files.ReadTargets(stream, name));
        var problem = new Problem(graph)
        {
            Weights = sides.Read(_weights, (files, stream, name) => files.ReadWeights(stream, name)) ?? file.VertexWeights,
            Centers = options.Centers,
            Reachable = parsed.Has(_reachable),
            Distance = distance,
            Total = parsed.Has(_total),
            Connected = parsed.Has(_connected),
            Independent = parsed.Has(_independent),
            Largest = parsed.Has(_largest),
            Fold = fold,
            Budget = budget,
            Coverage = coverage,
            Demands = sides.Read(_demand, (files, stream, name) => files.ReadDemands(stream, name, targets)),
            Targets = targets,
            Required = sides.Read(_require, (files, stream, name) => files.ReadCandidates(stream, name)),
            Excluded = sides.Read(_exclude, (files, stream, name) => files.ReadCandidates(stream, name)),
        };
        return (file, _conditions.AddTo(problem, file, parsed, sides));
    }
}
