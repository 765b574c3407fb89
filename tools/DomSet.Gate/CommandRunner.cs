using System.CommandLine.Parsing;
using System.Diagnostics;
using System.Text.Json;

namespace DomSet.Gate;

/// <summary>Runs two domset commands in turns on each graph of a folder, as whole processes.</summary>
internal static class CommandRunner
{
    private const string FileMark = "{}";
    private const int MillisecondsPerLook = 2;

    public static SortedDictionary<string, Measurements>[] Run(string[] commands, DirectoryInfo folder, int rounds)
    {
        SortedDictionary<string, Measurements>[] sides = [new(StringComparer.Ordinal), new(StringComparer.Ordinal)];
        FileInfo[] files = [.. folder.GetFiles().Where(IsGraph).OrderBy(file => file.Name, StringComparer.Ordinal)];
        if (files.Length == 0)
            throw new InvalidDataException($"{folder} has no graphs");
        foreach (FileInfo file in files)
        {
            Console.Error.WriteLine($"running {file.Name}");
            List<Sample?>[] samples = [[], []];
            for (int turn = 0; turn < 2 * rounds && !samples.Any(side => side.Contains(null)); turn++)
                samples[Programs.SideOf(turn)].Add(RunOnce(Words(commands[Programs.SideOf(turn)], file.FullName)));

            // What the old command cannot read, the new one is still tried on.
            if (samples[1].Count == 0)
                samples[1].Add(RunOnce(Words(commands[1], file.FullName)));
            for (int side = 0; side < sides.Length; side++)
                sides[side][file.Name] = Summarize(samples[side]);
        }

        return sides;
    }

    /// <summary>Adds what the command leaves out: the word solve before its options, the file, and --json.</summary>
    public static List<string> Words(string command, string file)
    {
        List<string> words = [.. CommandLineParser.SplitCommandLine(command)];
        if (words.Count == 0)
            throw new InvalidDataException("a command is empty");
        if (!words.Contains("solve"))
        {
            words.Insert(words.FindIndex(word => word.StartsWith('-')
                || word == FileMark) is > 0 and int place ? place : words.Count, "solve");
        }

        if (!words.Contains(FileMark))
            words.Add(FileMark);
        if (!words.Contains("--json"))
            words.Add("--json");
        return words.ConvertAll(word => word == FileMark ? file : word);
    }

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
        long started = Stopwatch.GetTimestamp();
        using Process process = Process.Start(new ProcessStartInfo(words[0],
            words[1..])
        { RedirectStandardOutput = true, RedirectStandardError = true })!;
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
