using System.Diagnostics;
using System.Formats.Tar;

namespace DomSet.Gate;

/// <summary>Builds two revisions and runs their benchmarks in the order A B B A, so that a drifting machine slows both alike.</summary>
internal sealed class RevisionRunner(string filter, string? graphs, bool full)
{
    private const string Project = "perf/DomSet.Benchmarks";

    private readonly string _repository = Execute("git", ["rev-parse", "--show-toplevel"]).Trim();

    /// <summary>Returns the two folders of results.</summary>
    public (string Before, string After) Run(string before, string after, int rounds)
    {
        string results = Path.Combine(_repository, "artifacts", "gate");
        string[] programs = [Build(before), Build(after)], folders = [Path.Combine(results, "before"), Path.Combine(results, "after")];
        foreach (string folder in folders)
        {
            Directory.CreateDirectory(folder).Delete(recursive: true);
            Directory.CreateDirectory(folder);
        }

        for (int turn = 0; turn < 2 * rounds; turn++)
        {
            int side = (turn + 1) / 2 % 2;
            Console.Error.WriteLine($"run {turn + 1} of {2 * rounds}: {(side == 0 ? before : after)}");

            // A benchmark that fails shows in its report.
            string[] arguments = [programs[side], "--filter", filter, "--artifacts", Path.Combine(folders[side], $"{turn}")];
            Execute("dotnet", full ? arguments : [.. arguments, "--short"], graphs, mayFail: true);
        }

        return (folders[0], folders[1]);
    }

    private static string Execute(string program, string[] arguments, string? graphs = null, bool mayFail = false)
    {
        using Process process =
            Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, Environment = { ["DOMSET_GRAPHS"] = graphs } })!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 || mayFail ? output : throw new IOException($"'{program} {string.Join(' ', arguments)}' failed\n{output}");
    }

    /// <summary>Returns the benchmark program. A commit's build is kept for the next time.</summary>
    private string Build(string revision)
    {
        string name = revision == "." ? "working-tree" : Execute("git", ["rev-parse", "--verify", "--end-of-options", revision + "^{commit}"]).Trim();
        string output = Path.Combine(_repository, "artifacts", "gate", "builds", name),
            program = Path.Combine(output, "DomSet.Benchmarks.dll"), finished = Path.Combine(output, "finished");
        if (revision != "." && File.Exists(finished))
            return program;

        Console.Error.WriteLine($"building {revision}");
        DirectoryInfo checkout = Directory.CreateTempSubdirectory("domset-gate-");
        try
        {
            if (revision != ".")
            {
                string archive = Path.Combine(checkout.FullName, "revision.tar");
                Execute("git", ["-C", _repository, "archive", "-o", archive, name]);
                TarFile.ExtractToDirectory(archive, checkout.FullName, overwriteFiles: false);
            }

            Execute("dotnet", ["build", Path.Combine(revision == "." ? _repository : checkout.FullName, Project),
                "-c", "Release", "-o", output, "-p:RunAnalyzers=false", "--disable-build-servers"]);
            File.WriteAllText(finished, "");
            return program;
        }
        finally
        {
            checkout.Delete(recursive: true);
        }
    }
}
