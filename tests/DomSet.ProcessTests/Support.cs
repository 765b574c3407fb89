// The gate's test takes real timings, which other tests' processes would disturb.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace DomSet.Tests;

internal static class Programs
{
    /// <summary>The program of a project, built in the same configuration as the tests.</summary>
    public static string Of(string project) =>
        Path.Combine(Repository.PathOf(project),
            Path.GetRelativePath(Repository.PathOf("tests/DomSet.ProcessTests"), AppContext.BaseDirectory),
            Path.GetFileName(project) + ".dll");

    /// <summary>Runs a shell script in which "domset" is the tool.</summary>
    public static ChildProcess.Outcome Shell(string script, string folder) =>
        ChildProcess.Run("sh", ["-c", $"domset() {{ dotnet \"$0\" \"$@\"; }}; set -e; {script}", ChildProcess.ToolPath],
            folder: folder);
}
