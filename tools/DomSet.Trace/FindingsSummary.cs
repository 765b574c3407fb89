using Microsoft.Diagnostics.Tracing;

namespace DomSet.Trace;

/// <summary>Which method found each better set and bound, and which closed the proof.</summary>
internal sealed class FindingsSummary
{
    private const int LastShown = 5;
    private const int ImprovementEvent = 4;
    private const int BoundEvent = 5;
    private const int ProofEvent = 6;

    private readonly List<Finding> _findings = [];

    public void Add(TraceEvent traced, string method) => _findings.Add(new Finding(
        (int)traced.ID, method, traced.TimeStampRelativeMSec, NumberOf(traced, "value"), NumberOf(traced, "gain")));

    public void Print(TextWriter output)
    {
        if (_findings.Count == 0)
            return;
        output.WriteLine($"\n{"Found by",-28}{"Sets",8}{"Gain",12}{"Bounds",8}{"Gain",12}");
        foreach (IGrouping<string, Finding> method in _findings.GroupBy(finding => finding.Method))
            output.WriteLine($"{method.Key,-28}{Totals(method, ImprovementEvent)}{Totals(method, BoundEvent)}");

        output.WriteLine("\nLast improvements");
        foreach (Finding found in _findings.Where(finding => finding.Event == ImprovementEvent).TakeLast(LastShown))
            output.WriteLine($"{found.Milliseconds,10:F1} ms  {found.Value:G10} by {found.Method}");
        foreach (Finding proof in _findings.Where(finding => finding.Event == ProofEvent).TakeLast(LastShown))
            output.WriteLine($"{proof.Milliseconds,10:F1} ms  proof closed by {proof.Method}");
    }

    private static double NumberOf(TraceEvent traced, string name) => traced.PayloadByName(name) as double? ?? 0;

    private static string Totals(IEnumerable<Finding> findings, int kind)
    {
        Finding[] ofKind = [.. findings.Where(finding => finding.Event == kind)];
        return $"{ofKind.Length,8}{ofKind.Sum(finding => finding.Gain),12:G8}";
    }

    private sealed record Finding(int Event, string Method, double Milliseconds, double Value, double Gain);
}
