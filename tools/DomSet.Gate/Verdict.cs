namespace DomSet.Gate;

/// <summary>What changed in one benchmark, and why that fails the gate, if it does.</summary>
internal sealed record Verdict(string Name, Measurements? Before, Measurements? After, double? Ratio, List<string> Faults)
{
    private const double Significance = 0.01;

    /// <summary>
    /// Run in one process, BenchmarkDotNet spreads up to about this much of its own over the operations that it counts.
    /// </summary>
    private const double HarnessBytes = 16 << 10;

    private const double PeakNoiseBytes = 8e6;

    /// <summary>The fewest runs a side with which the test can reach that significance.</summary>
    private const int EnoughRuns = 5;

    public static List<Verdict> Compare(SortedDictionary<string, Measurements> before,
        SortedDictionary<string, Measurements> after, double threshold)
    {
        if (before.Count == 0)
            throw new InvalidDataException("BEFORE has no BenchmarkDotNet results (*-report-full*.json)");
        return [.. before.Keys.Union(after.Keys)
            .Select(name => Judge(name, before.GetValueOrDefault(name), after.GetValueOrDefault(name), threshold))];
    }

    public static double Time(Measurements side) => Statistics.Median(side.Runs.Select(Statistics.Median));

    private static Verdict Judge(string name, Measurements? before, Measurements? after, double threshold)
    {
        if (after is null || after.HasFailed || after.Runs.Count == 0)
            return new Verdict(name, before, after, null, [after?.HasFailed == true ? "failed" : "missing"]);
        if (before is not { Runs.Count: > 0 })
            return new Verdict(name, null, after, null, []);

        // Iterations of one run share that run's luck. With enough runs, only their medians count as independent samples.
        bool byRun = Math.Min(before.Runs.Count, after.Runs.Count) >= EnoughRuns;
        double[] Samples(Measurements side) =>
            [.. byRun ? side.Runs.Select(Statistics.Median) : side.Runs.SelectMany(run => run)];
        double ratio = Time(after) / Time(before);
        List<string> faults = [];
        if (Math.Min(Samples(before).Length, Samples(after).Length) < EnoughRuns)
        {
            faults.Add("too few samples to judge");
        }
        else if (ratio > 1 + threshold
            && Statistics.ChanceOfBeingSoHigh(Samples(after),
            [.. Samples(before).Select(time => time * (1 + threshold))]) < Significance)
        {
            faults.Add("slower");
        }

        if (after.AllocatedBytes > before.AllocatedBytes * 1.02 + 16 + HarnessBytes / Math.Max(1, after.Operations))
            faults.Add("allocates more");
        if (after.PeakBytes > before.PeakBytes * (1 + threshold) + PeakNoiseBytes)
            faults.Add("needs more memory");
        if (after.SolutionSize > before.SolutionSize)
            faults.Add("larger solution");
        if ((before.AllocatedBytes is not null && after.AllocatedBytes is null)
            || (before.SolutionSize is not null && after.SolutionSize is null))
        {
            faults.Add("missing its memory or size");
        }

        return new Verdict(name, before, after, ratio, faults);
    }
}
