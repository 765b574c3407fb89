namespace DomSet.Gate;

/// <summary>Everything that one side measured for one job of a benchmark, over one or more runs.</summary>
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

    /// <summary>The benchmark's full name, which its jobs share.</summary>
    public string? FullName { get; init; }

    public void NoteSize(double size) => SolutionSize = Math.Max(SolutionSize ?? 0, size);
}
