namespace DomSet.Gate;

/// <summary>The verdicts as a Markdown table: failures first, then by slowdown.</summary>
internal static class MarkdownSummary
{
    public static string Write(List<Verdict> verdicts, double thresholdPercent)
    {
        int failures = verdicts.Count(verdict => verdict.Faults.Count > 0);
        IEnumerable<string> rows = verdicts.OrderByDescending(verdict => verdict.Faults.Count > 0)
            .ThenByDescending(verdict => verdict.Ratio).Select(verdict =>
            $"| {Escape(verdict.Name.Replace("DomSet.Benchmarks.", "", StringComparison.Ordinal))} | {Both(verdict, side => side.Runs.Count > 0 ? $"{Verdict.Time(side) / 1e6:G3}" : null)} | {verdict.Ratio:F2} "
            + $"| {Both(verdict, side => side.AllocatedBytes)} | {Both(verdict, side => side.SolutionSize)} "
            + $"| {(verdict.Faults.Count > 0 ? $"**{string.Join(", ", verdict.Faults)}**" : verdict.Before is null ? "new" : "ok")} |\n");
        return $"## Performance gate: {(failures == 0 ? "passed" : "FAILED")}\n\n{failures} of {verdicts.Count} benchmarks regressed, at a threshold of {thresholdPercent}%.\n\n"
            + "| Benchmark | Median, ms | Ratio | Allocated, bytes | Solution size | Verdict |\n|---|--:|--:|--:|--:|---|\n" + string.Concat(rows);
    }

    private static string Both(Verdict verdict, Func<Measurements, object?> value)
    {
        (object? before, object? after) =
            (verdict.Before is null ? null : value(verdict.Before), verdict.After is null ? null : value(verdict.After));
        return Equals(before, after) ? $"{before}" : $"{before ?? "-"} → {after ?? "-"}";
    }

    // A benchmark's name holds the name of a user's file.
    private static string Escape(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) ? " "
            : "\\`*_[]<>|&~".Contains(letter, StringComparison.Ordinal) ? $"\\{letter}" : $"{letter}"));
}
