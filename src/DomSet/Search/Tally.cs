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
    private (int Size, long Cost, long Bound) _totals;
    private long _boundFloor;
    private bool _isPending;

    public bool PublishesMetrics { get; init; }

    /// <summary>Starts the sums anew. A bound that was reported before still holds.</summary>
    public void Reset(int size, long cost, long bound)
    {
        _boundFloor = Math.Max(_boundFloor, _totals.Bound);
        _totals = default;
        Adjust(size, cost, bound);
    }

    public void Adjust(int size, long cost, long bound)
    {
        lock (_lock)
        {
            _totals = (_totals.Size + size, _totals.Cost + cost, _totals.Bound + bound);
            _isPending |= progress is not null && (size != 0 || cost != 0 || bound != 0);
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
            Adjust(0, 0, 0);
        if (PublishesMetrics && SearchMetrics.IsWatched && Stopwatch.GetElapsedTime(_lastRecorded) >= MetricsInterval)
        {
            _lastRecorded = Stopwatch.GetTimestamp();
            SearchMetrics.Record(Current());
        }
    }

    private SolverProgress Current() => new(_totals.Size, scale.ToWeight(_totals.Cost),
        scale.ToWeight(Math.Max(_boundFloor, _totals.Bound)), Stopwatch.GetElapsedTime(started));
}
