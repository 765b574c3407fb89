using System.CommandLine;
using System.Diagnostics;
using DomSet.Cli.Pictures;
using DomSet.Formats;

namespace DomSet.Cli.Commands;

internal sealed class SolveCommand : QuestionCommand
{
    private const long CollectedFromBytes = 64 << 20;

    private readonly Argument<string> _file;
    private readonly Option<string> _algorithm, _initial, _output, _picture, _forest, _alpha, _beta;
    private readonly Option<bool> _json;
    private readonly LimitInput _limits;

    public SolveCommand()
        : base("solve", "Find a small dominating set. Prints its size, then one vertex a line.")
    {
        _file = Positional("FILE", "The graph. Without it, or with -, standard input.", optional: true);
        _algorithm = Value("--algorithm", "A",
            "greedy, pp0 to pp4, purify, search or exact. Default: purify, or search when a limit is given.", "-a");
        _limits = new LimitInput(this, "Print the best set");
        _initial = Value("--initial", "FILE", "Start from this set, in any form that solve writes.");
        _json = Flag("--json", "Print one JSON object.");
        _output = Value("--output", "FILE",
            "Write to a file. The extensions .csv, .geojson, .graphml, .dot and .json choose those forms.", "-o");
        _picture = Value("--picture", "FILE", "Also draw the answer, as .svg or as an .html page to explore.");
        _forest = Value("--forest", "FILE", "Also write the cluster forest as DOT, with what each purifier removes.");
        _alpha = Value("--alpha", "X", "The weight of the outer cover set in PP2 and PP3, from 0 to 1. Default: 1.");
        _beta = Value("--beta", "X", "The weight of the inner cover set in PP2 and PP3, from 0 to 1. Default: 1.");
        ProblemInput = new ProblemInput(this);
        GraphInput = new GraphInput(this, offersCenters: true);
    }

    public override GraphInput GraphInput { get; }

    public override ProblemInput ProblemInput { get; }

    public override string Examples => """
          domset solve roads.gr
          domset solve roads.gr --time-limit 10 -o sites.csv --picture sites.html
          domset solve small.graphml --algorithm exact --json
          domset solve towns.csv --weights costs.txt --require existing.txt --distance 2
          domset solve genomes.tsv --where "ANI>=99.5"
          domset solve homes.csv --radius 800 --sites depots.csv
          domset solve stops.txt --centers 12 --time-limit 5 -o hubs.geojson
          domset solve embeddings.npy --metric cosine --radius 0.1
          domset solve homes.csv --radius 800 --budget 20 --demand homes.csv --time-limit 5
          domset solve coverage.csv --cover --columns test,function
          domset generate grid --rows 20 --columns 30 | domset solve --connected
        """;

    public override int Run(ParseResult parsed)
    {
        string? picture = parsed.GetValue(_picture);
        string? output = parsed.GetValue(_output);
        ReadOptions reading = GraphInput.Options(parsed) with
        {
            KeepsPositions = picture is not null,
            DropsValues = picture is null && !SolutionReport.NamesDominators(output),
            DropsProperties = FormatNames.Extension(output ?? "") != ".geojson",
        };
        SolverOptions options = SolverOptionsOf(parsed, reading.Threads);
        string? path = PathOf(parsed.GetValue(_file));
        string? forest = parsed.GetValue(_forest);
        string? initial = parsed.GetValue(_initial);
        if (picture is not null)
            Picture.RequireKnownForm(picture);

        // An answer may replace the one that it starts from, so that a search can be continued in place.
        OutputFiles.Check([output, forest, picture],
            [path ?? "-", reading.Sites, reading.Vertices, .. ProblemInput.Paths(parsed)]);
        if (initial is not null)
            OutputFiles.Check([forest, picture], [initial]);

        using Interruption? interruption = options.Resolve() > Algorithm.Purify ? new Interruption() : null;
        long started = Stopwatch.GetTimestamp();
        (GraphFile file, Problem problem) = ProblemInput.Read(parsed, path, reading, initial);
        SolutionReport.WarnOfExtension(output, parsed.Has(_json), problem.Graph);
        if (initial is not null)
            options = options with { Initial = ReadInitial(problem.Graph, initial, reading) };

        // The lists that a large graph was built from are then free for solving, and their pages need no first touch.
        if (GC.GetTotalMemory(forceFullCollection: false) > CollectedFromBytes)
            GC.Collect();
        TimeSpan readTime = Stopwatch.GetElapsedTime(started);
        OutputFiles.WarnOfExtension(forest, "DOT", ".dot", ".gv");
        if (forest is not null)
            WriteForest(problem, options, forest);

        started = Stopwatch.GetTimestamp();
        (Solution solution, List<SolverProgress> history) = interruption is null
            ? (Solver.Solve(problem, options), [])
            : Search(problem, options, interruption);
        var report = new SolutionReport(file, problem, solution, readTime, Stopwatch.GetElapsedTime(started));
        bool isSaved = report.TryWrite(output, parsed.Has(_json));
        report.Summarize();
        if (picture is not null)
            Draw(picture, report, history);
        return isSaved ? ExitCode.Done : ExitCode.BadInput;
    }

    private static (Solution Solution, List<SolverProgress> History) Search(Problem problem, SolverOptions options,
        Interruption interruption)
    {
        options = LimitInput.FromNow(options);
        using StatusLine? status = StatusLine.Open(timeLimit: options.TimeLimit);
        var watcher = new SearchWatcher(status);
        Solution solution = Solver.Solve(problem, options, watcher, interruption.Token);
        Interruption.NoteAnswer();
        return (solution, watcher.History);
    }

    private static void Draw(string path, SolutionReport report, List<SolverProgress> history)
    {
        Solution solution = report.Solution;
        history.Add(SolverProgress.Of(solution, report.SolveTime));
        Picture.Write(path, new Scene(report.SeenFile, solution.AsSeen(report.Problem), solution, history));
    }

    private static int[] ReadInitial(Graph graph, string path, ReadOptions options) =>
        GraphInput.ReadBeside(graph, path, options, (files, stream, name) => files.ReadAnswer(stream, name), Terminal.Warn);

    private static void WriteForest(Problem problem, SolverOptions options, string path)
    {
        if (problem.Variant is { } variant)
            throw new NotSupportedException($"The paper does not define the cluster forest (--forest) for {variant}.");
        Terminal.Output(path, output =>
            ForestDrawing.Write(problem.Graph, options.Initial?.ToArray()
                ?? Paper.Greedy(problem.Graph), options.Alpha, options.Beta, output));
    }

    public override SolverOptions SolverOptionsOf(ParseResult parsed, int threads) => _limits.Options(parsed, threads) with
    {
        Algorithm = parsed.GetAlgorithm(_algorithm),
        Alpha = parsed.GetNumber(_alpha, 1) ?? 1,
        Beta = parsed.GetNumber(_beta, 1) ?? 1,
    };
}
