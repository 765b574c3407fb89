using System.Diagnostics;
using System.Formats.Tar;

namespace DomSet.Gate;

/// <summary>Builds a BenchmarkDotNet project in two revisions, and runs the two in turns.</summary>
internal sealed class RevisionRunner : IRunner, IDisposable
{
    /// <summary>DomSet's own suite sets up its job and its exporters by itself.</summary>
    private const string OwnSuite = "DomSet.Benchmarks";

    private static readonly string[] SideNames = ["before", "after"];
    private static readonly string[] Reporting = ["--exporters", "fulljson", "--memory", "--inProcess"];
    private static readonly string[] ShortForm =
        ["--warmupCount", "3", "--iterationCount", "7", "--iterationTime", "50", "--unrollFactor", "1"];

    private readonly string _repository = Programs.Require("git", "rev-parse", "--show-toplevel");
    private readonly string _project;
    private readonly string[] _revisions;
    private readonly string[] _folders;
    private readonly DirectoryInfo _checkouts;
    private Build[]? _builds;
    private int _turns;

    /// <param name="revisions">The old one and the new one.</param>
    /// <param name="project">A project file or its folder, or null for the repository's only benchmark project.</param>
    public RevisionRunner(string[] revisions, string? project)
    {
        _revisions = revisions;
        _folders = Array.ConvertAll(SideNames, side => Path.Combine(_repository, "artifacts", "gate", side));
        _project = project is null ? FindProject() : Locate(project);
        _checkouts = Directory.CreateTempSubdirectory("domset-gate-");
    }

    public string? Filter { get; init; }

    public string? Graphs { get; init; }

    public bool IsFull { get; init; }

    private bool IsOwnSuite => Path.GetFileNameWithoutExtension(_project) == OwnSuite;

    public Sides Run(int rounds, IReadOnlyList<string>? benchmarks)
    {
        _builds ??= Prepare();
        string[] filters = benchmarks is null
            ? [Filter ?? (IsOwnSuite ? "*GateBenchmarks*" : "*")]
            : [.. benchmarks.Select(AsFilter).Distinct()];
        for (int lastTurn = _turns + 2 * rounds; _turns < lastTurn; _turns++)
        {
            int side = Programs.SideOf(_turns);
            Console.Error.WriteLine($"run {_turns + 1} of {lastTurn}: {_revisions[side]}");
            string results = Directory.CreateDirectory(Path.Combine(_folders[side], $"{_turns}")).FullName;
            string output = Measure(_builds[side], filters, results);
            if (_turns == 0 && Directory.GetFiles(results, "*-report-full*.json", SearchOption.AllDirectories).Length == 0)
            {
                throw new InvalidDataException($"{_project} wrote no report in {_revisions[0]}. "
                    + "Its Main must pass its arguments on, as in "
                    + "BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args), "
                    + $"and a benchmark must match the filter\n{output}");
            }
        }

        return Sides.Load(_folders[0], _folders[1]);
    }

    public void Dispose() => _checkouts.Delete(recursive: true);

    /// <summary>A filter is a pattern, and a parameter's value may hold what the command line would split or drop.</summary>
    private static string AsFilter(string benchmark) =>
        string.Concat(benchmark.Select(letter => char.IsAsciiLetterOrDigit(letter) || letter is '.' or '_' ? letter : '?'));

    /// <summary>Git says where the path lies in the repository, whatever links lead to it.</summary>
    private static string Locate(string path)
    {
        string[] files = Directory.Exists(path) ? Directory.GetFiles(path, "*.??proj") : File.Exists(path) ? [path] : [];
        if (files is not [string file])
            throw new InvalidDataException($"--project: '{path}' is neither a project file nor a folder with one");
        string folder = Path.GetDirectoryName(Path.GetFullPath(file))!;
        return Programs.Require("git", "-C", folder, "rev-parse", "--show-prefix") + Path.GetFileName(file);
    }

    private Build[] Prepare()
    {
        Build[] builds = [.. _revisions.Zip(SideNames, Compile)];
        foreach (string folder in _folders.Where(Directory.Exists))
            Directory.Delete(folder, recursive: true);
        return builds;
    }

    private string FindProject()
    {
        string[] projects = [.. Programs.Require("git", "-C", _repository, "ls-files", "-z", "*.??proj")
            .Split('\0', StringSplitOptions.RemoveEmptyEntries)
            .Where(file => File.ReadAllText(Path.Combine(_repository, file))
                .Contains("\"BenchmarkDotNet\"", StringComparison.OrdinalIgnoreCase))];
        return projects is [string only]
            ? only
            : throw new InvalidDataException(
                $"the repository has {projects.Length} projects that use BenchmarkDotNet; name one with --project");
    }

    /// <summary>Each side runs in its own tree, so that a benchmark finds the files of its revision.</summary>
    private Build Compile(string revision, string side)
    {
        Console.Error.WriteLine($"building {revision}");
        string tree = revision == "." ? _repository : _checkouts.CreateSubdirectory(side).FullName;
        if (revision != ".")
        {
            string commit = Programs.Require("git", "rev-parse", "--verify", "--end-of-options", revision + "^{commit}");
            string archive = tree + ".tar";
            Programs.Require("git", "-C", _repository, "archive", "-o", archive, commit);
            TarFile.ExtractToDirectory(archive, tree, overwriteFiles: false);
        }

        string project = Path.Combine(tree, _project);
        if (!File.Exists(project))
            throw new InvalidDataException($"the revision {revision} has no {_project}");
        string output = Path.Combine(_checkouts.FullName, side + "-build");
        Programs.Require("dotnet", "build", project, "-c", "Release", "-o", output, "-p:RunAnalyzers=false",
            "--disable-build-servers");
        string name = Programs.Require("dotnet", "msbuild", project, "-getProperty:AssemblyName");
        return new Build(Path.Combine(output, name + ".dll"), Path.GetDirectoryName(project)!);
    }

    /// <summary>A benchmark that fails shows in its report. The output is kept, as it has the sizes.</summary>
    private string Measure(Build build, string[] filters, string results)
    {
        string[] form = IsFull ? [] : IsOwnSuite ? ["--short"] : ShortForm;
        string[] arguments =
        [
            build.Program, "--filter", .. filters, "--artifacts", results, .. IsOwnSuite ? [] : Reporting, .. form,
        ];
        (_, string output) = Programs.Run(new ProcessStartInfo("dotnet", arguments)
        {
            WorkingDirectory = build.Folder,
            Environment = { ["DOMSET_GRAPHS"] = Graphs },
        });
        File.WriteAllText(Path.Combine(results, "output.log"), output);
        return output;
    }

    private sealed record Build(string Program, string Folder);
}
