using System.Diagnostics;
using DomSet.Covering;
using DomSet.Diagnostics;
using DomSet.Search;

namespace DomSet.Solving;

/// <summary>Tells the caller, the meter and a trace where a search stands, in the problem's own numbers.</summary>
internal sealed class Reporter(BestAnswer best, IProgress<SolverProgress>? progress, long started) : IWatcher
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(20);

    /// <summary>A gauge shows only what was recorded in its last interval, so unchanged values are recorded again.</summary>
    private static readonly TimeSpan MetricsInterval = TimeSpan.FromMilliseconds(200);

    private readonly Lock _lock = new();
    private readonly Findings _findings = new();
    private TimeSpan _nextReport;
    private TimeSpan _nextRecord;
    private Appraisal? _shown;
    private Instance? _instance;
    private Measure _total;
    private long _bound;
    private bool _isPending;

    public bool PublishesMetrics { get; init; }

    private TimeSpan Elapsed => Stopwatch.GetElapsedTime(started);

    public void Note(Measure total, long bound)
    {
        lock (_lock)
        {
            _isPending |= progress is not null && (_instance != best.Instance || total != _total || bound != _bound);
            _instance = best.Instance;
            _total = total;
            _bound = bound;
            if (DomSetEventSource.Log.IsEnabled() && Current() is { } current)
                _findings.Note(current, isProven: !best.HasOuterBounds && _instance.ValueOf(total) <= bound);
            ReportIfDue();
        }
    }

    /// <summary>Reports a change that was held back for coming too soon, and feeds the diagnostics.</summary>
    public void Poll()
    {
        Phase.Announce();
        bool isRecordDue = PublishesMetrics && SearchMetrics.IsWatched && Elapsed >= _nextRecord;
        if (!_isPending && !isRecordDue)
            return;
        lock (_lock)
        {
            ReportIfDue();
            if (isRecordDue && Current() is { } current)
            {
                _nextRecord = current.Elapsed + MetricsInterval;
                SearchMetrics.Record(current.Size, current.Weight, current.LowerBound);
            }
        }
    }

    /// <summary>Leaves the meter at the final answer.</summary>
    public void Close()
    {
        if (PublishesMetrics && best.Set is { } set)
            SearchMetrics.Record(set.Size, set.Weight, best.LowerBound);
    }

    private void ReportIfDue()
    {
        if (!_isPending || Elapsed < _nextReport)
            return;
        _nextReport = Elapsed + Interval;
        if (Current() is not { } current)
            return;
        _isPending = false;
        progress!.Report(current);
    }

    /// <summary>Null until a set is known to pass the exact check.</summary>
    private SolverProgress? Current()
    {
        if (_instance == best.Instance)
        {
            best.RaiseBound(_bound);
            _shown = best.Better(_shown, best.Instance.Estimate(_total));
        }

        if (best.Better(best.Set, _shown) is not { } set)
            return null;
        return new SolverProgress(set.Size, set.Weight, best.LowerBoundFor(set), Elapsed)
        {
            Covered = set.Covered,
            CoveredBound = best.CoveredBound,
            UpperBound = best.UpperBound,
            Radius = set.Radius,
            RadiusBound = best.RadiusBound > set.Radius ? set.Radius : best.RadiusBound,
        };
    }
}
