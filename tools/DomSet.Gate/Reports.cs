using System.Text.Json;

namespace DomSet.Gate;

/// <summary>One side's folder of BenchmarkDotNet reports, by benchmark and by job.</summary>
internal sealed class Reports
{
    private const string GeneratedId = "Job-";
    private const int GeneratedIdLetters = 6;

    private readonly SortedDictionary<string, SortedDictionary<string, Measurements>> _jobs = new(StringComparer.Ordinal);

    /// <summary>By what the log calls them.</summary>
    private readonly Dictionary<string, Measurements> _displayed = [];

    /// <summary>Each exporter writes the same run again, into the same folder.</summary>
    private readonly HashSet<string> _runs = [];

    public Reports(string folder)
    {
        foreach (string path in Files("*-report-full*.json"))
            Read(path, root => AddReport(root, Path.GetDirectoryName(path)));
        foreach (string path in Files("*-sizes.json"))
            Read(path, AddSizes);
        foreach ((string benchmark, double size) in Files("*.log").SelectMany(SizeLines.Read))
            _displayed.GetValueOrDefault(benchmark)?.NoteSize(size);

        IEnumerable<string> Files(string pattern) =>
            Directory.GetFiles(folder, pattern, SearchOption.AllDirectories).Order(StringComparer.Ordinal);
    }

    /// <summary>Where a benchmark has several jobs on either side, each is named. Otherwise its job may change.</summary>
    public SortedDictionary<string, Measurements> NamedBeside(Reports other)
    {
        var named = new SortedDictionary<string, Measurements>(StringComparer.Ordinal);
        foreach ((string benchmark, SortedDictionary<string, Measurements> jobs) in _jobs)
        {
            bool hasSeveral = jobs.Count > 1 || other._jobs.GetValueOrDefault(benchmark)?.Count > 1;
            foreach ((string job, Measurements measurements) in jobs)
                named[hasSeveral ? $"{benchmark} [{job}]" : benchmark] = measurements;
        }

        return named;
    }

    private static void Read(string path, Action<JsonElement> add)
    {
        try
        {
            using var document = JsonDocument.Parse(File.ReadAllText(path));
            add(document.RootElement);
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            throw new InvalidDataException($"{path} is not a BenchmarkDotNet report: {error.Message}", error);
        }
    }

    /// <summary>
    /// The job in "Type.Method: JOB [parameters]". An id that BenchmarkDotNet has made up can differ from run to run.
    /// </summary>
    private static string JobOf(string display)
    {
        string job = display.Split(": ", 2)[^1].Split(" [", 2)[0];
        int idLength = GeneratedId.Length + GeneratedIdLetters;
        bool isGenerated = job.StartsWith(GeneratedId, StringComparison.Ordinal) && job.Length >= idLength
            && !job.AsSpan(GeneratedId.Length, GeneratedIdLetters).ContainsAnyExceptInRange('A', 'Z');
        return isGenerated ? "Job" + job[idLength..] : job;
    }

    private static void AddRun(JsonElement benchmark, double[] times, Measurements measurements)
    {
        measurements.Runs.Add(times);
        if (benchmark.TryGetProperty("Memory", out JsonElement memory)
            && memory.GetProperty("BytesAllocatedPerOperation") is { ValueKind: JsonValueKind.Number } bytes)
        {
            measurements.AllocatedBytes = Math.Min(measurements.AllocatedBytes ?? long.MaxValue, bytes.GetInt64());
            measurements.Operations = Math.Max(measurements.Operations, memory.GetProperty("TotalOperations").GetInt64());
        }
    }

    private void AddReport(JsonElement root, string? folder)
    {
        foreach (JsonElement benchmark in root.GetProperty("Benchmarks").EnumerateArray())
        {
            string name = benchmark.GetProperty("FullName").GetString()!;
            string display = benchmark.TryGetProperty("DisplayInfo", out JsonElement info) ? $"{info}".Trim() : "";
            Measurements measurements = _displayed[display] = Of(name, JobOf(display));
            if (!benchmark.TryGetProperty("Statistics", out JsonElement statistics)
                || statistics.ValueKind != JsonValueKind.Object)
            {
                measurements.HasFailed = true;
                continue;
            }

            double[] times =
                [.. statistics.GetProperty("OriginalValues").EnumerateArray().Select(value => value.GetDouble())];
            if (_runs.Add($"{folder}\n{name}\n{display}\n{string.Join(' ', times)}"))
                AddRun(benchmark, times, measurements);
        }
    }

    private void AddSizes(JsonElement root)
    {
        foreach (JsonProperty size in root.EnumerateObject())
        {
            foreach (Measurements measurements in _jobs.GetValueOrDefault(size.Name)?.Values.ToArray() ?? [Of(size.Name, "")])
                measurements.NoteSize(size.Value.GetDouble());
        }
    }

    private Measurements Of(string benchmark, string job)
    {
        if (!_jobs.TryGetValue(benchmark, out SortedDictionary<string, Measurements>? jobs))
            jobs = _jobs[benchmark] = new SortedDictionary<string, Measurements>(StringComparer.Ordinal);
        return jobs.GetValueOrDefault(job) ?? (jobs[job] = new Measurements { FullName = benchmark });
    }
}
