using System.CommandLine.Parsing;
using System.Diagnostics;
using System.Text.Json;

namespace DomSet.Gate;

/// <summary>Runs two domset commands in turns on each graph of a folder, as whole processes.</summary>
internal sealed class CommandRunner(string[] commands, DirectoryInfo folder) : IRunner
{
    private const string FileMark = "{}";
    private const int MillisecondsPerLook = 2;

    /// <summary>Per file and side, with null for a run that gave no answer.</summary>
    private readonly SortedDictionary<string, List<Sample?>[]> _samples = new(StringComparer.Ordinal);

    public Sides Run(int rounds, IReadOnlyList<string>? benchmarks)
    {
        benchmarks ??= [.. folder.GetFiles().Where(IsGraph).Select(file => file.Name).Order(StringComparer.Ordinal)];
        if (benchmarks.Count == 0)
            throw new InvalidDataException($"{folder} has no graphs");
        foreach (string name in benchmarks)
            RunInTurns(name, rounds);
        return new Sides(SummarizeSide(0), SummarizeSide(1));
    }

    /// <summary>Adds what the command leaves out: the word solve before its options, the file, and --json.</summary>
    public static List<string> Words(string command, string file)
    {
        List<string> words = [.. CommandLineParser.SplitCommandLine(command)];
        if (words.Count == 0)
            throw new InvalidDataException("a command is empty");
        if (!words.Contains("solve"))
        {
            int firstArgument = words.FindIndex(word => word.StartsWith('-') || word == FileMark);
            words.Insert(firstArgument > 0 ? firstArgument : words.Count, "solve");
        }

        if (!words.Contains(FileMark))
            words.Add(FileMark);
        if (!words.Contains("--json"))
            words.Add("--json");
        return words.ConvertAll(word => word == FileMark ? file : word);
    }

    private void RunInTurns(string name, int rounds)
    {
        Console.Error.WriteLine($"running {name}, {rounds} rounds");
        _samples.TryAdd(name, [[], []]);
        List<Sample?>[] samples = _samples[name];
        void RunSide(int side) => samples[side].Add(RunOnce(Words(commands[side], Path.Combine(folder.FullName, name))));
        for (int turn = 0; turn < 2 * rounds && !samples.Any(side => side.Contains(null)); turn++)
            RunSide(Programs.SideOf(turn));

        // What the old command cannot read, the new one is still tried on.
        if (samples[1].Count == 0)
            RunSide(1);
    }

    private Dictionary<string, Measurements> SummarizeSide(int side) =>
        _samples.ToDictionary(file => file.Key, file => Summarize(file.Value[side]));

    private static bool IsGraph(FileInfo file) =>
        file.Name is not (['.', ..] or "index.tsv") && !file.Name.StartsWith("readme", StringComparison.OrdinalIgnoreCase);

    /// <summary>Under a time limit sizes vary, so the median counts.</summary>
    private static Measurements Summarize(List<Sample?> runs)
    {
        if (runs.Contains(null))
            return new Measurements { HasFailed = true };
        Sample[] samples = [.. runs.OfType<Sample>()];
        var measurements = new Measurements
        {
            SolutionSize = Statistics.Median(samples.Select(sample => sample.Size)),
            PeakBytes = Statistics.Median(samples.Select(sample => (double)sample.PeakBytes)),
        };
        measurements.Runs.AddRange(samples.Select(sample => new[] { sample.Time.TotalNanoseconds }));
        return measurements;
    }

    /// <summary>Returns null if it gives no answer.</summary>
    private static Sample? RunOnce(List<string> words)
    {
        var start = new ProcessStartInfo(words[0], words[1..]) { RedirectStandardOutput = true, RedirectStandardError = true };
        long started = Stopwatch.GetTimestamp();
        using Process process = Process.Start(start)!;
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        Task<string> errors = process.StandardError.ReadToEndAsync();
        long peak = 0;
        while (!process.WaitForExit(MillisecondsPerLook))
            peak = Math.Max(peak, PeakOf(process));
        TimeSpan time = Stopwatch.GetElapsedTime(started);
        if (process.ExitCode == 0 && SizeIn(output.Result) is { } size)
            return new Sample(time, peak, size);
        Console.Error.WriteLine($"{words[0]} gave no answer, and exit code {process.ExitCode}: {errors.Result.Trim()}");
        return null;
    }

    /// <summary>The system keeps a process's highest use only while it lives.</summary>
    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return Math.Max(process.PeakWorkingSet64, process.WorkingSet64);
        }
        catch (Exception error) when (error is InvalidOperationException or System.ComponentModel.Win32Exception)
        {
            return 0;
        }
    }

    private static double? SizeIn(string output)
    {
        try
        {
            JsonElement answer = JsonElement.Parse(output);
            return (answer.TryGetProperty("weight", out JsonElement weight) ? weight : answer.GetProperty("size"))
                .GetDouble();
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            return null;
        }
    }

    private sealed record Sample(TimeSpan Time, long PeakBytes, double Size);
}
