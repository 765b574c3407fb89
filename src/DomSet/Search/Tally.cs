using System.Diagnostics;
using DomSet.Covering;
using DomSet.Diagnostics;

namespace DomSet.Search;

/// <summary>Adds up the parts' sizes, costs and bounds, and reports them.</summary>
internal sealed class Tally(CostScale scale, IProgress<SolverProgress>? progress, long started)
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(20);

    /// <summary>A gauge shows only what was recorded in its last interval, so unchanged values are recorded again.</summary>
    private static readonly TimeSpan MetricsInterval = TimeSpan.FromMilliseconds(200);

    private readonly Lock _lock = new();
    private TimeSpan _lastReport = -Interval;
    private long _lastRecorded;
    private Measure _total;
    private long _bound;
    private long _boundFloor;
    private bool _isPending;

    public bool PublishesMetrics { get; init; }

    /// <summary>What the sums mean under a quota.</summary>
    public QuotaScale? Quota { get; init; }

    /// <summary>For a search whose progress is nobody's concern.</summary>
    public static Tally Silent() => new(new CostScale(null, 0), progress: null, started: 0);

    /// <summary>Starts the sums anew. A bound that was reported before still holds.</summary>
    public void Reset(Measure measure, long bound)
    {
        _boundFloor = Math.Max(_boundFloor, _bound);
        _total = default;
        _bound = 0;
        Adjust(measure, bound);
    }

    public void Adjust(Measure change, long bound)
    {
        lock (_lock)
        {
            _total += change;
            _bound += bound;
            _isPending |= progress is not null && (change != default || bound != 0);
            if (!_isPending)
                return;
            TimeSpan elapsed = Stopwatch.GetElapsedTime(started);
            if (elapsed - _lastReport < Interval)
                return;
            _lastReport = elapsed;
            _isPending = false;
            progress?.Report(Current());
        }
    }

    /// <summary>
    /// Called all through a search. Reports a change that was held back for coming too soon, and feeds the diagnostics.
    /// </summary>
    public void Flush()
    {
        Phase.Announce();
        if (_isPending)
            Adjust(default, 0);
        if (PublishesMetrics && SearchMetrics.IsWatched && Stopwatch.GetElapsedTime(_lastRecorded) >= MetricsInterval)
        {
            _lastRecorded = Stopwatch.GetTimestamp();
            SearchMetrics.Record(Current());
        }
    }

    private SolverProgress Current()
    {
        long bound = Math.Max(_boundFloor, _bound);
        TimeSpan elapsed = Stopwatch.GetElapsedTime(started);
        return Quota?.ProgressOf(_total, bound, elapsed)
            ?? new SolverProgress(_total.Size, scale.ToWeight(_total.Cost), scale.ToWeight(bound), elapsed);
    }
}
