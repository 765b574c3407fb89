using System.CommandLine;
using DomSet.Formats;

namespace DomSet.Cli.Commands;

internal sealed class CompareCommand : ToolCommand
{
    private readonly Argument<string[]> _paths =
        new("FILE") { Description = "Graph files, folders, or patterns such as *.gr.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<string> _output, _timeLimit, _alpha, _beta;
    private readonly Option<bool> _csv, _json;
    private readonly GraphInput _graph;

    public CompareCommand()
        : base("compare",
        "Run Greedy and PP0 to PP4 on every graph, and print the paper's Tables 1 to 3. "
            + "A bad file is reported, and the rest still run.")
    {
        Arguments.Add(_paths);
        _csv = Flag("--csv", "Print CSV, one row per graph.");
        _json = Flag("--json", "Print one JSON object.");
        _output = Value("--output", "FILE", "Write to a file. The extensions .csv and .json choose those forms.", "-o");
        _timeLimit = Value("--time-limit", "SECONDS", "Spend up to this long on proving each graph's optimum.", "-t");
        _alpha = Value("--alpha", "X", "As for solve.");
        _beta = Value("--beta", "X", "As for solve.");
        _graph = new GraphInput(this, offersDirection: false);
    }

    public override string Examples => """
          domset compare first.gr second.gr
          domset compare instances/ --time-limit 1 -o results.csv
        """;

    public override int Run(ParseResult parsed)
    {
        (double alpha, double beta, TimeSpan? timeLimit) =
            (parsed.GetNumber(_alpha, 1) ?? 1, parsed.GetNumber(_beta, 1) ?? 1, parsed.GetSeconds(_timeLimit));
        (ReadOptions options, string? output) = (_graph.Options(parsed), parsed.GetValue(_output));
        if (parsed.Has(_csv) && parsed.Has(_json))
            throw new ArgumentException("--csv and --json cannot be combined");
        string[] paths = [.. parsed.GetRequiredValue(_paths).SelectMany(path => GraphPaths.Of(PathOf(path)!))];
        OutputFiles.Check([output], [options.Sites, .. paths]);

        List<Comparison> rows = [];
        List<(string File, string Message)> errors = [];
        foreach (string path in paths)
        {
            Attempt(path, () =>
            {
                using Stream stream = GraphInput.Open(path);
                foreach (InputEntry entry in Unpacker.Entries(stream, GraphInput.NameOf(path), options))
                    Attempt(entry.Name, () => CompareAll(entry));
            });
        }

        var report = new ComparisonReport(rows, errors);
        string form = parsed.Has(_json) ? ".json" : parsed.Has(_csv) ? ".csv" : FormatNames.Extension(output ?? "");
        Action<string?> write = form switch
        {
            ".json" => report.WriteJson,
            ".csv" => report.WriteCsv,
            _ => report.WriteTables,
        };
        write(output);
        return errors.Count > 0 ? ExitCode.BadInput : ExitCode.Done;

        void CompareAll(InputEntry entry)
        {
            foreach (Func<GraphFile> read in GraphReaders.Read(entry, options))
                Attempt(entry.Name, () => Compare(read()));
        }

        void Compare(GraphFile file)
        {
            Terminal.Warn(file);
            rows.Add(new Comparison(file, alpha, beta, timeLimit));
        }

        void Attempt(string name, Action work)
        {
            try
            {
                work();
            }
            catch (Exception error) when (Failures.IsExpected(error))
            {
                string message = error is GraphFormatException or IOException
                    ? error.Message
                    : $"{name}: {Failures.Describe(error)}";
                if (!errors.Exists(earlier => earlier.Message == message))
                {
                    errors.Add((name, message));
                    Terminal.Error(message);
                }
            }
        }
    }
}
