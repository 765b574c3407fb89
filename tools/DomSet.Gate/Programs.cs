using System.Diagnostics;

namespace DomSet.Gate;

/// <summary>Runs other programs to their end.</summary>
internal static class Programs
{
    /// <summary>The order A B B A, so that a drifting machine slows both sides alike.</summary>
    public static int SideOf(int turn) => (turn + 1) / 2 % 2;

    public static (int ExitCode, string Output) Run(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = true;
        using Process process = Process.Start(start)!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, output);
    }

    public static string Require(string program, params string[] arguments)
    {
        (int exitCode, string output) = Run(new ProcessStartInfo(program, arguments));
        return exitCode == 0
            ? output.Trim()
            : throw new IOException($"'{program} {string.Join(' ', arguments)}' failed\n{output}");
    }
}
