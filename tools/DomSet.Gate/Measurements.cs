using System.Text.Json;

namespace DomSet.Gate;

/// <summary>Everything that one side measured for one benchmark, over one or more runs.</summary>
internal sealed class Measurements
{
    /// <summary>Per run, the nanoseconds of each iteration.</summary>
    public List<double[]> Runs { get; } = [];

    public double Time => Statistics.Median(Runs.Select(Statistics.Median));

    public bool HasFailed { get; set; }

    /// <summary>The least of all runs, as the runtime's own threads add noise in one direction only.</summary>
    public long? AllocatedBytes { get; set; }

    /// <summary>The most operations that a run counted allocations over.</summary>
    public long Operations { get; set; }

    /// <summary>The resident memory of a whole process.</summary>
    public double? PeakBytes { get; set; }

    public double? SolutionSize { get; set; }

    /// <summary>What the log calls the benchmark, once for each of its jobs.</summary>
    private HashSet<string> DisplayNames { get; } = [];

    public static SortedDictionary<string, Measurements> Load(string folder)
    {
        var all = new SortedDictionary<string, Measurements>(StringComparer.Ordinal);
        foreach (string path in Directory.GetFiles(folder, "*.json", SearchOption.AllDirectories)
            .Order(StringComparer.Ordinal))
        {
            bool isReport = Path.GetFileName(path).Contains("-report-full", StringComparison.Ordinal);
            if (!isReport && !path.EndsWith("-sizes.json", StringComparison.Ordinal))
                continue;
            try
            {
                using var document = JsonDocument.Parse(File.ReadAllText(path));
                if (isReport)
                {
                    document.RootElement.GetProperty("Benchmarks").EnumerateArray().ToList()
                        .ForEach(benchmark => Named(benchmark.GetProperty("FullName").GetString()!).Add(benchmark));
                }
                else
                {
                    document.RootElement.EnumerateObject().ToList()
                        .ForEach(size => Named(size.Name).NoteSize(size.Value.GetDouble()));
                }
            }
            catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException)
            {
                throw new InvalidDataException($"{path} is not a BenchmarkDotNet report: {error.Message}", error);
            }
        }

        foreach ((string benchmark, double size) in Directory.GetFiles(folder, "*.log", SearchOption.AllDirectories)
            .SelectMany(SizeLines.Read))
        {
            all.Values.FirstOrDefault(measurements => measurements.DisplayNames.Contains(benchmark))?.NoteSize(size);
        }

        return all;

        Measurements Named(string name) => all.GetValueOrDefault(name) ?? (all[name] = new Measurements());
    }

    private void NoteSize(double size) => SolutionSize = Math.Max(SolutionSize ?? 0, size);

    private void Add(JsonElement benchmark)
    {
        if (benchmark.TryGetProperty("DisplayInfo", out JsonElement display))
            DisplayNames.Add($"{display}".Trim());
        if (!benchmark.TryGetProperty("Statistics", out JsonElement statistics)
            || statistics.ValueKind != JsonValueKind.Object)
        {
            HasFailed = true;
            return;
        }

        Runs.Add([.. statistics.GetProperty("OriginalValues").EnumerateArray().Select(value => value.GetDouble())]);
        if (benchmark.TryGetProperty("Memory", out JsonElement memory)
            && memory.GetProperty("BytesAllocatedPerOperation") is { ValueKind: JsonValueKind.Number } bytes)
        {
            AllocatedBytes = Math.Min(AllocatedBytes ?? long.MaxValue, bytes.GetInt64());
            Operations = Math.Max(Operations, memory.GetProperty("TotalOperations").GetInt64());
        }
    }
}
