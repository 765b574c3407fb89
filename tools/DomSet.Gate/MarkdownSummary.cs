using System.Text;

namespace DomSet.Gate;

/// <summary>The verdicts as a Markdown table: failures first, then doubts, then by slowdown.</summary>
internal static class MarkdownSummary
{
    public static string Write(List<Verdict> verdicts, double thresholdPercent, bool hasFailed)
    {
        int failures = verdicts.Count(verdict => verdict.HasFailed);
        int doubts = verdicts.Count(verdict => verdict.IsInconclusive);
        bool hasPeaks = verdicts.Exists(verdict => verdict.After?.PeakBytes is not null);
        string outcome = hasFailed ? "FAILED" : doubts > 0 ? "passed, but INCONCLUSIVE" : "passed";
        string caveat = doubts == 0 ? "" : $" **For {doubts}, the times are too noisy to rule out a slowdown beyond it.**";
        var text = new StringBuilder($"""
            ## Performance gate: {outcome}

            {failures} of {verdicts.Count} benchmarks regressed, at a threshold of {thresholdPercent}%.{caveat}

            | Benchmark | Median, ms | Ratio | {(hasPeaks ? "Peak, MB" : "Allocated, bytes")} | Solution size | Verdict |
            |---|--:|--:|--:|--:|---|

            """);
        foreach (Verdict verdict in verdicts.OrderByDescending(verdict => verdict.HasFailed)
            .ThenByDescending(verdict => verdict.IsInconclusive)
            .ThenByDescending(verdict => verdict.Ratio))
        {
            text.Append(Row(verdict));
        }

        if (verdicts.TrueForAll(verdict => verdict.After?.SolutionSize is null))
        {
            text.Append("\nNo benchmark reports a size, so a larger solution would pass. "
                + "Print `domset-size: N` from a GlobalCleanup method.\n");
        }

        return text.ToString();
    }

    private static string Row(Verdict verdict)
    {
        string[] cells =
        [
            Escape(verdict.Name.Replace("DomSet.Benchmarks.", "", StringComparison.Ordinal)),
            Both(verdict, side => side.Runs.Count > 0 ? Milliseconds(side.Time / 1e6) : null),
            $"{verdict.Ratio:F2}",
            Both(verdict, side => side.PeakBytes is { } peak ? $"{peak / 1e6:F0}" : side.AllocatedBytes),
            Both(verdict, side => side.SolutionSize),
            Describe(verdict),
        ];
        return $"| {string.Join(" | ", cells)} |\n";
    }

    private static string Describe(Verdict verdict) => verdict switch
    {
        { HasFailed: true } => $"**{string.Join(", ", verdict.Faults)}**",
        { Doubt: { } ratio } => $"**inconclusive**: {ratio.Low:F2} to {ratio.High:F2}",
        { Before: null } => "new",
        _ => "ok",
    };

    private static string Milliseconds(double value) => value < 100 ? $"{value:G3}" : $"{value:F0}";

    private static string Both(Verdict verdict, Func<Measurements, object?> value)
    {
        object? before = verdict.Before is null ? null : value(verdict.Before);
        object? after = verdict.After is null ? null : value(verdict.After);
        return Equals(before, after) ? $"{before}" : $"{before ?? "-"} → {after ?? "-"}";
    }

    // A benchmark's name holds the name of a user's file.
    private static string Escape(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) ? " "
            : "\\`*_[]<>|&~".Contains(letter, StringComparison.Ordinal) ? $"\\{letter}" : $"{letter}"));
}
