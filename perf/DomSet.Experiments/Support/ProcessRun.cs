using System.CommandLine;
using System.Diagnostics;
using System.Globalization;

namespace DomSet.Experiments;

/// <summary>One timed run of a whole process. Its peak memory is known where GNU time is installed.</summary>
internal sealed record ProcessRun(double Seconds, double? Megabytes, int ExitCode, string Output)
{
    private const string GnuTime = "/usr/bin/time";

    public static Option<string> ToolOption() =>
        new("--domset") { Description = "The domset command.", DefaultValueFactory = _ => "domset" };

    /// <summary>Runs a shell command. Each {} stands for the file; without one, the file is its standard input.</summary>
    public static ProcessRun OnFile(string command, string file) =>
        Of("sh", "-c", "exec " + (command.Contains("{}", StringComparison.Ordinal)
            ? command.Replace("{}", "\"$0\"", StringComparison.Ordinal)
            : command + " < \"$0\""), file);

    public static ProcessRun Of(params string[] command)
    {
        bool measuresMemory = OperatingSystem.IsLinux() && File.Exists(GnuTime);
        command = measuresMemory ? [GnuTime, "-f", "\n%M", .. command] : command;
        long started = Stopwatch.GetTimestamp();
        using Process process =
            Process.Start(new ProcessStartInfo(command[0],
                command[1..])
            { RedirectStandardOutput = true, RedirectStandardError = true })!;
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        double seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        double? kibibytes = measuresMemory
            ? double.Parse(errors.Result.TrimEnd().Split('\n')[^1], CultureInfo.InvariantCulture)
            : null;
        return new ProcessRun(seconds, kibibytes * 1024 / 1e6, process.ExitCode, output);
    }

    /// <summary>The size of the set in this run's output if the tool's verifier accepts it; otherwise null.</summary>
    public int? VerifiedSize(string tool, string graph)
    {
        string solution = Path.GetTempFileName();
        File.WriteAllText(solution, Output);
        ProcessRun check = Of(tool, "verify", graph, solution, "--json");
        File.Delete(solution);
        return check.ExitCode == 0 ? System.Text.Json.JsonElement.Parse(check.Output).GetProperty("size").GetInt32() : null;
    }
}
