using System.CommandLine;

namespace DomSet.Experiments;

/// <summary>Times whole processes side by side, in turns, and verifies each solver's answer.</summary>
internal static class Race
{
    public static Command Command()
    {
        var files = new Argument<string[]>("FILE") { Arity = ArgumentArity.OneOrMore };
        var solvers = new Option<string[]>("--solver")
        {
            Description =
            "NAME=COMMAND of a solver that speaks PACE. Each {} is the file; without one, the file is its standard input."
        };
        var floors = new Option<string[]>("--floor")
        {
            Description =
            "NAME=COMMAND that is only timed, such as 'wc=wc -l {}'. Ratios are to the first entry."
        };
        var options = new Option<string>("--options")
        {
            Description = "Further options for domset solve.",
            DefaultValueFactory = _ => "",
        };
        var runs = new Option<int>("--runs")
        {
            Description = "How many runs to take the median of. With more than one, a warm-up comes first.",
            DefaultValueFactory = _ => 5
        };
        Option<string> tool = ProcessRun.ToolOption();
        var command = new Command("race",
            "Time domset and other commands on the same files.") { files, solvers, floors, options, runs, tool };
        command.SetAction(parsed =>
        {
            string domset = parsed.GetRequiredValue(tool);
            Entry[] entries =
            [
                .. (parsed.GetValue(floors) ?? []).Select(text => Entry.Parse(text, solves: false)),
                new("domset", $"'{domset}' solve {{}} {parsed.GetValue(options)}", true),
                .. (parsed.GetValue(solvers) ?? []).Select(text => Entry.Parse(text, solves: true)),
            ];
            Tables.Header("File", "Command", "Seconds", "Ratio", "Peak MB", "Size");
            return parsed.GetRequiredValue(files)
                .Max(file => Run(file, entries, Math.Max(1, parsed.GetValue(runs)), domset));
        });
        return command;
    }

    private static int Run(string file, Entry[] entries, int runs, string tool)
    {
        ProcessRun[][] turns = [.. Enumerable.Range(0, runs == 1 ? 1 : runs + 1)
            .Select(_ => Array.ConvertAll(entries, entry => ProcessRun.OnFile(entry.Command, file)))];
        turns = turns[^runs..];
        double Seconds(int index) => Tables.Median(turns.Select(turn => turn[index].Seconds));
        int exitCode = 0;
        foreach ((int index, Entry entry) in entries.Index())
        {
            ProcessRun last = turns[^1][index];
            string size = entry.Solves ? $"{last.VerifiedSize(tool, file)?.ToString(null, null) ?? "INVALID"}" : last.ExitCode == 0 ? "" : "FAILED";
            exitCode = size is "INVALID" or "FAILED" ? 1 : exitCode;
            Tables.Row(Path.GetFileName(file), entry.Name, $"{Seconds(index):F3}",
                $"{Seconds(index) / Seconds(0):F2}", $"{turns.Max(turn => turn[index].Megabytes):F0}", size);
        }

        return exitCode;
    }

    private sealed record Entry(string Name, string Command, bool Solves)
    {
        public static Entry Parse(string text, bool solves) => text.Split('=', 2) is [var name, var command]
            ? new Entry(name, command, solves)
            : throw new FormatException($"expected NAME=COMMAND, not '{text}'");
    }
}
