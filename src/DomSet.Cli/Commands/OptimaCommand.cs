using System.CommandLine;
using DomSet.Formats;

namespace DomSet.Cli.Commands;

/// <summary>A command that asks about all optimal sets of a problem.</summary>
internal abstract class OptimaCommand : QuestionCommand
{
    private readonly Argument<string> _file;
    private readonly LimitInput _limits;
    private readonly Option<bool> _json;
    private readonly Option<string> _output;

    /// <param name="name">Of the command.</param>
    /// <param name="description">For the help.</param>
    /// <param name="stop">What it does when it is stopped.</param>
    protected OptimaCommand(string name, string description, string stop)
        : base(name, description)
    {
        _file = Positional("FILE", "The graph. Without it, or with -, standard input.", optional: true);
        _limits = new LimitInput(this, stop);
        _json = Flag("--json", "Print one JSON object.");
        _output = Value("--output", "FILE", "Write to a file. The extension .json chooses JSON.", "-o");
        ProblemInput = new ProblemInput(this);
        GraphInput = new GraphInput(this, offersCenters: true);
    }

    public override GraphInput GraphInput { get; }

    public override ProblemInput ProblemInput { get; }

    public override int Run(ParseResult parsed)
    {
        ReadOptions reading = GraphInput.Options(parsed);
        SolverOptions options = SolverOptionsOf(parsed, reading.Threads);
        string? path = PathOf(parsed.GetValue(_file));
        string? output = parsed.GetValue(_output);
        OutputFiles.Check([output], [path ?? "-", reading.Sites, reading.Vertices, .. ProblemInput.Paths(parsed)]);
        bool isJson = parsed.Has(_json) || (output is not null && FormatNames.Extension(output) == ".json");

        OutputFiles.WarnOfExtension(output, isJson ? "JSON" : "CSV", isJson ? ".json" : ".csv");
        using var interruption = new Interruption();
        (GraphFile file, Problem problem) = ProblemInput.Read(parsed, path, reading, otherPath: null);
        Terminal.Note(FileReport.Summary(file));
        Interruption.NoteAnswer();
        Answer(parsed, new Question(file, problem, LimitInput.FromNow(options), output, isJson, interruption.Token));
        return ExitCode.Done;
    }

    public override SolverOptions SolverOptionsOf(ParseResult parsed, int threads) => _limits.Options(parsed, threads);

    protected abstract void Answer(ParseResult parsed, Question question);

    /// <summary>What the command line has asked for. Without an output, the answer goes to standard output.</summary>
    protected sealed record Question(GraphFile File, Problem Problem, SolverOptions Options, string? Output, bool IsJson,
        CancellationToken Cancellation);
}
