using System.CommandLine;
using System.Globalization;
using System.Text.Json;

namespace DomSet.Experiments;

/// <summary>
/// Runs the tool on one thread over a folder with an index.tsv, and sets its verified sizes against the index's.
/// </summary>
internal static class Scoreboard
{
    private static readonly string[] NotSizes = ["file", "vertices", "edges"];

    public static Command Command()
    {
        var folder = new Argument<string>("FOLDER")
        {
            Description =
            "Its index.tsv has a column 'file'. Every further column of numbers, "
                + "but vertices and edges, is a size to compare with."
        };
        var seconds = new Option<double>("--seconds")
        {
            Description = "The time limit of each run.",
            DefaultValueFactory = _ => 10,
        };
        var algorithm = new Option<string>("--algorithm") { DefaultValueFactory = _ => "search" };
        var only = new Option<string>("--only") { Description = "COLUMN=VALUE: take only these rows." };
        var seed = new Option<int>("--seed");
        Option<string> tool = ProcessRun.ToolOption();
        var command = new Command("scoreboard",
            "Score the tool over a folder. Exits with 1 if an answer is invalid.") { folder,
            seconds, algorithm, only, seed, tool };
        command.SetAction(parsed =>
            Run(parsed.GetRequiredValue(folder), parsed.GetValue(only)?.Split('='), parsed.GetRequiredValue(tool),
            ["--algorithm", parsed.GetRequiredValue(algorithm), "--time-limit", $"{parsed.GetValue(seconds)}",
                "--seed", $"{parsed.GetValue(seed)}", "--threads", "1", "--json"]));
        return command;
    }

    private static int Run(string folder, string[]? only, string tool, string[] options)
    {
        List<Dictionary<string, string>> rows = Tables.ReadTsv(Path.Combine(folder, "index.tsv"))
            .FindAll(row => only is null || row.GetValueOrDefault(only[0]) == only[^1]);
        if (rows.Count == 0 || !rows[0].ContainsKey("file"))
            throw new InvalidDataException("the index has no column 'file', or no row to run");
        string[] references =
            [.. rows[0].Keys.Except(NotSizes).Where(column => rows.TrueForAll(row => int.TryParse(row[column], out _)))];
        Tables.Header(["Graph", "Size", .. references, "Lower bound", "Seconds"]);
        List<(int Size, bool Optimal, double Seconds)> results = [];
        foreach (Dictionary<string, string> row in rows)
        {
            string file = Path.Combine(folder, row["file"]);
            ProcessRun run = Solve(tool, file, options);
            if (run.VerifiedSize(tool, file) is not { } size)
            {
                Console.Error.WriteLine($"{file}: no valid answer (exit code {run.ExitCode})");
                return 1;
            }

            JsonElement answer = JsonElement.Parse(run.Output);
            results.Add((size, answer.GetProperty("optimal").GetBoolean(), run.Seconds));
            Tables.Row([row["file"].Replace(".gr.tar.xz", "", StringComparison.Ordinal), size,
                .. references.Select(column => row[column]), answer.GetProperty("lowerBound"), $"{run.Seconds:F2}"]);
        }

        Console.WriteLine(
            $"\nProven optimal: {results.Count(result => result.Optimal)} of {rows.Count}. "
                + $"Longest run: {results.Max(result => result.Seconds):F2} s.");
        foreach (string column in references)
        {
            int[] signs = [.. rows.Zip(results,
                (row, result) => result.Size.CompareTo(int.Parse(row[column], CultureInfo.InvariantCulture)))];
            Console.WriteLine(
                $"Against {column}: {signs.Count(sign => sign < 0)} smaller, "
                    + $"{signs.Count(sign => sign == 0)} equal, {signs.Count(sign => sign > 0)} larger.");
        }

        return 0;
    }

    /// <summary>The peers' figures are for plain text, so an xz archive is unpacked before the clock starts.</summary>
    private static ProcessRun Solve(string tool, string file, string[] options)
    {
        if (!file.EndsWith(".tar.xz", StringComparison.Ordinal))
            return ProcessRun.Of([tool, "solve", file, .. options]);
        string plain = Path.GetTempFileName();
        File.WriteAllText(plain, ProcessRun.Of("tar", "-xOf", file).Output);
        ProcessRun run = ProcessRun.Of([tool, "solve", plain, .. options]);
        File.Delete(plain);
        return run;
    }
}
