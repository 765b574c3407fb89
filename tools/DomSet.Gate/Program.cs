using System.CommandLine;
using System.Text.Json;
using DomSet.Gate;

var threshold = new Option<double>("--threshold")
{
    Description = "The slowdown, in percent, that a benchmark must clearly exceed to fail.",
    DefaultValueFactory = _ => 10,
    Recursive = true
};
var summary = new Option<string>("--summary") { Description = "Also write the Markdown summary to this file.", Recursive = true };
var before = new Argument<string>("BEFORE");
var after = new Argument<string>("AFTER");
var results = new Command("results", "Compare two folders of BenchmarkDotNet's full JSON reports.") { before, after };

var rounds = new Option<int>("--rounds") { Description = "How often each revision runs.", DefaultValueFactory = _ => 6 };
var filter = new Option<string>("--filter") { Description = "The benchmarks to run.", DefaultValueFactory = _ => "*GateBenchmarks*" };
var graphs = new Option<DirectoryInfo>("--graphs") { Description = "Run the gate's suite on the graph files in this folder." }.AcceptExistingOnly();
var full = new Option<bool>("--full") { Description = "Run full-length iterations instead of the short form." };
var revisions =
    new Command("revisions", "Build two git revisions of this repository and run them alternately. The revision '.' is the working tree.") { before,
        after, rounds, filter, graphs, full };

ParseResult parsed =
    new RootCommand("Fails with exit code 1 if AFTER is slower, allocates more, finds larger sets, or lacks a benchmark.") { threshold,
        summary, results, revisions }.Parse(args);
if (parsed.Action is not null)
    return parsed.Invoke() == 0 ? 0 : 2;

try
{
    if (parsed.GetValue(threshold) is not >= 0 || (parsed.CommandResult.Command == revisions && parsed.GetValue(rounds) < 1))
        throw new InvalidDataException("the threshold cannot be negative, and there must be a round");
    (string first, string second) = (parsed.GetRequiredValue(before), parsed.GetRequiredValue(after));
    if (parsed.CommandResult.Command == revisions)
    {
        (first, second) = new RevisionRunner(parsed.GetRequiredValue(filter), parsed.GetValue(graphs)?.FullName, parsed.GetValue(full))
            .Run(first, second, parsed.GetValue(rounds));
    }

    List<Verdict> verdicts = Verdict.Compare(Measurements.Load(first), Measurements.Load(second), parsed.GetValue(threshold) / 100);
    string markdown = MarkdownSummary.Write(verdicts, parsed.GetValue(threshold));
    Console.Write(markdown);
    if (parsed.GetValue(summary) is { } path)
        File.WriteAllText(path, markdown);
    return verdicts.Exists(verdict => verdict.Faults.Count > 0) ? 1 : 0;
}
catch (Exception error) when (error is IOException or InvalidDataException or JsonException or UnauthorizedAccessException)
{
    Console.Error.WriteLine($"gate: error: {error.Message}");
    return 2;
}
