using System.CommandLine;
using System.ComponentModel;
using System.Text.Json;
using DomSet.Gate;

var threshold = new Option<double>("--threshold")
{
    Description = "The slowdown, in percent, that is allowed. 'ok' means that a greater one was ruled out.",
    DefaultValueFactory = _ => 10,
    Recursive = true,
};
var summary = new Option<string>("--summary")
{
    Description = "Also write the Markdown summary to this file.",
    Recursive = true,
};
var strict = new Option<bool>("--fail-inconclusive")
{
    Description = "Also fail where a slowdown beyond the threshold was neither shown nor ruled out.",
    Recursive = true,
};
var before = new Argument<string>("BEFORE");
var after = new Argument<string>("AFTER");
var rounds = new Option<int>("--rounds")
{
    Description = $"How often each side runs at first. A verdict on time needs {Statistics.FewestSamples}.",
    DefaultValueFactory = _ => Trial.UsualRounds,
};
var mostRounds = new Option<int?>("--max-rounds")
{
    Description = $"How often a benchmark that is in doubt may run. Default: {Trial.UsualGrowth} times --rounds.",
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
    before, after, project, rounds, mostRounds, filter, graphs, full,
};
var commands = new Command("commands",
    "Run two domset commands, such as 'old/domset solve' and 'domset solve', on a folder of graphs.")
{
    before, after, graphs, rounds, mostRounds,
};
var root = new RootCommand(
    "Fails with exit code 1 if AFTER is slower, needs more memory, finds larger sets, or lacks a benchmark.")
{
    threshold, strict, summary, results, revisions, commands,
};
ParseResult parsed = root.Parse(args);
if (parsed.Action is not null)
    return parsed.Invoke() == 0 ? 0 : 2;

try
{
    Command chosen = parsed.CommandResult.Command;
    if (parsed.GetValue(threshold) is not >= 0 || (chosen != results && parsed.GetValue(rounds) < 1))
        throw new InvalidDataException("the threshold cannot be negative, and there must be a round");
    List<Verdict> verdicts = Judge(chosen, [parsed.GetRequiredValue(before), parsed.GetRequiredValue(after)]);
    bool hasFailed = verdicts.Exists(verdict => verdict.HasFailed || (verdict.IsInconclusive && parsed.GetValue(strict)));
    string markdown = MarkdownSummary.Write(verdicts, parsed.GetValue(threshold), hasFailed);
    Console.Write(markdown);
    if (parsed.GetValue(summary) is { } path)
        File.WriteAllText(path, markdown);
    return hasFailed ? 1 : 0;
}
catch (Exception error) when (error is IOException or InvalidDataException or JsonException
    or UnauthorizedAccessException or Win32Exception)
{
    Console.Error.WriteLine($"domset-gate: error: {error.Message}");
    return 2;
}

List<Verdict> Judge(Command chosen, string[] sides)
{
    double slowdown = parsed.GetValue(threshold) / 100;
    if (chosen == results)
        return Verdict.Compare(Sides.Load(sides[0], sides[1]), slowdown);

    int first = parsed.GetValue(rounds);
    int most = parsed.GetValue(mostRounds) ?? Trial.UsualGrowth * first;
    if (most < first)
        throw new InvalidDataException($"--max-rounds cannot be below --rounds, which is {first}");
    if (chosen == commands)
    {
        DirectoryInfo folder = parsed.GetValue(graphs) ?? throw new InvalidDataException("commands needs --graphs FOLDER");
        return Trial.Hold(new CommandRunner(sides, folder), first, most, slowdown);
    }

    using var runner = new RevisionRunner(sides, parsed.GetValue(project))
    {
        Filter = parsed.GetValue(filter),
        Graphs = parsed.GetValue(graphs)?.FullName,
        IsFull = parsed.GetValue(full),
    };
    return Trial.Hold(runner, first, most, slowdown);
}
