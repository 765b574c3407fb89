using Microsoft.Diagnostics.Tracing;
using Microsoft.Diagnostics.Tracing.Etlx;
using Microsoft.Diagnostics.Tracing.EventPipe;

namespace DomSet.Trace;

/// <summary>
/// A trace's time per phase, with nested phases under their parents, and the methods in which most samples fell.
/// </summary>
internal sealed class TraceSummary
{
    private const int HottestShown = 10;
    private const int StopEvent = 2;
    private const int UnderWayEvent = 3;

    /// <summary>Budget is the Allowance of a program that embeds an earlier release.</summary>
    private static readonly string[] SafePoints =
        ["PollGC", ".Stopwatch.", "DomSet.Search.SearchLimits", "DomSet.Covering.Allowance", "DomSet.Covering.Budget"];

    /// <summary>Keyed by the path of nested names, in order of first start.</summary>
    private readonly OrderedDictionary<string, (int Count, double Milliseconds)> _phases = [];
    private readonly Dictionary<int, Stack<(string Path, double Start)>> _openByThread = [];
    private readonly HashSet<int> _threadsInStep = [];
    private readonly Dictionary<string, int> _samples = [];
    private readonly FindingsSummary _findings = new();

    public static TraceSummary Read(string path)
    {
        var summary = new TraceSummary();
        string index = Path.GetTempFileName();
        try
        {
            using var log = new TraceLog(TraceLog.CreateFromEventPipeDataFile(path, index));
            foreach (TraceEvent traced in log.Events)
            {
                bool isOurs = traced.ProviderName == Collector.PhaseProvider;
                if (isOurs && traced.PayloadByName("phase") is string phase)
                    summary.AddPhaseEvent(traced, phase);
                else if (isOurs && traced.PayloadByName("method") is string method)
                    summary._findings.Add(traced, method);
                else if (traced is ClrThreadSampleTraceData { Type: ClrThreadSampleType.Managed })
                    summary.AddSample(traced.CallStack());
            }

            summary.CloseAll(log.SessionEndTimeRelativeMSec);
        }
        finally
        {
            File.Delete(index);
        }

        return summary;
    }

    public void Print(TextWriter output)
    {
        output.WriteLine($"{"Phase",-28}{"Count",8}{"ms",12}");
        PrintPhases(output, "", 0);
        _findings.Print(output);
        output.WriteLine($"\nHottest methods, of {_samples.Values.Sum()} samples");
        foreach ((string method, int count) in _samples.OrderByDescending(entry => entry.Value).Take(HottestShown))
            output.WriteLine($"{100.0 * count / _samples.Values.Sum(),6:F1}%  {method}");
    }

    private void PrintPhases(TextWriter output, string parent, int depth)
    {
        foreach (string path in _phases.Keys.Where(path => path[..path.LastIndexOf('/')] == parent))
        {
            (int count, double milliseconds) = _phases[path];
            string name = new string(' ', 2 * depth) + path[(parent.Length + 1)..];
            output.WriteLine($"{name,-28}{count,8}{milliseconds,12:F1}");
            PrintPhases(output, path, depth + 1);
        }
    }

    private void AddPhaseEvent(TraceEvent traced, string phase)
    {
        Stack<(string Path, double Start)> open = _openByThread.GetValueOrDefault(traced.ThreadID)
            ?? (_openByThread[traced.ThreadID] = []);
        bool wasUnderWay = (int)traced.ID == UnderWayEvent;

        // A thread repeats its open phases for each new listener, and only the first time is for this one.
        if (wasUnderWay && _threadsInStep.Contains(traced.ThreadID))
            return;
        if (!wasUnderWay)
            _threadsInStep.Add(traced.ThreadID);
        if ((int)traced.ID == StopEvent)
        {
            Close(open, traced.TimeStampRelativeMSec);
            return;
        }

        open.Push(($"{(open.Count > 0 ? open.Peek().Path : "")}/{phase}", wasUnderWay ? 0 : traced.TimeStampRelativeMSec));
        _phases.TryAdd(open.Peek().Path, default);
    }

    private void Close(Stack<(string Path, double Start)> open, double time)
    {
        if (!open.TryPop(out (string Path, double Start) started))
            return;
        (int count, double milliseconds) = _phases[started.Path];
        _phases[started.Path] = (count + 1, milliseconds + time - started.Start);
    }

    /// <summary>A phase that outlasts the trace counts until its end.</summary>
    private void CloseAll(double time)
    {
        foreach (Stack<(string Path, double Start)> open in _openByThread.Values)
        {
            while (open.Count > 0)
                Close(open, time);
        }
    }

    /// <summary>
    /// The runtime can only stop a thread at a safe point, and in a search that is mostly the next look at the clock.
    /// Such samples belong to the loop that looked.
    /// </summary>
    private static bool IsOnlyASafePoint(string method) =>
        method.Length == 0 || Array.Exists(SafePoints, name => method.Contains(name, StringComparison.Ordinal));

    private static string NameOf(TraceCallStack frame) => frame.CodeAddress.FullMethodName.Split('(')[0];

    private void AddSample(TraceCallStack? stack)
    {
        while (stack is not null && IsOnlyASafePoint(NameOf(stack)))
        {
            stack = stack.Caller;
        }

        if (stack is not null)
            _samples[NameOf(stack)] = _samples.GetValueOrDefault(NameOf(stack)) + 1;
    }
}
