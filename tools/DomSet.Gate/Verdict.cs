namespace DomSet.Gate;

/// <summary>What changed in one benchmark, and why that fails the gate, if it does.</summary>
internal sealed record Verdict(string Name, Measurements? Before, Measurements? After, List<string> Faults)
{
    /// <summary>
    /// Run in one process, BenchmarkDotNet spreads up to about this much of its own over the operations that it counts.
    /// </summary>
    private const double HarnessBytes = 16 << 10;

    private const double AllocationFactor = 1.02;
    private const double AllocationNoiseBytes = 16;
    private const double PeakNoiseBytes = 8e6;

    public double? Ratio { get; private init; }

    /// <summary>The ratio's interval, if a slowdown beyond the threshold was neither shown nor ruled out.</summary>
    public Interval? Doubt { get; private init; }

    public bool HasFailed => Faults.Count > 0;

    public bool IsInconclusive => Doubt is not null && !HasFailed;

    public static List<Verdict> Compare(Sides sides, double threshold)
    {
        if (sides.Before.Count == 0)
            throw new InvalidDataException("BEFORE has no BenchmarkDotNet results (*-report-full*.json)");
        return [.. sides.Before.Keys.Union(sides.After.Keys).Select(name =>
            Judge(name, sides.Before.GetValueOrDefault(name), sides.After.GetValueOrDefault(name), 1 + threshold))];
    }

    private static Verdict Judge(string name, Measurements? before, Measurements? after, double allowed)
    {
        if (after is null || after.HasFailed || after.Runs.Count == 0)
            return new Verdict(name, before, after, [after?.HasFailed == true ? "failed" : "missing"]);
        if (before is not { Runs.Count: > 0 })
            return new Verdict(name, null, after, []);

        Interval? interval = IntervalOf(before, after);
        List<string> faults = [];
        if (interval is null)
            faults.Add("too few samples to judge");
        else if (interval.Low > allowed)
            faults.Add("slower");
        faults.AddRange(OtherFaults(before, after, allowed));
        return new Verdict(name, before, after, faults)
        {
            Ratio = Statistics.Ratio(after.Time, before.Time),
            Doubt = interval?.Low <= allowed && interval.High > allowed ? interval : null,
        };
    }

    /// <summary>Iterations share their run's luck. With enough runs, only their medians count as samples.</summary>
    private static Interval? IntervalOf(Measurements before, Measurements after)
    {
        bool byRun = Math.Min(before.Runs.Count, after.Runs.Count) >= Statistics.FewestSamples;
        double[] SamplesOf(Measurements side) =>
            [.. byRun ? side.Runs.Select(Statistics.Median) : side.Runs.SelectMany(run => run)];
        double[] oldTimes = SamplesOf(before);
        double[] newTimes = SamplesOf(after);
        return Math.Min(oldTimes.Length, newTimes.Length) < Statistics.FewestSamples
            ? null
            : Statistics.RatioOf(newTimes, oldTimes);
    }

    private static IEnumerable<string> OtherFaults(Measurements before, Measurements after, double allowed)
    {
        double noiseBytes = AllocationNoiseBytes + HarnessBytes / Math.Max(1, after.Operations);
        if (after.AllocatedBytes > before.AllocatedBytes * AllocationFactor + noiseBytes)
            yield return "allocates more";
        if (after.PeakBytes > before.PeakBytes * allowed + PeakNoiseBytes)
            yield return "needs more memory";
        if (after.SolutionSize > before.SolutionSize)
            yield return "larger solution";
        if ((before.AllocatedBytes is not null && after.AllocatedBytes is null)
            || (before.SolutionSize is not null && after.SolutionSize is null))
        {
            yield return "missing its memory or size";
        }
    }
}
