using System.CommandLine;
using System.ComponentModel;
using System.Text.Json;
using DomSet.Gate;

var threshold = new Option<double>("--threshold")
{
    Description = "The slowdown, in percent, that a benchmark must clearly exceed to fail.",
    DefaultValueFactory = _ => 10,
    Recursive = true,
};
var summary = new Option<string>("--summary")
{
    Description = "Also write the Markdown summary to this file.",
    Recursive = true,
};
var before = new Argument<string>("BEFORE");
var after = new Argument<string>("AFTER");
var rounds = new Option<int>("--rounds")
{
    Description = "How often each side runs. A verdict on time needs 5.",
    DefaultValueFactory = _ => 6,
};
var project = new Option<string>("--project")
{
    Description = "The BenchmarkDotNet project. Default: the repository's only one.",
};
var filter = new Option<string>("--filter")
{
    Description = "The benchmarks to run. Default: all, or DomSet's own gate suite.",
};
var graphs = new Option<DirectoryInfo>("--graphs") { Description = "A folder of graph files." }.AcceptExistingOnly();
var full = new Option<bool>("--full") { Description = "Run full-length iterations instead of the short form." };
var results = new Command("results", "Compare two folders of BenchmarkDotNet's full JSON reports.") { before, after };
var revisions = new Command("revisions",
    "Build a benchmark project in two git revisions, and run them in turns. '.' is the working tree.")
{
    before, after, project, rounds, filter, graphs, full,
};
var commands = new Command("commands",
    "Run two domset commands, such as 'old/domset solve' and 'domset solve', on a folder of graphs.")
{
    before, after, graphs, rounds,
};
var root = new RootCommand(
    "Fails with exit code 1 if AFTER is slower, needs more memory, finds larger sets, or lacks a benchmark.")
{
    threshold, summary, results, revisions, commands,
};
ParseResult parsed = root.Parse(args);
if (parsed.Action is not null)
    return parsed.Invoke() == 0 ? 0 : 2;

try
{
    Command chosen = parsed.CommandResult.Command;
    if (parsed.GetValue(threshold) is not >= 0 || (chosen != results && parsed.GetValue(rounds) < 1))
        throw new InvalidDataException("the threshold cannot be negative, and there must be a round");
    SortedDictionary<string, Measurements>[] sides =
        Measure(chosen, parsed.GetRequiredValue(before), parsed.GetRequiredValue(after));
    List<Verdict> verdicts = Verdict.Compare(sides[0], sides[1], parsed.GetValue(threshold) / 100);
    string markdown = MarkdownSummary.Write(verdicts, parsed.GetValue(threshold));
    Console.Write(markdown);
    if (parsed.GetValue(summary) is { } path)
        File.WriteAllText(path, markdown);
    return verdicts.Exists(verdict => verdict.Faults.Count > 0) ? 1 : 0;
}
catch (Exception error) when (error is IOException or InvalidDataException or JsonException
    or UnauthorizedAccessException or Win32Exception)
{
    Console.Error.WriteLine($"domset-gate: error: {error.Message}");
    return 2;
}

SortedDictionary<string, Measurements>[] Measure(Command chosen, string first, string second)
{
    if (chosen == commands)
    {
        DirectoryInfo folder = parsed.GetValue(graphs) ?? throw new InvalidDataException("commands needs --graphs FOLDER");
        return CommandRunner.Run([first, second], folder, parsed.GetValue(rounds));
    }

    if (chosen == revisions)
    {
        using var runner = new RevisionRunner(parsed.GetValue(project))
        {
            Filter = parsed.GetValue(filter),
            Graphs = parsed.GetValue(graphs)?.FullName,
            IsFull = parsed.GetValue(full),
        };
        (first, second) = runner.Run(first, second, parsed.GetValue(rounds));
    }

    return [Measurements.Load(first), Measurements.Load(second)];
}
