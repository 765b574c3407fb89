using System.Runtime.CompilerServices;

namespace DomSet.Tests;

/// <summary>
/// What a test needs beyond the .NET SDK. Where that is missing, the test is skipped, and CI fails on a skip.
/// </summary>
internal static class Needs
{
    /// <summary>Only GNU's env can undo a shell's ignoring of SIGINT.</summary>
    public const string GnuEnv = "GNU env";

    public const string Browser = "Chromium";

    public const string PytestCov = "pytest-cov";

    private static readonly string[] BrowserNames = ["chromium", "chromium-browser", "google-chrome"];

    public static string BrowserPath => Environment.GetEnvironmentVariable("DOMSET_CHROMIUM") is { } path
        ? (File.Exists(path) ? path : null)
        : BrowserNames.Select(OnPath).FirstOrDefault(found => found is not null);

    /// <summary>The system's own Python has the distribution's packages, even if another comes first on the path.</summary>
    public static string PythonWithPytest => new[] { OnPath("python3"), "/usr/bin/python3" }.FirstOrDefault(python =>
        File.Exists(python) && ChildProcess.Run(python, ["-c", "import pytest_cov"], input: null).ExitCode == 0);

    /// <summary>Null if the test can run.</summary>
    public static string WhyNot(string[] programs)
    {
        if (!OperatingSystem.IsLinux())
            return "it needs Linux";
        string[] missing = Array.FindAll(programs, program => !IsInstalled(program));
        return missing.Length == 0 ? null : $"it needs {string.Join(" and ", missing)}";
    }

    /// <summary>By default, dotnet test shows the names of skipped tests, but not their reasons.</summary>
    public static void Apply(FactAttribute test, string name, string[] programs)
    {
        test.Skip = WhyNot(programs);
        if (test.Skip is not null)
            test.DisplayName = $"{name}, because {test.Skip}";
    }

    private static bool IsInstalled(string program) => program switch
    {
        Browser => BrowserPath is not null,
        PytestCov => PythonWithPytest is not null,
        GnuEnv => OnPath("env") is not null
            && ChildProcess.Run("env", ["--default-signal=INT", "true"], input: null).ExitCode == 0,
        _ => OnPath(program) is not null,
    };

    private static string OnPath(string program) => (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator).Select(folder => Path.Combine(folder, program)).FirstOrDefault(File.Exists);
}

/// <summary>For tests that need signals, a POSIX shell or Linux's devices, and perhaps further programs.</summary>
internal sealed class LinuxFactAttribute : FactAttribute
{
    public LinuxFactAttribute(string[] programs = null, [CallerMemberName] string name = "") =>
        Needs.Apply(this, name, programs ?? []);
}

internal sealed class LinuxTheoryAttribute : TheoryAttribute
{
    public LinuxTheoryAttribute(string[] programs = null, [CallerMemberName] string name = "") =>
        Needs.Apply(this, name, programs ?? []);
}
