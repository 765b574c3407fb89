using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace DomSet.Tests;

/// <summary>Runs real programs, as a user's shell would.</summary>
internal static class ChildProcess
{
    public static string ToolPath => Path.Combine(AppContext.BaseDirectory, "DomSet.Cli.dll");

    public static Outcome Tool(params string[] arguments) => Run("dotnet", [ToolPath, .. arguments]);

    public static Outcome Run(string program, string[] arguments, string input = "", string folder = null)
    {
        using Process process = Start(program, arguments, folder);
        return Finish(process, input);
    }

    public static Process Start(string program, string[] arguments, string folder = null) =>
        Process.Start(new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
            WorkingDirectory = folder ?? "",
        });

    public static Outcome Finish(Process process, string input = null)
    {
        Task<string> output = process.StandardOutput.ReadToEndAsync(), error = process.StandardError.ReadToEndAsync();
        if (input is not null)
        {
            process.StandardInput.Write(input);
            process.StandardInput.Close();
        }

        // Only so that a hang fails rather than blocks.
        if (!process.WaitForExit(TimeSpan.FromMinutes(5)))
        {
            process.Kill(entireProcessTree: true);
            throw new TimeoutException($"{process.StartInfo.FileName} did not end");
        }

        return new Outcome(process.ExitCode, output.Result, error.Result);
    }

    public sealed record Outcome(int ExitCode, string Output, string Error)
    {
        public JsonElement Json => ExitCode <= 2 && Output.Length > 0
            ? JsonDocument.Parse(Output).RootElement
            : throw new InvalidOperationException($"exit code {ExitCode}: {Error}");

        public string[] Lines => Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }
}
